// The library's view of Node.js: files to read, and threads.
import {readFile} from "node:fs/promises";
import {fileURLToPath} from "node:url";
import {getSystemErrorMap} from "node:util";
import {CubistError} from "../error.js";
import {instantiate, openPortable} from "../module.js";
import {hostOf} from "./host.js";
import {paths} from "./paths.js";
import {READING} from "./reading.js";
import {countCores, openThreaded, threadClass} from "./threaded.js";

// Each is a worker of about 10 MB, and a picture of the usual size has little use for more.
const MOST_THREADS = 4;

/**
 * A renderer keeps its threads, so by default only the first two get any: usually that of the plain
 * calls, and a scene's.
 * @param {import("../module.js").Compiled} compiled
 * @returns {import("../module.js").Instance}
 */
function startThreaded(compiled) {
  /** @type {import("node:worker_threads").Worker[]} */
  const threads = [];
  const running = () => threads.filter((thread) => Reflect.get(thread, "pthread")).length;
  const cores = () => (running() < countCores(MOST_THREADS) ? countCores(MOST_THREADS) : 1);
  const instance = instantiate(compiled, {
    noInitialRun: true,
    host: hostOf({...READING, cores}),
    // A crash reaches the caller as it waits for that thread. No thread keeps the program running.
    Worker: threadClass((thread) => {
      threads.push(thread);
      queueMicrotask(() => thread.unref()); // after the loader's listeners, which would undo it
    }, () => {}),
  });
  return {...instance, stop: () => threads.forEach((thread) => thread.terminate())};
}

async function compile() {
  try {
    const compiled = openThreaded();
    return () => startThreaded(compiled);
  } catch {
    return openPortable(hostOf({...READING, cores: () => 1}));
  }
}

/** @param {string | URL} path */
function pathOf(path) {
  if (typeof path !== "string" && path.protocol !== "file:") {
    throw new CubistError(`${path}: nothing is read from a network; pass the file's bytes`, "file");
  }
  return typeof path === "string" ? path : fileURLToPath(path);
}

/** @type {import("../platform.js").Platform} */
export const NODE = {
  compile,
  spell: (text) => paths.spell(pathOf(text)),
  readFile: (path) => readFile(pathOf(path)).catch((error) => {
    const cause = getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
    throw new CubistError(`${pathOf(path)}: cannot read: ${cause}`, "file");
  }),
  fileHint: "",
};
