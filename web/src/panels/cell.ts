// One number of one map, in the table.
import { make } from "../dom";
import type { Change, Editor, Shown } from "../editor";
import { letters } from "../geometry";
import type { Edit } from "../protocol";
import { followShape } from "../state";

export const columns = [...letters, "p"] as const;
type Column = (typeof columns)[number];

function shortly(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 999_999.5))
    return value.toExponential(2).replace(/\.?0*e\+?/, "e");
  return String(Number(value.toFixed(size < 10 ? 3 : size < 1e4 ? 1 : 0)));
}

export class Cell {
  readonly input: HTMLInputElement;
  /** An arrow key that is held down, which is one step to undo. */
  private held: { start?: number; steps: number } | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly index: number,
    private readonly column: Column,
  ) {
    const label = `${column === "p" ? "Weight" : column} of map ${index}`;
    const input = make("input", {
      type: "text",
      "aria-label": label,
      autocomplete: "off",
      spellcheck: "false",
    });
    this.input = input;
    input.addEventListener("focus", () => {
      input.select();
    });
    // The focus alone selects nothing, so that Tab can pass through the table.
    input.addEventListener("click", () => {
      editor.select(index);
    });
    input.addEventListener("input", () => {
      input.dataset.typing = "";
      editor.select(index);
    });
    for (const end of ["change", "blur"]) {
      input.addEventListener(end, () => {
        this.applyTyping();
      });
    }
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.cancelTyping();
      if (event.key === "ArrowUp" || event.key === "ArrowDown") this.nudge(event);
    });
  }

  /** Shows the map's number, unless the user is typing another. */
  update({ picture }: Shown): void {
    const text = shortly(picture.maps[this.index]?.[this.column] ?? 0);
    if (this.input.value !== text && !("typing" in this.input.dataset)) this.input.value = text;
  }

  private edit(text: string): Edit[] {
    return [[`maps.${this.index}.${this.column}`, text]];
  }

  private change(change: Change): void {
    void this.editor.change({ ...change, patch: followShape });
  }

  private applyTyping(): void {
    if (!("typing" in this.input.dataset)) return;
    // The keypad of many phones has only a decimal comma.
    const text = this.input.value.trim().replace(/^(-?\d*),(\d+)$/, "$1.$2");
    if (!text) {
      this.cancelTyping();
      return;
    }
    delete this.input.dataset.typing;
    this.change({ edits: this.edit(text) });
  }

  private cancelTyping(): void {
    delete this.input.dataset.typing;
    if (this.editor.shown) this.update(this.editor.shown);
  }

  private nudge(event: KeyboardEvent): void {
    event.preventDefault();
    this.editor.select(this.index);
    this.applyTyping();
    const held = (this.held = event.repeat && this.held ? this.held : { steps: 0 });
    const steps = (held.steps += event.key === "ArrowUp" ? 1 : -1);
    const edits = ({ picture }: Shown): Edit[] => {
      const start = (held.start ??= picture.maps[this.index]?.[this.column] ?? 0);
      const step = this.column === "p" && start > 1 ? 1 : 0.01;
      return this.edit((start + steps * step).toFixed(9));
    };
    this.change({ gesture: held, edits });
  }
}
