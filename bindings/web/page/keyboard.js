// Shortcuts, and typing. A real input lies over the field that has the focus, and brings the
// on-screen keyboard, input methods and the clipboard with it.
import {canvas, field} from "./elements.js";

const FONT_POINTS = 12.5;

export const hasCommandKey = /^(Mac|iP)/.test(navigator.platform);

/** @param {KeyboardEvent | MouseEvent} event */
export function modifiersOf(event) {
  return {shift: event.shiftKey, ctrl: event.ctrlKey || event.metaKey, alt: event.altKey};
}

/**
 * On a keyboard for another alphabet, shortcuts go by where the Latin letters would be.
 * @param {KeyboardEvent} event
 */
function keyOf({key, code}) {
  if (key === "Backspace" && hasCommandKey) {
    return "Delete"; // as its label says
  }
  if (key.length > 1) {
    return key;
  }
  return key > "~" && code.startsWith("Key") ? code.slice(3).toLowerCase() : key.toLowerCase();
}

/** @param {KeyboardEvent} event */
function isForInput(event) {
  const key = keyOf(event), {ctrl, alt} = modifiersOf(event);
  const commands = ctrl && !alt && key.length === 1 && !"acvxyz".includes(key);
  return event.target === field && !commands && !["Enter", "Tab", "Escape"].includes(key);
}

/** @param {import("./pointers.js").Send} send */
export function followKeyboard(send) {
  addEventListener("keydown", (event) => {
    if (!event.isComposing && !isForInput(event) &&
        send({kind: "key", key: keyOf(event), repeat: event.repeat, ...modifiersOf(event)})) {
      event.preventDefault();
    }
  });
  // The hints say what a drag would do with the keys that are held.
  addEventListener("keyup", (event) => send({kind: "key", ...modifiersOf(event)}));
  field.addEventListener("input", () => {
    send({kind: "key", key: "a", ctrl: true});
    send({kind: "text", text: field.value});
  });
  field.addEventListener("blur", () => {
    if (!field.hidden && document.hasFocus()) {
      send({kind: "blur"});
    }
  });
}

/** @param {import("./poser.js").State["field"]} place of the field that has the focus, if any */
export function showField(place) {
  field.hidden = !place;
  if (!place) {
    delete field.dataset.id;
    field.blur();
    return;
  }
  const css = (/** @type {number} */ pixels) => `${pixels * canvas.clientWidth / canvas.width}px`;
  Object.assign(field.style, {
    left: css(place.x), top: css(place.y), width: css(place.width), height: css(place.height),
    fontSize: css(FONT_POINTS * place.scale),
  });
  if (field.dataset.id !== String(place.id)) {
    field.dataset.id = String(place.id);
    field.value = place.text ?? "";
    field.focus();
    field.select();
  }
}
