// The line over the picture, for the program's notices and refusals.
import { Stopped } from "./client";
import { element } from "./dom";

function show(kind: string, lines: readonly string[]): void {
  const box = element("message");
  box.dataset.kind = kind;
  box.textContent = lines.join("\n");
}

/** With no lines, it clears the last message. */
export function say(notices: readonly string[]): void {
  show("notice", notices);
}

export function report(error: unknown): void {
  if (!(error instanceof Stopped))
    show("error", [error instanceof Error ? error.message : String(error)]);
}

/** What is wrong with the picture itself. It gives way to other messages, and goes with the cause. */
export function warn(warnings: readonly string[]): void {
  const box = element("message");
  if (!box.textContent || box.dataset.kind === "warning") show("warning", warnings);
}

export function currentMessage(): string {
  return element("message").textContent ?? "";
}
