// What the page may ask of the engine, and what it answers. The other side is in ../engine.
import type { Affine, Box, Point } from "./geometry";

/**
 * A key and a value as `--set` takes them. The engine adds the keys `add`, `remove`, `as_maps`,
 * `weights`, `mutant` and `cap_samples`.
 */
export type Edit = readonly [key: string, value: string];

export interface FileInput {
  file: string;
  bytes: Uint8Array;
  entry?: string;
  /** What a table's numbers are, such as "a,b,e,c,d,f". */
  columns?: string;
}

/** A built-in preset, or a file. */
export type Input = { name: string; variant?: number } | FileInput;

/** What a file holds. */
export type Survey =
  | { is_picture: true }
  | {
      is_picture: false;
      entries: string[];
      /** The one that was asked for, or else the first that can be drawn. */
      entry: string;
      /** Why that entry cannot be drawn as it is written. Empty if it can. */
      fault: string;
      /** The orders of columns that fit it. Empty if its order is not in doubt. */
      orders: string[];
    };

export const colorings = ["density", "map", "blend", "index"] as const;
export type Coloring = (typeof colorings)[number];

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
  /** The numbers of a polygon or a tree, by keys such as "tree.angle". */
  keys: Partial<Record<string, number>>;
  final: Affine;
  coloring: Coloring;
  /** How many times closer it is than a picture of the whole attractor. */
  zoom: number;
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

/** A PNG's own bytes, or the RGBA that the browser has decoded from any other picture. */
export interface FitInput {
  file: string;
  bytes: Uint8Array;
  decoded?: { width: number; height: number; is_lossy: boolean };
}

/** Each request's name, what goes with it, and its answer. Only the fitter takes `fit`. */
export interface Requests {
  list: [object, Catalogue];
  survey: [FileInput, Survey];
  open: [Input, Checked];
  edit: [Job, Checked];
  /**
   * `as_stored` gives the pixels as a PNG has them, which is what a digest is taken of.
   * `whole_margin` is the margin of the picture that the zoom is measured against.
   */
  draw: [Job & { as_stored?: true; whole_margin?: number }, Picture];
  save: [Job & { format: "png" | "svg" }, { bytes: Uint8Array; notices: string[] }];
  dimension: [Job, Dimension];
  fit: [FitInput, { preset: string; overlap: number; notices: string[] }];
}

/** A worker gets these, and its compiled module. */
export interface Message {
  json: string;
  bytes: Uint8Array;
  wantsProgress?: boolean;
}

/** A worker sends back an answer, the share of the work that is done, or the text of a crash. */
export type Reply = Message | number | string;
