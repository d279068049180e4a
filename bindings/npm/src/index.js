// The package's functions. cubist.d.ts says what each does.
import {prepare, sharedEngine} from "./engine.js";
import {Image, compareImages, imageFrom} from "./image.js";
import {checkOptions, contentOf, isPath, makeReady, orderOf, snapshot, spellText} from "./order.js";
import {withRequest} from "./request.js";
import {Scene} from "./scene.js";
import {draw, encode} from "./work.js";

/** @import * as api from "../cubist.js" */

export {CubistError} from "./error.js";
export {Image};

/** @type {typeof api.render} */
export const render = (options = {}) => draw(withRequest, options);

/** @type {typeof api.animate} */
export const animate = (options = {}) => encode(withRequest, options, "gif");

/** @type {typeof api.exportScene} */
export const exportScene = (options = {}) => encode(withRequest, options, "glb");

/** @type {typeof api.load} */
export async function load(given = {}) {
  const {onWarning, ...options} = checkOptions(given);
  const scene = new Scene(await makeReady(orderOf(options)));
  scene.warnings.forEach((message) => onWarning?.(message));
  return scene;
}

/** @type {typeof api.readPng} */
export async function readPng(given) {
  const file = snapshot(given), platform = await prepare();
  if (file instanceof Image) {
    return file;
  }
  if (isPath(file)) {
    return imageFrom(sharedEngine(), "cb_png_read", spellText(platform, file));
  }
  const bytes = await contentOf(platform, "file", file);
  return imageFrom(sharedEngine(), "cb_png_from_bytes", bytes, bytes.length);
}

/** @type {typeof api.compare} */
export async function compare(expected, actual, options = {}) {
  const allowed = {...checkOptions(options)}, later = /** @type {typeof actual} */ (snapshot(actual));
  return compareImages(await readPng(expected), await readPng(later), allowed);
}
