cubist_layer(cli cubist_golden cubist_terminal)

add_executable(cubist main.c)
target_link_libraries(cubist PRIVATE cubist_cli)
cubist_warnings(cubist)
