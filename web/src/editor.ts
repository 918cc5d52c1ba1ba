// The state and its history. A change counts only once the engine has drawn it, so a bad one leaves
// the last good picture, and everything else, as it was.
import type { Client } from "./client";
import { screenJob } from "./jobs";
import { clearError, report, say } from "./messages";
import type { Edit, Input, Picture } from "./protocol";
import { frameOf, freshState, type State, type Work } from "./state";

export interface Change {
  /** A function is called in its turn, when the earlier changes have been made. */
  edits?: readonly Edit[] | ((shown: Shown) => readonly Edit[]);
  /** Gets the picture from before the change. */
  patch?: (state: State, picture: Picture) => Partial<State>;
  /** Changes with the same gesture are drawn together if they pile up, and are undone together. */
  gesture?: object;
  /** It only looks at the work in another way, so there is nothing to undo. */
  isLooking?: boolean;
}

export interface Shown {
  state: State;
  picture: Picture;
  /** How many systems have been opened, this one included. */
  openings: number;
}

const mostUndos = 200;

export class Editor {
  /** Undefined until the first picture. */
  shown: Shown | undefined;
  /** The map that has the handles. */
  selected = 0;

  private readonly listeners: ((shown: Shown) => void)[] = [];
  private readonly past: Work[] = [];
  private readonly future: Work[] = [];
  /** The last change that can be undone, and what could be redone before it began. */
  private last: { gesture: object | undefined; future: Work[] } | undefined;
  private openings = 0;
  private isDrawing = false;
  private queue = Promise.resolve(true);
  /** The last changes in the queue, while more may still join them. */
  private batch: Change[] | undefined;

  constructor(
    private readonly engine: Client,
    /** Called before each change is drawn. */
    private readonly onBusy: () => void,
  ) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** The listener is called after each change, be it good or bad. */
  listen(listener: (shown: Shown) => void): void {
    this.listeners.push(listener);
  }

  select(map: number): void {
    this.selected = map;
    // Otherwise the listeners would take the old picture for the result of the change.
    if (!this.isDrawing) this.notify();
  }

  /** What is shown once the changes so far have been made. */
  async settled(): Promise<Shown | undefined> {
    await this.queue;
    return this.shown;
  }

  /** These resolve to whether it worked. */
  change(change: Change): Promise<boolean> {
    if (change.gesture && this.batch?.[0]?.gesture === change.gesture) {
      this.batch.push(change);
      return this.queue;
    }
    const batch = [change];
    const done = this.inTurn(async () => {
      if (this.batch === batch) this.batch = undefined;
      const before = this.shown;
      if (!before) return;
      let { state } = before;
      // A gesture's edits each start afresh, so only the newest matter.
      const newest = batch.at(-1)?.edits;
      if (newest) {
        const edits = typeof newest === "function" ? newest(before) : newest;
        const { preset } = await this.engine.ask("edit", { preset: state.preset, edits });
        state = { ...state, preset };
      }
      for (const { patch } of batch) state = { ...state, ...patch?.(state, before.picture) };
      await this.show(state, change);
      // A change of nothing only redraws, as after a resize, so it cures nothing.
      if (change.edits ?? change.patch) clearError();
    });
    this.batch = batch;
    return done;
  }

  /** `opened` is called before the listeners are. `notices` are said after the input's own. */
  open(
    input: Input,
    rest: Partial<State> = {},
    { notices = [], opened }: { notices?: string[]; opened?: (shown: Shown) => void } = {},
  ): Promise<boolean> {
    return this.inTurn(async () => {
      const checked = await this.engine.ask("open", input);
      const shown = await this.show({ ...freshState(checked.preset), ...rest }, {});
      shown.openings = ++this.openings;
      this.selected = largestMap(shown.picture);
      clearError();
      say([...checked.notices, ...notices]);
      opened?.(shown);
    });
  }

  /** Takes back the gesture's changes, as if it had never begun. */
  cancel(gesture: object): Promise<boolean> {
    return this.inTurn(async () => {
      const [work, now, last] = [this.past.at(-1), this.shown?.state, this.last];
      if (!work || !now || last?.gesture !== gesture) return;
      await this.show({ ...now, ...work }, { isLooking: true });
      this.past.pop();
      this.future.push(...last.future);
      this.last = undefined;
    });
  }

  undo(): Promise<boolean> {
    return this.travel(this.past, this.future);
  }

  redo(): Promise<boolean> {
    return this.travel(this.future, this.past);
  }

  private travel(from: Work[], to: Work[]): Promise<boolean> {
    return this.inTurn(async () => {
      const [work, now] = [from.at(-1), this.shown?.state];
      if (!work || !now) return;
      await this.show({ ...work, stage: null, game: null, seed: null }, { isLooking: true });
      from.pop();
      to.push(now);
      this.last = undefined;
      clearError();
      say([]);
    });
  }

  private inTurn(task: () => Promise<void>): Promise<boolean> {
    this.batch = undefined;
    return (this.queue = this.queue.then(async () => {
      this.isDrawing = true;
      this.onBusy();
      const worked = await task().then(
        () => true,
        (error: unknown) => {
          report(error);
          return false;
        },
      );
      this.isDrawing = false;
      this.notify();
      return worked;
    }));
  }

  private async show(state: State, { gesture, isLooking }: Change): Promise<Shown> {
    const picture = await this.engine.ask("draw", screenJob(state, "quick"));
    if (!isLooking && !(gesture && gesture === this.last?.gesture)) {
      if (this.shown) this.past.push(this.shown.state);
      if (this.past.length > mostUndos) this.past.shift();
      this.last = { gesture, future: this.future.splice(0) };
      say([]);
    }
    this.selected = Math.max(0, Math.min(this.selected, picture.maps.length - 1));
    const framed = { ...state, frame: state.frame ?? frameOf(picture) };
    return (this.shown = { state: framed, picture, openings: this.openings });
  }

  private notify(): void {
    for (const listener of this.listeners) if (this.shown) listener(this.shown);
  }
}

function largestMap({ maps }: Picture): number {
  const weights = maps.map((map) => map.p);
  return Math.max(0, weights.indexOf(Math.max(...weights)));
}
