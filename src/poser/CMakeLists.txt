cubist_layer(poser cubist_cli)
