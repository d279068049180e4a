cubist_layer(terminal cubist_job)
target_compile_definitions(cubist_terminal PUBLIC CB_VERSION="${PROJECT_VERSION}")
