// The ways in: a paste anywhere, a dropped file, and a dialog for both.
import { byId, isTyping, onClick } from "./dom";
import { openDialog, report } from "./messages";
import type { Opener } from "./opener";

export function setUpInput(opener: Opener): void {
  const dialog = byId("open-dialog", HTMLDialogElement);
  const finish = (opening: Promise<boolean>): void => {
    opening.then((worked) => {
      if (worked) dialog.close();
    }, report);
  };
  const take = (event: Event, data: DataTransfer | null): void => {
    const [file, text] = [data?.files[0], data?.getData("text/plain")];
    if (!file && isTyping(event)) return;
    event.preventDefault();
    // A copied table often comes with a picture of itself.
    if (text && (!file || event.type === "paste")) finish(opener.openText(text));
    else if (file) finish(opener.openFile(file));
  };

  addEventListener("paste", (event) => {
    if (!isTyping(event)) take(event, event.clipboardData);
  });
  addEventListener("dragover", (event) => {
    event.preventDefault();
  });
  addEventListener("drop", (event) => {
    take(event, event.dataTransfer);
  });

  onClick("open", () => {
    openDialog(dialog);
  });
  onClick("draw-text", () => {
    finish(opener.openText(byId("text", HTMLTextAreaElement).value));
  });
  const chooser = byId("file", HTMLInputElement);
  chooser.addEventListener("change", () => {
    if (chooser.files?.[0]) finish(opener.openFile(chooser.files[0]));
    chooser.value = "";
  });
}
