// A cb_request in an engine.
import {sharedEngine} from "./engine.js";
import {imageFrom} from "./image.js";
import {isHeld, makeReady, spellText} from "./order.js";

/** @import {HeldFile, Order, Setting} from "./order.js" */

export class Request {
  engine = sharedEngine();
  address = this.engine.must("cb_request_create");
  #warningsTaken = 0;

  destroy() {
    this.engine.release("cb_request_destroy", this.address);
  }

  reset() {
    this.engine.release("cb_request_reset", this.address);
    this.#warningsTaken = 0;
  }

  /** The limit on memory goes first, since it also counts the files. @param {Order} order */
  fill({options, files, inputs}) {
    const isLimit = (/** @type {Setting} */ option) => option.name === "max-memory";
    options.filter(isLimit).forEach((option) => this.set(option));
    files.forEach((file) => this.#add(file));
    options.filter((option) => !isLimit(option)).forEach((option) => this.set(option));
    inputs.forEach((input) => this.set(input));
  }

  /** @param {Setting} setting */
  set({name, parts}) {
    const {platform} = this.engine;
    const value = parts.map((p) => (isHeld(p) ? this.#add(p) : spellText(platform, p))).join();
    this.engine.must("cb_request_set", this.address, name, value);
  }

  /** Refuses an option that would need the scene loaded again. @param {string} name */
  unset(name) {
    this.engine.must("cb_request_set", this.address, name, null);
  }

  /** The address of its cb_scene. */
  load() {
    return this.engine.must("cb_request_scene", this.address);
  }

  draw() {
    return imageFrom(this.engine, "cb_request_draw", this.address);
  }

  /** @param {string} format */
  encode(format) {
    return this.engine.fileFrom("cb_request_encode", this.address, String(format));
  }

  /** Those since the last time. */
  takeWarnings() {
    const all = this.engine.text(this.engine.call("cb_request_warnings", this.address));
    const fresh = all.slice(this.#warningsTaken);
    this.#warningsTaken = all.length;
    return fresh.split("\n").slice(0, -1);
  }

  /** @param {HeldFile} file */
  #add({name, bytes}) {
    const {engine} = this;
    return engine.text(engine.must("cb_request_add_file", this.address, name, bytes, bytes.length));
  }
}

/** Kept between calls for its renderer's threads and memory. @type {Request | undefined} */
let idle;

/**
 * @template T
 * @param {Order} order
 * @param {(request: Request) => T} use
 */
export async function withRequest(order, use) {
  await makeReady(order);
  const request = (idle = !idle || idle.engine.broken ? new Request() : idle);
  try {
    request.fill(order);
    return use(request);
  } finally {
    request.reset();
  }
}
