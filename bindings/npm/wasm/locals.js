// Goes at the top of Emscripten's loader for Node.js, to keep it from setting or reading the
// program's own globals.
/* global Module */
/* eslint-disable no-unused-vars */
const global = Module["ENVIRONMENT_IS_PTHREAD"] ? globalThis : {};
const Worker = Module["Worker"];
