// The Share dialog: a link, a command and the preset.
import type { Address } from "./address";
import type { Client } from "./client";
import { byId, download, element, onClick, onSingleClick } from "./dom";
import type { Editor } from "./editor";
import { editsFor, screenJob } from "./jobs";
import { openDialog, report } from "./messages";
import type { Checked, Edit } from "./protocol";
import { peek, type State } from "./state";

const field = (id: string): HTMLTextAreaElement => byId(id, HTMLTextAreaElement);

/** In single quotes, a shell reads nothing but the closing one. */
function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The size and the samples are flags, since those are what a poster changes. */
async function commandFor(state: State, engine: Client): Promise<string> {
  const whole = await engine.ask("edit", screenJob(state, "fine"));
  const { size, samples = "auto" } = peek(whole.preset).render ?? {};
  const edits: Edit[] = [
    ["size", "null"],
    ["samples", "null"],
  ];
  const { preset, stem } = await engine.ask("edit", { preset: whole.preset, edits });
  const flags = `--size ${[size].flat().join("x")} -n ${String(samples)} -o ${quoted(`./${stem}.png`)}`;
  return `printf '%s\\n' ${quoted(preset.replace(/\n */g, " ").trim())} | ifsrender - ${flags}`;
}

function setUpCopying(): void {
  for (const id of ["command", "json", "link"]) {
    const button = element(`copy-${id}`);
    onClick(button.id, async () => {
      // Where a browser keeps its clipboard from the page, the text is at least ready to copy.
      field(id).select();
      const copied =
        "clipboard" in navigator &&
        (await navigator.clipboard.writeText(field(id).value).then(
          () => true,
          () => false,
        ));
      button.textContent = copied ? "Copied" : "Selected";
      setTimeout(() => (button.textContent = "Copy"), 1500);
    });
  }
}

export function setUpSharing(editor: Editor, engine: Client, address: Address): void {
  const dialog = byId("share-dialog", HTMLDialogElement);
  let filled: (Checked & { state: State }) | undefined;
  const fill = async (): Promise<void> => {
    const state = (await editor.settled())?.state;
    if (!state || state === filled?.state) return;
    const command = await commandFor(state, engine);
    const checked = await engine.ask("edit", { preset: state.preset, edits: editsFor(state) });
    filled = { ...checked, state };
    field("command").value = command;
    field("json").value = checked.preset;
    field("link").value = address.linkTo(state);
  };

  // A game or a fit may go on behind the dialog. The fills take turns, so the last is the newest.
  let filling = Promise.resolve();
  const refill = (): Promise<void> => (filling = filling.then(fill).catch(report));
  editor.listen(() => {
    if (dialog.open) void refill();
  });
  onClick("share", async () => {
    await refill();
    if (filled && !dialog.open) openDialog(dialog);
    await refill();
  });
  onSingleClick(element("save-json"), () => {
    if (filled) download(`${filled.stem}.json`, filled.preset, "application/json");
  });
  setUpCopying();
}
