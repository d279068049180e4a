pkg_check_modules(CUBIST_IO REQUIRED IMPORTED_TARGET GLOBAL jansson spng libdeflate)
find_package(GIF REQUIRED)
find_path(CUBIST_STB_FOLDER stb_image_write.h PATH_SUFFIXES stb REQUIRED)

cubist_layer(io cubist_scene PkgConfig::CUBIST_IO ${GIF_LIBRARIES})
target_include_directories(cubist_io SYSTEM PUBLIC ${CUBIST_STB_FOLDER} ${GIF_INCLUDE_DIRS})
