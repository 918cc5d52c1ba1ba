// The state and its history. A change counts only once the engine has drawn it, so a bad one leaves
// the last good picture, and everything else, as it was.
import type { Client } from "./client";
import { report, say } from "./messages";
import type { Edit, Input, Picture } from "./protocol";
import { frameOf, freshState, jobFor, type State, type Work } from "./state";

export interface Change {
  edits?: readonly Edit[];
  patch?: (state: State) => Partial<State>;
  /** Changes with the same gesture are drawn together if they pile up, and are undone together. */
  gesture?: object;
  /** It only looks at the work in another way, so there is nothing to undo. */
  isLooking?: boolean;
}

export interface Shown {
  state: State;
  picture: Picture;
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
  private lastGesture: object | undefined;
  private queue = Promise.resolve(true);
  /** The last changes in the queue, while more may still join them. */
  private batch: Change[] | undefined;

  constructor(
    private readonly engine: Client,
    private readonly room: HTMLElement,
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
    this.notify();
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
      if (!this.shown) return;
      let state = this.shown.state;
      // A gesture's edits each start afresh, so only the newest matter.
      const edits = batch.at(-1)?.edits;
      if (edits)
        state = {
          ...state,
          preset: (await this.engine.ask("edit", { preset: state.preset, edits })).preset,
        };
      for (const { patch } of batch) state = { ...state, ...patch?.(state) };
      await this.show(state, change);
    });
    this.batch = batch;
    return done;
  }

  /** `opened` gets the new state and the names of the input's entries. */
  open(
    input: Input,
    rest: Partial<State> = {},
    opened?: (state: State, entries: string[]) => void,
  ): Promise<boolean> {
    return this.inTurn(async () => {
      const { preset, notices, entries } = await this.engine.ask("open", input);
      const { state, picture } = await this.show({ ...freshState(preset), ...rest }, {});
      this.selected = largestMap(picture);
      say(notices);
      opened?.(state, entries);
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
      await this.show({ ...work, stage: null, game: null, byMap: now.byMap }, { isLooking: true });
      from.pop();
      to.push(now);
      this.lastGesture = undefined;
      say([]);
    });
  }

  private inTurn(task: () => Promise<void>): Promise<boolean> {
    this.batch = undefined;
    return (this.queue = this.queue.then(async () => {
      this.onBusy();
      const worked = await task().then(
        () => true,
        (error: unknown) => {
          report(error);
          return false;
        },
      );
      this.notify();
      return worked;
    }));
  }

  private async show(state: State, { gesture, isLooking }: Change): Promise<Shown> {
    const picture = await this.engine.ask(
      "draw",
      jobFor(state, "quick", this.room.getBoundingClientRect()),
    );
    if (!isLooking) {
      if (this.shown && (!gesture || gesture !== this.lastGesture))
        this.past.push(this.shown.state);
      if (this.past.length > mostUndos) this.past.shift();
      this.future.length = 0;
      this.lastGesture = gesture;
      say([]);
    }
    this.selected = Math.max(0, Math.min(this.selected, picture.maps.length - 1));
    return (this.shown = { state: { ...state, frame: state.frame ?? frameOf(picture) }, picture });
  }

  private notify(): void {
    for (const listener of this.listeners) if (this.shown) listener(this.shown);
  }
}

function largestMap({ maps }: Picture): number {
  const weights = maps.map((map) => map.p);
  return Math.max(0, weights.indexOf(Math.max(...weights)));
}
