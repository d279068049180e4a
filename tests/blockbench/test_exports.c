// Real files against Blockbench's own exports of them. They are other people's, so this skips where
// they are absent.
#include "fixture.h"

#include "base/array.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FOLDER CB_SOURCE_DIR "/../shared/public/blockbench/"

// Above the thickness that a flat cube is given, and the rounding of the exports.
static const double tolerance = 0.002;

static cb_figure *open_model(const char *name, cb_scene **scene) {
    char path[1024];
    snprintf(path, sizeof path, FOLDER "%s", name);
    if (access(path, R_OK) != 0) {
        skip();
    }
    cb_error error = {0};
    *scene = cb_scene_create(NULL);
    const cb_model *model = cb_model_read(*scene, &(cb_source){0}, path, &error);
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
        cmocka_unit_test(every_file_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
