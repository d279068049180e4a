// Real files against Blockbench's own exports of them. They are other people's, so this skips where
// they are absent.
#include "fixture.h"

#include "base/array.h"
#include "io/uri.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FOLDER CB_SOURCE_DIR "/../shared/public/blockbench/"

// Above the thickness that a flat cube is given, and the rounding of the exports.
static const double tolerance = 0.002;

// A file rounds its keys' times to five places, and an export does not.
static const double degrees_tolerance = 0.005;

static cb_figure *open_model(const char *name, cb_scene **scene) {
    char path[1024];
    snprintf(path, sizeof path, FOLDER "%s", name);
    if (access(path, R_OK) != 0) {
        skip();
    }
    cb_error error = {0};
    *scene = cb_scene_create(NULL);
    // The goblin's export names an image that does not come with it. Any will do for its shape.
    cb_bytes png;
    assert_true(cb_data_uri_decode(data_uri(1, "w"), NULL, &png, NULL));
    cb_held_file held = {"goblinLeatherArmour.png", png.data, png.size};
    const cb_model *model =
        cb_model_read(*scene, &(cb_source){.held = &held, .held_count = 1}, path, &error);
    free(png.data);
    assert_string_equal(error.message, "");
    return place_alone(*scene, model);
}

// ---- Triangles, in a form that does not depend on how a quadrilateral was cut ----

typedef struct corner {
    cb_vec3 position, normal;
    cb_vec2 uv;
} corner;

typedef struct shape {
    corner *corners;
    size_t count;
    double area;
} shape;

typedef struct convention {
    double scale; // units of the model in one of the export
    bool flips_v;
    bool repeats_origins; // an export with an armature adds a group's origin to its position keys
} convention;

// The rims of flat cubes are too thin to count.
static void add_triangle(shape *s, const cb_vec3 p[3], const cb_vec2 uvs[3], convention c) {
    cb_vec3 normal = cb_vec3_cross(cb_vec3_sub(p[1], p[0]), cb_vec3_sub(p[2], p[0]));
    double area = cb_vec3_length(normal) / 2 * c.scale * c.scale;
    s->corners = realloc(s->corners, (s->count + 3) * sizeof(corner));
    assert_non_null(s->corners);
    for (int i = 0; i < 3 && area > 0.01; i++) {
        s->corners[s->count++] = (corner){cb_vec3_scale(p[i], c.scale),
                                          cb_vec3_normalize(normal),
                                          {uvs[i].x, c.flips_v ? 1 - uvs[i].y : uvs[i].y}};
    }
    s->area += area;
}

// A back that the reader has made into a face of its own has a negative bias.
static shape shape_of(const cb_scene *scene, double time, convention c) {
    drawn_face *faces;
    shape s = {0};
    for (size_t i = 0, count = list_faces(scene, time, &faces); i < count; i++) {
        const cb_vec3 *p = faces[i].polygon.corners;
        cb_vec2 none[4] = {0}, *uv = faces[i].material->texture ? faces[i].polygon.uvs : none;
        for (int k = 2; k < faces[i].polygon.corner_count && faces[i].material->depth_bias >= 0;
             k++) {
            add_triangle(&s, (cb_vec3[]){p[0], p[k - 1], p[k]},
                         (cb_vec2[]){uv[0], uv[k - 1], uv[k]}, c);
        }
    }
    free(faces);
    return s;
}

static shape shape_of_obj(const char *path) {
    static cb_vec3 positions[256];
    static cb_vec2 uvs[512];
    size_t position_count = 0, uv_count = 0;
    shape s = {0};
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    for (char line[256]; fgets(line, sizeof line, file);) {
        cb_vec3 *p = &positions[++position_count];
        cb_vec2 *uv = &uvs[++uv_count];
        position_count -= sscanf(line, "v %lf %lf %lf", &p->x, &p->y, &p->z) != 3;
        uv_count -= sscanf(line, "vt %lf %lf", &uv->x, &uv->y) != 2;
        int v[4], t[4];
        int count = sscanf(line, "f %d/%d/%*d %d/%d/%*d %d/%d/%*d %d/%d/%*d", v, t, v + 1, t + 1,
                           v + 2, t + 2, v + 3, t + 3) /
                    2;
        for (int k = 2; k < count; k++) {
            add_triangle(&s, (cb_vec3[]){positions[v[0]], positions[v[k - 1]], positions[v[k]]},
                         (cb_vec2[]){uvs[t[0]], uvs[t[k - 1]], uvs[t[k]]},
                         (convention){16, .flips_v = true});
        }
    }
    fclose(file);
    return s;
}

// The furthest that a corner of `a` is from one of `b` that faces its way and has its UV.
static double distance_from(shape a, shape b) {
    double worst = 0;
    for (const corner *c = a.corners; c < a.corners + a.count; c++) {
        double nearest = INFINITY;
        for (const corner *d = b.corners; d < b.corners + b.count; d++) {
            if (fabs(c->uv.x - d->uv.x) + fabs(c->uv.y - d->uv.y) < 1e-4 &&
                cb_vec3_dot(c->normal, d->normal) > 0.9) {
                nearest = fmin(nearest, cb_vec3_distance(c->position, d->position));
            }
        }
        worst = fmax(worst, nearest);
    }
    return worst;
}

// Frees both.
static double distance_between(shape a, shape b) {
    assert_true(a.count > 0);
    assert_near(a.area / b.area, 1, 1e-3);
    double distance = fmax(distance_from(a, b), distance_from(b, a));
    free(a.corners);
    free(b.corners);
    return distance;
}

