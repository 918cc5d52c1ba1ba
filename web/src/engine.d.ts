// The glue that Emscripten writes. build.mjs tells the bundler where it is.
declare module "emscripten-engine" {
  export interface Instance {
    answer(
      json: string,
      bytes: Uint8Array,
      advance: ((share: number) => void) | undefined,
    ): { json: string; bytes: Uint8Array };
  }
  export default function instantiate(options: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<Instance>;
}
