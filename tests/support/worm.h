// A skinned model that tests can make at any size: a tube up the Y axis, on a chain of joints.
// It is the same on every machine.
#ifndef CB_TESTS_WORM_H
#define CB_TESTS_WORM_H

#include "math/elementary.h"
#include "scene/builder.h"

#include <stdio.h>
#include <stdlib.h>

enum { WORM_LENGTH = 24, WORM_RADIUS = 2, WORM_TARGETS = 2 };

typedef struct worm_def {
    int rings, sides; // 2 × rings × sides triangles
    int joints, influences;
    bool flat, colored, morphs;
    const cb_surface *material;
} worm_def;

// The arrays that a worm is made from.
typedef struct worm {
    worm_def def;
    cb_mesh_data data;
    cb_morph_target targets[WORM_TARGETS];
    float *positions, *uvs, *normals, *colors, *weights, *bulge, *lean, *tilt;
    uint32_t *triangles;
    uint16_t *joints;
} worm;

static inline double worm_joint_height(const worm_def *def, int joint) {
    return (double)WORM_LENGTH * joint / def->joints;
}

// The nearest joints, with weights that fall off with distance and do not add up to 1.
static inline void worm_weigh(worm *w, size_t vertex, double along) {
    int count = w->def.influences, first = (int)(along * w->def.joints - (count - 1) / 2.0);
    first = first > w->def.joints - count ? w->def.joints - count : first < 0 ? 0 : first;
    for (int k = 0; k < count; k++) {
        double distance = along * w->def.joints - (first + k + 0.5);
        w->joints[vertex * (size_t)count + (size_t)k] = (uint16_t)(first + k);
        w->weights[vertex * (size_t)count + (size_t)k] = (float)(3 / (0.3 + distance * distance));
    }
}

static inline void worm_put(float *array, size_t vertex, size_t width, const double *values) {
    for (size_t i = 0; i < width; i++) {
        array[vertex * width + i] = (float)values[i];
    }
}

// The first target swells the upper half. The second pushes everything along +X, most at the top.
static inline void worm_place(worm *w, size_t vertex, double along, double around) {
    cb_sin_cos turn = cb_sincos_degrees(360 * around);
    double swell = along > 0.5 ? 12 * (along - 0.5) * (1 - along) : 0;
    worm_put(w->positions, vertex, 3,
             (double[]){WORM_RADIUS * turn.sin, WORM_LENGTH * along, WORM_RADIUS * turn.cos});
    worm_put(w->normals, vertex, 3, (double[]){turn.sin, 0, turn.cos});
    worm_put(w->uvs, vertex, 2, (double[]){2 * around - 0.5, 3 * along - 1});
    worm_put(w->colors, vertex, 4, (double[]){along, 0.5 + turn.sin / 2, 1 - along, 1 - along / 2});
    worm_put(w->bulge, vertex, 3, (double[]){4 * swell * turn.sin, 0, 4 * swell * turn.cos});
    worm_put(w->lean, vertex, 3, (double[]){6 * along * along, 0, 0});
    worm_put(w->tilt, vertex, 3, (double[]){0, -along * turn.sin / 2, 0});
    worm_weigh(w, vertex, along);
}

static inline void *worm_array(size_t count, size_t item_size) {
    void *array = calloc(count, item_size);
    if (!array) {
        abort();
    }
    return array;
}

static inline void worm_allocate(worm *w, size_t vertices, size_t triangles) {
    size_t influences = vertices * (size_t)w->def.influences;
    w->positions = worm_array(21 * vertices + influences, sizeof(float));
    w->normals = w->positions + 3 * vertices;
    w->bulge = w->normals + 3 * vertices;
    w->lean = w->bulge + 3 * vertices;
    w->tilt = w->lean + 3 * vertices;
    w->uvs = w->tilt + 3 * vertices;
    w->colors = w->uvs + 2 * vertices;
    w->weights = w->colors + 4 * vertices;
    w->joints = worm_array(influences, sizeof *w->joints);
    w->triangles = worm_array(3 * triangles, sizeof *w->triangles);
}

