// Starts the poser, or says why it cannot. This alone is no module, so that it runs anywhere.
(function () {
  "use strict";

  // A module whose one function fills a vector with zeros.
  const SIMD = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65,
    0, 253, 15, 11];

  /** @param {string} text */
  function say(text) {
    /** @type {HTMLElement} */ (document.getElementById("news")).textContent = text;
  }

  if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD))) {
    say("The poser needs WebAssembly with SIMD, which this browser lacks or has switched off. " +
      "Current versions of Chrome, Edge, Firefox and Safari have it.");
  } else if (location.protocol === "file:") {
    say("Browsers do not run the poser from a disk. Put this folder on any web server, or run " +
      "\"python3 -m http.server --bind 127.0.0.1\" in it.");
  } else {
    import("./main.js")
      .then((main) => main.start())
      .catch((error) => say(`The poser could not be loaded: ${error.message}`));
  }
})();
