# Gathers the licences of all that is built into a bundled build, in NOTICES in the build folder.
set(notices "cubist is built with the works below, which keep their own terms.\n")

function(add_notice title text)
  string(REPEAT "=" 80 rule)
  set(notices "${notices}\n${rule}\n${title}\n${rule}\n\n${text}" PARENT_SCOPE)
endfunction()

foreach(name ${bundled})
  file(GLOB licence ${CUBIST_SOURCES}/${name}/LICENSE ${CUBIST_SOURCES}/${name}/COPYING)
  file(READ ${licence} text)
  add_notice(${name} "${text}")
endforeach()

# Each of stb's headers ends with the same notice.
file(READ ${CUBIST_STB_FOLDER}/stb_image_write.h text)
string(REGEX REPLACE ".*\n(This software is available under 2 licenses.*)\\*/\n*" "\\1" text "${text}")
add_notice(stb "${text}")

if(EMSCRIPTEN)
  # Debian keeps Emscripten's licence only in its own list of every file's terms.
  file(READ ${EMSCRIPTEN_ROOT_PATH}/../doc/emscripten/copyright terms)
  string(REGEX MATCH "[-0-9]+ +The Emscripten Authors" holder "${terms}")
  string(REGEX MATCH "\nLicense: Expat\n( Permission[^\n]*\n( [^\n]*\n)+)" text "${terms}")
  add_notice("Emscripten's runtime" "Copyright ${holder}\n\n${CMAKE_MATCH_1}")
  file(READ ${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT text)
  add_notice(musl "${text}")
endif()

file(WRITE ${PROJECT_BINARY_DIR}/NOTICES "${notices}")
