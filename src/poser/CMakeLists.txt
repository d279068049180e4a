# All but the window needs no SDL, so that tests and the benchmark can run it anywhere.
cubist_layer(poser cubist_job)
set_target_properties(cubist_poser PROPERTIES EXCLUDE_FROM_ALL ON)

pkg_check_modules(CUBIST_TYPESETTING IMPORTED_TARGET fontconfig fribidi harfbuzz)
if(CUBIST_TYPESETTING_FOUND AND NOT CMAKE_CROSSCOMPILING)
  target_link_libraries(cubist_poser PRIVATE PkgConfig::CUBIST_TYPESETTING)
  set_source_files_properties(host/typesetting.c PROPERTIES COMPILE_DEFINITIONS CB_HAS_TYPESETTING)
endif()

pkg_check_modules(CUBIST_SDL IMPORTED_TARGET sdl2>=2.0.16)
if(CUBIST_SDL_FOUND)
  add_executable(cubist-poser window/input.c window/main.c window/probe.c window/screen.c)
  target_link_libraries(cubist-poser PRIVATE cubist_poser cubist_terminal PkgConfig::CUBIST_SDL)
  cubist_warnings(cubist-poser)
else()
  message(STATUS "SDL2 was not found, so cubist-poser will not be built")
endif()