static const convention as_it_is = {.scale = 1};

TEST(the_crucible_agrees_with_its_obj) {
    cb_scene *scene;
    open_model("crucible.bbmodel", &scene);
    assert_near(distance_between(shape_of(scene, 0, as_it_is), shape_of_obj(FOLDER "crucible.obj")),
                0, tolerance);
    cb_scene_destroy(scene);
}

// ---- glTF ----

typedef struct pair {
    cb_scene *scenes[2];
    cb_figure *figures[2]; // of the file, and of its export
    convention convention;
    int keys;
} pair;

static double distance_at(const pair *p, double time) {
    return distance_between(shape_of(p->scenes[0], time, as_it_is),
                            shape_of(p->scenes[1], time, p->convention));
}

static const cb_clip *clip_named(const cb_model *model, const char *name) {
    for (int i = 0; i < model->origin.clip_count; i++) {
        if (strcmp(model->origin.clips[i].name, name) == 0) {
            return model->origin.clips[i].clip;
        }
    }
    return NULL;
}

// An export has several nodes of one name, of which one moves.
static cb_joint_pose pose_at(const cb_figure *figure, const char *name, double time) {
    int joint = cb_model_find_joint(figure->model, name);
    while (joint != CB_NONE && !cb_clip_moves(figure->clip, joint)) {
        joint = figure->model->joints[joint].namesake;
    }
    assert_int_not_equal(joint, CB_NONE);
    return cb_clip_sample(figure->clip, joint, time);
}

static void compare_keys(pair *p, const json_t *animator) {
    const char *name = json_string_value(json_object_get(animator, "name"));
    const json_t *keys = json_object_get(animator, "keyframes");
    for (size_t i = 0; i < json_array_size(keys); i++) {
        const json_t *key = json_array_get(keys, i);
        double time = json_number_value(json_object_get(key, "time"));
        cb_joint_pose ours = pose_at(p->figures[0], name, time),
                      theirs = pose_at(p->figures[1], name, time);
        if (p->convention.repeats_origins) {
            const cb_model *model = p->figures[0]->model;
            cb_mat4 rest = model->joints[cb_model_find_joint(model, name)].rest;
            cb_quat back = cb_quat_conjugate(cb_mat4_to_quat(rest));
            ours.offset = cb_vec3_add(ours.offset, cb_quat_apply(back, cb_mat4_column(rest, 3)));
        }
        bool turns = strcmp(json_string_value(json_object_get(key, "channel")), "rotation") == 0;
        double apart = turns ? cb_degrees(cb_quat_angle(ours.rotation, theirs.rotation))
                             : cb_vec3_distance(ours.offset,
                                                cb_vec3_scale(theirs.offset, p->convention.scale));
        p->keys++;
        check_near(apart, 0, turns ? degrees_tolerance : tolerance, name, __FILE__, __LINE__);
    }
}

static void compare_animation(pair *p, json_t *animation) {
    const char *name = json_string_value(json_object_get(animation, "name"));
    for (int i = 0; i < 2; i++) {
        p->figures[i]->clip = clip_named(p->figures[i]->model, name);
    }
    const char *uuid;
    json_t *animator;
    json_object_foreach(json_object_get(animation, "animators"), uuid, animator) {
        compare_keys(p, animator);
    }
    if (!p->convention.repeats_origins) {
        assert_near(distance_at(p, 0), 0, tolerance);
    }
}

static pair compare(const char *file, const char *export, convention c) {
    pair p = {.convention = c};
    p.figures[0] = open_model(file, &p.scenes[0]);
    p.figures[1] = open_model(export, &p.scenes[1]);
    assert_near(distance_at(&p, 0), 0, tolerance);
    char path[1024];
    snprintf(path, sizeof path, FOLDER "%s", file);
    json_t *json = json_load_file(path, 0, NULL), *animations = json_object_get(json, "animations");
    for (size_t i = 0; i < json_array_size(animations); i++) {
        compare_animation(&p, json_array_get(animations, i));
    }
    json_decref(json);
    cb_scene_destroy(p.scenes[0]);
    cb_scene_destroy(p.scenes[1]);
    return p;
}

TEST(the_turtle_agrees_with_its_glb) {
    compare("turtle.bbmodel", "turtle.glb", (convention){.scale = 1.6});
}

TEST(the_player_agrees_with_its_gltf) {
    pair p = compare("quadrado-player.bbmodel", "quadrado-player.gltf", (convention){.scale = 16});
    assert_int_equal(p.keys, 40);
}

TEST(the_goblin_agrees_with_its_glb) {
    pair p = compare("goblin.bbmodel", "goblin.glb", (convention){16, .repeats_origins = true});
    assert_int_equal(p.keys, 307);
}

TEST(every_file_opens) {
    static const char *const names[] = {"butterfly",    "duck",     "knight", "loy-phonograph",
                                        "loy-template", "loy-wand", "possum"};
    for (size_t i = 0; i < CB_COUNT(names); i++) {
        char name[64];
        snprintf(name, sizeof name, "%s.bbmodel", names[i]);
        cb_scene *scene;
        assert_in_range(open_model(name, &scene)->model->totals.faces, 40, 2000);
        cb_scene_destroy(scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_crucible_agrees_with_its_obj),
        cmocka_unit_test(the_turtle_agrees_with_its_glb),
        cmocka_unit_test(the_player_agrees_with_its_gltf),
        cmocka_unit_test(the_goblin_agrees_with_its_glb),
        cmocka_unit_test(every_file_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
