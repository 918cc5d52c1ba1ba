// Panning and zooming, by the mouse, the wheel, fingers, keys and buttons.
import { arrowOf, byId, element, onClick, pointerAt } from "./dom";
import type { Editor } from "./editor";
import { apply, invert, length, minus, moveWindow, plus, type Point } from "./geometry";
import { toScreen } from "./painter";
import { followShape, peek } from "./state";

const room = (): HTMLElement => element("room");

/** The middle of one or two pointers, and how far apart they are. */
function spanOf([first = [0, 0], second = first]: Point[]): [middle: Point, apart: number] {
  return [plus(first, minus(second, first), 0.5), length(minus(second, first)) || 1];
}

function followPointers(editor: Editor): void {
  const pointers = new Map<number, Point>();
  let follow: (() => void) | undefined;
  const takeHold = (): void => {
    if (!editor.shown) return;
    const { state, picture } = editor.shown;
    const back = invert(toScreen(picture));
    const [from, apartAtFirst] = spanOf([...pointers.values()]);
    const gesture = {};
    follow = (): void => {
      const [to, apart] = spanOf([...pointers.values()]);
      const view = moveWindow(
        state.view ?? picture.plot,
        apply(back, from),
        apply(back, to),
        apart / apartAtFirst,
      );
      void editor.change({ gesture, isLooking: true, patch: () => ({ view, isViewHeld: false }) });
    };
  };
  room().addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pointers.set(event.pointerId, pointerAt(event));
    if (event.defaultPrevented) return; // A handle has it.
    for (const pointer of pointers.keys()) room().setPointerCapture(pointer);
    takeHold();
  });
  room().addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    pointers.set(event.pointerId, pointerAt(event));
    follow?.();
  });
  for (const end of ["pointerup", "pointercancel"] as const) {
    room().addEventListener(end, (event) => {
      pointers.delete(event.pointerId);
      follow = undefined;
      if (pointers.size > 0) takeHold();
    });
  }
}

function inWords(zoom: number): string {
  if (zoom >= 1e6) return `×${zoom.toExponential(1).replace("+", "")}`;
  return `×${zoom < 10 ? Number(zoom.toPrecision(2)) : Math.round(zoom)}`;
}

export function setUpNavigation(editor: Editor): void {
  const gesture = {};
  /** Brings what is at one place on the screen to another. */
  const step = (from: Point, to: Point, zoom: number): void => {
    const picture = editor.shown?.picture;
    if (!picture) return;
    const back = invert(toScreen(picture));
    void editor.change({
      gesture,
      isLooking: true,
      patch: ({ view }) => ({
        view: moveWindow(view ?? picture.plot, apply(back, from), apply(back, to), zoom),
        isViewHeld: false,
      }),
    });
  };
  const middle = (): Point => [room().clientWidth / 2, room().clientHeight / 2];
  const zoomBy = (zoom: number): void => {
    step(middle(), middle(), zoom);
  };

  followPointers(editor);
  room().addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      // A pinch on a touchpad comes as small steps with Ctrl, and some wheels count in lines.
      const pixels =
        event.deltaY *
        (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) *
        (event.ctrlKey ? 4 : 1);
      step(pointerAt(event), pointerAt(event), 2 ** Math.max(-2, Math.min(2, -pixels / 300)));
    },
    { passive: false },
  );
  room().addEventListener("keydown", (event) => {
    const arrow = arrowOf(event);
    // A handle takes the arrows for itself.
    if (event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    if (arrow) step(plus(middle(), arrow, 30), middle(), 1);
    else if ("+=-".includes(event.key)) zoomBy(event.key === "-" ? 0.5 : 2);
    else return;
    event.preventDefault();
  });
  onClick("zoom-in", () => {
    zoomBy(2);
  });
  onClick("zoom-out", () => {
    zoomBy(0.5);
  });
  onClick("fit", () => {
    // A preset may have a window of its own, and to drop that is a change that can be undone.
    const keys = ["view", "center", "zoom", "hold"].filter(
      (key) => peek(editor.shown?.state.preset ?? "{}").render?.[key] !== undefined,
    );
    const edits = keys.map((key) => [key, "null"] as const);
    void editor.change({
      edits,
      isLooking: keys.length === 0,
      patch: (state) => ({ ...followShape(state), view: null, isViewHeld: false }),
    });
  });
  editor.listen(({ picture }) => (byId("zoom", HTMLOutputElement).value = inWords(picture.zoom)));
  new ResizeObserver(() => void editor.change({ gesture: room(), isLooking: true })).observe(
    room(),
  );
}
