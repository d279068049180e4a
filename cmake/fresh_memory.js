// Goes at the top of Emscripten's loader for a module with threads. A worker that is handed the
// memory just as another thread grows it never hears of that, and traps on the part that is new.
// Growing by nothing, before it runs anything, tells it the true size.
/* global Module, self */
if (Module["ENVIRONMENT_IS_PTHREAD"]) {
  const takeMessage = self.onmessage;
  self.onmessage = (message) => {
    Module["wasmMemory"].grow(0);
    takeMessage(message);
  };
}
