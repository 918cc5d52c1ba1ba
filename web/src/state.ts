// Everything that decides what the page shows, and how that becomes a job for the engine.
import { apply, boxAround, compose, invert, ontoBox, type Box } from "./geometry";
import type { Edit, Job, Picture } from "./protocol";

/** What undo brings back. */
export interface Work {
  preset: string;
  /** The box whose image under each map is drawn. Null until the first picture gives the bounds. */
  frame: Box | null;
  /** Null shows the whole attractor. */
  view: Box | null;
}

export interface State extends Work {
  stage: number | null;
  /** The points of the chaos game so far. */
  game: number | null;
  byMap: boolean;
}

export const mostStages = 10;
export const mostGamePoints = 1e6;

type Keys = Partial<Record<string, unknown>>;

/** For showing a preset's values on the controls. */
export function peek(preset: string): {
  name?: unknown;
  description?: unknown;
  maps?: unknown;
  polygon?: Keys;
  tree?: Keys;
  render?: Keys | null;
} {
  return JSON.parse(preset) as object;
}

export function freshState(preset: string): State {
  const stage = Number(peek(preset).render?.stage ?? NaN);
  return {
    preset,
    frame: null,
    view: null,
    stage: stage >= 0 ? Math.min(stage, mostStages) : null,
    game: null,
    byMap: false,
  };
}

/** The attractor's box before any final map, and never too thin to take hold of. */
export function frameOf(picture: Picture): Box {
  const before = boxAround(compose(invert(picture.final), ontoBox(picture.bounds)));
  const box = ontoBox(before.every(Number.isFinite) ? before : picture.bounds);
  const least = Math.max(box.a, box.d) / 8 || 1;
  return boxAround({ ...box, a: Math.max(box.a, least), d: Math.max(box.d, least) });
}

/** The state's own choices, as edits to its preset. */
export function editsFor(state: State): Edit[] {
  const { maps, tree, render } = peek(state.preset);
  const edits: Edit[] = [["stage", String(state.stage)]];
  if (state.view) {
    // A `view` would be turned along with the picture.
    edits.push(["view", "null"], ["center", "null"], ["zoom", "null"]);
    edits.push([render?.rotate ? "hold" : "view", state.view.join()]);
  } else if (maps && render?.margin === undefined) {
    edits.push(["margin", "0.1"]); // Room for the handles.
  }
  if (state.stage !== null) edits.push(["start", "null"], ["method", "null"]);
  if (state.byMap || state.game !== null) {
    if (typeof render?.palette === "string") edits.push(["palette", "null"]);
    edits.push(["color", "null"], ["color_by", "map"]);
  }
  if (state.game !== null && state.frame) {
    const start = apply(ontoBox(state.frame), [0.5, -0.5]);
    edits.push(["start", start.join()], ["samples", String(state.game)]);
    edits.push([
      "dot",
      String(Math.max(1, Math.min(7, Math.round(11 - 2.2 * Math.log10(state.game))))),
    ]);
    if (!tree) edits.push(["annotate", "vertices"]);
  }
  return edits;
}

/** A quick picture follows the pointer, and a fine one comes at rest. `room` is in CSS pixels. */
export function jobFor(
  state: State,
  quality: "quick" | "fine",
  room: { width: number; height: number },
): Job {
  const mostPixels = quality === "quick" ? 1e6 : 3e6;
  const scale = Math.min(devicePixelRatio, Math.sqrt(mostPixels / (room.width * room.height)));
  const size = [room.width, room.height].map((side) => Math.max(16, Math.round(side * scale)));
  const look: Edit[] =
    quality === "fine"
      ? [["quality", "fine"]]
      : [
          ["quality", "standard"],
          ["samples", "2e6"],
        ];
  const edits: Edit[] = [
    ["size", size.join("x")],
    ...look,
    ...editsFor(state),
    ["cap_samples", ""],
  ];
  return { preset: state.preset, edits };
}
