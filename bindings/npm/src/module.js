// Making an instance of either WebAssembly module, without waiting.

/**
 * @typedef {{[name: `_${string}`]: (...numbers: number[]) => number}} Functions
 * @typedef {{functions: Functions, memory: WebAssembly.Memory, stop: () => void}} Instance
 * @typedef {{code: WebAssembly.Module, createModule: (settings: object) => unknown}} Compiled
 * @typedef {(memory: WebAssembly.Memory, call: number) => number} Host answers wasm/host.h
 */

/**
 * @param {Compiled} compiled
 * @param {{host: Host, [setting: string]: unknown}} settings Emscripten's loader fills this in
 * @returns {Instance}
 */
export function instantiate({code, createModule}, settings) {
  /** @type {(imports: WebAssembly.Imports, done: (...made: unknown[]) => void) => unknown} */
  settings.instantiateWasm = (imports, done) => {
    const instance = new WebAssembly.Instance(code, imports);
    settings.memory = instance.exports.memory ?? imports.env.memory;
    done(instance, code);
    return instance.exports;
  };
  createModule(settings);
  const {memory} = /** @type {{memory: WebAssembly.Memory}} */ (/** @type {unknown} */ (settings));
  return {functions: /** @type {Functions} */ (/** @type {unknown} */ (settings)), memory, stop() {}};
}

/**
 * The module without threads. It travels inside a script, which no bundler loses and no server
 * gives the wrong type.
 * @param {Host} host
 */
export async function openPortable(host) {
  const built = await import("./built/portable.js");
  const digits = atob(built.packed), gzip = new Uint8Array(digits.length);
  for (let i = 0; i < digits.length; i++) {
    gzip[i] = digits.charCodeAt(i);
  }
  const stream = new Blob([gzip]).stream().pipeThrough(new DecompressionStream("gzip"));
  const code = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  return () => instantiate({code, createModule: built.default}, {host});
}
