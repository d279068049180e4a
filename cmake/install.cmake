# `cmake --install` and `cpack -G DEB`. No installed file holds the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS cubist_library EXPORT cubist)
install(DIRECTORY include/cubist TYPE INCLUDE)

foreach(program cubist cubist-poser)
  if(TARGET ${program})
    install(TARGETS ${program})
    install(FILES docs/cubist.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME ${program}.1)
  endif()
endforeach()
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN *.1 EXCLUDE)

# find_package(cubist). The library's own dependencies are private, so the targets are all it needs.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cubist)
install(EXPORT cubist NAMESPACE cubist:: FILE cubistConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(cubistConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/cubistConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH pkgconfig_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pkgconfig_to_prefix ${pkgconfig_to_prefix})
file(RELATIVE_PATH prefix_to_libraries ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_headers ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/cubist.pc.in cubist.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/cubist.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The cubist project")
  set(CPACK_PACKAGE_DESCRIPTION
    "Renders and compares pictures whose pixels are the same on every machine.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)       # Depends, from what the binaries link
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON) # which also runs ldconfig on installing
  if(TARGET cubist-poser)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-dejavu-core)
  endif()
  include(CPack)
endif()
