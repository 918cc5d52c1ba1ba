// The built-in presets as small pictures, and the buttons for new systems.
import type { Client } from "../client";
import { element, make, onClick } from "../dom";
import type { Editor, Shown } from "../editor";
import { paint } from "../painter";
import type { Catalogue, Edit } from "../protocol";
import { anySeed, followShape, peek } from "../state";

/** These come first, to show the range. The rest follow by name. */
const favourites = [
  "fern",
  "maple",
  "sierpinski",
  "dragon",
  "tree-natural",
  "nautilus",
  "mandala",
  "fern-bed",
  "spiral",
  "koch-snowflake",
  "pentagon",
  "levy",
  "pythagoras",
];

function setUpButtons(editor: Editor): void {
  onClick("random", async () => {
    const look = (await editor.settled())?.state.look;
    await editor.open({ name: "random", variant: anySeed() }, look && { look });
  });
  const mutate = ({ state }: Shown): Edit[] => {
    const { name } = peek(state.preset);
    const description = typeof name === "string" ? `A mutant of ${name}` : "A mutant";
    return [
      ["mutant", String(anySeed())],
      ["description", description],
    ];
  };
  onClick("mutant", () => editor.change({ edits: mutate, patch: followShape }));
}

export async function setUpGallery(
  editor: Editor,
  engine: Client,
  presets: Catalogue["presets"],
  open: (name: string) => unknown,
): Promise<void> {
  setUpButtons(editor);

  const rank = (name: string): number =>
    favourites.includes(name) ? favourites.indexOf(name) : favourites.length;
  const tiles = presets
    .filter(({ name }) => name !== "random")
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ name, description }) => {
      const canvas = make("canvas", { "aria-hidden": "true" });
      const button = make("button", { title: description }, canvas, make("span", {}, name));
      button.addEventListener("click", () => open(name));
      return { name, canvas, button };
    });
  element("gallery").append(...tiles.map(({ button }) => button));
  const mark = (): void => {
    const current = peek(editor.shown?.state.preset ?? "{}").name;
    for (const { name, button } of tiles) button.ariaCurrent = String(name === current);
  };
  editor.listen(mark);
  mark();

  const size = String(Math.round(84 * Math.min(devicePixelRatio, 2)));
  for (const { name, canvas } of tiles) {
    const { preset } = await engine.ask("open", { name });
    paint(
      canvas,
      await engine.ask("draw", {
        preset,
        edits: [
          ["size", size],
          ["quality", "fine"],
          ["samples", "5e5"],
          ["dot", peek(preset).render?.dot === undefined ? "null" : "2%"],
        ],
      }),
    );
  }
  element("gallery").ariaBusy = "false";
}
