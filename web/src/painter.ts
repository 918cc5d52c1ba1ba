// Puts pictures on the canvas: each quick one at once, and a fine one when nothing has changed for
// a moment.
import type { Client } from "./client";
import { byId, element } from "./dom";
import type { Shown } from "./editor";
import { ontoBox, compose, invert, type Affine } from "./geometry";
import { screenJob } from "./jobs";
import { dropWarningsBut, report, warn } from "./messages";
import type { Dimension, Picture } from "./protocol";
import type { State } from "./state";

const restInMs = 200;

export function paint(canvas: HTMLCanvasElement, { bytes, width, height }: Picture): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas
    .getContext("2d")
    ?.putImageData(new ImageData(new Uint8ClampedArray(bytes.buffer), width, height), 0, 0);
}

/** From the system's coordinates to CSS pixels from the picture's corner. */
export function toScreen(picture: Picture): Affine {
  const { width, height } = element("room").getBoundingClientRect();
  return compose(
    ontoBox([0, width, height, (height * picture.heading) / picture.height]),
    invert(ontoBox(picture.window)),
  );
}

function inWords({ theory, upper_bound: isBound, box_counting: counted }: Dimension): string {
  const measured = `${counted.toFixed(2)} measured`;
  return theory === null
    ? measured
    : `${isBound ? "≤ " : ""}${theory.toFixed(3)} in theory, ${measured}`;
}

export class Painter {
  private readonly canvas = byId("picture", HTMLCanvasElement);
  private last: Picture | undefined;
  private timer: number | undefined;
  /** The preset whose dimension is shown. */
  private measured = "";

  constructor(private readonly engine: Client) {}

  /** Drops any work on a picture that is about to be stale. */
  interrupt(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.engine.stop();
    this.canvas.ariaBusy = "true";
  }

  show({ state, picture }: Shown): void {
    if (picture !== this.last) {
      this.put((this.last = picture), "quick");
      dropWarningsBut(picture.notices);
    }
    if (this.canvas.dataset.quality === "fine") this.canvas.ariaBusy = "false";
    else this.timer ??= setTimeout(() => void this.refine(state).catch(report), restInMs);
  }

  private put(picture: Picture, quality: string): void {
    paint(this.canvas, picture);
    this.canvas.dataset.quality = quality;
  }

  private async refine(state: State): Promise<void> {
    if (state.preset !== this.measured) {
      element("dimension").textContent = inWords(
        await this.engine.ask("dimension", { preset: state.preset, edits: [] }),
      );
      this.measured = state.preset;
    }
    const picture = await this.engine.ask("draw", screenJob(state, "fine"));
    this.put(picture, "fine");
    this.canvas.ariaBusy = "false";
    // The first points of a game are few on purpose.
    warn(state.game === null ? picture.notices : []);
  }
}
