// The choices that an opened file leaves: which entry to draw, and what its columns are.
import { byId, element, make } from "../dom";
import type { Editor } from "../editor";
import { report } from "../messages";
import type { Opener } from "../opener";
import type { FileInput } from "../protocol";
import type { Source } from "../state";

export function setUpSource(editor: Editor, opener: Opener): void {
  const [entries, columns] = [
    byId("entries", HTMLSelectElement),
    byId("columns", HTMLSelectElement),
  ];
  const reopen = (choice: Partial<FileInput>): void => {
    const state = editor.shown?.state;
    if (state?.source) opener.open({ ...state.source, ...choice }, state.look).catch(report);
  };
  entries.addEventListener("change", () => {
    reopen({ entry: entries.value, columns: undefined });
  });
  columns.addEventListener("change", () => {
    reopen({ columns: columns.value });
  });

  let listed: Source | undefined;
  editor.listen(({ state: { source } }) => {
    element("entry-field").hidden = !source || source.entries.length < 2;
    element("columns-field").hidden = !source || source.orders.length === 0;
    if (!source) return;
    if (source !== listed) {
      listed = source;
      entries.replaceChildren(...source.entries.map((value) => make("option", { value }, value)));
      columns.replaceChildren(
        ...source.orders.map((value) =>
          make("option", { value }, value.replaceAll(",", " ") || "The usual order"),
        ),
      );
    }
    entries.value = source.entry;
    columns.value = source.columns;
  });
}
