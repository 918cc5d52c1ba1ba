// Long work, with a bar for its progress and a button that cancels it.
import type { Client } from "./client";
import { element, make } from "./dom";

/** Cancelling stops the client, so `work` then rejects with `Stopped`. */
export async function withProgress<Result>(
  label: string,
  client: Client,
  work: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const bar = make("progress", { "aria-label": label });
  const cancel = make("button", {}, "Cancel");
  cancel.addEventListener("click", () => {
    client.stop();
  });
  const row = element("tasks").appendChild(make("div", {}, make("p", {}, label), bar, cancel));
  try {
    return await work((share) => (bar.value = share));
  } finally {
    row.remove();
  }
}
