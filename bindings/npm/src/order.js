// JavaScript's values as the files and the text that a cb_request takes. What they mean is left to C.
import {prepare} from "./engine.js";
import {CubistError, typeOf, wrongType} from "./error.js";
import {Image} from "./image.js";

/** @import {Platform} from "./platform.js" */

/**
 * An order holds nothing of an engine.
 * @typedef {{name: string, source: unknown, bytes: Uint8Array}} HeldFile with no bytes until it is read
 * @typedef {{name: string, parts: (string | URL | HeldFile)[]}} Setting its parts are joined by commas
 * @typedef {{options: Setting[], files: HeldFile[], inputs: Setting[]}} Order
 */

const BYTE_TYPES = ["Uint8Array", "Uint8ClampedArray", "DataView"];
const BUFFER_TYPES = ["ArrayBuffer", "SharedArrayBuffer"], BLOB_TYPES = ["Blob", "File"];

// Deeper than any scene may be, so that C gives the message unless the object contains itself.
const DEEPEST = 1000;

/** @param {unknown} value @returns {value is string | URL} */
export const isPath = (value) => typeof value === "string" || value instanceof URL;

/** @param {unknown} value */
const isContent = (value) =>
  value instanceof Image || [...BYTE_TYPES, ...BUFFER_TYPES, ...BLOB_TYPES].includes(typeOf(value));

/** @param {string} name */
export const optionName = (name) => name.replace(/[A-Z_]/g, (c) => `-${c.toLowerCase()}`.replace("_", ""));

/**
 * The bytes that it holds now, which its owner is then free to change. Anything else stays as it is.
 * @param {any} file
 * @returns {unknown}
 */
export function snapshot(file) {
  if (BYTE_TYPES.includes(typeOf(file))) {
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength).slice();
  }
  if (BUFFER_TYPES.includes(typeOf(file))) {
    return new Uint8Array(file).slice();
  }
  return file instanceof Image ? new Image(file.width, file.height, file.pixels.slice()) : file;
}

/**
 * @param {Platform} platform
 * @param {string} name for messages
 * @param {any} file a snapshot
 * @returns {Promise<Uint8Array>}
 */
export async function contentOf(platform, name, file) {
  if (file instanceof Uint8Array) {
    return file;
  }
  if (BLOB_TYPES.includes(typeOf(file))) {
    return new Uint8Array(await file.arrayBuffer());
  }
  if (file instanceof Image) {
    return file.png();
  }
  if (isPath(file)) {
    return platform.readFile(file);
  }
  throw wrongType(name, "a path or bytes", file);
}

/** To C, "-" would be standard input. @param {Platform} platform @param {string | URL} text */
export const spellText = (platform, text) => (text === "-" ? "./-" : platform.spell(text));

/** @type {(name: string, source: unknown) => HeldFile} */
const hold = (name, source) => ({name, source: snapshot(source), bytes: new Uint8Array()});

class Speller {
  /** @type {HeldFile[]} */
  files = [];

  /** @param {string} name @param {unknown} value @returns {Setting} */
  setting(name, value) {
    const parts = Array.isArray(value)
      ? Array.from(value, (item, i) => this.part(`${name}-${i + 1}`, item ?? ""))
      : [this.part(name, value)];
    return {name, parts};
  }

  /** @param {string} name @param {unknown} value */
  part(name, value) {
    if (typeof value === "boolean") {
      return value ? "on" : "off";
    }
    if (typeof value === "number" || typeof value === "bigint") {
      return String(value);
    }
    if (isPath(value)) {
      return value;
    }
    if (isContent(value)) {
      return hold(name, value);
    }
    if (typeOf(value) === "Object") {
      return hold(name, new TextEncoder().encode(JSON.stringify(this.#asJson(name, value, 0))));
    }
    throw wrongType(name, "text, a number, a list, a path or bytes", value);
  }

  /**
   * No parsed upload holds a URL, so here one is the caller's own, and may be read.
   * @param {string} name
   * @param {any} value
   * @param {number} depth
   * @returns {unknown}
   */
  #asJson(name, value, depth) {
    if (typeof value !== "object" || value === null) {
      return value;
    }
    if (depth > DEEPEST) {
      throw new CubistError(`${name}: it contains itself, or is nested too deeply`, "limit");
    }
    if (value instanceof URL || isContent(value)) {
      const held = hold(`inline-${this.files.length + 1}`, value);
      this.files.push(held);
      return held.name;
    }
    if (Array.isArray(value) || ArrayBuffer.isView(value)) {
      return Array.from(/** @type {[]} */ (value), (item) => this.#asJson(name, item, depth + 1));
    }
    if (typeOf(value) !== "Object") {
      throw wrongType(name, "what JSON can hold, a URL or bytes", value);
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, this.#asJson(name, item, depth + 1)]));
  }
}

/**
 * Refuses what would otherwise pass for an object with no options, such as `render(bytes)`.
 * @template T
 * @param {T} options
 */
export function checkOptions(options) {
  if (typeOf(options) !== "Object" || options instanceof Image) {
    throw wrongType("options", "an object such as {scene} or {skin}", options);
  }
  return options;
}

/**
 * It does not wait, so what the caller changes after the call is not seen.
 * @param {{scene?: unknown, files?: object}} given
 * @returns {Order}
 */
export function orderOf({scene, files, ...options}) {
  const speller = new Speller();
  if (typeOf(files ?? {}) !== "Object") {
    throw wrongType("files", "an object of names and their bytes", files);
  }
  speller.files = Object.entries(files ?? {}).map(([name, file]) => hold(name, file));
  const inputs = [scene].flat().filter((input) => (input ?? null) !== null);
  return {
    options: Object.entries(options)
      .filter(([, value]) => (value ?? null) !== null)
      .map(([name, value]) => speller.setting(optionName(name), value)),
    files: speller.files,
    inputs: inputs.map((input, i) =>
      ({name: "file", parts: [speller.part(inputs.length > 1 ? `input-${i + 1}` : "scene", input)]})),
  };
}

/** @param {Order} order */
export const filesOf = ({options, files, inputs}) =>
  [...files, ...[...options, ...inputs].flatMap(({parts}) => parts.filter(isHeld))];

/** @param {Setting["parts"][number]} part @returns {part is HeldFile} */
export const isHeld = (part) => !isPath(part);

/** Waits for the module, and reads the order's files. @param {Order} order */
export async function makeReady(order) {
  const platform = await prepare();
  for (const file of filesOf(order)) {
    file.bytes = await contentOf(platform, file.name, file.source);
  }
  return order;
}
