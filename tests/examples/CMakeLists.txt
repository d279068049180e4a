cubist_unit_tests(test_shell)
target_include_directories(examples_pipeline PRIVATE ${PROJECT_SOURCE_DIR})
add_dependencies(examples_avatar example-avatar)
target_compile_definitions(examples_avatar PRIVATE CB_PROGRAM="$<TARGET_FILE:example-avatar>")
