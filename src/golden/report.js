"use strict";

/**
 * The first of its kind, which the report always has.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 */
const part = (parent, tag) => /** @type {HTMLElementTagNameMap[Tag]} */ (parent.querySelector(tag));

/** @param {Element} pane */
const scrollOf = (pane) => [pane.scrollLeft, pane.scrollTop].join();

/** One golden's pictures, which share a scale and scroll together, and their controls. */
class Viewer {
  /** @param {HTMLElement} section */
  constructor(section) {
    this.section = section;
    this.panes = /** @type {HTMLElement[]} */ ([...section.querySelectorAll(".pane")]);
    /** @type {Map<Element, string>} Where each pane was last scrolled to. */
    this.placed = new Map();
    this.images = [...section.querySelectorAll("img")];
    this.zoom = section.querySelector("select");
    this.scale = 1;
    this.width = Math.max(...this.images.map((image) => image.naturalWidth));
    this.height = Math.max(...this.images.map((image) => image.naturalHeight));
    // The pixel to keep in view: at first, the one that changed most.
    this.focus = [Number(section.dataset.x) + 0.5, Number(section.dataset.y) + 0.5];
    if (this.zoom) this.connect(this.zoom);
    addEventListener("resize", () => this.layOut());
    this.layOut();
  }

  /** @param {HTMLSelectElement} zoom */
  connect(zoom) {
    const wipe = part(this.section, "input");
    for (const button of this.section.querySelectorAll("button")) {
      button.addEventListener("click", () => this.setMode(button.dataset.mode));
    }
    zoom.addEventListener("change", () => this.layOut());
    wipe.addEventListener("input", () => this.setWipe(Number(wipe.value)));
    for (const pane of this.panes) {
      pane.addEventListener("scroll", () => this.follow(pane));
      pane.addEventListener("click", (event) => this.toggleZoom(pane, event));
      pane.addEventListener("pointerdown", (event) => this.dragWipe(pane, event));
      pane.addEventListener("pointermove", (event) => this.dragWipe(pane, event));
    }
  }

  /** @param {string | undefined} mode */
  setMode(mode) {
    this.section.dataset.mode = mode;
    for (const button of this.section.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", String(button.dataset.mode === mode));
    }
    this.layOut();
  }

  /** @param {number} percent */
  setWipe(percent) {
    const wipe = part(this.section, "input");
    wipe.value = String(percent);
    this.section.style.setProperty("--wipe", `${wipe.value}%`);
  }

  /** Small pictures grow by a whole factor, so that every pixel is the same size. */
  fittingScale() {
    const columns = this.section.dataset.mode === "side" ? 3 : 1;
    const room = part(this.section, "h2").clientWidth / columns - 12;
    const scale = Math.min(room / this.width, (0.7 * innerHeight) / this.height);
    return scale > 1 ? Math.floor(scale) : scale;
  }

  layOut() {
    const zoom = Number(this.zoom?.value ?? 0);
    this.scale = zoom || this.fittingScale();
    this.section.classList.toggle("zoomed", zoom > 0);
    this.section.classList.toggle("reduced", this.scale < 1);
    for (const image of this.images) {
      const sheet = /** @type {HTMLElement} */ (image.parentElement);
      image.style.width = `${image.naturalWidth * this.scale}px`;
      sheet.style.width = `${this.width * this.scale}px`;
      sheet.style.height = `${this.height * this.scale}px`;
    }
    for (const pane of this.panes) {
      pane.scrollTo(this.focus[0] * this.scale - pane.clientWidth / 2,
                    this.focus[1] * this.scale - pane.clientHeight / 2);
      this.placed.set(pane, scrollOf(pane));
    }
  }

  /**
   * A pane that is no longer where it was placed has been scrolled by hand.
   * @param {HTMLElement} pane
   */
  follow(pane) {
    if (!pane.offsetParent || this.placed.get(pane) === scrollOf(pane)) return;
    this.focus = [(pane.scrollLeft + pane.clientWidth / 2) / this.scale,
                  (pane.scrollTop + pane.clientHeight / 2) / this.scale];
    this.layOut();
  }

  /**
   * @param {HTMLElement} pane
   * @param {MouseEvent} event
   */
  toggleZoom(pane, event) {
    if (!this.zoom || this.section.dataset.mode === "slider") return;
    const sheet = pane.children[0].getBoundingClientRect();
    this.focus = [(event.clientX - sheet.left) / this.scale, (event.clientY - sheet.top) / this.scale];
    this.zoom.value = Number(this.zoom.value) > 0 ? "0" : "16";
    this.layOut();
  }

  /**
   * @param {HTMLElement} pane
   * @param {MouseEvent} event
   */
  dragWipe(pane, event) {
    if (this.section.dataset.mode !== "slider" || event.buttons !== 1) return;
    if (event.target === pane) return; // on a scroll bar
    const box = pane.getBoundingClientRect();
    this.setWipe((100 * (event.clientX - box.left)) / box.width);
  }
}

addEventListener("load", () => {
  for (const section of document.querySelectorAll("section")) {
    if (section.querySelector("img")) new Viewer(section);
  }
});
