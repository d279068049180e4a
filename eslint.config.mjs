import js from "@eslint/js";
import globals from "globals";

const scope = (files, languageOptions) => ({files, languageOptions});

export default [
  {ignores: ["build*/"]},
  js.configs.recommended,
  {rules: {eqeqeq: "error", "no-var": "error", "prefer-const": "error"}},
  scope(["{src,tests}/**/*.js"], {sourceType: "script", globals: globals.browser}),
  scope(["bindings/web/**/*.js"], {globals: {...globals.browser, ...globals.worker}}),
  scope(["bindings/npm/**/*.js"], {globals: globals["shared-node-browser"]}),
  scope(["**/*.mjs", "bindings/npm/src/node/*.js"], {globals: globals.nodeBuiltin}),
  scope(["**/*.cjs"], {globals: globals.node}),
  // These also hold functions that they send to a page.
  scope(["tests/{bench,determinism,npm,web}/**/*.mjs"], {globals: globals.browser}),
];
