// The ways in: a paste anywhere, a dropped file, and a dialog for both.
import { byId, element, isTyping, make, onClick } from "./dom";
import type { Editor } from "./editor";
import { currentMessage, report, say } from "./messages";

/** The engine has its own limits. This one keeps a huge file from being read at all. */
const mostMegabytes = 64;

export function setUpInput(editor: Editor): void {
  const dialog = byId("open-dialog", HTMLDialogElement);
  const entries = byId("entries", HTMLSelectElement);
  let held: { file: string; bytes: Uint8Array; preset: string } | undefined;

  const open = async (file: string, bytes: Uint8Array, entry?: string): Promise<void> => {
    const worked = await editor.open({ file, bytes, entry }, {}, ({ preset }, names) => {
      held = names.length > 1 ? { file, bytes, preset } : undefined;
      if (entry === undefined)
        entries.replaceChildren(...names.map((name) => make("option", {}, name)));
    });
    if (worked) dialog.close();
    element("open-error").textContent = worked ? "" : currentMessage();
  };
  const openText = (text: string): Promise<void> => open("pasted", new TextEncoder().encode(text));
  const openFile = async (file: File): Promise<void> => {
    if (file.size > mostMegabytes * 2 ** 20)
      throw new Error(`${file.name}: it is past this page's limit of ${mostMegabytes} MiB`);
    await open(file.name, new Uint8Array(await file.arrayBuffer()));
  };
  const take = (event: Event, data: DataTransfer | null): void => {
    const [file, text] = [data?.files[0], data?.getData("text/plain")];
    if (!file && isTyping(event)) return;
    event.preventDefault();
    // A copied table often comes with a picture of itself.
    if (text && (!file || event.type === "paste")) void openText(text);
    else if (file) openFile(file).catch(report);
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
    element("open-error").textContent = "";
    dialog.showModal();
  });
  dialog.addEventListener("close", () => {
    if (element("open-error").textContent) say([]);
  });
  onClick("draw-text", () => openText(byId("text", HTMLTextAreaElement).value));
  const chooser = byId("file", HTMLInputElement);
  chooser.addEventListener("change", () => {
    if (chooser.files?.[0]) openFile(chooser.files[0]).catch(report);
    chooser.value = "";
  });
  entries.addEventListener("change", () => {
    if (held) void open(held.file, held.bytes, entries.value);
  });
  editor.listen(({ state }) => (element("entry-field").hidden = state.preset !== held?.preset));
}
