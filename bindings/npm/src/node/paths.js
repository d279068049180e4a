// The C code knows only POSIX paths. These turn the user's into such, and those into the system's.
import fs from "node:fs";
import os from "node:os";
import {win32} from "node:path";
import {systemError} from "./host.js";

/**
 * @typedef {object} Paths
 * @property {(text: string) => string} spell an argument, which may be a path or hold some
 * @property {(path: string) => string} toSystem
 * @property {(path: string) => string} real absolute, with no links or dots, as C spells it
 * @property {(target: string) => string} fromSystem where a link leads, as C spells it
 */

/** @type {Paths} */
const POSIX = {
  spell: (text) => text,
  toSystem: (path) => path,
  real: (path) => fs.realpathSync.native(path),
  fromSystem: (target) => target,
};

const DRIVE = /^[a-z]:$/i;

// Windows would read these names as several, as another drive's, as a stream, or as shorter ones.
const TREACHEROUS = /[\\:]|[. ]$/;

/**
 * C sees forward slashes. `C:/a` is relative to it, and may get a folder put in front, so a drive
 * starts the path afresh wherever it stands. In full it is `/C:/a`, or `//server/share/a`.
 * @implements {Paths}
 */
class WindowsPaths {
  /** Those that the user has named. No file can lead to another, since that would be a network. */
  #servers = new Set();

  /** @param {string} text */
  spell(text) {
    const spelled = text.replaceAll("\\", "/")
      .replace(/(^|[=,])\/\/\?\/UNC\//gi, "$1//")
      .replace(/(^|[=,])\/\/\?\//g, "$1");
    for (const [, server] of spelled.matchAll(/(?:^|[=,])\/\/([^/]+)\//g)) {
      this.#servers.add(server.toLowerCase());
    }
    return spelled;
  }

  /** @param {string} target */
  fromSystem(target) {
    return this.spell(target).replace(/^[a-z]:/i, "/$&").replace(/(.)\/$/, "$1");
  }

  /** @param {string} path */
  #split(path) {
    if (path === "") {
      throw systemError("ENOENT");
    }
    const names = path.split("/").filter((name) => name !== "");
    if (!path.startsWith("/")) {
      return {start: ".", names};
    }
    return this.#servers.has(names[0]?.toLowerCase())
      ? {start: `\\\\${names[0]}`, names: names.slice(1)}
      : {start: "\\", names};
  }

  /**
   * Windows drops `missing/..` unread. --root counts on POSIX's way, where each step must exist.
   * @param {string} path
   */
  toSystem(path) {
    const {start, names} = this.#split(path);
    return names.reduce((at, name) => {
      if (name === ".." || DRIVE.test(name)) {
        const real = fs.realpathSync.native(at);
        return name === ".." ? win32.dirname(real) : `${name}\\`;
      }
      if (name !== "." && TREACHEROUS.test(name)) {
        throw systemError("ENOENT");
      }
      return win32.join(at, name);
    }, start);
  }

  /** The top and a server are no folders to Windows, but C walks through them. @param {string} path */
  real(path) {
    const {start, names} = this.#split(path);
    return start !== "." && names.length === 0
      ? start.replaceAll("\\", "/")
      : this.fromSystem(fs.realpathSync.native(this.toSystem(path)));
  }
}

export const isWindows = os.platform() === "win32";

/** @type {Paths} */
export const paths = isWindows ? new WindowsPaths() : POSIX;
