// The state as the part of an address after the #: a preset's name, or everything in base 64.
import { fromBase64 } from "./client";
import type { Editor } from "./editor";
import type { Box } from "./geometry";
import { currentMessage, report, say } from "./messages";
import { mostGamePoints, mostStages, type State } from "./state";

const prefix = "state=";

function encode(state: State): string {
  const bytes = new TextEncoder().encode(
    JSON.stringify({ ...state, preset: state.preset.replace(/\n */g, "") }),
  );
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function isBox(value: unknown): value is Box {
  if (!Array.isArray(value) || value.length !== 4 || !value.every(Number.isFinite)) return false;
  const [xmin, xmax, ymin, ymax] = value as unknown as Box;
  return xmin < xmax && ymin < ymax;
}

const isCount = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0;

function decode(text: string): State {
  const broken = new Error("this link is broken or cut short");
  let fields: Partial<Record<keyof State, unknown>>;
  try {
    const bytes = fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
    fields = { ...(JSON.parse(new TextDecoder().decode(bytes)) as object) };
  } catch {
    throw broken;
  }
  const optional = <Kind>(value: unknown, is: (value: unknown) => value is Kind): Kind | null => {
    if (value === null || value === undefined) return null;
    if (!is(value)) throw broken;
    return value;
  };
  if (typeof fields.preset !== "string") throw broken;
  return {
    preset: fields.preset,
    frame: optional(fields.frame, isBox),
    view: optional(fields.view, isBox),
    stage: optional(fields.stage, isCount),
    game: optional(fields.game, isCount),
    byMap: fields.byMap === true,
  };
}

export class Link {
  /** The built-in preset that was last opened, so that its link can stay short. */
  private named: { name: string; encoded: string } | undefined;
  private timer: number | undefined;

  constructor(private readonly editor: Editor) {
    addEventListener("hashchange", () => void this.follow());
    editor.listen(() => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        history.replaceState(null, "", this.address);
      }, 300);
    });
  }

  get address(): string {
    const encoded = this.editor.shown ? encode(this.editor.shown.state) : "";
    return `${location.href.replace(/#.*/, "")}#${encoded === this.named?.encoded ? this.named.name : encoded}`;
  }

  openNamed(name: string): Promise<boolean> {
    return this.editor.open(
      { name },
      {},
      (state) => (this.named = { name, encoded: encode(state) }),
    );
  }

  /** Opens what the address asks for. If that fails and there is no picture yet, it shows the fern. */
  async follow(): Promise<void> {
    clearTimeout(this.timer);
    const text = location.hash.slice(1) || "fern";
    const opened = await (text.startsWith(prefix)
      ? this.openState(text.slice(prefix.length))
      : this.openNamed(text));
    if (opened || this.editor.shown) return;
    const cause = currentMessage();
    await this.openNamed("fern");
    report(cause);
  }

  private async openState(text: string): Promise<boolean> {
    try {
      const { preset, ...asked } = decode(text);
      const stage = asked.stage === null ? null : Math.min(asked.stage, mostStages);
      const game =
        asked.game && asked.frame && stage === null ? Math.min(asked.game, mostGamePoints) : null;
      return await this.editor.open(
        { file: "link.json", bytes: new TextEncoder().encode(preset) },
        { ...asked, stage, game },
        () => {
          if (stage !== asked.stage || game !== asked.game)
            say([
              `this link is capped at stage ${mostStages} and ${mostGamePoints} points of the game`,
            ]);
        },
      );
    } catch (error) {
      report(error);
      return false;
    }
  }
}
