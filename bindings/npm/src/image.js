// Images: their pixels, their PNG files, and comparing them.
import {sharedEngine} from "./engine.js";
import {CubistError} from "./error.js";

/** @import * as api from "../cubist.js" */
/** @import {Argument, Engine} from "./engine.js" */

/** @implements {api.Image} */
export class Image {
  /** @type {readonly string[]} */
  warnings = [];

  /**
   * @param {number} width
   * @param {number} height
   * @param {Uint8Array | Uint8ClampedArray} pixels
   */
  constructor(width, height, pixels) {
    this.width = width;
    this.height = height;
    this.pixels = new Uint8Array(/** @type {ArrayBuffer} */ (pixels.buffer), pixels.byteOffset,
                                 pixels.byteLength);
    check(this);
  }

  png() {
    const engine = sharedEngine();
    return lend(engine, this, (image) => engine.fileFrom("cb_png_to_bytes", image));
  }
}

/** The pixels may also have gone since, to a worker. @param {api.Image} image */
function check({width, height, pixels}) {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) ||
      pixels.length !== 4 * width * height) {
    throw new CubistError(`${pixels.length} bytes are not an RGBA image of ${width}x${height}`);
  }
}

/**
 * @template T
 * @param {Engine} engine
 * @param {api.Image} image
 * @param {(struct: Int32Array) => T} use gets a cb_image
 */
function lend(engine, image, use) {
  check(image);
  return engine.lending(image.pixels, (at) => use(Int32Array.of(image.width, image.height, at)));
}

/**
 * The picture that a function puts in the cb_image which follows `values`.
 * @param {Engine} engine
 * @param {string} name
 * @param {Argument[]} values
 */
export function imageFrom(engine, name, ...values) {
  return engine.filling("image", (image) => {
    engine.must(name, ...values, image);
    const [width, height, pixels] = engine.words(image, 3);
    return new Image(width, height, engine.bytes(pixels, 4 * width * height));
  });
}

/**
 * @param {string} name
 * @param {number} value
 * @param {number} most
 */
function count(name, value, most) {
  if (!Number.isInteger(value) || value < 0 || value > most) {
    throw new CubistError(`${name}: expected a whole number from 0 to ${most}, not ${value}`);
  }
  return value;
}

/**
 * @param {Engine} engine
 * @param {number} at a cb_difference
 * @returns {api.Comparison}
 */
function readDifference(engine, at) {
  const [expectedWidth, expectedHeight, actualWidth, actualHeight] = engine.words(at + 4, 4);
  // The counts are of 64 bits, but no image that fits in memory fills the lower 32.
  const [differentPixels, , totalPixels, , x, y, width, height, maxDifference] =
    engine.words(at + 24, 9);
  return {
    equal: engine.bytes(at, 1)[0] !== 0,
    differentPixels,
    totalPixels,
    maxDifference,
    expectedSize: [expectedWidth, expectedHeight],
    actualSize: [actualWidth, actualHeight],
    bounds: differentPixels > 0 ? [x, y, width, height] : null,
    psnr: engine.doubles(at + 72, 1)[0],
  };
}

/**
 * @param {api.Image} expected
 * @param {api.Image} actual
 * @param {{tolerance?: number, maxPixels?: number}} options
 */
export function compareImages(expected, actual, {tolerance = 0, maxPixels = 0, ...others}) {
  for (const name of Object.keys(others)) {
    throw new CubistError(`unknown option "${name}"; compare takes tolerance and maxPixels`);
  }
  const allowed =
    Int32Array.of(count("tolerance", tolerance, 255), count("maxPixels", maxPixels, 2 ** 31 - 1));
  const engine = sharedEngine();
  return lend(engine, expected, (first) => lend(engine, actual, (second) => {
    engine.call("cb_compare", engine.result, first, second, allowed);
    return readDifference(engine, engine.result);
  }));
}