static inline void worm_open(worm *w, worm_def def) {
    size_t row = (size_t)def.sides + 1, vertices = row * ((size_t)def.rings + 1);
    size_t quads = (size_t)def.rings * (size_t)def.sides;
    w->def = def;
    worm_allocate(w, vertices, 2 * quads);
    for (size_t i = 0; i < vertices; i++) {
        size_t ring = i / row;
        worm_place(w, i, (double)ring / def.rings, (double)(i % row) / def.sides);
    }
    const size_t corners[6] = {0, 1, row + 1, 0, row + 1, row};
    for (size_t i = 0; i < 6 * quads; i++) {
        w->triangles[i] = (uint32_t)(i / 6 + i / 6 / (size_t)def.sides + corners[i % 6]);
    }
    w->targets[0] = (cb_morph_target){w->bulge, NULL};
    w->targets[1] = (cb_morph_target){w->lean, w->tilt};
    w->data = (cb_mesh_data){.vertex_count = vertices,
                             .positions = w->positions,
                             .uvs = w->uvs,
                             .normals = def.flat ? NULL : w->normals,
                             .colors = def.colored ? w->colors : NULL,
                             .triangle_count = 2 * quads,
                             .triangles = w->triangles,
                             .influence_count = (size_t)def.influences,
                             .joints = w->joints,
                             .weights = w->weights,
                             .target_count = def.morphs ? WORM_TARGETS : 0,
                             .targets = w->targets};
}

static inline void worm_close(worm *w) {
    free(w->positions);
    free(w->joints);
    free(w->triangles);
}

// Joints "0", "1" and so on, nested so that a long chain needs no more than 100 levels. The mesh's
// node comes first, and has a transform that must not count.
static inline const cb_model *worm_model(cb_scene *scene, const worm *w, cb_error *error) {
    static const cb_morph morphs[WORM_TARGETS] = {{"bulge", 0}, {"lean", 0}};
    const cb_mesh *mesh = cb_scene_add_mesh_data(scene, &w->data, error);
    cb_binding *binding = mesh ? cb_scene_add_binding(scene, (size_t)w->def.joints, error) : NULL;
    if (!binding) {
        return NULL;
    }
    cb_builder builder = cb_builder_begin(scene, "worm");
    cb_mat4 astray = cb_mat4_scale((cb_vec3){-3, 5, 7});
    cb_builder_add(&builder, &(cb_node_def){.transform = &astray,
                                            .mesh = mesh,
                                            .material = w->def.material,
                                            .binding = binding});
    for (int i = 0, above = 0; i < w->def.joints; i++) {
        char name[16];
        snprintf(name, sizeof name, "%d", i);
        double height = worm_joint_height(&w->def, i);
        cb_mat4 step =
            cb_mat4_translate((cb_vec3){0, height - worm_joint_height(&w->def, above), 0});
        binding->joints[i] = (cb_bound_joint){i, cb_mat4_translate((cb_vec3){0, -height, 0})};
        cb_builder_open(&builder, &(cb_node_def){.name = name, .transform = &step, .joint = true});
        if (i < 100) {
            above = i;
        } else {
            cb_builder_close(&builder);
        }
    }
    cb_model *model = cb_builder_end(&builder, error);
    if (model && w->def.morphs) {
        model->morphs = morphs;
        model->morph_count = WORM_TARGETS;
    }
    return model;
}

// Two seconds in which a wave runs along the worm, and its morphs come and go.
static inline const cb_clip *worm_clip(cb_scene *scene, const cb_model *model, cb_error *error) {
    enum { ROWS = 9 };
    cb_clip *clip = cb_scene_add_clip(scene, model->joint_count, model->morph_count, error);
    for (int i = 0; clip && i < model->joint_count + model->morph_count; i++) {
        bool turns = i < model->joint_count;
        cb_channel *channel = cb_clip_add_rows(clip, turns ? i : i - model->joint_count,
                                               turns ? CB_ROTATION : CB_WEIGHT, ROWS, error);
        for (int row = 0; channel && row < ROWS; row++) {
            cb_sin_cos phase = cb_sincos_degrees(45 * row + 360.0 * i / model->joint_count);
            if (turns) {
                channel->values.rotations[row] = cb_quat_from_axis_angle(
                    (cb_vec3){phase.cos, 0.3, phase.sin}, 4.0 / (model->joint_count + 2));
            } else {
                channel->values.numbers[row] = (1 + phase.sin) / 2;
            }
        }
        clip->row_time = 0.25;
        clip->duration = 2;
        clip = channel ? clip : NULL;
    }
    return clip;
}

#endif
