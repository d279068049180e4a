// A series of scenes that differ in the first figure's skin or model, as a batch renders them. The
// file, its textures, meshes and clips are loaded once, and a shape of figure is framed once.
#ifndef CB_FORMATS_SCENE_SERIES_H
#define CB_FORMATS_SCENE_SERIES_H

#include "formats/scene/scene_file.h"

typedef struct cb_series cb_series;

// Loads what the scenes share. `path` is NULL for the default scene. When models vary, that
// leaves out the first figure and the camera, whose keys mean nothing without the model.
cb_series *cb_series_open(const char *path, const cb_load_options *options, bool models_vary,
                          cb_error *error);
void cb_series_destroy(cb_series *series);

// The scene that cb_scene_open would give with these options, which may differ from the series' in
// the first figure and the budget. Destroy it before the series. Threads may call this at once.
cb_scene *cb_series_scene(cb_series *series, const cb_load_options *options, cb_error *error);

#endif
