// Scenes and models name other files by their paths, but a browser's picker gives only names.
import {nameOf, startsWith} from "./disk.js";

// A JSON string that is a value, and short enough for a path.
const VALUE = /"([^"\n]{1,1024})"(?=\s*[,\]}])/g;

// In a GLB file: where its whole length is, where that of its JSON is, and where the JSON starts.
const GLB = {length: 8, jsonLength: 12, json: 20};

/**
 * @param {Uint8Array} bytes which are left as they are, unless they are a JSON object in UTF-8
 * @param {(text: string) => string} edit
 */
function editJson(bytes, edit) {
  try {
    const isJson = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart().startsWith("{");
    const text = isJson ? new TextDecoder("utf-8", {fatal: true, ignoreBOM: true}).decode(bytes) : "";
    const edited = edit(text);
    return edited === text ? bytes : new TextEncoder().encode(edited);
  } catch {
    return bytes;
  }
}

/**
 * The same for the JSON in a GLB file, which is padded with spaces to whole words.
 * @param {Uint8Array} bytes
 * @param {(text: string) => string} edit
 */
function editGlb(bytes, edit) {
  const end = GLB.json + new DataView(bytes.buffer, bytes.byteOffset).getUint32(GLB.jsonLength, true);
  const old = bytes.subarray(GLB.json, end), json = editJson(old, edit);
  if (json === old || end > bytes.length) {
    return bytes;
  }
  const room = Math.ceil(json.length / 4) * 4, glb = new Uint8Array(bytes.length - old.length + room).fill(32);
  glb.set(bytes.subarray(0, GLB.json));
  glb.set(json, GLB.json);
  glb.set(bytes.subarray(end), GLB.json + room);
  new DataView(glb.buffer).setUint32(GLB.length, glb.length, true);
  new DataView(glb.buffer).setUint32(GLB.jsonLength, room, true);
  return glb;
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
    const readings = /[./]/.test(quoted) ? readingsOf(quoted) : [];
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
    const edit = bytes.length > GLB.json && startsWith(bytes, "glTF") ? editGlb : editJson;
    files.set(path, edit(bytes, (text) => text.replace(VALUE, (quoted) => link(path, quoted))));
  }
  return [...(roots.size > 0 ? roots : files.keys())].sort();
}
