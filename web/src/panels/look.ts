// The palette and the background.
import { byId, element, make } from "../dom";
import type { Editor } from "../editor";
import type { Picture } from "../protocol";
import { peek } from "../state";

/** The colour of the picture's corner, which is the background unless ink covers it. */
function cornerOf({ bytes }: Picture): string {
  return (
    "#" + [...bytes.subarray(0, 3)].map((level) => level.toString(16).padStart(2, "0")).join("")
  );
}

export function setUpLook(editor: Editor, palettes: readonly string[]): void {
  const palette = byId("palette", HTMLSelectElement);
  palette.append(...palettes.map((name) => make("option", {}, name)));
  palette.addEventListener(
    "change",
    () =>
      void editor.change({ edits: [["palette", palette.value]], patch: () => ({ byMap: false }) }),
  );

  const background = byId("background", HTMLInputElement);
  background.addEventListener(
    "input",
    () => void editor.change({ gesture: background, edits: [["background", background.value]] }),
  );
  for (const button of element("backgrounds").querySelectorAll("button")) {
    button.addEventListener(
      "click",
      () => void editor.change({ edits: [["background", button.value]] }),
    );
  }

  editor.listen(({ state, picture }) => {
    const { render } = peek(state.preset);
    palette.value = palettes.find((name) => name === render?.palette) ?? "";
    const given = render?.background;
    background.value =
      typeof given === "string" && /^#[\da-f]{6}$/i.test(given) ? given : cornerOf(picture);
  });
}
