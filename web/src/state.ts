// Everything that decides what the page shows.
import { boxAround, compose, invert, ontoBox, type Box } from "./geometry";
import type { Coloring, FileInput, Picture } from "./protocol";

/** The user's choices. Each is laid over the preset, and null leaves the preset's own. */
export interface Look {
  palette: string | null;
  coloring: Coloring | null;
  background: string | null;
}

/** The file that the preset came from, if it can be read in other ways too. */
export interface Source extends Required<FileInput> {
  entries: string[];
  /** The choices for `columns`. An empty one reads the rows as they are written. */
  orders: string[];
}

/** A picture that lies faintly under the handles. */
export interface Underlay {
  name: string;
  /** A data URL. */
  image: string;
  box: Box;
}

/** What undo brings back. */
export interface Work {
  preset: string;
  look: Look;
  /** The box whose image under each map is drawn. Null until the next picture gives the bounds. */
  frame: Box | null;
  /** Null shows the whole attractor. */
  view: Box | null;
  /** The user did not choose the view. It only kept the picture still during a drag. */
  isViewHeld: boolean;
  source: Source | null;
  underlay: Underlay | null;
}

export interface State extends Work {
  stage: number | null;
  /** The points of the chaos game so far. */
  game: number | null;
  /** Chooses the game's jumps. Null leaves that to the preset. */
  seed: number | null;
}

export const mostStages = 10;
export const mostGamePoints = 1e6;
export const ownLook: Look = { palette: null, coloring: null, background: null };

export const anySeed = (): number => Math.floor(Math.random() * 1e9);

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
    look: ownLook,
    frame: null,
    view: null,
    isViewHeld: false,
    source: null,
    underlay: null,
    stage: stage >= 0 ? Math.min(stage, mostStages) : null,
    game: null,
    seed: null,
  };
}

/** A patch for a drag: the picture must keep still under the pointer. */
export function holdView({ view }: State, { plot }: Picture): Partial<State> {
  return view ? {} : { view: plot, isViewHeld: true };
}

/** A patch for any other change to the maps. A collage keeps to its picture, and a game to its start. */
export function followShape({ underlay, game, isViewHeld }: State): Partial<State> {
  if (underlay || game !== null) return {};
  return isViewHeld ? { frame: null, view: null, isViewHeld: false } : { frame: null };
}

/** The attractor's box before any final map, and never too thin to take hold of. */
export function frameOf(picture: Picture): Box {
  const before = boxAround(compose(invert(picture.final), ontoBox(picture.bounds)));
  const box = ontoBox(before.every(Number.isFinite) ? before : picture.bounds);
  const least = Math.max(box.a, box.d) / 8 || 1;
  return boxAround({ ...box, a: Math.max(box.a, least), d: Math.max(box.d, least) });
}
