// The loop that takes input to the poser, and its pictures to the canvas. With nothing to do, it
// sets no timer and asks for no frame.
import {canvas} from "./elements.js";

// Fingers need larger controls than a mouse does.
const TOUCH_ZOOM = 1.15;

export const isTouchScreen = () => matchMedia("(pointer: coarse)").matches;

export class Screen {
  /**
   * @param {import("./poser.js").Poser} poser
   * @param {(state: import("./poser.js").State) => void} show is told what follows any change
   * @param {(error: unknown) => void} fail is told if the poser breaks down, which ends the loop
   */
  constructor(poser, show, fail) {
    this.poser = poser;
    this.show = show;
    this.fail = fail;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", {alpha: false}));
    this.image = new ImageData(1, 1);
    this.stale = true;
    this.broken = false;
    this.frames = 0; // painted so far
    this.request = 0;
    this.timer = 0;

    // A hidden page gets no frames and slow timers, but messages keep an export going.
    this.turns = new MessageChannel();
    this.turns.port1.onmessage = () => this.run();
    document.addEventListener("visibilitychange", () => this.run());

    new ResizeObserver(() => this.refresh()).observe(canvas);
    canvas.addEventListener("contextrestored", () => this.refresh());
    this.followDensity();
    this.run();
  }

  // As when the window goes to another monitor, which need not change its size.
  followDensity() {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => {
      this.refresh();
      this.followDensity();
    }, {once: true});
  }

  /**
   * @param {import("./poser.js").Input} input
   * @returns {boolean} whether the poser took it
   */
  send(input) {
    let taken = false;
    this.guard(() => {
      taken = this.poser.input(input);
      this.show(this.poser.state());
      this.refresh();
    });
    return taken;
  }

  /** @param {() => void} work */
  guard(work) {
    try {
      if (!this.broken) {
        work();
      }
    } catch (error) {
      this.broken = true;
      this.fail(error);
    }
  }

  refresh() {
    this.stale = true;
    this.askForFrame();
  }

  askForFrame() {
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      this.run();
    });
  }

  run() {
    this.guard(() => {
      this.stale = this.poser.tick() || this.stale;
      if (this.stale && !document.hidden) {
        this.paint();
      }
      const state = this.poser.state();
      this.show(state);
      this.planNextTick(state);
    });
  }

  /** @param {import("./poser.js").State} state */
  planNextTick({wait, exporting}) {
    clearTimeout(this.timer);
    if (exporting && document.hidden) {
      this.turns.port2.postMessage(null);
    } else if (wait === 0) {
      this.askForFrame();
    } else if (wait !== undefined) {
      this.timer = window.setTimeout(() => this.askForFrame(), 1000 * wait);
    }
  }

  paint() {
    const box = canvas.getBoundingClientRect();
    const [width, height] = [box.width, box.height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
    if (width !== this.image.width || height !== this.image.height) {
      this.image = new ImageData(width, height);
      Object.assign(canvas, {width, height});
    }
    this.poser.paint(this.image, devicePixelRatio * (isTouchScreen() ? TOUCH_ZOOM : 1));
    this.context.putImageData(this.image, 0, 0);
    this.stale = false;
    this.frames++;
  }
}
