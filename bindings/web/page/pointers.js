// The mouse, its wheel, pens and fingers.
import {canvas} from "./elements.js";
import {modifiersOf} from "./keyboard.js";

/** @typedef {(input: import("./poser.js").Input) => boolean} Send */

// A notch of the wheel, in each of the units of WheelEvent.deltaMode.
const NOTCH = [100, 3, 1];

// A pinch on a trackpad comes as the wheel with Ctrl, in small steps of 100 to a factor of e.
const PINCH_NOTCH = 13;

/** @param {MouseEvent} event */
function placeOf(event) {
  const box = canvas.getBoundingClientRect();
  return {
    x: (event.clientX - box.left) * canvas.width / box.width,
    y: (event.clientY - box.top) * canvas.height / box.height,
    ...modifiersOf(event),
  };
}

/** @param {WheelEvent} event */
function notchesOf(event) {
  const notch = NOTCH[event.deltaMode], delta = event.deltaY || (event.shiftKey ? event.deltaX : 0);
  const pinches = event.ctrlKey && event.deltaMode === 0 && Math.abs(delta) < notch / 2;
  return -delta / (pinches ? PINCH_NOTCH : notch);
}

/**
 * Mouse events count clicks, tell of every button, and go on outside the window during a drag.
 * @param {Send} send
 */
function followMouse(send) {
  let held = false;
  canvas.addEventListener("mousedown", (event) => {
    event.preventDefault(); // or a field would lose the focus that this gives it
    window.focus();
    held = true;
    if (event.button <= 2) {
      send({kind: "press", button: event.button, clicks: event.detail, ...placeOf(event)});
    }
  });
  addEventListener("mouseup", (event) => {
    if (held && event.button <= 2) {
      send({kind: "release", button: event.button, ...placeOf(event)});
    }
    held &&= event.buttons !== 0;
  });
  addEventListener("mousemove", (event) => {
    if (held || event.target === canvas) {
      send({kind: "move", ...placeOf(event)});
    }
  });
  canvas.addEventListener("mouseleave", () => send({kind: "leave"}));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    send({kind: "move", ...placeOf(event)});
    send({kind: "wheel", notches: notchesOf(event), ...modifiersOf(event)});
  }, {passive: false});
}

/** @param {Send} send */
function followFingers(send) {
  const kinds = /** @type {const} */ ([
    ["pointerdown", "press"], ["pointermove", "move"], ["pointerup", "release"], ["pointercancel", "cancel"]]);
  for (const [type, kind] of kinds) {
    canvas.addEventListener(type, (event) => {
      if (event.pointerType !== "mouse") {
        event.preventDefault(); // so that no mouse events follow
        send({kind, finger: event.pointerId | 0, ...placeOf(event)});
      }
    });
  }
  // Nor a click, which would put the keyboard away again.
  canvas.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());
}

/** @param {Send} send */
export function followPointers(send) {
  followMouse(send);
  followFingers(send);
}
