import { load } from "../../../dist/oidlab.js";

/** Returns a new instance, and a function that gives the size of its wasm memory. */
export async function loadWatched() {
  const { instantiate } = WebAssembly;
  let memory;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memory = instance.exports.mem;
    return instance;
  };
  try {
    return { lab: await load(), memorySize: () => memory.buffer.byteLength };
  } finally {
    WebAssembly.instantiate = instantiate;
  }
}
