// The module with threads, which holds both the command and the library.
import fs from "node:fs";
import {createRequire} from "node:module";
import os from "node:os";
import path from "node:path";
import {fileURLToPath} from "node:url";
import {Worker} from "node:worker_threads";

/** @param {string} name */
const built = (name) => path.join(path.dirname(fileURLToPath(import.meta.url)), "../built", name);

/** @param {number} most */
export function countCores(most) {
  const mayStartWorkers = process.permission?.has("worker") ?? true;
  return mayStartWorkers ? Math.min(os.availableParallelism?.() ?? os.cpus().length, most) : 1;
}

/** Throws if the package's files are not beside this one, as after bundling. */
export function openThreaded() {
  const code = new WebAssembly.Module(fs.readFileSync(built("threaded.wasm")));
  return {code, createModule: createRequire(import.meta.url)(built("threaded.cjs"))};
}

/**
 * A worker as Emscripten's loader uses it.
 * @param {(thread: Worker) => void} onStart
 * @param {(error: Error) => void} onCrash
 */
export const threadClass = (onStart, onCrash) => class extends Worker {
  /** Its work is sent at once, since the loader would wait for an event that a busy caller holds up. */
  loaded = true;

  constructor() {
    // The program's own flags and streams are not for it.
    super(built("threaded.worker.cjs"), {execArgv: [], env: {}, stdout: true, stderr: true});
    this.on("error", onCrash);
    onStart(this);
  }

  /** The loader's handler throws. */
  get onerror() {
    return () => {};
  }

  set onerror(_) {}
};
