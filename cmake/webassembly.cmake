# Builds with Emscripten. Every object is compiled for threads, and the same objects link with them
# or without.
set(CUBIST_BUNDLE ON)
set(CUBIST_INSTALL OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
add_compile_options(-pthread -msimd128)

# emcc takes as long to start as clang takes to compile a file, so clang is called with emcc's flags.
execute_process(COMMAND ${CMAKE_C_COMPILER} --cflags -pthread
  OUTPUT_VARIABLE emcc_flags OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "^[0-9]+" clang_version ${CMAKE_C_COMPILER_VERSION})
find_program(CUBIST_WASM_CLANG clang-${clang_version} NO_CMAKE_FIND_ROOT_PATH)
if(CUBIST_WASM_CLANG)
  string(REPLACE <CMAKE_C_COMPILER> "${CUBIST_WASM_CLANG} ${emcc_flags}"
    CMAKE_C_COMPILE_OBJECT ${CMAKE_C_COMPILE_OBJECT})
endif()

# This machine's libraries are not for WebAssembly.
set(ENV{PKG_CONFIG_LIBDIR} ${PROJECT_BINARY_DIR})
unset(ENV{PKG_CONFIG_PATH})

# Debian's linker needs Debian's Node.js modules, where another Node.js does not look.
set(CMAKE_C_LINKER_LAUNCHER ${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs)

# cubist_module(TARGET [THREADS]): links an executable as TARGET.wasm and TARGET.js, which defines
# the function createModule. Hand that `wasmBinary` or `instantiateWasm`: its own way of finding the
# file fails on Node.js 18 and later.
#
# The stack is as deep as a native main thread's, since a scene's walks recurse. Linking at -O1 leaves
# out Binaryen's optimizer, which takes a minute over what clang has optimized already.
function(cubist_module target)
  target_link_options(${target} PRIVATE -O1 -sASSERTIONS=0
    -sMODULARIZE -sEXPORT_NAME=createModule
    -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=8MB -sDYNAMIC_EXECUTION=0
    -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0)
  if(THREADS IN_LIST ARGN)
    set(prelude ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fresh_memory.js)
    target_link_options(${target} PRIVATE -pthread -Wno-pthreads-mem-growth
      "SHELL:--pre-js \"${prelude}\"")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${prelude})
  endif()
endfunction()
