#!/usr/bin/env node
// `npx cubist`: the command's own C, with Node.js for its operating system.
import fs from "node:fs";
import {instantiate} from "../module.js";
import {FFMPEG, drop, runs} from "./ffmpeg.js";
import {hostOf} from "./host.js";
import {paths} from "./paths.js";
import {countCores, openThreaded, threadClass} from "./threaded.js";
import {WRITING, discard, unfinished} from "./writing.js";

const EXIT_ERROR = 2;

// Each thread is a Node.js worker, which is slow to start. --threads may ask for more.
const MOST_THREADS = 8;

function cleanUp() {
  [...runs.keys()].forEach(drop);
  [...unfinished.keys()].forEach(discard);
}

/** @param {NodeJS.Signals} signal */
function stopBy(signal) {
  cleanUp();
  process.removeAllListeners(signal).kill(process.pid, signal);
}

// Until there is a file to remove, a signal is left to stop the process, even one blocked on input.
function watchSignals() {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"]) {
    if (process.listenerCount(signal) === 0) {
      process.on(signal, stopBy);
    }
  }
}

/** @param {unknown} cause */
function crash(cause) {
  fs.writeSync(2, `cubist: WebAssembly stopped: ${cause}\n`);
  process.exit(EXIT_ERROR);
}

process.on("exit", cleanUp).on("uncaughtException", crash);

instantiate(openThreaded(), {
  thisProgram: "cubist",
  arguments: process.argv.slice(2).map((word) => paths.spell(word)),
  Worker: threadClass(() => {}, crash),
  onExit: (/** @type {number} */ status) => process.exit(status),
  host: hostOf({
    ...WRITING,
    ...FFMPEG,
    cores: () => countCores(MOST_THREADS),
    open(call) {
      if (call.text === "nameless") {
        watchSignals();
      }
      return WRITING.open(call);
    },
  }),
});
