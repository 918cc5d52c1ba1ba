// Keeps the work in the browser's history, so that Back and a reload bring it back. Each system that
// is opened gets an entry of its own. Its address ends in a preset's name, or in a whole state.
import type { Editor, Shown } from "./editor";
import { decode, encode, statePrefix } from "./link";
import { currentError, report } from "./messages";
import { mostGamePoints, mostStages, type State } from "./state";

/** What an entry of the history holds besides its address. */
type Extras = Pick<State, "source" | "underlay">;

/** Safari allows about three changes a second to the history. */
const pauseInMs = 350;
/** Browsers limit the size of an entry. */
const mostKeptBytes = 1 << 20;

/** The address that is still to be written when the page goes. Storage may be switched off. */
const unwritten = {
  key: (): string => `ifsrender after ${location.hash}`,
  keep(text: string): void {
    try {
      sessionStorage.setItem(this.key(), text);
    } catch {
      // Then a reload loses a third of a second at most.
    }
  },
  take(): string | null {
    try {
      const text = sessionStorage.getItem(this.key());
      sessionStorage.removeItem(this.key());
      return text;
    } catch {
      return null;
    }
  },
};

export class Address {
  /** The built-in preset that was last opened, so that its link can stay short. */
  private named: { name: string; encoded: string } | undefined;
  /** The count of openings that the current entry stands for. */
  private openings = 0;
  private waiting: State | undefined;
  private timer: number | undefined;

  constructor(private readonly editor: Editor) {
    addEventListener("popstate", () => void this.follow());
    addEventListener("pagehide", () => {
      if (this.waiting) unwritten.keep(this.textFor(this.waiting));
    });
    editor.listen((shown) => {
      this.record(shown);
    });
  }

  linkTo(state: State): string {
    return `${location.href.replace(/#.*/, "")}#${this.textFor(state)}`;
  }

  openNamed(name: string): Promise<boolean> {
    const opened = ({ state }: Shown): void => {
      this.named = { name, encoded: encode(state) };
    };
    return this.editor.open({ name }, {}, { opened });
  }

  /** Opens what the address asks for. If that fails and there is no picture yet, it shows the fern. */
  async follow(): Promise<void> {
    this.waiting = undefined;
    // What opens now belongs in the entry that the browser is already at.
    this.openings = Infinity;
    const text = unwritten.take() ?? (location.hash.slice(1) || "fern");
    const opened = await (text.startsWith(statePrefix)
      ? this.openState(text)
      : this.openNamed(text));
    if (!opened && !this.editor.shown) {
      const cause = currentError();
      await this.openNamed("fern");
      report(cause);
    }
    this.openings = this.editor.shown?.openings ?? 0;
  }

  private async openState(text: string): Promise<boolean> {
    try {
      const { preset, ...asked } = decode(text);
      const stage = asked.stage === null ? null : Math.min(asked.stage, mostStages);
      const game =
        asked.game && asked.frame && stage === null ? Math.min(asked.game, mostGamePoints) : null;
      const isCapped = stage !== asked.stage || game !== asked.game;
      const cap = `this link is capped at stage ${mostStages} and ${mostGamePoints} points of the game`;
      return await this.editor.open(
        { file: "link", bytes: new TextEncoder().encode(preset) },
        { ...asked, stage, game, ...(history.state as Extras | null) },
        { notices: isCapped ? [cap] : [] },
      );
    } catch (error) {
      report(error);
      return false;
    }
  }

  private textFor(state: State): string {
    const encoded = encode(state);
    return encoded === this.named?.encoded ? this.named.name : encoded;
  }

  private record({ state, openings }: Shown): void {
    if (openings > this.openings) {
      this.openings = openings;
      this.writeWaiting();
      history.pushState(extrasOf(state), "", this.linkTo(state));
      return;
    }
    this.waiting = state;
    if (this.timer === undefined) this.writeWaiting();
  }

  private writeWaiting(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.waiting) return;
    history.replaceState(extrasOf(this.waiting), "", this.linkTo(this.waiting));
    this.waiting = undefined;
    this.timer = setTimeout(() => {
      this.writeWaiting();
    }, pauseInMs);
  }
}

function extrasOf({ source, underlay }: State): Extras {
  return { source: source && source.bytes.length <= mostKeptBytes ? source : null, underlay };
}
