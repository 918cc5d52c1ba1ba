// The table of the maps' numbers, and the buttons under it.
import { byId, element, make, onClick, onSingleClick } from "../dom";
import type { Editor } from "../editor";
import { handleElements, mostMapsShown } from "../handles";
import { followShape, peek } from "../state";
import { Cell, columns } from "./cell";

interface Row {
  element: HTMLTableRowElement;
  swatch: HTMLButtonElement;
  cells: Cell[];
}

function makeRow(editor: Editor, index: number): Row {
  const swatch = make(
    "button",
    { class: "swatch", "aria-label": `Select map ${index}` },
    String(index),
  );
  swatch.addEventListener("click", () => {
    if (editor.selected === index) handleElements()[0]?.focus();
    editor.select(index);
  });
  const remove = make(
    "button",
    { class: "remove", "aria-label": `Remove map ${index}`, title: "Remove" },
    "×",
  );
  onSingleClick(remove, () =>
    editor.change({ edits: [["remove", String(index)]], patch: followShape }),
  );
  const cells = columns.map((column) => new Cell(editor, index, column));
  const row = make(
    "tr",
    {},
    make("th", { scope: "row" }, swatch),
    ...cells.map(({ input }, place) => make("td", { "data-column": columns[place] ?? "" }, input)),
    make("td", {}, remove),
  );
  return { element: row, swatch, cells };
}

export function setUpMaps(editor: Editor): void {
  const body = byId("rows", HTMLTableSectionElement);
  const rows: Row[] = [];
  onClick("add", async () => {
    if (await editor.change({ edits: [["add", ""]], patch: followShape }))
      editor.select(rows.length - 1);
  });
  onClick("even", () => editor.change({ edits: [["weights", "auto"]] }));

  editor.listen((shown) => {
    const all = shown.picture.maps;
    const hasMaps = Boolean(peek(shown.state.preset).maps);
    const maps = hasMaps ? all.slice(0, mostMapsShown) : [];
    element("maps").hidden = element("show-maps").hidden = !hasMaps;
    element("more-maps").textContent =
      all.length > maps.length ? `These are the first ${maps.length} of ${all.length}.` : "";
    for (const row of rows.splice(maps.length)) row.element.remove();
    maps.forEach((map, index) => {
      const row = (rows[index] ??= makeRow(editor, index));
      if (!row.element.isConnected) body.append(row.element);
      row.element.style.setProperty("--map", map.color);
      row.element.title = map.name;
      row.swatch.setAttribute("aria-pressed", String(index === editor.selected));
      for (const cell of row.cells) cell.update(shown);
    });
  });
}
