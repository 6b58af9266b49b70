// What internal/build supplies when it bundles.

/** Names this build. The wasm carries the same value. */
declare const RELEASE: string;

/** The bytes of oidlab.wasm, uncompressed. */
declare const WASM_SIZE: number;

declare module "go-runtime" {
  export interface Go {
    importObject: WebAssembly.Imports;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
  /** Runs Go's wasm_exec.js with `scope` as its global object. */
  export function installGo(
    scope: { Go?: new () => Go },
    setTimeout: (callback: () => void, delay: number) => unknown,
  ): void;
}

declare module "embed-css" {
  const css: string;
  export default css;
}
