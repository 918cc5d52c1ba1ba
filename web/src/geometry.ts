// Just enough of the plane to place handles on a picture.

export type Point = readonly [x: number, y: number];
export type Box = readonly [xmin: number, xmax: number, ymin: number, ymax: number];

/** x' = a x + b y + e, y' = c x + d y + f */
export type Affine = Readonly<Record<(typeof letters)[number], number>>;
export const letters = ["a", "b", "c", "d", "e", "f"] as const;

export const plus = (p: Point, q: Point, times = 1): Point => [
  p[0] + times * q[0],
  p[1] + times * q[1],
];
export const minus = (p: Point, q: Point): Point => plus(p, q, -1);
export const length = (p: Point): number => Math.hypot(...p);
export const determinant = (m: Affine): number => m.a * m.d - m.b * m.c;

export function apply(m: Affine, [x, y]: Point): Point {
  return [m.a * x + m.b * y + m.e, m.c * x + m.d * y + m.f];
}

/** First `inner`, and then `m`. */
export function compose(m: Affine, inner: Affine): Affine {
  const [e, f] = apply(m, [inner.e, inner.f]);
  return {
    a: m.a * inner.a + m.b * inner.c,
    b: m.a * inner.b + m.b * inner.d,
    c: m.c * inner.a + m.d * inner.c,
    d: m.c * inner.b + m.d * inner.d,
    e,
    f,
  };
}

export function invert(m: Affine): Affine {
  const det = determinant(m);
  const linear = { a: m.d / det, b: -m.b / det, c: -m.c / det, d: m.a / det, e: 0, f: 0 };
  const [e, f] = apply(linear, [-m.e, -m.f]);
  return { ...linear, e, f };
}

/** Takes the square from -1 to 1 to the box. */
export function ontoBox([xmin, xmax, ymin, ymax]: Box): Affine {
  return {
    a: (xmax - xmin) / 2,
    b: 0,
    c: 0,
    d: (ymax - ymin) / 2,
    e: (xmin + xmax) / 2,
    f: (ymin + ymax) / 2,
  };
}

export const corners: readonly Point[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** The box around the image of the square from -1 to 1. */
export function boxAround(m: Affine): Box {
  const [x, y] = [Math.abs(m.a) + Math.abs(m.b), Math.abs(m.c) + Math.abs(m.d)];
  return [m.e - x, m.e + x, m.f - y, m.f + y];
}

/** The window in which `anchor` shows where `target` did, `zoom` times closer. */
export function moveWindow(
  [xmin, xmax, ymin, ymax]: Box,
  anchor: Point,
  target: Point,
  zoom: number,
): Box {
  const x = (edge: number): number => anchor[0] + (edge - target[0]) / zoom;
  const y = (edge: number): number => anchor[1] + (edge - target[1]) / zoom;
  return [x(xmin), x(xmax), y(ymin), y(ymax)];
}
