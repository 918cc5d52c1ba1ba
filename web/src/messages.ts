// The messages over the picture. The newest is on top, and each has a button that closes it.
import { Stopped } from "./client";
import { element, make } from "./dom";

/** An error is about the last action, a notice about the input, and a warning about the picture. */
type Kind = "error" | "notice" | "warning";

/** A message that was closed stays here hidden, so that it does not come back while it is true. */
function messagesOf(kind: Kind): HTMLElement[] {
  return [...element("message").querySelectorAll<HTMLElement>(`[data-kind=${kind}]`)];
}

function keepOnly(kind: Kind, lines: readonly string[]): void {
  for (const message of messagesOf(kind))
    if (!lines.includes(message.dataset.line ?? "")) message.remove();
}

function show(kind: Kind, lines: readonly string[]): void {
  keepOnly(kind, lines);
  const known = messagesOf(kind).map((message) => message.dataset.line);
  for (const line of lines.filter((each) => !known.includes(each))) {
    const close = make("button", { "aria-label": "Close this message", class: "close" });
    const message = make(
      "div",
      { "data-kind": kind, "data-line": line },
      make("p", {}, line),
      close,
    );
    close.addEventListener("click", () => (message.hidden = true));
    element("message").prepend(message);
  }
}

/** Replaces the earlier notices. */
export function say(notices: readonly string[]): void {
  keepOnly("notice", []);
  show("notice", notices);
}

export function warn(warnings: readonly string[]): void {
  show("warning", warnings);
}

/** Drops the warnings that are not among these, and adds none. */
export function dropWarningsBut(warnings: readonly string[]): void {
  keepOnly("warning", warnings);
}

/** An open dialog would hide the error, so it shows the error itself until it closes. */
export function report(error: unknown): void {
  if (error instanceof Stopped) return;
  const line = error instanceof Error ? error.message : String(error);
  const place = document.querySelector("dialog[open] .refusal");
  clearError();
  if (place) place.textContent = line;
  else show("error", [line]);
}

export function clearError(): void {
  keepOnly("error", []);
  for (const place of document.querySelectorAll(".refusal")) place.textContent = "";
}

export function currentError(): string {
  return messagesOf("error")[0]?.dataset.line ?? "";
}

export function openDialog(dialog: HTMLDialogElement): void {
  dialog.querySelector(".refusal")?.replaceChildren();
  dialog.showModal();
}
