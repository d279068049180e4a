cubist_layer(scene cubist_raster cubist_math cubist_base)
target_include_directories(cubist_scene PRIVATE ${PROJECT_SOURCE_DIR}) # for assets/
