// The calls of ../page.h. Places are in the canvas's pixels.
import {memoryOf} from "./engine.js";
import {lettering} from "./lettering.js";

/**
 * @typedef {object} Settings
 * @property {string} home
 * @property {string} state
 * @property {string} outbox
 * @property {number} threads
 * @property {boolean} hasCommandKey
 * @property {number} [width] of a new scene's picture
 * @property {number} [height]
 */

/**
 * @typedef {object} Input
 * @property {"move" | "press" | "release" | "wheel" | "leave" | "cancel" | "key" | "text" | "blur" |
 *   "files" | "complaint" | "ending"} kind
 * @property {number} [x]
 * @property {number} [y]
 * @property {number} [button]
 * @property {number} [clicks]
 * @property {number} [notches] away from the user
 * @property {number} [finger] which one, if this is a touch
 * @property {boolean} [byFinger] for a user who is expected to touch
 * @property {string} [key]
 * @property {boolean} [repeat]
 * @property {boolean} [shift]
 * @property {boolean} [ctrl]
 * @property {boolean} [alt]
 * @property {string} [text]
 * @property {string[]} [paths]
 * @property {boolean} [picked] the files are those that the poser asked for
 */

/**
 * As in src/poser/host/courier.h.
 * @typedef {{kind: "pick", endings: string} | {kind: "keep", paths: string[]} |
 *   {kind: "deliver", bundle: string | null, folder: string, paths: string[]}} Errand
 */

/** @typedef {{x: number, y: number, width: number, height: number, text?: string}} Place */

/**
 * @typedef {object} State
 * @property {string} [title]
 * @property {number} [wait] seconds until the next tick, if there is to be one
 * @property {Place & {id: number, scale: number}} [field] that is being typed in
 * @property {boolean} unsaved
 * @property {boolean} exporting
 */

export class Poser {
  /**
   * @param {import("./engine.js").Engine} engine
   * @param {Settings} settings
   * @param {(errand: Errand) => void} runErrand
   */
  constructor(engine, settings, runErrand) {
    this.engine = engine;
    const {measure, draw} = lettering(engine);
    const errand = engine.addFunction((text) => runErrand(JSON.parse(engine.UTF8ToString(text))), "vi");
    this.page = this.lend(JSON.stringify(settings), (text) => engine._cb_page_open(text, errand, measure, draw));
    if (!this.page) {
      throw new Error("out of memory");
    }
  }

  /**
   * @param {string} text
   * @param {(pointer: number) => number} call
   */
  lend(text, call) {
    const pointer = this.engine.allocateUTF8(text);
    const result = pointer && call(pointer);
    this.engine._free(pointer);
    return result;
  }

  /**
   * @param {Input} input
   * @returns {boolean} whether the poser took it
   */
  input(input) {
    return this.lend(JSON.stringify(input), (text) => this.engine._cb_page_input(this.page, text)) !== 0;
  }

  tick() {
    return this.engine._cb_page_tick(this.page) !== 0;
  }

  /**
   * @param {ImageData} image
   * @param {number} scale pixels to a point
   */
  paint(image, scale) {
    const pixels = this.engine._cb_page_paint(this.page, image.width, image.height, scale);
    if (!pixels) {
      throw new Error("out of memory");
    }
    image.data.set(new Uint8Array(memoryOf(this.engine), pixels, image.data.length));
  }

  /** @returns {State} */
  state() {
    return JSON.parse(this.engine.UTF8ToString(this.engine._cb_page_state(this.page)));
  }

  /**
   * @param {string} name of a control or a landmark
   * @returns {Place & {scroll: number} | null}
   */
  find(name) {
    return JSON.parse(this.engine.UTF8ToString(this.lend(name, (text) => this.engine._cb_page_find(this.page, text))));
  }
}
