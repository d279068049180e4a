cubist_layer(formats cubist_io cubist_scene)
