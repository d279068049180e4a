// The scene layer's features: skins, presets, clips, IK, mirroring, framing and retargeting.
#include "gallery.h"

#include "base/array.h"
#include "scene/builder.h"
#include "scene/framing.h"
#include "scene/mocap/mocap.h"
#include "scene/person/motions.h"
#include "scene/person/person.h"
#include "scene/person/stage.h"
#include "scene/person/worn.h"
#include "scene/rig/ik.h"
#include "scene/rig/mirror.h"

#include <stdio.h>

enum { MAX_FIGURES = 16, MAX_JOINTS = 24 };

typedef struct cast {
    cb_scene *scene;
    cb_figure *figures[MAX_FIGURES];
    int count;
} cast;

static cast gather(gallery *g) {
    cast c = {.scene = cb_scene_create(&g->error)};
    expect(g, c.scene);
    return c;
}

static cb_figure *join(gallery *g, cast *c, const cb_model *model) {
    expect(g, model);
    cb_figure *figure = cb_figure_create(c->scene, model, &g->error);
    expect(g, figure);
    return c->figures[c->count++] = figure;
}

static const cb_model *default_person(gallery *g, cb_scene *scene) {
    return cb_person_create(scene, NULL, CB_ARMS_AUTO, &g->error);
}

// In rows of four, on the stage.
static void line_up(gallery *g, cast *c) {
    int people = c->count;
    join(g, c, cb_stage_create(c->scene, 0, &g->error));
    cb_builder builder = cb_builder_begin(c->scene, "cast");
    for (int i = 0; i < c->count; i++) {
        int row = i / 4;
        cb_vec3 place =
            i < people ? (cb_vec3){i % 4 * 22.0 - 33, 0, row * -30.0} : (cb_vec3){0, 0, 0};
        cb_mat4 transform = cb_mat4_translate(place);
        cb_builder_add(&builder, &(cb_node_def){.transform = &transform, .figure = c->figures[i]});
    }
    c->scene->root = cb_builder_end(&builder, &g->error);
    expect(g, c->scene->root);
}

static void add_joints(gallery *g, const cast *c, double time, const char *picture) {
    cb_mat4 matrices[MAX_FIGURES][MAX_JOINTS] = {0};
    for (size_t i = 0; i < cb_scene_figure_count(c->scene); i++) {
        cb_scene_joint_matrices(c->scene, i, time, matrices[i]);
    }
    char name[sizeof g->exhibits->name];
    snprintf(name, sizeof name, "%s-joints", picture);
    add_bytes(g, matrices, sizeof matrices, name);
}

// Ends the cast's scene.
static void photograph(gallery *g, cast *c, cb_shot shot, const char *name) {
    line_up(g, c);
    cb_scene *scene = c->scene;
    scene->samples = 4;
    scene->background = cb_stage_background();
    scene->light = cb_stage_light();
    cb_image image;
    expect(g, cb_image_create(&image, 257, 141, &g->error));
    scene->camera =
        cb_scene_frame(scene, scene->camera, (cb_framing){0}, image.width, image.height);
    expect(g, cb_scene_render_shot(scene, g->renderer, shot, &image, &g->error));
    add_picture(g, &image, "%s", name);
    add_joints(g, c, shot.time, name);
    cb_scene_destroy(scene);
}

static void add_skins(gallery *g) {
    static const struct {
        int width, height;
        cb_arms arms;
    } SKINS[] = {{64, 64, CB_ARMS_CLASSIC},
                 {64, 64, CB_ARMS_SLIM},
                 {64, 32, CB_ARMS_AUTO},
                 {128, 128, CB_ARMS_AUTO}};
    cast c = gather(g);
    for (size_t i = 0; i < CB_COUNT(SKINS); i++) {
        cb_image skin = noise_image(g, SKINS[i].width, SKINS[i].height, true);
        cb_figure *figure = join(g, &c, cb_person_create(c.scene, &skin, SKINS[i].arms, &g->error));
        cb_image_destroy(&skin);
        expect(g, cb_preset_apply(figure->model, "run", figure->pose, figure->posed, &g->error));
    }
    photograph(g, &c, (cb_shot){0}, "skins");
}

// At a time that falls between keys.
static void add_clips(gallery *g) {
    cast c = gather(g);
    const cb_model *person = default_person(g, c.scene);
    for (size_t i = 0; i < MAX_FIGURES - 1 && cb_builtin_clip_name(i); i++) {
        cb_figure *figure = join(g, &c, person);
        figure->clip = cb_builtin_clip_create(c.scene, person, cb_builtin_clip_name(i), &g->error);
        expect(g, figure->clip);
    }
    photograph(g, &c, (cb_shot){.time = 7.413, .turn = 17}, "clips");
}

