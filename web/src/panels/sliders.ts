// The keys of a polygon or a tree.
import { byId, element, make, onClick } from "../dom";
import type { Editor } from "../editor";
import type { Edit } from "../protocol";
import { peek } from "../state";

interface Slider {
  key: string;
  label: string;
  range: readonly [least: number, most: number, step: number];
  /** It is shown only if the preset has this key. */
  needs: string;
  /** Edits that go before it. */
  first?: readonly Edit[];
}

const sliders: readonly Slider[] = [
  {
    key: "polygon.sides",
    label: "Sides",
    range: [3, 12, 1],
    needs: "polygon",
    first: [["polygon.weights", "null"]],
  },
  { key: "polygon.ratio", label: "Ratio", range: [0.05, 0.95, 0.001], needs: "polygon" },
  { key: "tree.ratio", label: "Ratio", range: [0.3, 0.95, 0.005], needs: "tree" },
  { key: "tree.angle", label: "Angle", range: [0, 120, 0.5], needs: "tree" },
  { key: "tree.width", label: "Width", range: [0.01, 0.5, 0.005], needs: "tree" },
  { key: "tree.depth", label: "Depth", range: [1, 14, 1], needs: "tree.depth" },
  { key: "tree.leaves", label: "Leaves", range: [0, 0.3, 0.001], needs: "tree.depth" },
  { key: "tree.jitter.angle", label: "Angle jitter", range: [0, 45, 1], needs: "tree.depth" },
  { key: "tree.jitter.length", label: "Length jitter", range: [0, 0.6, 0.01], needs: "tree.depth" },
];

function valueAt(preset: unknown, key: string): unknown {
  return (
    key
      .split(".")
      .reduce(
        (value, step) => (value as Partial<Record<string, unknown>> | null | undefined)?.[step],
        preset,
      ) ?? undefined
  );
}

function addSlider(
  editor: Editor,
  { key, label, range: [min, max, step], needs, first = [] }: Slider,
): void {
  const input = make("input", { type: "range", id: key, min, max, step });
  const output = make("output", { for: key });
  const row = make("div", { class: "field" }, make("label", { for: key }, label), input, output);
  element("sliders").append(row);

  // The window holds still while the slider is held, and then is as it was before.
  let gesture: { wasWhole: boolean } | undefined;
  input.addEventListener("input", () => {
    const plot = editor.shown?.picture.plot ?? null;
    gesture ??= { wasWhole: editor.shown?.state.view === null };
    const value = key === "tree.leaves" && input.value === "0" ? "null" : input.value;
    void editor.change({
      gesture,
      edits: [...first, [key, value]],
      patch: ({ view }) => ({ view: view ?? plot }),
    });
  });
  input.addEventListener("change", () => {
    if (gesture?.wasWhole) void editor.change({ isLooking: true, patch: () => ({ view: null }) });
    gesture = undefined;
  });
  editor.listen((shown) => {
    const preset = peek(shown.state.preset);
    row.hidden = valueAt(preset, needs) === undefined;
    const given = valueAt(preset, key);
    const value = typeof given === "number" ? given : (shown.picture.keys[key] ?? 0);
    output.value = String(Number(value.toFixed(3)));
    if (!gesture) input.value = String(value);
  });
}

export function setUpSliders(editor: Editor): void {
  for (const slider of sliders) addSlider(editor, slider);
  const rule = byId("no-repeat", HTMLInputElement);
  rule.addEventListener(
    "change",
    () => void editor.change({ edits: [["polygon.forbid", rule.checked ? "[0]" : "null"]] }),
  );
  onClick("as-maps", () =>
    editor.change({ edits: [["as_maps", ""]], patch: () => ({ frame: null, game: null }) }),
  );
  editor.listen(({ state }) => {
    const { polygon, tree } = peek(state.preset);
    element("keys").hidden = !polygon && !tree;
    element("keys-title").textContent = polygon ? "Polygon" : "Tree";
    element("polygon-only").hidden = !polygon;
    rule.checked = [polygon?.forbid].flat().includes(0);
  });
}
