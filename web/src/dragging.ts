// Changing a map by its box or its handles, with a mouse, a finger or the arrow keys.
import { arrowOf, element, pointerAt } from "./dom";
import type { Editor, Shown } from "./editor";
import { apply, compose, determinant, invert, length, minus, plus, type Point } from "./geometry";
import { handleElements, placesOf, shapesOf } from "./handles";
import { toScreen } from "./painter";
import type { Edit } from "./protocol";
import { editsToMap, reshape, type Grip } from "./reshape";
import { holdView } from "./state";

/** A finger that moves fewer pixels than this has only tapped. */
const tapLength = 8;

/** One hold on a handle of the selected map, which is one step to undo. */
class Grab {
  private readonly index: number;
  /** It is taken in the first change's turn, so that a number that was just typed is in it. */
  private start: Shown | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly grip: Grip,
  ) {
    this.index = editor.selected;
  }

  /** The offset is in pixels, from where the handle was at first. */
  moveBy(offset: Point): void {
    const edits = (shown: Shown): Edit[] => this.editsFor((this.start ??= shown), offset);
    void this.editor.change({ gesture: this, edits, patch: holdView });
  }

  private editsFor(start: Shown, offset: Point): Edit[] {
    const {
      picture,
      state: { frame },
    } = start;
    const [map, shape] = [picture.maps[this.index], shapesOf(start)[this.index]];
    if (!map || !shape || !frame) return [];
    const from = placesOf(shape, frame)[this.grip];
    const back = invert(compose(toScreen(picture), picture.final));
    const after = reshape(
      map,
      frame,
      this.grip,
      apply(back, from),
      apply(back, plus(from, offset)),
    );
    return editsToMap(this.index, map, after, frame);
  }
}

/** Where boxes overlap, the smallest is the hardest to reach anywhere else. */
function mapAt(event: PointerEvent, shown: Shown | undefined): number | undefined {
  const areas = shown ? shapesOf(shown).map((shape) => Math.abs(determinant(shape))) : [];
  return document
    .elementsFromPoint(event.clientX, event.clientY)
    .flatMap((hit) =>
      hit instanceof SVGElement && hit.dataset.map ? [Number(hit.dataset.map)] : [],
    )
    .sort((a, b) => (areas[a] ?? 0) - (areas[b] ?? 0))[0];
}

function followPointer(editor: Editor): void {
  const room = element("room");
  /** A finger that is not on a handle pans the picture, or taps a map to select it. */
  let press: { pointer: number; from: Point; grab?: Grab; tapped?: number } | undefined;

  room.addEventListener("pointerdown", (event) => {
    // A second finger means that the first was the start of a pinch.
    if (press?.grab && !event.isPrimary) void editor.cancel(press.grab);
    press = undefined;
    if (event.button !== 0 || !event.isPrimary || !(event.target instanceof Element)) return;
    press = { pointer: event.pointerId, from: pointerAt(event) };
    let handle = event.target.closest<SVGElement>("[data-grip]") ?? undefined;
    const map = handle ? undefined : mapAt(event, editor.shown);
    if (event.pointerType === "touch") {
      press.tapped = map;
    } else if (map !== undefined) {
      editor.select(map);
      [handle] = handleElements();
    }
    if (!handle) return;
    event.preventDefault();
    // This also ends any typing, which applies the typed number.
    handle.focus({ preventScroll: true });
    room.setPointerCapture(event.pointerId);
    press.grab = new Grab(editor, handle.dataset.grip as Grip);
  });
  room.addEventListener("pointermove", (event) => {
    if (press?.pointer !== event.pointerId) return;
    const offset = minus(pointerAt(event), press.from);
    if (length(offset) > tapLength) press.tapped = undefined;
    if (length(offset) > 0) press.grab?.moveBy(offset);
  });
  room.addEventListener("pointerup", () => {
    if (press?.tapped !== undefined) editor.select(press.tapped);
    press = undefined;
  });
  room.addEventListener("pointercancel", () => (press = undefined));
}

function followKeys(editor: Editor, handle: SVGElement): void {
  let held: { grab: Grab; offset: Point } | undefined;
  handle.addEventListener("keydown", (event) => {
    const arrow = arrowOf(event);
    if (!arrow) return;
    event.preventDefault();
    if (!held || !event.repeat)
      held = { grab: new Grab(editor, handle.dataset.grip as Grip), offset: [0, 0] };
    held.offset = plus(held.offset, arrow, 3);
    held.grab.moveBy(held.offset);
  });
}

/** It must come before the navigation, which takes the presses that this leaves. */
export function setUpDragging(editor: Editor): void {
  followPointer(editor);
  for (const handle of handleElements()) followKeys(editor, handle);
}