// Armour, a cape, wings over it and a sprite, all of noise.
static const cb_model *dressed_person(gallery *g, cb_scene *scene) {
    const cb_model *bare = default_person(g, scene);
    cb_image sheet = noise_image(g, 64, 32, true), sprite = noise_image(g, 16, 16, true);
    const cb_armor *armor = cb_armor_create(scene, &sheet, CB_ARMOR_OUTER, false, &g->error);
    const cb_model *item = cb_item_from_sprite(scene, &sprite, &g->error);
    cb_attachment worn[CB_PART_COUNT + 3] = {
        {CB_PART_TORSO, cb_cape_create(scene, &sheet, 1, &g->error)},
        {CB_PART_TORSO, cb_elytra_create(scene, &sheet, 1 + CB_CAPE_STANDOFF, &g->error)}};
    cb_image_destroy(&sheet);
    cb_image_destroy(&sprite);
    expect(g, bare && armor && item && worn[0].model && worn[1].model &&
                  cb_person_hold(scene, true, item, &worn[2], &g->error));
    int pieces = armor ? armor->count : 0;
    for (int i = 0; i < pieces; i++) {
        worn[3 + i] = armor->pieces[i];
    }
    return cb_model_attach(scene, bare, worn, 3 + pieces, &g->error);
}

static void add_worn(gallery *g) {
    static const char *const CLIPS[] = {"run", "jump", "fly", "crouch"};
    cast c = gather(g);
    const cb_model *person = dressed_person(g, c.scene);
    for (size_t i = 0; i < CB_COUNT(CLIPS); i++) {
        cb_figure *figure = join(g, &c, person);
        figure->clip = cb_builtin_clip_create(c.scene, person->bare, CLIPS[i], &g->error);
        expect(g, figure->clip);
    }
    join(g, &c, cb_person_build_face(c.scene, (cb_person_def){.arms = CB_ARMS_AUTO}, &g->error));
    photograph(g, &c, (cb_shot){.time = 1.137, .turn = 125}, "worn");
}

static void pose_every_joint(cb_figure *figure) {
    for (int joint = 0; joint < figure->model->joint_count; joint++) {
        figure->posed[joint] = true;
    }
}

// Some targets are within reach, some beyond it, and some against the joints' limits.
static void add_inverse_kinematics(gallery *g) {
    static const char *const ENDS[] = {"left_wrist", "right_wrist", "left_ankle", "right_ankle"};
    cast c = gather(g);
    const cb_model *person = default_person(g, c.scene);
    uint64_t seed = 5;
    for (int i = 0; i < 3; i++) {
        cb_figure *figure = join(g, &c, person);
        for (size_t end = 0; end < CB_COUNT(ENDS); end++) {
            cb_vec3 near = {end % 2 ? -5 : 5, end < 2 ? 22 : 7, 4};
            cb_ik_goal goal = {cb_model_find_joint(person, ENDS[end]),
                               {0, -1, 0},
                               cb_vec3_add(near, random_point(&seed, 3.0 * (i + 1))),
                               i == 2};
            expect(g, cb_ik_reach(person, goal, figure->pose));
        }
        cb_ik_goal look = {
            cb_model_find_joint(person, "head"), {0, 4, 4}, {9.0 * i - 7, 33, 20}, false};
        cb_ik_swing(person, look, figure->pose);
        pose_every_joint(figure);
    }
    cb_figure *mirrored = join(g, &c, person);
    cb_mirror_pose(person, c.figures[0]->pose, mirrored->pose);
    pose_every_joint(mirrored);
    photograph(g, &c, (cb_shot){0}, "inverse-kinematics");
}

