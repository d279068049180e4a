cubist_layer(math cubist_base)
