// Answers the calls of wasm/host.h from a table of functions.

/**
 * @typedef {{path: string, text: string, file: number, number: number, bytes: Uint8Array}} Call
 * @typedef {Record<string, (call: Call) => number | string | Uint8Array | void>} Calls
 */

/** WASI's numbers, which Emscripten's libc uses. @type {Record<string, number>} */
const ERRNO = {
  EACCES: 2, EAGAIN: 6, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINTR: 27,
  EINVAL: 28, EIO: 29, EISDIR: 31, ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENFILE: 41, ENODEV: 43,
  ENOENT: 44, ENOEXEC: 45, ENOMEM: 48, ENOSPC: 51, ENOSYS: 52, ENOTDIR: 54, ENOTEMPTY: 55, ENXIO: 60,
  EPERM: 63, EPIPE: 64, EROFS: 69, ESPIPE: 70, ETXTBSY: 74, EXDEV: 75,
};

/** What a function returns to be called again shortly. */
export const NOT_YET = -ERRNO.EAGAIN;

/** @param {string} code */
export const systemError = (code) => Object.assign(new Error(code), {code});

/** @param {unknown} error */
export const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;

/** @param {Buffer} heap @param {number} address */
const textAt = (heap, address) =>
  address ? heap.toString("utf8", address, heap.indexOf(0, address)) : "";

/**
 * A function returns a count, nothing for 0, or an answer that is copied as far as it fits.
 * @param {Calls} calls
 * @returns {import("../module.js").Host}
 */
export const hostOf = (calls) => (memory, address) => {
  if (memory.buffer instanceof SharedArrayBuffer) {
    memory.grow(0); // to see at once what another thread has added
  }
  const heap = Buffer.from(memory.buffer);
  const [name, path, text, file, number, data, size] = new Int32Array(heap.buffer, address, 7);
  const bytes = heap.subarray(data, data + size);
  try {
    const call = {path: textAt(heap, path), text: textAt(heap, text), file, number, bytes};
    const answer = calls[textAt(heap, name)](call) ?? 0;
    if (typeof answer === "number") {
      return answer;
    }
    const whole = typeof answer === "string" ? Buffer.from(answer) : answer;
    bytes.set(whole.subarray(0, size));
    return whole.length;
  } catch (error) {
    const code = codeOf(error);
    if (!code) {
      throw error;
    }
    return -(ERRNO[code] ?? ERRNO.EIO);
  }
};
