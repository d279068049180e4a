// The host's calls that the library and the command both need.
import {createHash} from "node:crypto";
import fs from "node:fs";
import {codeOf} from "./host.js";
import {paths} from "./paths.js";

/** Those that C opened, and so may close. @type {Set<number>} */
const opened = new Set();

/** @param {string} path the system's @param {number} flags */
export function open(path, flags) {
  const file = fs.openSync(path, flags);
  opened.add(file);
  return file;
}

/** @param {number} file */
export function close(file) {
  if (opened.delete(file)) {
    fs.closeSync(file);
  }
}

/**
 * Files are told apart by their numbers, which some of Windows's network drives leave at zero.
 * @param {(name: any, options: {bigint: true}) => fs.BigIntStats} get
 * @param {string | number} name
 */
function status(get, name) {
  const {mode, size, dev, ino, uid, gid} = get(name, {bigint: true});
  const number = ino || typeof name === "number"
    ? ino
    : createHash("sha256").update(fs.realpathSync.native(name)).digest().readBigUInt64LE();
  return new Uint8Array(BigUint64Array.of(mode, size, dev, number, uid, gid).buffer);
}

/** @type {import("./host.js").Calls} */
export const READING = {
  getpid: () => process.pid,
  open: ({path}) => open(paths.toSystem(path), fs.constants.O_RDONLY),
  close: ({file}) => close(file),
  read({file, bytes, number}) {
    try {
      return fs.readSync(file, bytes, 0, bytes.length, number < 0 ? null : number);
    } catch (error) {
      if (codeOf(error) === "EOF") {
        return 0; // the end of a pipe, on Windows
      }
      throw error;
    }
  },
  stat: ({path}) => status(fs.statSync, paths.toSystem(path)),
  lstat: ({path}) => status(fs.lstatSync, paths.toSystem(path)),
  fstat: ({file}) => status(fs.fstatSync, file),
  realpath: ({path}) => paths.real(path),
};
