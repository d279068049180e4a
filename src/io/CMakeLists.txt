find_path(CUBIST_STB_FOLDER stb_image_write.h PATHS /usr/include PATH_SUFFIXES stb
  NO_CMAKE_FIND_ROOT_PATH REQUIRED)

if(CUBIST_BUNDLE)
  include(${PROJECT_SOURCE_DIR}/cmake/bundle.cmake)
  set(libraries cubist_bundle)
else()
  pkg_check_modules(CUBIST_IO REQUIRED IMPORTED_TARGET GLOBAL jansson spng libdeflate)
  find_package(GIF REQUIRED)
  set(libraries PkgConfig::CUBIST_IO ${GIF_LIBRARIES})
  pkg_check_modules(CUBIST_ISAL QUIET IMPORTED_TARGET GLOBAL libisal>=2.30)
  if(CUBIST_ISAL AND CUBIST_ISAL_FOUND)
    list(APPEND libraries PkgConfig::CUBIST_ISAL)
  endif()
endif()

cubist_layer(io cubist_scene ${libraries})
target_include_directories(cubist_io SYSTEM PUBLIC ${CUBIST_STB_FOLDER} ${GIF_INCLUDE_DIRS})
if(TARGET cubist_libisal OR PkgConfig::CUBIST_ISAL IN_LIST libraries)
  set_source_files_properties(image/deflate.c PROPERTIES COMPILE_DEFINITIONS CB_HAS_ISAL)
endif()

# Coefficients that no encoder writes overflow stb_image's integers, which must then wrap alike.
set_source_files_properties(image/jpeg_decode.c PROPERTIES COMPILE_OPTIONS -fwrapv)
