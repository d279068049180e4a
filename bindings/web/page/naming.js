// Scenes and models name other files by their paths, but a browser's picker gives only names.
import {nameOf} from "./disk.js";

// A JSON string that is a value, and short enough for a path.
const VALUE = /"([^"\n]{1,1024})"(?=\s*[,\]}])/g;

/**
 * The text of a file that is a JSON object in UTF-8, or else nothing.
 * @param {Uint8Array} bytes
 */
function jsonIn(bytes) {
  try {
    const isJson = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart().startsWith("{");
    return isJson ? new TextDecoder("utf-8", {fatal: true, ignoreBOM: true}).decode(bytes) : "";
  } catch {
    return "";
  }
}

/**
 * What a JSON string may mean as a path: itself or, as in glTF, itself with its % escapes undone.
 * @param {string} quoted
 */
function readingsOf(quoted) {
  const readings = [];
  try {
    readings.push(/** @type {string} */ (JSON.parse(quoted)).replaceAll("\\", "/"));
    readings.push(decodeURIComponent(readings[0]));
  } catch {
    // It has fewer, then.
  }
  return readings;
}

/**
 * Where a path leads from the file that names it. Outside the files it starts with ".." or "/".
 * @param {string} from
 * @param {string} path
 */
function resolve(from, path) {
  const steps = from.split("/").slice(0, -1);
  for (const step of path.split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") {
      steps.pop();
    } else if (step !== ".") {
      steps.push(step);
    }
  }
  return steps.join("/");
}

/**
 * Rewrites each path that leads to none of the files, but ends in the name of one, to lead there.
 * @param {import("./disk.js").Files} files which came together
 * @returns {string[]} those that no other names
 */
export function linkFiles(files) {
  const byName = new Map([...files.keys()].map((path) => [nameOf(path), path]));
  const roots = new Set(files.keys());

  const link = (/** @type {string} */ from, /** @type {string} */ quoted) => {
    const readings = readingsOf(quoted);
    const reached = readings.map((path) => resolve(from, path)).find((path) => files.has(path));
    const target = reached ?? readings.map((path) => byName.get(nameOf(path))).find(Boolean);
    if (!target || target === from) {
      return quoted;
    }
    roots.delete(target);
    const folder = "../".repeat(from.split("/").length - 1) + target.slice(0, -nameOf(target).length);
    return reached ? quoted : JSON.stringify(folder + nameOf(readings[0]));
  };

  for (const [path, bytes] of files.size > 1 ? files : []) {
    const text = jsonIn(bytes), linked = text.replace(VALUE, (quoted) => link(path, quoted));
    if (linked !== text) {
      files.set(path, new TextEncoder().encode(linked));
    }
  }
  return [...(roots.size > 0 ? roots : files.keys())].sort();
}
