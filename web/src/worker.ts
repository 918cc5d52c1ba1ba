// Runs the engine or the fitter off the page's thread, one request at a time.
import instantiate from "emscripten-engine";

import type { Message } from "./protocol";

// A request may arrive before the module does.
let receive: (module: WebAssembly.Module) => void;
const engine = new Promise<WebAssembly.Module>((resolve) => (receive = resolve)).then((module) =>
  instantiate({
    instantiateWasm(imports, done) {
      done(new WebAssembly.Instance(module, imports));
      return {};
    },
  }),
);

/** Adds up the shares of the work, and passes on each further percent. */
function progressReporter(): (share: number) => void {
  let [done, reported] = [0, 0];
  return (share) => {
    done += share;
    if (done >= reported + 0.01) self.postMessage((reported = done));
  };
}

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Message>): void => {
  if (!("json" in data)) {
    receive(data);
    return;
  }
  engine
    .then((instance) => {
      const answer = instance.answer(
        data.json,
        data.bytes,
        data.wantsProgress ? progressReporter() : undefined,
      );
      self.postMessage(answer, { transfer: [answer.bytes.buffer] });
    })
    .catch((error: unknown) => {
      self.postMessage(String(error));
    });
};
