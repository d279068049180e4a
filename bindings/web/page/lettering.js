// Lines of text that the poser's own font cannot show, drawn with the browser's fonts. These are the
// last two functions of src/poser/ui/typesetter.h.
import {memoryOf} from "./engine.js";

const MEASURING_EM = 100, MOST_REMEMBERED = 500, WIDEST = 4096;

/**
 * The same lines are asked for in every frame.
 * @template T
 * @param {(text: string, em: number) => T} make
 */
function remembering(make) {
  /** @type {Map<string, T>} */
  const made = new Map();
  return (/** @type {string} */ text, /** @type {number} */ em) => {
    const key = `${em} ${text}`, value = made.get(key) ?? make(text, em);
    if (made.size > MOST_REMEMBERED) {
      made.clear();
    }
    made.set(key, value);
    return value;
  };
}

/** @param {import("./engine.js").Engine} engine */
export function lettering(engine) {
  const canvas = document.createElement("canvas");
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", {willReadFrequently: true}));
  const useFont = (/** @type {number} */ em) => (pen.font = `${em}px system-ui, sans-serif`);

  const widthOf = remembering((text, em) => {
    useFont(em);
    return pen.measureText(text).width;
  });

  const maskOf = remembering((text, em) => {
    const margin = Math.ceil(em / 2), baseline = 3 * margin;
    const width = canvas.width = Math.min(Math.ceil(widthOf(text, em)) + 2 * margin, WIDEST);
    const height = canvas.height = 4 * margin;
    useFont(em);
    pen.fillText(text, margin, baseline);
    const coverage = pen.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 === 3);
    return {coverage, place: [-margin, -baseline, width, height]};
  });

  return {
    measure: engine.addFunction(
      (text, length) => widthOf(engine.UTF8ToString(text, length), MEASURING_EM) / MEASURING_EM, "dii"),
    draw: engine.addFunction((text, length, em, rect) => {
      const {coverage, place} = maskOf(engine.UTF8ToString(text, length), em);
      const mask = engine._malloc(coverage.length);
      if (mask) {
        new Uint8Array(memoryOf(engine), mask).set(coverage);
        new Int32Array(memoryOf(engine), rect, 4).set(place);
      }
      return mask;
    }, "iiidi"),
  };
}
