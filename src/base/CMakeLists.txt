cubist_layer(base)
