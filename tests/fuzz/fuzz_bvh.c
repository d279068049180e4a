// Arbitrary bytes as a BVH file, through to a small render of the skeleton and the person.
#include "harness.h"

#include "formats/bvh/bvh.h"
#include "io/text.h"
#include "scene/builder.h"
#include "scene/framing.h"
#include "scene/mocap/mocap.h"
#include "scene/person/person.h"

#include <math.h>
#include <stdlib.h>

static void require_sound_keys(const cb_clip *clip) {
    for (int j = 0; j < clip->joint_count; j++) {
        const cb_channel *turns = clip->tracks[j].channels[CB_ROTATION];
        const cb_channel *moves = clip->tracks[j].channels[CB_TRANSLATION];
        for (size_t key = 0; turns && key < turns->count; key++) {
            cb_quat rotation = turns->values.rotations[key];
            require(fabs(cb_quat_dot(rotation, rotation) - 1) < 1e-9);
        }
        for (size_t key = 0; moves && key < moves->count; key++) {
            require(cb_vec3_is_finite(moves->values.vectors[key]));
        }
    }
}

static void place(cb_builder *builder, const cb_model *model, const cb_clip *clip,
                  const cb_error *error) {
    if (!clip) {
        require_reason(error);
        return;
    }
    require_sound_keys(clip);
    cb_figure *figure = cb_figure_create(builder->scene, model, NULL);
    figure->clip = clip;
    cb_builder_add(builder, &(cb_node_def){.figure = figure});
}

// Made once, as it takes longer than most inputs do.
static const cb_model *person_model(void) {
    static cb_scene *owner;
    static const cb_model *person;
    if (!owner) {
        owner = cb_scene_create(NULL);
        person = cb_person_create(owner, NULL, CB_ARMS_AUTO, NULL);
    }
    return person;
}

static void play(const cb_motion *motion, bool with_map) {
    static const cb_joint_pair pairs[] = {
        {"left_elbow", "a"}, {"right_hip", "b"}, {"right_ankle", "c"}, {"head", "d"}};
    cb_error error = {0};
    cb_scene *scene = cb_scene_create(NULL);
    const cb_model *skeleton = cb_skeleton_model(scene, motion, NULL);
    const cb_model *person = person_model();
    require(skeleton && person);
    cb_builder builder = cb_builder_begin(scene, "both");
    place(&builder, skeleton, cb_skeleton_clip(scene, motion, &error), &error);
    cb_joint_map map = {pairs, with_map ? sizeof pairs / sizeof *pairs : 0};
    place(&builder, person,
          cb_retarget(scene, motion, person,
                      (cb_retarget_options){.map = map, .plant_feet = motion->frame_count % 2},
                      &error),
          &error);
    scene->root = cb_builder_end(&builder, NULL);
    require(scene->root != NULL);
    scene->camera = cb_scene_frame(scene, scene->camera, (cb_framing){.one_moment = true}, 3, 2);
    render_small(scene);
    cb_scene_destroy(scene);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cb_error error = {0};
    cb_text text = {0};
    cb_motion motion;
    if (cb_text_decode(data, size, &text, &error) &&
        cb_bvh_parse(text.chars, text.size, &motion, NULL, &error)) {
        play(&motion, text.chars[0] == '#');
        cb_motion_destroy(&motion);
    } else {
        require_reason(&error);
    }
    free(text.chars);
    return 0;
}
