"use strict";

/** @param {HTMLElement} section @param {number} zoom image pixels are this wide; 0 fits the pane */
function setZoom(section, zoom) {
  for (const pane of section.querySelectorAll(".pane")) {
    const image = pane.firstElementChild;
    image.style.width = zoom ? `${image.naturalWidth * zoom}px` : "";
    // Bring the middle of what changed into view.
    pane.scrollTo((Number(section.dataset.x) + 0.5) * zoom - pane.clientWidth / 2,
                  (Number(section.dataset.y) + 0.5) * zoom - pane.clientHeight / 2);
  }
}

/** @param {HTMLElement} section */
function scrollTogether(section) {
  const panes = section.querySelectorAll(".pane");
  for (const pane of panes) {
    pane.addEventListener("scroll", () => {
      for (const other of panes) {
        if (pane.offsetParent) other.scrollTo(pane.scrollLeft, pane.scrollTop);
      }
    });
  }
}

/** @param {HTMLElement} section */
function connectControls(section) {
  const buttons = section.querySelectorAll("button");
  const zoom = section.querySelector("select");
  const wipe = section.querySelector("input");
  for (const button of buttons) {
    button.addEventListener("click", () => {
      section.dataset.mode = button.dataset.mode;
      for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
      setZoom(section, Number(zoom.value));
    });
  }
  zoom.addEventListener("change", () => setZoom(section, Number(zoom.value)));
  wipe.addEventListener("input", () => section.style.setProperty("--wipe", `${wipe.value}%`));
}

for (const nav of document.querySelectorAll("nav")) {
  connectControls(nav.parentElement);
  scrollTogether(nav.parentElement);
}
