// Loads the WebAssembly, with threads if the page may have them.

/**
 * What is used of the module that Emscripten makes. Pointers are numbers.
 * @typedef {object} Engine
 * @property {import("./disk.js").FileSystem} FS
 * @property {WebAssembly.Memory} [wasmMemory] with threads
 * @property {Uint8Array} HEAPU8
 * @property {(size: number) => number} _malloc
 * @property {(pointer: number) => void} _free
 * @property {(text: string) => number} allocateUTF8
 * @property {(pointer: number, mostBytes?: number) => string} UTF8ToString
 * @property {(callback: (...values: number[]) => unknown, signature: string) => number} addFunction
 * @property {(settings: number, errand: number, measure: number, draw: number) => number} _cb_page_open
 * @property {(page: number, input: number) => number} _cb_page_input
 * @property {(page: number) => number} _cb_page_tick
 * @property {(page: number, width: number, height: number, scale: number) => number} _cb_page_paint
 * @property {(page: number) => number} _cb_page_state
 * @property {(page: number, name: number) => number} _cb_page_find
 */

// Each costs three workers at the start: for the picture, an export's picture and its encoding.
const MOST_THREADS = 6;

/**
 * Good until the memory next grows. Another thread's growing it leaves HEAPU8 behind.
 * @param {Engine} engine
 */
export const memoryOf = (engine) => (engine.wasmMemory ?? engine.HEAPU8).buffer;

/** @param {string} name of a file beside this one */
export async function fetchBytes(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) {
    throw new Error(`${name}: the server answered ${response.status}`);
  }
  return new Uint8Array(await response.arrayBuffer());
}

/** @param {string} name */
function runScript(name) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL(name, import.meta.url).href;
    script.onload = resolve;
    script.onerror = () => reject(new Error(`${name} did not load`));
    document.head.append(script);
  });
}

/**
 * Emscripten would wait for ever for a worker that failed, and does not listen to them until it has
 * compiled the module.
 * @param {Worker[]} workers
 * @returns {Promise<never>}
 */
const failureOf = (workers) => new Promise((_, reject) =>
  workers.forEach((worker) => worker.addEventListener("error", reject)));

/**
 * It is handed the bytes, so that the server may call them any type.
 * @param {string} name
 * @param {number} threads
 */
async function load(name, threads) {
  const [wasmBinary] = await Promise.all([fetchBytes(`${name}.wasm`), runScript(`${name}.js`)]);
  const module = {wasmBinary, workers: 3 * threads - 2};
  /** @type {Promise<Engine>} */
  const ready = Reflect.get(window, "createModule")(module);
  const workers = Reflect.get(module, "PThread")?.unusedWorkers ?? []; // which it has just started
  return {engine: await Promise.race([ready, failureOf(workers)]), threads};
}

/** A phone may refuse the shared memory, or a server leave the headers off the workers' script. */
export function loadEngine() {
  const threads = window.crossOriginIsolated ? navigator.hardwareConcurrency : 1;
  const plain = () => load("web-poser", 1);
  return threads > 1 ? load("web-poser-threads", Math.min(threads, MOST_THREADS)).catch(plain) : plain();
}
