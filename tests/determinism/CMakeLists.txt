# pinned-hash needs only the core, so it goes wherever the core does.
add_executable(pinned-hash main.c gallery.c numbers.c pipeline.c)
target_link_libraries(pinned-hash PRIVATE cubist_raster)
target_include_directories(pinned-hash PRIVATE ..)
cubist_warnings(pinned-hash)
add_test(NAME pinned_hash COMMAND pinned-hash)
