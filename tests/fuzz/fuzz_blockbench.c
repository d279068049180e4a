// Arbitrary bytes as a Blockbench file, through to a small render of its first animation.
#include "harness.h"

#include "formats/blockbench/blockbench.h"

#include <math.h>

static void require_sound_channel(const cb_channel *channel) {
    require(channel->count > 0 && channel->times[0] >= 0);
    for (size_t key = 0; key < channel->count; key++) {
        require(key == 0 || channel->times[key - 1] <= channel->times[key]);
        if (channel->kind == CB_ROTATION) {
            cb_quat rotation = channel->values.rotations[key];
            require(fabs(cb_quat_dot(rotation, rotation) - 1) < 1e-9);
        } else {
            require(cb_vec3_is_finite(channel->values.vectors[key]));
        }
    }
}

static void require_sound_first_clip(const cb_model *model) {
    const cb_clip *clip = model->origin.clip_count > 0 ? model->origin.clips[0].clip : NULL;
    for (int i = 0; clip && i < model->joint_count * CB_WEIGHT; i++) {
        const cb_channel *channel = clip->tracks[i / CB_WEIGHT].channels[i % CB_WEIGHT];
        if (channel) {
            require_sound_channel(channel);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cb_budget budget = {.limit = 4 << 20}; // which also keeps each run short
    cb_source source = {.root = FUZZ_FILES, .budget = &budget};
    cb_scene *scene = cb_scene_create(NULL);
    scene->store.budget.outer = &budget;
    cb_model_file file = {
        scene, &source, "fuzzed", FUZZ_FILES, {.data = (uint8_t *)data, .size = size}};
    cb_error error = {0};
    const cb_model *model = cb_blockbench_read(&file, &error);
    if (model) {
        require_sound_first_clip(model);
        play_first_clip(scene, model);
    } else {
        require_reason(&error);
    }
    cb_scene_destroy(scene);
    require(budget.used == 0);
    return 0;
}
