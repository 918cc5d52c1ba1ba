// Finding the maps of a picture. The picture appears at once under the handles, so that the user can
// also cancel the search and make the collage by hand.
import { Client, workersOf } from "./client";
import { decodePicture, fitInput, underlayImage } from "./decoding";
import type { Editor } from "./editor";
import { boxAround, ontoBox, type Box } from "./geometry";
import { report } from "./messages";
import type { FitInput } from "./protocol";
import { frameOf, peek, type Underlay } from "./state";
import { withProgress } from "./tasks";

/** A box of the picture's shape that nearly fills the window. */
function boxWithin(window: Box, { width, height }: HTMLImageElement): Box {
  const whole = ontoBox(window);
  const scale = 0.9 * Math.min(whole.a / width, whole.d / height);
  return boxAround({ ...whole, a: scale * width, d: scale * height });
}

export class Fitter {
  private readonly client = new Client(workersOf("fitter"), 3600);

  constructor(private readonly editor: Editor) {}

  /** Resolves once the picture is shown. The search goes on after that. */
  async start(file: File): Promise<boolean> {
    const decoded = await decodePicture(file);
    const [name, image] = [file.name, underlayImage(decoded)];
    const input = await fitInput(file, decoded);
    const isShown = await this.editor.change({
      patch: (_, picture) => {
        const box = boxWithin(picture.plot, decoded);
        const frame = frameOf({ ...picture, bounds: box });
        return {
          underlay: { name, image, box },
          frame,
          view: picture.plot,
          isViewHeld: false,
          game: null,
        };
      },
    });
    if (isShown) this.search(input, { name, image }).catch(report);
    return isShown;
  }

  private async search(input: FitInput, picture: Omit<Underlay, "box">): Promise<void> {
    this.client.stop();
    const { preset, overlap, notices } = await withProgress(
      `Finding the maps of ${input.file}`,
      this.client,
      (onProgress) => this.client.ask("fit", input, onProgress),
    );
    const { maps, render } = peek(preset);
    const found = `found ${(maps as unknown[]).length} maps, whose picture overlaps this one by ${Math.floor(100 * overlap)}%`;
    await this.editor.open(
      { file: input.file.replace(/(\.\w+)?$/, ".json"), bytes: new TextEncoder().encode(preset) },
      { underlay: { ...picture, box: render?.view as Box } },
      { notices: [`${input.file}: ${found}`, ...notices] },
    );
  }
}
