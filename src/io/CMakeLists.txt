pkg_check_modules(CUBIST_IO REQUIRED IMPORTED_TARGET GLOBAL jansson spng libdeflate)
find_package(GIF REQUIRED)
find_path(CUBIST_STB_FOLDER stb_image_write.h PATH_SUFFIXES stb REQUIRED)

cubist_layer(io cubist_scene PkgConfig::CUBIST_IO ${GIF_LIBRARIES})
target_include_directories(cubist_io SYSTEM PUBLIC ${CUBIST_STB_FOLDER} ${GIF_INCLUDE_DIRS})

option(CUBIST_ISAL "Compress PNG files with ISA-L, if it is found" ON)
pkg_check_modules(CUBIST_ISAL QUIET IMPORTED_TARGET GLOBAL libisal>=2.30)
if(CUBIST_ISAL AND CUBIST_ISAL_FOUND)
  target_link_libraries(cubist_io PUBLIC PkgConfig::CUBIST_ISAL)
  set_source_files_properties(image/deflate.c PROPERTIES COMPILE_DEFINITIONS CB_HAS_ISAL)
endif()

# Coefficients that no encoder writes overflow stb_image's integers, which must then wrap alike.
set_source_files_properties(image/jpeg_decode.c PROPERTIES COMPILE_OPTIONS -fwrapv)
