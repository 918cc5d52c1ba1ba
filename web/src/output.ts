// The ways out: a PNG, the preset, a command and a link.
import type { Client } from "./client";
import { byId, element, make, onClick } from "./dom";
import type { Editor } from "./editor";
import type { Link } from "./link";
import { report } from "./messages";
import type { Edit, Job } from "./protocol";
import { editsFor, jobFor, peek, type State } from "./state";

/** In single quotes, a shell reads nothing but the closing one. */
function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

function fineJob(state: State): Job {
  return jobFor(state, "fine", element("room").getBoundingClientRect());
}

/** The size and the samples are flags, since those are what a poster changes. */
async function commandFor(state: State, engine: Client): Promise<string> {
  const whole = await engine.ask("edit", fineJob(state));
  const { size, samples = "auto" } = peek(whole.preset).render ?? {};
  const edits: Edit[] = [
    ["size", "null"],
    ["samples", "null"],
  ];
  const { preset, stem } = await engine.ask("edit", { preset: whole.preset, edits });
  const flags = `--size ${[size].flat().join("x")} -n ${String(samples)} -o ${quoted(`./${stem}.png`)}`;
  return `printf '%s\\n' ${quoted(preset.replace(/\n */g, " ").trim())} | ifsrender - ${flags}`;
}

async function savePng(state: State, engine: Client): Promise<void> {
  const button = byId("save", HTMLButtonElement);
  button.ariaBusy = "true";
  try {
    const job = fineJob(state);
    const { stem } = await engine.ask("edit", job);
    download(`${stem}.png`, (await engine.ask("save", job)).bytes, "image/png");
  } finally {
    button.ariaBusy = "false";
  }
}

export function setUpOutput(editor: Editor, engine: Client, link: Link): void {
  const field = (id: string): HTMLTextAreaElement => byId(id, HTMLTextAreaElement);
  const withState = (id: string, action: (state: State) => Promise<void>): void => {
    onClick(id, () => editor.shown && action(editor.shown.state).catch(report));
  };
  const presetOf = (state: State): Job => ({ preset: state.preset, edits: editsFor(state) });

  withState("save", (state) => savePng(state, engine));
  withState("share", async (state) => {
    field("command").value = await commandFor(state, engine);
    field("json").value = (await engine.ask("edit", presetOf(state))).preset;
    field("link").value = link.address;
    byId("share-dialog", HTMLDialogElement).showModal();
  });
  withState("save-json", async (state) => {
    const { preset, stem } = await engine.ask("edit", presetOf(state));
    download(`${stem}.json`, preset, "application/json");
  });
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
