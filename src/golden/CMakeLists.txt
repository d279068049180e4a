cubist_layer(golden cubist_formats)

# The report's style and script are compiled in, as arrays of characters.
set(arrays "")
foreach(kind css js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report.${kind})
  file(READ report.${kind} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
  string(APPEND arrays "static const char report_${kind}[] = {${bytes}0};\n")
endforeach()
file(CONFIGURE OUTPUT report_assets.h CONTENT "${arrays}")
target_include_directories(cubist_golden SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
