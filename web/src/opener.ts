// Opening a file or pasted text: as a system, or as a picture to fit.
import type { Client } from "./client";
import type { Editor } from "./editor";
import type { Fitter } from "./fitter";
import type { FileInput } from "./protocol";
import { ownLook, type Look } from "./state";

/** The engine has its own limits. This one keeps a huge file from being read at all. */
const mostMegabytes = 64;

/** The engine knows a PNG or a JPEG by its content, and these only the browser can read. */
const otherPictures = /\.(avif|bmp|gif|heic|svg|tiff?|webp)$/i;

/** Each of these resolves to whether the input was taken, or rejects with the reason why not. */
export class Opener {
  constructor(
    private readonly editor: Editor,
    private readonly engine: Client,
    private readonly fitter: Fitter,
  ) {}

  openText(text: string): Promise<boolean> {
    return this.open({ file: "pasted", bytes: new TextEncoder().encode(text) });
  }

  async openFile(file: File): Promise<boolean> {
    if (file.size > mostMegabytes * 2 ** 20)
      throw new Error(`${file.name}: it is past this page's limit of ${mostMegabytes} MiB`);
    if (otherPictures.test(file.name)) return this.fitter.start(file);
    return this.open({ file: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  }

  async open({ file, bytes, entry, columns }: FileInput, look: Look = ownLook): Promise<boolean> {
    const survey = await this.engine.ask("survey", { file, bytes, entry });
    if (survey.is_picture) return this.fitter.start(new File([bytes], file));

    const { entries, fault } = survey;
    const orders = fault || survey.orders.length === 0 ? survey.orders : ["", ...survey.orders];
    const input = { file, bytes, entry: survey.entry, columns: columns ?? orders[0] ?? "" };
    const notices = [];
    if (entry === undefined && input.entry !== entries[0])
      notices.push(`${file}: ${input.entry} is the first entry that can be drawn`);
    if (columns === undefined && fault)
      notices.push(`${fault}; so this is a guess, and Columns has the other orders that fit`);
    const source = entries.length > 1 || orders.length > 0 ? { ...input, entries, orders } : null;
    return this.editor.open(input, { source, look }, { notices });
  }
}
