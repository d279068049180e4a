cmake_minimum_required(VERSION 3.21)
project(cubist VERSION 0.1.0 DESCRIPTION "A software rasterizer that draws a cube-person" LANGUAGES C)

option(CUBIST_STRICT "Treat the strict warnings in the source as errors" OFF)
option(CUBIST_TESTS "Build the tests" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)

include(cmake/layers.cmake)
foreach(folder base math raster scene io golden cli poser)
  if(EXISTS ${PROJECT_SOURCE_DIR}/src/${folder}/CMakeLists.txt)
    add_subdirectory(src/${folder})
  endif()
endforeach()

if(CUBIST_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
