add_executable(cubist-bench
  main.c bench.c turn.c scenes.c knot.c skinned.c scratch.c scaling.c allocations.c png.c)
target_link_libraries(cubist-bench PRIVATE cubist_formats)
target_include_directories(cubist-bench PRIVATE ..)
target_compile_definitions(cubist-bench PRIVATE
  CB_BENCH_SCENES="${CMAKE_CURRENT_SOURCE_DIR}/scenes")
cubist_warnings(cubist-bench)

foreach(allocator malloc calloc realloc aligned_alloc posix_memalign mmap)
  target_link_options(cubist-bench PRIVATE LINKER:--wrap=${allocator})
endforeach()

if(TARGET cubist)
  add_dependencies(cubist-bench cubist)
  target_sources(cubist-bench PRIVATE commands.c large_glb.c)
  target_compile_definitions(cubist-bench PRIVATE CB_BENCH_PROGRAM="$<TARGET_FILE:cubist>"
    CB_BENCH_SKINS_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/skins.py"
    CB_BENCH_NPM_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/skins.mjs"
    CB_BENCH_WEB_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/page.mjs")
endif()

if(TARGET cubist_poser)
  target_sources(cubist-bench PRIVATE poser.c)
  target_link_libraries(cubist-bench PRIVATE cubist_poser)
  target_compile_definitions(cubist-bench PRIVATE CB_BENCH_POSER)
endif()

pkg_check_modules(GLES QUIET IMPORTED_TARGET egl glesv2)
if(GLES_FOUND)
  target_sources(cubist-bench PRIVATE ratios.c peer.c peer_batches.c peer_material.c peer_skinned.c)
  target_link_libraries(cubist-bench PRIVATE PkgConfig::GLES)
  target_compile_definitions(cubist-bench PRIVATE CB_BENCH_PEER)
else()
  message(STATUS "No EGL and OpenGL ES: the benchmark will run without its peer")
endif()
