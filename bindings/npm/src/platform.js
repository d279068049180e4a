// What differs between Node.js and a browser.
import {CubistError} from "./error.js";
import {openPortable} from "./module.js";

/**
 * @typedef {object} Platform
 * @property {() => Promise<() => import("./module.js").Instance>} compile
 * @property {(text: string | URL) => string} spell an option's value, with any path as C takes it
 * @property {(path: string | URL) => Promise<Uint8Array>} readFile
 * @property {string} fileHint for the end of a message about a path that cannot be read
 */

const NO_SUCH_FILE = 44;

/** @param {string | URL} path @returns {never} */
function refuse(path) {
  throw new CubistError(`${path}: cannot read${BROWSER.fileHint}`, "file");
}

/** @type {Platform} */
const BROWSER = {
  compile: () => openPortable(() => -NO_SUCH_FILE),
  spell: (text) => (typeof text === "string" ? text : refuse(text)),
  readFile: async (path) => refuse(path),
  fileHint: "; a browser has no paths, so pass the file's bytes",
};

/** A bundler for browsers leaves node/platform.js empty. @returns {Promise<Platform>} */
export async function findPlatform() {
  const isNode = Reflect.get(globalThis, "process")?.versions?.node;
  return (isNode && (await import("./node/platform.js")).NODE) || BROWSER;
}
