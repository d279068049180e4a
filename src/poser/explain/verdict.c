#include "poser/explain/verdict.h"

#include "raster/04_clip/clip.h"

_Static_assert((int)CB_MOST_CUT_CORNERS >= (int)CB_MAX_CORNERS,
               "a verdict holds what the clipper leaves");

// The clipper leaves the sides of the picture alone, since what is beyond them covers no sample.
static bool is_off_the_picture(const cb_polygon_on_screen *polygon, const cb_pass *pass) {
    int beyond = 15;
    for (int i = 0; i < polygon->count; i++) {
        const cb_screen_vertex *p = &polygon->at[i];
        double x = p->x / p->w + pass->centre_x, y = p->y / p->w + pass->centre_y;
        beyond &= (x < 0) | (x > pass->width - 1) << 1 | (y < 0) << 2 | (y > pass->height - 1) << 3;
    }
    return beyond != 0;
}

// It has the sign of the area on the screen, and holds even with corners behind the eye.
static double winding_of(const cb_screen_vertex *p) {
    return cb_vec3_dot(
        (cb_vec3){p[0].x, p[0].y, p[0].w},
        cb_vec3_cross((cb_vec3){p[1].x, p[1].y, p[1].w}, (cb_vec3){p[2].x, p[2].y, p[2].w}));
}

static bool has_corner(const cb_polygon_on_screen *polygon, const cb_screen_vertex *p) {
    bool has = false;
    for (const cb_screen_vertex *q = polygon->at; q < polygon->at + polygon->count; q++) {
        has |= q->x == p->x && q->y == p->y && q->z == p->z && q->w == p->w;
    }
    return has;
}

cb_face_verdict cb_judge_face(const cb_pass *pass, const cb_polygon *face, double front) {
    cb_polygon_on_screen whole = {.count = face->corner_count};
    for (int i = 0; i < whole.count; i++) {
        cb_vec4 p = cb_mat4_apply(pass->exact_to_screen, cb_vec4_point(face->corners[i]));
        whole.at[i] = (cb_screen_vertex){.x = p.x, .y = p.y, .z = p.z, .w = p.w};
    }
    cb_polygon_on_screen piece = whole;
    cb_face_verdict verdict = {.fate = cb_clip(&piece, pass) ? CB_FATE_CUT : CB_FATE_KEPT};
    if (is_off_the_picture(&piece, pass)) {
        verdict.fate = CB_FATE_OUTSIDE;
    } else if (winding_of(whole.at) * pass->front_winding * front < 0) {
        verdict.fate = CB_FATE_BACK;
    }
    verdict.count = verdict.fate == CB_FATE_CUT ? piece.count : 0;
    for (int i = 0; i < verdict.count; i++) {
        const cb_screen_vertex *p = &piece.at[i];
        verdict.corners[i] = cb_vec4_divide(
            cb_mat4_apply(pass->exact_from_screen, (cb_vec4){p->x, p->y, p->z, p->w}));
        verdict.is_new[i] = !has_corner(&whole, p);
    }
    return verdict;
}
