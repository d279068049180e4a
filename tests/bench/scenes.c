// Finding the scenes to time.
#include "bench.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

const char *scene_path(const char *name, char *buffer, size_t size) {
    if (strstr(name, ".json")) {
        return name;
    }
    snprintf(buffer, size, "%s/%s.json", CB_BENCH_SCENES, name);
    return buffer;
}

cb_scene *open_scene(const char *name) {
    char path[PATH_MAX];
    cb_error error;
    cb_scene *scene = cb_scene_load(scene_path(name, path, sizeof path), &error);
    require(scene, &error);
    return scene;
}
