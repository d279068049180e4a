// The scenes to time: files, and some that are generated.
#include "scratch.h"

#include "base/array.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PEOPLE_COLUMNS = 40, PEOPLE_ROWS = 25, PEOPLE_SKINS = 50 };

const char *scene_path(const char *name, char *buffer, size_t size) {
    if (strstr(name, ".json")) {
        return name;
    }
    snprintf(buffer, size, "%s/%s.json", CB_BENCH_SCENES, name);
    return buffer;
}

static void print_people(FILE *json) {
    static const char *const CLIPS[] = {"walk", "run", "wave", "jump", "idle"};
    fputs("{\"size\": [1920, 1080], \"samples\": 4, \"light\": {\"shadows\": true},"
          " \"camera\": {\"eye\": [500, 420, 900], \"target\": [0, 0, 0],"
          " \"perspective\": {\"fov_y\": 40, \"near\": 1, \"far\": 4000}},"
          " \"nodes\": [{\"mesh\": \"plane\", \"transform\": [{\"scale\": 650}]}",
          json);
    for (int i = 0; i < PEOPLE_COLUMNS * PEOPLE_ROWS; i++) {
        int x = i % PEOPLE_COLUMNS - PEOPLE_COLUMNS / 2, z = i / PEOPLE_COLUMNS - PEOPLE_ROWS / 2;
        fprintf(json,
                ", {\"model\": \"cube-person\", \"skin\": \"skin-%d.png\", \"clip\": \"%s\","
                " \"clip_offset\": %.3f,"
                " \"transform\": [{\"translate\": [%d, 0, %d]}, {\"euler\": [0, %d, 0]}]}",
                i * 7 % PEOPLE_SKINS, CLIPS[i % 5], i * 0.013, 26 * x, 40 * z, i * 137 % 360);
    }
    fputs("]}", json);
}

// A thousand built-in people with skins and overlays, each at its own moment of a clip, and
// shadows.
static cb_scene *create_people(cb_error *error) {
    char *text;
    size_t size;
    FILE *json = open_memstream(&text, &size);
    if (!json) {
        die("out of memory");
    }
    print_people(json);
    if (fclose(json) != 0) {
        die("out of memory");
    }
    scratch_path folder = scratch_create();
    write_skins(&folder, PEOPLE_SKINS);
    cb_scene *scene = cb_scene_parse(text, size, folder.text, error);
    scratch_remove(&folder);
    free(text);
    return scene;
}

cb_scene *open_scene(const char *name) {
    if (strcmp(name, "mesh-100k") == 0) {
        return create_knot(1000, 50);
    }
    if (strcmp(name, "mesh-1m") == 0) {
        return create_knot(3125, 160);
    }
    if (strcmp(name, "skinned") == 0) {
        return create_skinned();
    }
    char path[PATH_MAX];
    cb_error error;
    cb_scene *scene = strcmp(name, "people") == 0
                          ? create_people(&error)
                          : cb_scene_load(scene_path(name, path, sizeof path), &error);
    require(scene, &error);
    return scene;
}

options with_every_kind(options settings) {
    static const char *const OTHERS[] = {"mesh-10k", "mesh-100k", "mesh-1m",
                                         "foliage",  "glass",     "skinned"};
    for (size_t i = 0; !settings.scenes_named && i < CB_COUNT(OTHERS); i++) {
        settings.scenes[settings.scene_count++] = OTHERS[i];
    }
    return settings;
}
