// For Emscripten's linker: the one function of host.h, which runs on the main thread.
/* global mergeInto, LibraryManager, Module, wasmMemory */
mergeInto(LibraryManager.library, {
  cb_host__proxy: "sync",
  cb_host__sig: "ii",
  cb_host: function (call) {
    return Module["host"](wasmMemory, call);
  },
});
