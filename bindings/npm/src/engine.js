// An instance of the WebAssembly module, and calling the functions of include/cubist in it.
import {CubistError} from "./error.js";
import {findPlatform} from "./platform.js";

/** @import {Status} from "../cubist.js" */

/** A number or null as it is; text and bytes as the address of a copy. */
/** @typedef {number | null | string | ArrayBufferView} Argument */

/** @type {Status[]} */
const STATUSES = ["invalid", "limit", "memory", "file", "unsupported"];
const ERROR_SIZE = 4 + 1024, RESULT_SIZE = 128, MOST_BYTES = 2 ** 31 - 1;

const encoder = new TextEncoder(), decoder = new TextDecoder();

async function compile() {
  const platform = await findPlatform();
  return {platform, start: await platform.compile()};
}

/** @type {ReturnType<typeof compile> | undefined} */
let compiling;
/** @type {Awaited<ReturnType<typeof compile>> | undefined} */
let compiled;

/** Once this has been awaited, engines can be made and used without waiting. */
export async function prepare() {
  compiling ??= compile().catch((error) => {
    compiling = undefined; // a page's connection may come back
    throw error;
  });
  compiled = await compiling;
  return compiled.platform;
}

export class Engine {
  /** A call was cut short, which leaves the heap in no known state. */
  broken = false;
  #instance;
  #error;

  constructor() {
    if (!compiled) {
      throw new CubistError("cubist has not started yet; await any of its functions first");
    }
    try {
      this.#instance = compiled.start();
    } catch (cause) {
      throw new CubistError(`WebAssembly could not start: ${cause}`, "memory");
    }
    this.platform = compiled.platform;
    this.#error = this.call("malloc", ERROR_SIZE);
    /** Room for a struct that a function fills in. */
    this.result = this.call("malloc", RESULT_SIZE);
  }

  /** The memory moves as it grows, so no view of it outlives a call. */
  get #heap() {
    return new Uint8Array(this.#instance.memory.buffer);
  }

  /**
   * @param {string} name
   * @param {Argument[]} values
   * @returns {number}
   */
  call(name, ...values) {
    /** @type {number[]} */
    const copies = [];
    try {
      const numbers = values.map((value) =>
        value === null || typeof value === "number" ? value ?? 0 : this.#copy(value, copies));
      return this.#enter(name, numbers);
    } finally {
      copies.forEach((copy) => this.release("free", copy));
    }
  }

  /**
   * Calls a function whose last parameter is a cb_error, and throws that if it fails.
   * @param {string} name
   * @param {Argument[]} values
   */
  must(name, ...values) {
    const result = this.call(name, ...values, this.#error);
    if (!result) {
      const status = STATUSES[this.words(this.#error, 1)[0] - 1];
      const message = this.text(this.#error + 4);
      const hint = message.includes(": cannot read: ") ? this.platform.fileHint : "";
      throw new CubistError(message + hint, status);
    }
    return result;
  }

  /**
   * Calls a function that frees something, unless the whole engine is on its way out.
   * @param {string} name
   * @param {number} address
   */
  release(name, address) {
    if (!this.broken) {
      this.#enter(name, [address]);
    }
  }

  /**
   * Lends a zeroed struct for a function to fill in, and destroys it once it has been read.
   * @template T
   * @param {"image" | "buffer"} type
   * @param {(struct: number) => T} use
   */
  filling(type, use) {
    this.#heap.fill(0, this.result, this.result + RESULT_SIZE);
    try {
      return use(this.result);
    } finally {
      this.release(`cb_${type}_destroy`, this.result);
    }
  }

  /**
   * The file that a function puts in the cb_buffer which follows `values`.
   * @param {string} name
   * @param {Argument[]} values
   */
  fileFrom(name, ...values) {
    return this.filling("buffer", (buffer) => {
      this.must(name, ...values, buffer);
      const [data, size] = this.words(buffer, 2);
      return this.bytes(data, size);
    });
  }

  /**
   * @template T
   * @param {Uint8Array} bytes
   * @param {(address: number) => T} use
   */
  lending(bytes, use) {
    const address = this.#copy(bytes, []);
    try {
      return use(address);
    } finally {
      this.release("free", address);
    }
  }

  /** @param {number} address @param {number} count */
  bytes(address, count) {
    return this.#heap.slice(address, address + count);
  }

  /** @param {number} address @param {number} count */
  words(address, count) {
    return [...new Int32Array(this.#heap.buffer, address, count)];
  }

  /** @param {number} address @param {number} count */
  doubles(address, count) {
    return [...new Float64Array(this.#heap.buffer, address, count)];
  }

  /** @param {number} address */
  text(address) {
    return decoder.decode(this.bytes(address, this.#heap.indexOf(0, address) - address));
  }

  /** @param {string} name @param {number[]} numbers */
  #enter(name, numbers) {
    try {
      return this.#instance.functions[`_${name}`](...numbers);
    } catch (cause) {
      this.broken = true;
      this.#instance.stop();
      throw Object.assign(new CubistError(`WebAssembly stopped: ${cause}`, "memory"), {cause});
    }
  }

  /** @param {string | ArrayBufferView} value @param {number[]} copies */
  #copy(value, copies) {
    if (typeof value === "string" && value.includes("\0")) {
      throw new CubistError(`${JSON.stringify(value.slice(0, 200))}: text cannot hold a zero byte`);
    }
    const view = typeof value === "string" ? encoder.encode(`${value}\0`) : value;
    const address = view.byteLength < MOST_BYTES && this.#enter("malloc", [view.byteLength + 1]);
    if (!address) {
      throw new CubistError("out of memory", "memory");
    }
    copies.push(address);
    this.#heap.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), address);
    return address;
  }
}

/** @type {Engine | undefined} */
let current;

/**
 * All calls and scenes share one, for as long as it works. Dropping one that a large job has grown
 * would not help, since the collector is in no hurry over shared memory.
 */
export function sharedEngine() {
  return (current = !current || current.broken ? new Engine() : current);
}
