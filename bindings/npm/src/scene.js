// A loaded scene, and its figures.
import {CubistError} from "./error.js";
import {filesOf} from "./order.js";
import {Request} from "./request.js";
import {draw, encode} from "./work.js";

/** @import * as api from "../cubist.js" */
/** @import {Argument} from "./engine.js" */
/** @import {Order} from "./order.js" */

const forgotten = new FinalizationRegistry((/** @type {Request} */ request) => request.destroy());

/** A scene in the engine. It keeps what it was made from, in case another call breaks that. */
class Residence {
  /** @type {Request | undefined} */
  #request;
  /** The arguments of cb_scene_pose_joint, for each figure's joint. @type {Map<string, Argument[]>} */
  #poses = new Map();

  /** @param {Order} order */
  constructor(order) {
    this.order = order;
    this.#request = this.#load();
  }

  #load() {
    const request = new Request();
    try {
      request.fill(this.order);
      const scene = request.load();
      this.#poses.forEach((pose) => request.engine.must("cb_scene_pose_joint", scene, ...pose));
    } catch (error) {
      request.destroy();
      throw error;
    }
    forgotten.register(this, request, request);
    return request;
  }

  get request() {
    if (!this.#request) {
      throw new CubistError("the scene has been closed");
    }
    if (this.#request.engine.broken) {
      forgotten.unregister(this.#request);
      this.#request = this.#load();
      this.#request.takeWarnings();
    }
    return this.#request;
  }

  close() {
    if (this.#request) {
      forgotten.unregister(this.#request);
      this.#request.destroy();
      this.#request = undefined;
      this.order = {options: [], files: [], inputs: []};
    }
  }

  /**
   * Calls a function whose first parameter is the cb_scene.
   * @param {"call" | "must"} how
   * @param {string} name
   * @param {Argument[]} values
   */
  ask(how, name, ...values) {
    const {request} = this;
    return request.engine[how](name, request.load(), ...values);
  }

  /** @param {number} figure @param {string} joint @param {Float64Array[]} turnAndMove */
  pose(figure, joint, ...turnAndMove) {
    this.ask("must", "cb_scene_pose_joint", figure, joint, ...turnAndMove);
    this.#poses.set(`${figure} ${joint}`, [figure, joint, ...turnAndMove]);
  }

  /**
   * At once, before any later pose or close. The options hold for this call alone.
   * @type {import("./work.js").Lender}
   */
  lend = (order, use) => {
    const {request} = this, changed = [];
    if (order.inputs.length > 0 || filesOf(order).length > 0) {
      throw new CubistError("files are settled when the scene is loaded");
    }
    try {
      for (const option of order.options) {
        request.unset(option.name);
        changed.push(option.name);
        request.set(option);
      }
      return use(request);
    } finally {
      for (const name of request.engine.broken ? [] : changed) {
        request.unset(name);
        this.order.options.filter((option) => option.name === name).forEach((o) => request.set(o));
      }
    }
  };
}

/**
 * @param {string} name
 * @param {readonly number[]} values
 * @param {string} parts
 */
function vector(name, values, parts) {
  if (values?.length !== parts.length) {
    throw new CubistError(`${name}: expected the numbers [${[...parts].join(", ")}]`);
  }
  return Float64Array.from(values);
}

/** @implements {api.Figure} */
class Figure {
  #scene;
  #index;

  /** @param {Residence} scene @param {number} index */
  constructor(scene, index) {
    this.#scene = scene;
    this.#index = index;
  }

  get joints() {
    return this.#list("cb_scene_joint_name", (name) => name);
  }

  get clips() {
    const {engine} = this.#scene.request;
    const withSeconds = (/** @type {string} */ name) =>
      ({name, duration: engine.doubles(engine.result, 1)[0]});
    return this.#list("cb_scene_clip_name", withSeconds, engine.result);
  }

  /** @type {api.Figure["pose"]} */
  pose(joint, {rotation = [0, 0, 0, 1], offset = [0, 0, 0], ...others} = {}) {
    if (Object.keys(others).length > 0) {
      throw new CubistError("a pose is {rotation: [x, y, z, w], offset: [x, y, z]}");
    }
    this.#scene.pose(this.#index, String(joint), vector("rotation", rotation, "xyzw"),
                     vector("offset", offset, "xyz"));
  }

  /** @type {api.Figure["matrix"]} */
  matrix(joint, time = 0) {
    const {engine} = this.#scene.request;
    this.#scene.ask("must", "cb_scene_joint_matrix", this.#index, String(joint), Number(time),
                    engine.result);
    return [0, 1, 2, 3].map((row) => engine.doubles(engine.result + 32 * row, 4));
  }

  /**
   * @template T
   * @param {string} getter gives the name of the item at an index, or NULL past the last
   * @param {(name: string) => T} itemOf
   * @param {number[]} more
   */
  #list(getter, itemOf, ...more) {
    const {engine} = this.#scene.request, items = [];
    for (let name; (name = this.#scene.ask("call", getter, this.#index, items.length, ...more));) {
      items.push(itemOf(engine.text(name)));
    }
    return items;
  }
}

/** @implements {api.Scene} */
export class Scene {
  #scene;

  /** @param {Order} order */
  constructor(order) {
    const scene = (this.#scene = new Residence(order));
    this.width = scene.ask("call", "cb_scene_width");
    this.height = scene.ask("call", "cb_scene_height");
    this.duration = scene.ask("call", "cb_scene_duration");
    this.warnings = scene.request.takeWarnings();
  }

  get figures() {
    const length = this.#scene.ask("call", "cb_scene_figure_count");
    return Array.from({length}, (_, index) => new Figure(this.#scene, index));
  }

  /** @type {api.Scene["render"]} */
  render(options = {}) {
    return draw(this.#scene.lend, options);
  }

  /** @type {api.Scene["animate"]} */
  animate(options = {}) {
    return encode(this.#scene.lend, options, "gif");
  }

  /** @type {api.Scene["export"]} */
  export(options = {}) {
    return encode(this.#scene.lend, options, "glb");
  }

  close() {
    this.#scene.close();
  }
}
