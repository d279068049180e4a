/** @import * as api from "../cubist.js" */

/** @implements {api.CubistError} */
export class CubistError extends Error {
  name = "CubistError";

  /**
   * @param {string} message
   * @param {api.Status} status
   */
  constructor(message, status = "invalid") {
    super(message);
    this.status = status;
  }
}

/** The name of a value's type, even if it was made in another realm. @param {unknown} value */
export const typeOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

/**
 * @param {string} name
 * @param {string} expected
 * @param {unknown} value
 */
export function wrongType(name, expected, value) {
  const hint = typeOf(value) === "Promise" ? "; await it first" : "";
  return new TypeError(`${name}: expected ${expected}, not ${typeOf(value)}${hint}`);
}
