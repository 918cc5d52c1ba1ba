// Each map as a parallelogram over the picture, with handles on the one that is selected.
import { assign, byId, element, makeSvg } from "./dom";
import type { Editor, Shown } from "./editor";
import {
  apply,
  compose,
  corners,
  determinant,
  invert,
  length,
  minus,
  ontoBox,
  plus,
  type Affine,
  type Box,
  type Point,
} from "./geometry";
import { toScreen } from "./painter";
import { farCornerOf, pivotOf, type Grip } from "./reshape";
import { peek } from "./state";

/** More would hide the picture, and fill the table. */
export const mostMapsShown = 64;

const labels: Record<Grip, string> = {
  move: "Move",
  side: "Stretch or shear the side of",
  top: "Stretch or shear the top of",
  scale: "Scale",
  turn: "Turn",
};

/** From the square between -1 and 1 to each map's parallelogram on the screen. */
export function shapesOf({ state, picture }: Shown): Affine[] {
  if (!state.frame || !peek(state.preset).maps || state.game !== null) return [];
  const [screen, box] = [compose(toScreen(picture), picture.final), ontoBox(state.frame)];
  // Deep in a zoom, there is nothing of them to see.
  if (!(length([screen.a * box.a, screen.c * box.a]) < 4000) || determinant(screen) === 0)
    return [];
  return picture.maps.slice(0, mostMapsShown).map((map) => compose(screen, compose(map, box)));
}

export function placesOf(shape: Affine, frame: Box): Record<Grip, Point> {
  const [x, y] = farCornerOf(frame);
  const [move, top, corner] = [apply(shape, [0, 0]), apply(shape, [0, y]), apply(shape, [x, y])];
  const up = minus(top, move);
  const [upX, upY] = length(up) > 0 ? plus([0, 0], up, 1 / length(up)) : [0, -1];
  // On a flat map, handles that would cover each other stand aside.
  const aside = (place: Point, other: Point): Point =>
    length(minus(place, other)) < 18 ? plus(other, [-upY, upX], 18) : place;
  const side = aside(apply(shape, [x, 0]), move);
  // One that would be outside the picture waits at its edge.
  const { width, height } = element("room").getBoundingClientRect();
  const inside = (place: Point): Point => [
    Math.min(Math.max(place[0], 11), width - 11),
    Math.min(Math.max(place[1], 11), height - 11),
  ];
  const turn = aside(inside(plus(top, [upX, upY], 30)), inside(top));
  return { move, top: inside(top), side: inside(side), scale: inside(aside(corner, top)), turn };
}

export function handleElements(): SVGElement[] {
  return [...byId("grips", SVGGElement).querySelectorAll<SVGElement>("[data-grip]")];
}

export class Handles {
  private readonly outlines = byId("outlines", SVGGElement);
  private readonly grips = byId("grips", SVGGElement);
  private readonly stalk = byId("stalk", SVGLineElement);

  constructor(private readonly editor: Editor) {
    editor.listen((shown) => {
      this.update(shown);
    });
  }

  private update(shown: Shown): void {
    const { width, height } = element("room").getBoundingClientRect();
    const shapes = shapesOf(shown);
    while (this.outlines.children.length > shapes.length) this.outlines.lastChild?.remove();
    shapes.forEach((shape, index) => {
      const outline =
        this.outlines.children[index] ?? this.outlines.appendChild(makeOutline(index));
      // One that fills the picture would leave nowhere to pan it by.
      const isLarge = 4 * Math.abs(determinant(shape)) > width * height;
      assign(outline, {
        color: shown.picture.maps[index]?.color ?? "",
        class: `${index === this.editor.selected ? "selected" : ""} ${isLarge ? "large" : ""}`,
      });
      for (const polygon of outline.children)
        assign(polygon, { points: corners.map((corner) => apply(shape, corner)).join(" ") });
    });

    const shape = shapes[this.editor.selected];
    this.grips.style.display = shape ? "" : "none";
    const { frame } = shown.state;
    if (!shape || !frame) return;
    const places = placesOf(shape, frame);
    const [cx, cy] = apply(compose(shape, invert(ontoBox(frame))), pivotOf(frame));
    assign(byId("pivot", SVGCircleElement), { cx, cy });
    assign(this.grips, { color: shown.picture.maps[this.editor.selected]?.color ?? "" });
    assign(this.stalk, {
      x1: places.top[0],
      y1: places.top[1],
      x2: places.turn[0],
      y2: places.turn[1],
    });
    for (const handle of handleElements()) {
      const grip = handle.dataset.grip as Grip;
      const label = `${labels[grip]} map ${this.editor.selected}`;
      assign(handle, { transform: `translate(${places[grip].join()})`, "aria-label": label });
      handle.querySelector("title")?.replaceChildren(label);
    }
  }
}

function makeOutline(index: number): SVGElement {
  const group = makeSvg("g");
  group.append(
    makeSvg("polygon", { class: "line" }),
    makeSvg("polygon", { class: "reach", "data-map": index }),
  );
  return group;
}
