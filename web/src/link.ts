// A state as the text after the # of an address: its fields as JSON, in base 64.
import { fromBase64 } from "./client";
import type { Box } from "./geometry";
import { colorings, type Coloring } from "./protocol";
import type { State } from "./state";

export const statePrefix = "state=";

/** A link is too short for files and pictures. */
export type Linked = Omit<State, "source" | "underlay">;

export function encode(state: State): string {
  const preset = state.preset.replace(/\n */g, "");
  const fields = { ...state, ...state.look, preset, look: null, source: null, underlay: null };
  const json = JSON.stringify(fields, (_, value: unknown) => value ?? undefined);
  const base64 = btoa(
    Array.from(new TextEncoder().encode(json), (byte) => String.fromCharCode(byte)).join(""),
  );
  return statePrefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function isBox(value: unknown): value is Box {
  if (!Array.isArray(value) || value.length !== 4 || !value.every(Number.isFinite)) return false;
  const [xmin, xmax, ymin, ymax] = value as unknown as Box;
  return xmin < xmax && ymin < ymax;
}

const isCount = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0;
const isText = (value: unknown): value is string => typeof value === "string";
const isColoring = (value: unknown): value is Coloring => colorings.includes(value as Coloring);

export function decode(text: string): Linked {
  const broken = new Error("this link is broken or cut short");
  let fields: Partial<Record<string, unknown>>;
  try {
    const base64 = text.slice(statePrefix.length).replaceAll("-", "+").replaceAll("_", "/");
    fields = { ...(JSON.parse(new TextDecoder().decode(fromBase64(base64))) as object) };
  } catch {
    throw broken;
  }
  const optional = <Kind>(value: unknown, is: (value: unknown) => value is Kind): Kind | null => {
    if (value === null || value === undefined) return null;
    if (!is(value)) throw broken;
    return value;
  };
  if (!isText(fields.preset)) throw broken;
  return {
    preset: fields.preset,
    look: {
      palette: optional(fields.palette, isText),
      // Links from release 1.1 have `byMap` instead.
      coloring: fields.byMap === true ? "map" : optional(fields.coloring, isColoring),
      background: optional(fields.background, isText),
    },
    frame: optional(fields.frame, isBox),
    view: optional(fields.view, isBox),
    isViewHeld: fields.isViewHeld === true,
    stage: optional(fields.stage, isCount),
    game: optional(fields.game, isCount),
    seed: optional(fields.seed, isCount),
  };
}
