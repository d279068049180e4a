cubist_layer(scene cubist_raster cubist_math cubist_base)
