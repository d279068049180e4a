cubist_layer(options cubist_formats)
