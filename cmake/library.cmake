# cubist::cubist, the library that users link. The project's own programs link the layers instead,
# since they use more than the public API.
set(layers cubist_scene cubist_raster cubist_math cubist_base)
if(TARGET cubist_formats)
  list(PREPEND layers cubist_job cubist_options cubist_formats cubist_io)
endif()

if(CUBIST_INSTALL OR BUILD_SHARED_LIBS)
  add_library(cubist_library SHARED)
  foreach(layer ${layers})
    target_sources(cubist_library PRIVATE $<TARGET_OBJECTS:${layer}>)
  endforeach()
  target_link_libraries(cubist_library PRIVATE ${layers})
  set_target_properties(cubist_library PROPERTIES
    OUTPUT_NAME cubist
    EXPORT_NAME cubist
    LINKER_LANGUAGE C
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR})
else()
  # Inside another project: static, and without passing on our flags or private headers.
  add_library(cubist_library INTERFACE)
  list(GET layers 0 top_layer)
  target_link_libraries(cubist_library INTERFACE $<LINK_ONLY:${top_layer}>)
endif()

target_include_directories(cubist_library INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
add_library(cubist::cubist ALIAS cubist_library)
