cubist_layer(options cubist_formats)
target_compile_definitions(cubist_options PUBLIC CB_VERSION="${PROJECT_VERSION}")
