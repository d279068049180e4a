cubist_layer(raster cubist_math cubist_base)

# Vector lanes wrap around on overflow, and the scalar build has to do the same. Only idle lanes
# ever overflow. The kernels are vectors already, and the scalar ones are meant to stay scalar.
set(instruction_sets isa/scalar.c isa/sse2.c isa/avx2.c isa/avx512.c isa/neon.c isa/wasm.c)
set_property(SOURCE ${instruction_sets} APPEND PROPERTY COMPILE_OPTIONS -fwrapv -fno-tree-vectorize)

# Clang's vectors wrap anyway, and in WebAssembly these two are worth a twentieth of the time.
if(EMSCRIPTEN)
  set_property(SOURCE isa/wasm.c APPEND PROPERTY COMPILE_OPTIONS -fno-wrapv -mnontrapping-fptoint)
endif()

# Only these files may use the wider instructions, and dispatch.c runs them only where they exist.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  set_property(SOURCE isa/avx2.c APPEND PROPERTY COMPILE_OPTIONS -mavx2 -mbmi -mbmi2)
  set_property(SOURCE isa/avx512.c APPEND PROPERTY COMPILE_OPTIONS
    -mavx512f -mavx512bw -mavx512dq -mavx512vl -mbmi -mbmi2 -mprfchw)
endif()
if(NOT CUBIST_AVX512)
  set_property(SOURCE isa/avx512.c isa/dispatch.c APPEND PROPERTY COMPILE_DEFINITIONS CB_NO_AVX512)
endif()