// A capture with Z up, in a T-pose. An end site has no name.
static const cb_motion_joint BONES[] = {
    {.name = "Hips", .parent = CB_NO_JOINT, .offset = {0, 0, 90}},
    {.name = "Spine", .parent = 0, .offset = {0, 0, 25}},
    {.name = "Head", .parent = 1, .offset = {0, 0, 35}},
    {.parent = 2, .offset = {0, 0, 20}},
    {.name = "LeftArm", .parent = 1, .offset = {18, 0, 25}},
    {.name = "LeftForeArm", .parent = 4, .offset = {28, 0, 0}},
    {.name = "LeftHand", .parent = 5, .offset = {25, 0, 0}},
    {.parent = 6, .offset = {9, 0, 0}},
    {.name = "RightArm", .parent = 1, .offset = {-18, 0, 25}},
    {.name = "RightForeArm", .parent = 8, .offset = {-28, 0, 0}},
    {.name = "RightHand", .parent = 9, .offset = {-25, 0, 0}},
    {.parent = 10, .offset = {-9, 0, 0}},
    {.name = "LeftUpLeg", .parent = 0, .offset = {9, 0, -3}},
    {.name = "LeftLeg", .parent = 12, .offset = {0, 0, -42}},
    {.name = "LeftFoot", .parent = 13, .offset = {0, 0, -39}},
    {.parent = 14, .offset = {0, -15, -6}},
    {.name = "RightUpLeg", .parent = 0, .offset = {-9, 0, -3}},
    {.name = "RightLeg", .parent = 16, .offset = {0, 0, -42}},
    {.name = "RightFoot", .parent = 17, .offset = {0, 0, -39}},
    {.parent = 18, .offset = {0, -15, -6}},
};

enum { BONE_COUNT = CB_COUNT(BONES), ROWS = 8 };

// Three rotation channels a joint, in varied orders, drifting at seeded rates.
static cb_motion perform(cb_motion_joint joints[BONE_COUNT], float values[ROWS * 3 * BONE_COUNT]) {
    cb_motion motion = {joints, BONE_COUNT, values, .frame_count = ROWS, .frame_time = 0.1};
    for (int i = 0; i < BONE_COUNT; i++) {
        joints[i] = BONES[i];
        joints[i].first_column = motion.column_count;
        joints[i].channel_count = joints[i].name ? 3 : 0;
        for (int k = 0; k < joints[i].channel_count; k++, motion.column_count++) {
            joints[i].channels[k] = (uint8_t)(CB_X_ROTATION + (i + k) % 3);
        }
    }
    uint64_t seed = 11;
    for (size_t column = 0; column < motion.column_count; column++) {
        double rate = random_between(&seed, -5, 5) / (column < 3 ? 4 : 1);
        for (size_t row = 0; row < ROWS; row++) {
            values[row * motion.column_count + column] = (float)(rate * (double)(row + 1));
        }
    }
    return motion;
}

static void add_motion_capture(gallery *g) {
    cb_motion_joint joints[BONE_COUNT];
    float values[ROWS * 3 * BONE_COUNT];
    cb_motion motion = perform(joints, values);
    cast c = gather(g);
    cb_figure *person = join(g, &c, default_person(g, c.scene));
    cb_figure *skeleton = join(g, &c, cb_skeleton_model(c.scene, &motion, &g->error));
    person->clip =
        cb_retarget(c.scene, &motion, person->model, (cb_retarget_options){0}, &g->error);
    skeleton->clip = cb_skeleton_clip(c.scene, &motion, &g->error);
    expect(g, person->clip && skeleton->clip);
    photograph(g, &c, (cb_shot){.time = 0.637}, "motion-capture");
}

// The skeleton serves as a rig whose body has to be looked for.
static void add_humanoids(gallery *g) {
    cb_motion_joint joints[BONE_COUNT];
    float values[ROWS * 3 * BONE_COUNT];
    cb_motion motion = perform(joints, values);
    cast c = gather(g);
    cb_figure *rig = join(g, &c, cb_skeleton_model(c.scene, &motion, &g->error));
    cb_figure *planted = join(g, &c, default_person(g, c.scene));
    cb_figure *trimmed = join(g, &c, planted->model);
    rig->clip = cb_builtin_clip_create(c.scene, rig->model, "jump", &g->error);
    expect(g, rig->clip);
    planted->clip =
        cb_retarget_clip(c.scene, rig->model, rig->clip, planted->model, true, &g->error);
    trimmed->clip = cb_retarget(c.scene, &motion, trimmed->model,
                                (cb_retarget_options){.plant_feet = true}, &g->error);
    expect(g, planted->clip && trimmed->clip);
    trimmed->clip_from = 0.15;
    trimmed->clip_to = 0.55;
    trimmed->clip_blend = 0.2;
    photograph(g, &c, (cb_shot){.time = 0.317}, "humanoids");
}

void add_figure_pictures(gallery *g) {
    add_skins(g);
    add_clips(g);
    add_worn(g);
    add_inverse_kinematics(g);
    add_motion_capture(g);
    add_humanoids(g);
}
