# The poser's host in a web page. It is plain C, so a native build compiles it too, for the warnings
# and the linter.
add_library(cubist_page OBJECT input.c page.c)
target_link_libraries(cubist_page PUBLIC cubist_poser)
cubist_warnings(cubist_page)

if(EMSCRIPTEN)
  # The page holds the module twice, so what does not work on pixels is compiled for size.
  foreach(layer scene formats poser)
    target_compile_options(cubist_${layer} PRIVATE -Os)
  endforeach()
  set_source_files_properties(
    ${PROJECT_SOURCE_DIR}/src/poser/ui/canvas.c
    ${PROJECT_SOURCE_DIR}/src/poser/panels/picture/scene_image.c
    TARGET_DIRECTORY cubist_poser PROPERTIES COMPILE_OPTIONS -O3)

  # Nothing in the page can ask for the scalar kernels. This copy of the dispatcher, which the linker
  # meets first, leaves them out.
  set(dispatcher ${PROJECT_SOURCE_DIR}/src/raster/isa/dispatch.c)
  target_sources(cubist_page PRIVATE ${dispatcher})
  set_source_files_properties(${dispatcher} PROPERTIES
    COMPILE_DEFINITIONS cb_kernels_scalar=cb_kernels_wasm)

  foreach(target web-poser web-poser-threads)
    add_executable(${target} EXCLUDE_FROM_ALL)
    target_link_libraries(${target} PRIVATE cubist_page)
    target_link_options(${target} PRIVATE --no-entry -sENVIRONMENT=web,worker -sALLOW_TABLE_GROWTH
      -sINITIAL_MEMORY=64MB -sEXPORTED_FUNCTIONS=_malloc,_free
      -sEXPORTED_RUNTIME_METHODS=FS,addFunction,allocateUTF8,UTF8ToString)
  endforeach()
  cubist_module(web-poser)
  cubist_module(web-poser-threads THREADS)

  # A new worker cannot start while the page waits for it, so all are started first. Beyond those,
  # pthread_create fails, and the work is shared among fewer.
  target_link_options(web-poser-threads PRIVATE
    -sPTHREAD_POOL_SIZE=Module.workers -sPTHREAD_POOL_SIZE_STRICT=2)
endif()
