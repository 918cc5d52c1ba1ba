// The faint picture under the handles.
import { byId, element, onClick } from "./dom";
import type { Editor } from "./editor";
import { boxAround, compose, ontoBox } from "./geometry";
import { toScreen } from "./painter";

/** Deep in a zoom it would be one blur, and browsers limit the size of an element. */
const widestInPixels = 20_000;

export function setUpUnderlay(editor: Editor): void {
  const image = byId("underlay", HTMLImageElement);
  onClick("remove-underlay", () => editor.change({ patch: () => ({ underlay: null }) }));
  editor.listen(({ state: { underlay }, picture }) => {
    element("underlay-field").hidden = image.hidden = !underlay;
    if (!underlay) return;
    element("underlay-name").textContent = underlay.name;
    if (image.src !== underlay.image) image.src = underlay.image;
    const [left, right, top, bottom] = boxAround(compose(toScreen(picture), ontoBox(underlay.box)));
    image.hidden = right - left > widestInPixels;
    const place = { left, top, width: right - left, height: bottom - top };
    for (const [key, pixels] of Object.entries(place)) image.style.setProperty(key, `${pixels}px`);
  });
}
