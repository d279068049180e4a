# pinned-hash needs only the core, so it goes wherever the core does.
add_executable(pinned-hash main.c gallery.c numbers.c pipeline.c figures.c deformed.c)
target_link_libraries(pinned-hash PRIVATE cubist_scene)
target_include_directories(pinned-hash PRIVATE ..)
cubist_warnings(pinned-hash)
add_test(NAME pinned_hash COMMAND pinned-hash)

if(TARGET cubist_formats)
  add_executable(loaded-scenes loaded.c)
  target_link_libraries(loaded-scenes PRIVATE cubist::cubist)
  cubist_warnings(loaded-scenes)
endif()
