// How a state becomes a job for the engine.
import { element } from "./dom";
import { apply, ontoBox } from "./geometry";
import type { Edit, Job, Requests } from "./protocol";
import { peek, type State } from "./state";

export type Size = readonly [width: number, height: number];

/** A system of maps needs room for its handles, unless it has a margin of its own. */
function marginFor({ preset }: State): number | undefined {
  const { maps, render } = peek(preset);
  return maps && render?.margin === undefined ? 0.1 : undefined;
}

function viewEdits(state: State): Edit[] {
  const margin = marginFor(state);
  if (!state.view) return margin ? [["margin", String(margin)]] : [];
  // A `view` would be turned along with the picture.
  const key = peek(state.preset).render?.rotate ? "hold" : "view";
  return [
    ["view", "null"],
    ["center", "null"],
    ["zoom", "null"],
    [key, state.view.join()],
  ];
}

function lookEdits({ preset, look, game }: State): Edit[] {
  const edits: Edit[] = [];
  const coloring = look.coloring ?? (game === null ? null : "map");
  // The preset's palette is a gradient, whose colours would be hard to tell apart.
  if (coloring === "map" && typeof peek(preset).render?.palette === "string")
    edits.push(["palette", "null"]);
  if (look.palette) edits.push(["palette", look.palette]);
  if (coloring) edits.push(["color", "null"], ["color_by", coloring]);
  if (look.background) edits.push(["background", look.background]);
  return edits;
}

/** The first points of a game are large. */
const gameDot = (points: number): number =>
  Math.max(1, Math.min(7, Math.round(11 - 2.2 * Math.log10(points))));

function lessonEdits({ preset, stage, game, frame, seed }: State): Edit[] {
  const edits: Edit[] = [["stage", String(stage)]];
  if (stage !== null) edits.push(["start", "null"], ["method", "null"]);
  if (game === null || !frame) return edits;
  const start = apply(ontoBox(frame), [0.5, -0.5]);
  edits.push(["start", start.join()], ["samples", String(game)], ["dot", String(gameDot(game))]);
  if (seed !== null) edits.push(["seed", String(seed)]);
  if (!peek(preset).tree) edits.push(["annotate", "vertices"]);
  return edits;
}

/** The state's own choices, as edits to its preset. */
export function editsFor(state: State): Edit[] {
  return [...viewEdits(state), ...lookEdits(state), ...lessonEdits(state)];
}

/** The pixels of a picture that fills its place on the screen. */
export function screenSize(quality: "quick" | "fine"): Size {
  const { width, height } = element("room").getBoundingClientRect();
  const mostPixels = quality === "quick" ? 1e6 : 3e6;
  const scale = Math.min(devicePixelRatio, Math.sqrt(mostPixels / (width * height)));
  const side = (length: number): number => Math.max(16, Math.round(length * scale));
  return [side(width), side(height)];
}

function sizedJob(
  state: State,
  size: Size,
  first: readonly Edit[],
  last: readonly Edit[] = [],
): Job {
  return {
    preset: state.preset,
    edits: [["size", size.join("x")], ...first, ...editsFor(state), ...last, ["cap_samples", ""]],
  };
}

/** A quick picture follows the pointer, and a fine one comes at rest. */
export function screenJob(state: State, quality: "quick" | "fine"): Requests["draw"][0] {
  // Only fine quality allows every width of dot.
  const isFine = quality === "fine" || peek(state.preset).render?.dot !== undefined;
  const first: Edit[] = [["quality", isFine ? "fine" : "standard"]];
  if (quality === "quick") first.push(["samples", "2e6"]);
  return { ...sizedJob(state, screenSize(quality), first), whole_margin: marginFor(state) };
}

/** The fine picture at another size. Dots and lines grow with it, so that it looks the same. */
export function enlargedJob(state: State, size: Size, dpi?: number): Job {
  const widestDot = 32;
  const own = state.game === null ? peek(state.preset).render?.dot : gameDot(state.game);
  const dot = own ?? (state.stage === null ? undefined : 1);
  const growth = Math.max(1, Math.min(...size) / Math.min(...screenSize("fine")));
  const last: Edit[] = [["dpi", String(dpi ?? null)]];
  if (typeof dot === "number") last.push(["dot", Math.min(dot * growth, widestDot).toFixed(2)]);
  return sizedJob(state, size, [["quality", "fine"]], last);
}
