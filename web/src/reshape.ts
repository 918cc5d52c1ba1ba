// What dragging each handle does to a map.
import {
  apply,
  compose,
  letters,
  minus,
  ontoBox,
  plus,
  type Affine,
  type Box,
  type Point,
} from "./geometry";
import type { Edit } from "./protocol";

export type Grip = "move" | "turn" | "scale" | "side" | "top";

/**
 * The point of the frame that stays in place in all but a move. It is the origin if it can be, so
 * that e and f stay as they are, and a frond bends at its stalk.
 */
export function pivotOf([xmin, xmax, ymin, ymax]: Box): Point {
  return [Math.min(Math.max(0, xmin), xmax), Math.min(Math.max(0, ymin), ymax)];
}

/** The corner that is furthest from the pivot, as signs. The handles are on its two sides. */
export function farCornerOf(frame: Box): Point {
  const { a, d, e, f } = ontoBox(frame);
  return [e < -a / 2 ? -1 : 1, f < -d / 2 ? -1 : 1];
}

function linearPart(map: Affine, arm: Point, grip: Grip, from: Point, to: Point): Affine {
  const [dx, dy] = minus(to, from);
  if (grip === "side") return { ...map, a: map.a + dx / arm[0], c: map.c + dy / arm[0] };
  if (grip === "top") return { ...map, b: map.b + dx / arm[1], d: map.d + dy / arm[1] };
  if (grip === "move") return map;
  const angle = grip === "turn" ? Math.atan2(to[1], to[0]) - Math.atan2(from[1], from[0]) : 0;
  const scale =
    grip === "scale" ? (to[0] * from[0] + to[1] * from[1]) / (from[0] ** 2 + from[1] ** 2) : 1;
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return compose({ a: cos, b: -sin, c: sin, d: cos, e: 0, f: 0 }, map);
}

/** The map's parallelogram is the image of `frame`. */
export function reshape(map: Affine, frame: Box, grip: Grip, from: Point, to: Point): Affine {
  const pivot = pivotOf(frame);
  const arm = minus(apply(ontoBox(frame), farCornerOf(frame)), pivot);
  const pin = apply(map, pivot);
  const linear = { ...linearPart(map, arm, grip, minus(from, pin), minus(to, pin)), e: 0, f: 0 };
  const target = grip === "move" ? plus(pin, minus(to, from)) : pin;
  const [e, f] = minus(target, apply(linear, pivot));
  return { ...linear, e, f };
}

/** The numbers that changed are rounded, to a little less than the eye can see. */
export function editsToMap(index: number, before: Affine, after: Affine, frame: Box): Edit[] {
  const offsetDecimals = Math.min(100, Math.max(0, 4 - Math.ceil(Math.log10(frame[1] - frame[0]))));
  return letters.map((letter) => {
    const value = after[letter];
    const rounded = Number(value.toFixed(letter < "e" ? 4 : offsetDecimals));
    return [
      `maps.${index}.${letter}`,
      String(value === before[letter] || !Number.isFinite(value) ? before[letter] : rounded),
    ];
  });
}
