// The palette, the colouring and the background.
import { byId, element, make } from "../dom";
import type { Editor } from "../editor";
import type { Coloring, Picture } from "../protocol";
import { peek, type Look } from "../state";

/** The colour of the picture's corner, which is the background unless ink covers it. */
function cornerOf({ bytes }: Picture): string {
  return (
    "#" + [...bytes.subarray(0, 3)].map((level) => level.toString(16).padStart(2, "0")).join("")
  );
}

export function addPalettes(editor: Editor, names: readonly string[]): void {
  const palette = byId("palette", HTMLSelectElement);
  palette.append(...names.map((name) => make("option", {}, name)));
  palette.value = editor.shown?.state.look.palette ?? "";
}

export function setUpLook(editor: Editor): void {
  const choose = (choice: Partial<Look>, gesture?: object): Promise<boolean> =>
    editor.change({ gesture, patch: ({ look }) => ({ look: { ...look, ...choice } }) });

  const palette = byId("palette", HTMLSelectElement);
  palette.addEventListener("change", () => void choose({ palette: palette.value || null }));
  const coloring = byId("coloring", HTMLSelectElement);
  coloring.addEventListener(
    "change",
    () => void choose({ coloring: (coloring.value || null) as Coloring | null }),
  );

  // The preset's own colouring may be by map too.
  const stopColoringByMap = async (gesture: object): Promise<void> => {
    await choose({ coloring: null }, gesture);
    if (editor.shown?.picture.coloring === "map") await choose({ coloring: "density" }, gesture);
  };
  const byMap = byId("by-map", HTMLInputElement);
  byMap.addEventListener(
    "change",
    () => void (byMap.checked ? choose({ coloring: "map" }) : stopColoringByMap({})),
  );

  const background = byId("background", HTMLInputElement);
  background.addEventListener(
    "input",
    () => void choose({ background: background.value }, background),
  );
  for (const button of element("backgrounds").querySelectorAll("button"))
    button.addEventListener("click", () => void choose({ background: button.value }));

  editor.listen(({ state: { look, preset }, picture }) => {
    palette.value = look.palette ?? "";
    coloring.value = look.coloring ?? "";
    byMap.checked = picture.coloring === "map";
    const given = look.background ?? peek(preset).render?.background;
    background.value =
      typeof given === "string" && /^#[\da-f]{6}$/i.test(given) ? given : cornerOf(picture);
  });
}
