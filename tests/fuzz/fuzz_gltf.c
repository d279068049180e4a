// Arbitrary bytes as a glTF file, through to a small render of its first animation.
//
// Any change to the length of a GLB's JSON breaks its container. So an input that is not a GLB is
// JSON up to its first zero byte, and the rest is the file "data.bin".
#include "harness.h"

#include "formats/gltf/gltf.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>

static void require_joints_of_their_own(const cb_model *model) {
    for (int i = 0; i < model->joint_count; i++) {
        require(model->joints[i].name[0] != '\0');
        require(cb_model_find_joint(model, model->joints[i].name) == i);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bool is_glb = size >= 4 && memcmp(data, "glTF", 4) == 0;
    const uint8_t *zero = is_glb || size == 0 ? NULL : memchr(data, 0, size);
    size_t own_size = zero ? (size_t)(zero - data) : size;
    char *path = cb_sealed_path("data.bin", NULL), *folder = cb_path_folder(path);
    cb_held_file rest = {path, zero ? zero + 1 : data, zero ? size - own_size - 1 : 0};

    cb_budget budget = {.limit = 4 << 20}; // which also keeps each run short
    cb_source source = {.budget = &budget, .held = &rest, .held_count = 1};
    cb_scene *scene = cb_scene_create(NULL);
    scene->store.budget.outer = &budget;
    cb_model_file file = {
        scene, &source, "fuzzed", folder, {.data = (uint8_t *)data, .size = own_size}};
    cb_error error = {0};
    const cb_model *model = cb_gltf_read(&file, &error);
    if (model) {
        require_joints_of_their_own(model);
        play_first_clip(scene, model);
    } else {
        require_reason(&error);
    }
    cb_scene_destroy(scene);
    require(budget.used == 0);
    free(path);
    free(folder);
    return 0;
}
