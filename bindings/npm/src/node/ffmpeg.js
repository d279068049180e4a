// The host's calls for wasm/ffmpeg.c. None of them waits, since the child's events need this thread.
import {spawn} from "node:child_process";
import fs from "node:fs";
import {delimiter, resolve} from "node:path";
import {NOT_YET, systemError} from "./host.js";
import {isWindows} from "./paths.js";
import {unfinished} from "./writing.js";

const MOST_COMPLAINT = 1024;

/** @param {string} file */
function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

// Left to itself, Windows would look in the working folder first.
function findProgram() {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  return folders.map((f) => resolve(f, isWindows ? "ffmpeg.exe" : "ffmpeg")).find(isProgram);
}

class Run {
  complaints = "";
  /** @type {boolean | undefined} */
  succeeded;

  /**
   * @param {string[]} options
   * @param {number} file
   */
  constructor(options, file) {
    const path = unfinished.get(file);
    this.child = spawn(findProgram() ?? "", [...options, path ? `file:${path}` : "pipe:1"],
                       {stdio: ["pipe", path ? "ignore" : file, "pipe"], windowsHide: true});
    this.input = /** @type {import("node:stream").Writable} */ (this.child.stdin);
    this.input?.on("error", () => {}); // its status and its complaints will tell
    this.child.stderr?.on("data", (said) => this.#hear(said));
    this.child.on("error", (error) => this.#hear(error.message));
    this.child.on("close", (status) => (this.succeeded = status === 0));
  }

  /** @param {unknown} said */
  #hear(said) {
    this.complaints = (this.complaints + said).slice(0, MOST_COMPLAINT);
  }

  /** @param {Uint8Array} frame */
  feed(frame) {
    if (!this.input?.writable || this.succeeded !== undefined) {
      throw systemError("EPIPE");
    }
    if (this.input.writableLength > 0) {
      return NOT_YET;
    }
    this.input.write(Buffer.from(frame));
    return 0;
  }

  end() {
    if (this.input?.writable) {
      this.input.end();
    }
    return this.succeeded === undefined ? NOT_YET : Number(this.succeeded);
  }
}

/** @type {Map<number, Run>} */
export const runs = new Map();
let started = 0;

/** @param {number} number */
const runOf = (number) => /** @type {Run} */ (runs.get(number));

/** @param {number} number */
export function drop(number) {
  runOf(number).child.kill("SIGKILL");
  runs.delete(number);
}

/** @type {import("./host.js").Calls} */
export const FFMPEG = {
  hasFfmpeg: () => Number(findProgram() !== undefined),
  startFfmpeg({text, file}) {
    runs.set(++started, new Run(text.split("\n"), file));
    return started;
  },
  feedFfmpeg: ({number, bytes}) => runOf(number).feed(bytes),
  endFfmpeg: ({number}) => runOf(number).end(),
  hearFfmpeg: ({number}) => runOf(number).complaints,
  dropFfmpeg: ({number}) => drop(number),
};
