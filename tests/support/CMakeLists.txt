add_library(test_shell STATIC shell.c)
target_link_libraries(test_shell PUBLIC cubist_formats PkgConfig::CMOCKA)
target_compile_definitions(test_shell PRIVATE CB_PROGRAM_FOLDER="$<TARGET_FILE_DIR:cubist>")
add_dependencies(test_shell cubist)
