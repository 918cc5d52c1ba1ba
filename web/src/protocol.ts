// What the page may ask of the engine, and what it answers. The other side is in ../engine.
import type { Affine, Box, Point } from "./geometry";

/**
 * A key and a value as `--set` takes them. The engine adds the keys `add`, `remove`, `as_maps`,
 * `weights`, `mutant` and `cap_samples`.
 */
export type Edit = readonly [key: string, value: string];

/** A built-in preset, or the bytes of a file. */
export type Input =
  | { name: string; variant?: number }
  | { file: string; bytes: Uint8Array; entry?: string };

export interface Job {
  /** JSON, which only the engine changes. */
  preset: string;
  edits: readonly Edit[];
}

export interface Checked {
  preset: string;
  notices: string[];
  /** Its name, made safe for a file. */
  stem: string;
}

export interface SystemMap extends Affine {
  p: number;
  name: string;
  color: string;
}

export interface Picture {
  /** RGBA. */
  bytes: Uint8Array;
  width: number;
  height: number;
  /** The rows that captions take. `window` is what the rest shows. */
  heading: number;
  window: Box;
  /** The part of the window that is inside any axes. */
  plot: Box;
  bounds: Box;
  maps: SystemMap[];
  final: Affine;
  samples: number;
  notices: string[];
  /** The last one of a short chaos game. */
  jump?: { from: Point; to: Point; map: number };
}

export interface Dimension {
  theory: number | null;
  upper_bound: boolean | null;
  box_counting: number;
}

export interface Catalogue {
  presets: { name: string; description: string }[];
  palettes: string[];
}

/** Each request's name, what goes with it, and its answer. */
export interface Requests {
  list: [object, Catalogue];
  open: [Input, Checked & { entries: string[] }];
  edit: [Job, Checked];
  /** `as_stored` gives the pixels as a PNG has them, which is what a digest is taken of. */
  draw: [Job & { as_stored?: true }, Picture];
  save: [Job, { bytes: Uint8Array }];
  dimension: [Job, Dimension];
}

/** A worker first gets the compiled engine, and then these. */
export interface Message {
  json: string;
  bytes: Uint8Array;
}
