# Each fuzz_*.c is a libFuzzer target when scripts/fuzz builds it. In any other build it is a test
# that replays the inputs kept in inputs/.
option(CUBIST_FUZZ "Link the fuzz targets with libFuzzer" OFF)

# The only files that a fuzzed scene can name.
set(files ${CMAKE_CURRENT_BINARY_DIR}/files)
configure_file(inputs/bvh/person.bvh ${files}/person.bvh COPYONLY)
configure_file(../reference/holes.png ${files}/holes.png COPYONLY)
configure_file(../reference/slim-front-below.skin.png ${files}/skin.png COPYONLY)
configure_file(inputs/scene/person.json ${files}/person.json COPYONLY)

foreach(name blockbench bvh gltf image raster scene)
  add_executable(fuzz_${name} fuzz_${name}.c harness.c)
  target_link_libraries(fuzz_${name} PRIVATE cubist_formats)
  target_compile_definitions(fuzz_${name} PRIVATE FUZZ_FILES="${files}")
  if(CUBIST_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE replay.c)
    file(GLOB inputs CONFIGURE_DEPENDS inputs/${name}/*)
    add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${inputs})
  endif()
endforeach()
