# A user's project. scripts/test-package copies it out of the checkout, with examples/*.c beside it.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX)

if(CUBIST_URL)
  include(FetchContent)
  FetchContent_Declare(cubist GIT_REPOSITORY ${CUBIST_URL} GIT_TAG main)
  FetchContent_MakeAvailable(cubist)
else()
  find_package(cubist 0.1 REQUIRED)
endif()

foreach(example arm person)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE cubist::cubist)
endforeach()

add_executable(from_cpp from_cpp.cpp)
target_link_libraries(from_cpp PRIVATE cubist::cubist)
