// The host's calls that only the command needs: writing files, and listing folders.
import {randomBytes} from "node:crypto";
import fs from "node:fs";
import {isatty} from "node:tty";
import {systemError} from "./host.js";
import {isWindows, paths} from "./paths.js";
import {READING, close, open} from "./reading.js";

const {O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_WRONLY} = fs.constants;

/** @type {Record<string, number>} */
const FLAGS = {
  read: O_RDONLY,
  write: O_WRONLY,
  append: O_WRONLY | O_APPEND,
  create: O_RDWR | O_CREAT | O_EXCL,
};

/**
 * Only Linux has nameless files, so these have hidden names until they take an output's place.
 * @type {Map<number, string>}
 */
export const unfinished = new Map();

/** @param {string} folder */
function openNameless(folder) {
  const path = paths.toSystem(`${folder}/.cubist-${randomBytes(8).toString("hex")}`);
  const file = open(path, FLAGS.create);
  unfinished.set(file, path);
  return file;
}

/** @param {number} file */
export function discard(file) {
  const path = unfinished.get(file);
  unfinished.delete(file);
  try {
    close(file);
  } finally {
    if (path) {
      fs.rmSync(path, {force: true});
    }
  }
}

/** @param {string} from @param {string} to */
function rename(from, to) {
  fs.renameSync(from, to);
  unfinished.forEach((path, file) => path === from && unfinished.delete(file));
}

/** Windows's console takes no UTF-8, so Node.js has to convert it. @param {number} file */
const consoleOf = (file) =>
  isWindows && isatty(file) && (file === 1 ? process.stdout : file === 2 && process.stderr);

/** @type {import("./host.js").Calls} */
export const WRITING = {
  ...READING,
  open: ({path, text}) =>
    text === "nameless" ? openNameless(path) : open(paths.toSystem(path), FLAGS[text]),
  close: ({file}) => discard(file),
  write({file, bytes}) {
    const stream = consoleOf(file);
    if (!stream) {
      return fs.writeSync(file, bytes);
    }
    stream.write(Buffer.from(bytes));
    return bytes.length;
  },
  isatty: ({file}) => Number(isatty(file)),
  fsync: ({file}) => fs.fsyncSync(file),
  fchmod: ({file, number}) => fs.fchmodSync(file, number),
  fchown({file, bytes}) {
    const [owner, group] = new Int32Array(bytes.buffer, bytes.byteOffset, 2);
    fs.fchownSync(file, owner, group);
  },
  access: ({path, number}) => fs.accessSync(paths.toSystem(path), number),
  readlink: ({path}) => paths.fromSystem(fs.readlinkSync(paths.toSystem(path))),
  link({file, path}) {
    const from = unfinished.get(file), to = paths.toSystem(path);
    if (!from) {
      throw systemError("ENOENT");
    }
    rename(from, to);
    unfinished.set(file, to);
  },
  rename: ({path, text}) => rename(paths.toSystem(path), paths.toSystem(text)),
  unlink: ({path}) => fs.unlinkSync(paths.toSystem(path)),
  mkdir: ({path, number}) => void fs.mkdirSync(paths.toSystem(path), number),
  list: ({path}) => fs.readdirSync(paths.toSystem(path)).map((name) => `${name}\0`).join(""),
};
