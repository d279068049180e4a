cubist_layer(job cubist_options)
