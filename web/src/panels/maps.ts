// The table of the maps' numbers, and the buttons under it.
import { byId, element, make, onClick } from "../dom";
import type { Editor } from "../editor";
import { letters } from "../geometry";
import { mostMapsShown } from "../handles";
import { peek } from "../state";

const columns = [...letters, "p"] as const;

function shortly(value: number): string {
  const isUsual = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5);
  return isUsual
    ? String(Number(value.toFixed(Math.abs(value) < 10 ? 3 : 1)))
    : value.toExponential(0);
}

function makeCell(editor: Editor, index: number, column: (typeof columns)[number]): HTMLElement {
  const label = `${column === "p" ? "Weight" : column} of map ${index}`;
  const input = make("input", {
    type: "text",
    "aria-label": label,
    autocomplete: "off",
    spellcheck: "false",
  });
  const set = (text: string, gesture?: object): void => {
    delete input.dataset.typing;
    void editor.change({ edits: [[`maps.${index}.${column}`, text]], gesture });
  };
  input.addEventListener("focus", () => {
    editor.select(index);
    input.select();
  });
  input.addEventListener("input", () => (input.dataset.typing = ""));
  input.addEventListener("change", () => {
    set(input.value);
  });
  input.addEventListener("keydown", (event) => {
    const value = editor.shown?.picture.maps[index]?.[column];
    if (value === undefined || (event.key !== "ArrowUp" && event.key !== "ArrowDown")) return;
    event.preventDefault();
    const step = (column === "p" && value > 1 ? 1 : 0.01) * (event.key === "ArrowUp" ? 1 : -1);
    set((value + step).toFixed(9), input);
  });
  return make("td", {}, input);
}

function makeRow(editor: Editor, index: number): HTMLTableRowElement {
  const choose = make(
    "button",
    { class: "swatch", "aria-label": `Select map ${index}` },
    String(index),
  );
  const remove = make(
    "button",
    { class: "remove", "aria-label": `Remove map ${index}`, title: "Remove" },
    "×",
  );
  choose.addEventListener("click", () => {
    editor.select(index);
  });
  remove.addEventListener(
    "click",
    () => void editor.change({ edits: [["remove", String(index)]] }),
  );
  const cells = columns.map((column) => makeCell(editor, index, column));
  return make("tr", {}, make("th", { scope: "row" }, choose), ...cells, make("td", {}, remove));
}

export function setUpMaps(editor: Editor): void {
  const body = byId("rows", HTMLTableSectionElement);
  onClick("add", async () => {
    if (await editor.change({ edits: [["add", ""]] })) editor.select(body.rows.length - 1);
  });
  onClick("even", () => editor.change({ edits: [["weights", "auto"]] }));

  editor.listen(({ state, picture }) => {
    const hasMaps = Boolean(peek(state.preset).maps);
    const maps = hasMaps ? picture.maps.slice(0, mostMapsShown) : [];
    element("maps").hidden = element("show-maps").hidden = !hasMaps;
    element("more-maps").textContent =
      picture.maps.length > maps.length
        ? `These are the first ${maps.length} of ${picture.maps.length}.`
        : "";
    while (body.rows.length > maps.length) body.deleteRow(-1);
    maps.forEach((map, index) => {
      const row = body.rows[index] ?? body.appendChild(makeRow(editor, index));
      row.style.setProperty("--map", map.color);
      row.title = map.name;
      row.querySelector(".swatch")?.setAttribute("aria-pressed", String(index === editor.selected));
      row.querySelectorAll("input").forEach((input, place) => {
        const text = shortly(map[columns[place] ?? "p"]);
        if (
          input.value !== text &&
          !("typing" in input.dataset && input === document.activeElement)
        )
          input.value = text;
      });
    });
  });
}
