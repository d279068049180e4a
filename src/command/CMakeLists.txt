cubist_layer(command cubist_io)
target_compile_definitions(cubist_command PUBLIC CB_VERSION="${PROJECT_VERSION}")
