// Runs the engine off the page's thread, one request at a time.
import instantiate, { type Instance } from "emscripten-engine";

import type { Message } from "./protocol";

let engine: Promise<Instance> | undefined;

function start(module: WebAssembly.Module): Promise<Instance> {
  return instantiate({
    instantiateWasm(imports, done) {
      done(new WebAssembly.Instance(module, imports));
      return {};
    },
  });
}

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Message>): void => {
  if (!("json" in data)) {
    engine = start(data);
    return;
  }
  engine
    ?.then((instance) => {
      const answer = instance.answer(data.json, data.bytes);
      self.postMessage(answer, { transfer: [answer.bytes.buffer] });
    })
    .catch((error: unknown) => {
      self.postMessage(String(error));
    });
};
