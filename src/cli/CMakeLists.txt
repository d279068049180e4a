cubist_layer(cli cubist_golden)
target_compile_definitions(cubist_cli PUBLIC CB_VERSION="${PROJECT_VERSION}")

add_executable(cubist main.c)
target_link_libraries(cubist PRIVATE cubist_cli)
cubist_warnings(cubist)
