// Drawing and encoding, with a request that is lent for the call.
import {Image} from "./image.js";
import {checkOptions, orderOf} from "./order.js";

/** @import * as api from "../cubist.js" */
/** @import {Order} from "./order.js" */
/** @import {Request} from "./request.js" */

/** @typedef {<T>(order: Order, use: (request: Request) => T) => T | Promise<T>} Lender */

/**
 * A request is never lent across a wait, so calls cannot mix. `onWarning` is called only afterwards,
 * and may make calls of its own.
 * @template T
 * @param {Lender} lend
 * @param {api.Options} given
 * @param {(request: Request) => T} use
 */
async function perform(lend, {onWarning, ...options}, use) {
  const {result, warnings} =
    await lend(orderOf(options), (r) => ({result: use(r), warnings: r.takeWarnings()}));
  if (result instanceof Image) {
    result.warnings = warnings;
  }
  warnings.forEach((message) => onWarning?.(message));
  return result;
}

/** @param {Lender} lend @param {api.Options} options */
export async function draw(lend, options) {
  return perform(lend, checkOptions(options), (request) => request.draw());
}

/**
 * @param {Lender} lend
 * @param {api.Options & {format?: string}} given
 * @param {string} usualFormat
 */
export async function encode(lend, given, usualFormat) {
  const {format, ...options} = checkOptions(given);
  return perform(lend, options, (request) => request.encode(format ?? usualFormat));
}
