find_package(Threads REQUIRED)

# What everything that is compiled here shares, tests included. The floating-point flags keep each
# operation rounded on its own, which identical pixels depend on.
add_library(cubist_flags INTERFACE)
target_include_directories(cubist_flags INTERFACE
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(cubist_flags INTERFACE _GNU_SOURCE)
target_compile_options(cubist_flags INTERFACE -fno-fast-math -ffp-contract=off -fno-math-errno)
target_link_libraries(cubist_flags INTERFACE Threads::Threads m)

# Lets a public function be inlined into its neighbours, although the code may be a shared library.
if(NOT APPLE AND NOT EMSCRIPTEN)
  target_compile_options(cubist_flags INTERFACE -fno-semantic-interposition)
endif()

# The x87 unit keeps extra bits between operations.
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86|AMD64|amd64")
  target_compile_options(cubist_flags INTERFACE -msse2 -mfpmath=sse)
endif()

# A parent project that sets no build type still gets a fast renderer.
target_compile_options(cubist_flags INTERFACE $<$<CONFIG:>:-O2>)

function(cubist_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${CUBIST_STRICT}>:-Werror>)
endfunction()

# cubist_layer(NAME [LIBRARIES...]): the C files of this folder as the static library cubist_NAME.
# A main.c and a window/ are left for the folder's program.
function(cubist_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
  list(FILTER sources EXCLUDE REGEX "/(main|window/[a-z]+)\\.c$")
  add_library(cubist_${name} STATIC ${sources})
  target_link_libraries(cubist_${name} PUBLIC cubist_flags ${ARGN})
  cubist_warnings(cubist_${name})
endfunction()
