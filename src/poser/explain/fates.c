#include "poser/explain/fates.h"

#include "base/array.h"

#include <stdlib.h>

const cb_color cb_fate_colors[CB_FATES] = {
    {240, 240, 232, 255}, {255, 140, 30, 255}, {60, 110, 225, 255}, {200, 40, 90, 34}};

typedef struct judge {
    cb_fates *fates;
    cb_pass pass;
    size_t faces_left;
    double front; // of the present mesh
} judge;

// Without memory, a mark is left out.
static void add_points(cb_points *list, const cb_vec3 *points, size_t count) {
    if (CB_RESERVE(list->at, list->capacity, list->count + count)) {
        for (size_t i = 0; i < count; i++) {
            list->at[list->count++] = points[i];
        }
    }
}

static void add_fan(cb_points *triangles, const cb_vec3 *corners, int count) {
    for (int i = 2; i < count; i++) {
        add_points(triangles, (cb_vec3[]){corners[0], corners[i - 1], corners[i]}, 3);
    }
}

static void judge_face(void *context, size_t index, const cb_polygon *face) {
    (void)index;
    const judge *j = context;
    cb_fates *fates = j->fates;
    cb_face_verdict verdict = cb_judge_face(&j->pass, face, j->front);
    fates->faces[verdict.fate]++;
    add_fan(&fates->triangles[verdict.fate == CB_FATE_CUT ? CB_FATE_OUTSIDE : verdict.fate],
            face->corners, face->corner_count);
    add_fan(&fates->triangles[CB_FATE_CUT], verdict.corners, verdict.count);
    for (int i = 0; i < verdict.count; i++) {
        add_points(&fates->new_corners, &verdict.corners[i], verdict.is_new[i]);
    }
}

static bool is_judged(const cb_fates *fates, const cb_visit *visit) {
    return visit->place < fates->end_place &&
           (!fates->figures_only || visit->figure != CB_NO_FIGURE);
}

static void judge_mesh(void *context, const cb_visit *visit) {
    judge *j = context;
    if (!is_judged(j->fates, visit)) {
        return;
    }
    if (cb_mesh_face_count(visit->mesh) > j->faces_left) {
        j->fates->end_place = visit->place;
        return;
    }
    j->faces_left -= cb_mesh_face_count(visit->mesh);
    double mirror = cb_mat4_determinant(*visit->world) < 0 ? -1 : 1;
    j->front = visit->material->double_sided ? 0 : mirror;
    cb_visit_faces(visit, judge_face, j);
}

static cb_mesh *mesh_of(const cb_points *triangles) {
    uint32_t *order = triangles->count ? calloc(triangles->count, sizeof *order) : NULL;
    if (!order) {
        return NULL;
    }
    for (uint32_t i = 0; i < triangles->count; i++) {
        order[i] = i;
    }
    cb_mesh_def def = {.vertex_count = triangles->count,
                       .positions = triangles->at,
                       .triangle_count = triangles->count / 3,
                       .triangles = order};
    cb_mesh *mesh = cb_mesh_create(&def, NULL);
    free(order);
    return mesh;
}

void cb_fates_find(cb_fates *fates, const cb_scene *scene, double time, const cb_frame_def *camera,
                   bool figures_only) {
    cb_fates_destroy(fates);
    *fates = (cb_fates){.figures_only = figures_only, .end_place = cb_scene_places(scene).end};
    judge j = {.fates = fates, .faces_left = CB_MOST_JUDGED_FACES};
    cb_rect picture = {0, 0, camera->viewport.width, camera->viewport.height};
    if (cb_pass_aim(&j.pass, cb_mat4_mul(camera->projection, camera->view), picture, picture.width,
                    picture.height, cb_sample_grid(camera->samples))) {
        cb_scene_walk(scene, time, cb_scene_places(scene), judge_mesh, &j);
    }
    for (int fate = 0; fate < CB_FATES; fate++) {
        fates->meshes[fate] = mesh_of(&fates->triangles[fate]);
    }
}

void cb_fates_destroy(cb_fates *fates) {
    for (int fate = 0; fate < CB_FATES; fate++) {
        free(fates->triangles[fate].at);
        cb_mesh_destroy(fates->meshes[fate]);
    }
    free(fates->new_corners.at);
}

typedef struct painter {
    const cb_fates *fates;
    cb_frame *frame;
} painter;

static void draw_unjudged(void *context, const cb_visit *visit) {
    const painter *p = context;
    if (!is_judged(p->fates, visit)) {
        cb_draw_surface(p->frame, visit->mesh, visit->deformation, visit->world, visit->material);
    }
}

void cb_fates_draw(const cb_fates *fates, const cb_scene *scene, double time, cb_frame *frame) {
    cb_scene_walk(scene, time, cb_scene_places(scene), draw_unjudged, &(painter){fates, frame});
    cb_mat4 identity = cb_mat4_identity();
    for (int fate = 0; fate < CB_FATES; fate++) {
        cb_material paint = cb_material_default();
        paint.color = cb_fate_colors[fate];
        paint.alpha = paint.color.a < 255 ? CB_ALPHA_BLEND : CB_ALPHA_OPAQUE;
        paint.double_sided = true;
        paint.depth_bias = fate == CB_FATE_CUT ? 2 : 0; // over the face that it was cut from
        if (fates->meshes[fate]) {
            cb_draw(frame, fates->meshes[fate], &identity, &paint);
        }
    }
}
