// Saving the picture, at the screen's size or at another.
import type { Client } from "./client";
import { byId, download, element, make, onClick, onSingleClick } from "./dom";
import type { Editor } from "./editor";
import { enlargedJob, screenJob, type Size } from "./jobs";
import { openDialog, report, say } from "./messages";
import { withProgress } from "./tasks";

interface Choice {
  label: string;
  format: "png" | "svg";
  /** The default is the size on the screen. */
  size?: Size;
  dpi?: number;
}

const onScreen: Choice = { label: "As on the screen", format: "png" };
const choices: readonly Choice[] = [
  { label: "Full HD", format: "png", size: [1920, 1080] },
  { label: "Square", format: "png", size: [2048, 2048] },
  { label: "4K screen", format: "png", size: [3840, 2160] },
  { label: "A4 at 300 dpi", format: "png", size: [2480, 3508], dpi: 300 },
  { label: "A4 landscape at 300 dpi", format: "png", size: [3508, 2480], dpi: 300 },
  { label: "SVG", format: "svg" },
];

const mediaTypes = { png: "image/png", svg: "image/svg+xml" };

async function save(editor: Editor, engine: Client, { format, size, dpi }: Choice): Promise<void> {
  const state = (await editor.settled())?.state;
  if (!state) return;
  const { preset, edits } = size ? enlargedJob(state, size, dpi) : screenJob(state, "fine");
  const { stem } = await engine.ask("edit", { preset, edits: [] });
  const name = `${stem}.${format}`;
  const { bytes, notices } = await withProgress(`Drawing ${name}`, engine, (onProgress) =>
    engine.ask("save", { preset, edits, format }, onProgress),
  );
  download(name, bytes, mediaTypes[format]);
  if (notices.length > 0) say(notices);
}

/** Cancelling stops the engine, so nothing else may use it. */
export function setUpSaving(editor: Editor, engine: Client): void {
  const dialog = byId("save-dialog", HTMLDialogElement);
  const buttons = [element("save"), element("save-as")];
  const start = async (choice: Choice): Promise<void> => {
    if (element("save").ariaBusy === "true") return;
    for (const button of buttons) button.ariaBusy = "true";
    await save(editor, engine, choice).catch(report);
    for (const button of buttons) button.ariaBusy = "false";
  };

  onSingleClick(element("save"), () => start(onScreen));
  onClick("save-as", () => {
    if (element("save").ariaBusy !== "true") openDialog(dialog);
  });
  for (const choice of choices) {
    const detail = choice.size
      ? `PNG, ${choice.size.join(" × ")}`
      : "Vectors for a stage or a tree";
    const button = make("button", {}, make("b", {}, choice.label), " ", make("span", {}, detail));
    onSingleClick(button, () => {
      dialog.close();
      return start(choice);
    });
    element("sizes").append(button);
  }
}
