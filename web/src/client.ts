// A WebAssembly module as the page sees it: a worker that answers in order, and can be stopped.
import type { Message, Reply, Requests } from "./protocol";

/** The request was stopped because nobody wants its answer any more. */
export class Stopped extends Error {}

/** What build.mjs put in the page. */
function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

export function canRunEngine(): boolean {
  // The smallest module with a SIMD instruction: one function, which returns i8x16.splat(0).
  const probe = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
    11,
  ];
  return (
    "WebAssembly" in window &&
    "DecompressionStream" in window &&
    WebAssembly.validate(Uint8Array.from(probe))
  );
}

export function fromBase64(text: string): Uint8Array {
  // Newer browsers do this many times faster.
  const native = Uint8Array as { fromBase64?: (text: string) => Uint8Array };
  if (native.fromBase64) return native.fromBase64(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; ++i) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

function compile(name: string): Promise<WebAssembly.Module> {
  const packed = new Blob([fromBase64(embedded(name))]).stream();
  const bytes = packed.pipeThrough(new DecompressionStream("gzip"));
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(bytes, { headers }));
}

/** Gives a way to start any number of workers. The module is compiled while the first one starts. */
export function workersOf(name: "engine" | "fitter"): () => Worker {
  let script: string | undefined;
  let module: Promise<WebAssembly.Module> | undefined;
  return () => {
    script ??= URL.createObjectURL(
      new Blob([embedded(`${name}-worker`)], { type: "text/javascript" }),
    );
    const worker = new Worker(script);
    (module ??= compile(name)).then(
      (compiled) => {
        worker.postMessage(compiled);
      },
      (error: unknown) =>
        worker.dispatchEvent(new MessageEvent("message", { data: String(error) })),
    );
    return worker;
  };
}

interface Waiting {
  resolve(answer: Message): void;
  reject(error: Error): void;
  onProgress?: (share: number) => void;
}

export class Client {
  private worker: Worker | undefined;
  private waiting: Waiting[] = [];

  constructor(
    private readonly startWorker: () => Worker,
    /** A request that takes longer is given up. */
    private readonly patienceInSeconds: number,
  ) {}

  /** Rejects with the program's own message if the input is bad. */
  async ask<Name extends keyof Requests>(
    ask: Name,
    request: Requests[Name][0],
    onProgress?: (share: number) => void,
  ): Promise<Requests[Name][1]> {
    const { bytes = new Uint8Array(), ...rest } = request as { bytes?: Uint8Array };
    const timer = setTimeout(() => {
      this.stop(new Error("this takes too long for a page; the program has no such limit"));
    }, 1000 * this.patienceInSeconds);
    try {
      const answer = await this.send(
        { json: JSON.stringify({ ask, ...rest }), bytes, wantsProgress: Boolean(onProgress) },
        onProgress,
      );
      const json = JSON.parse(answer.json) as Requests[Name][1] & { error?: string };
      if (json.error !== undefined) throw new Error(json.error);
      return { ...json, bytes: answer.bytes };
    } finally {
      clearTimeout(timer);
    }
  }

  /** WebAssembly cannot be interrupted, so a busy worker is ended, and the next request starts another. */
  stop(reason: Error = new Stopped()): void {
    if (this.waiting.length === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const request of this.waiting.splice(0)) request.reject(reason);
  }

  private send(message: Message, onProgress?: (share: number) => void): Promise<Message> {
    if (!this.worker) {
      const worker = (this.worker = this.startWorker());
      worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
        if (worker !== this.worker) return;
        if (typeof data === "string") this.stop(new Error(`the engine stopped: ${data}`));
        else if (typeof data === "number") this.waiting[0]?.onProgress?.(data);
        else this.waiting.shift()?.resolve(data);
      };
    }
    this.worker.postMessage(message);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject, onProgress }));
  }
}
