#include "tracer.h"

#include "support/testing.h"

typedef struct adding {
    tracer *t;
    cb_mat4 model;
    const cb_surface *surface;
} adding;

static cb_vec3 carried(cb_mat4 by, cb_vec3 p) {
    cb_vec4 q = cb_mat4_apply(by, (cb_vec4){p.x, p.y, p.z, 1});
    return (cb_vec3){q.x / q.w, q.y / q.w, q.z / q.w};
}

static void add_face(void *context, size_t index, const cb_polygon *face) {
    (void)index;
    const adding *a = context;
    for (int second = 1; second + 1 < face->corner_count; second++) {
        assert_true(a->t->count < TRACER_TRIANGLES);
        int number = a->t->count++;
        traced_triangle *out = &a->t->triangles[number];
        cb_bounds *box = &a->t->groups[number / TRACER_GROUP];
        out->surface = a->surface;
        for (int i = 0; i < 3; i++) {
            int corner = i == 0 ? 0 : second + i - 1;
            cb_vec3 p = out->corners[i] = carried(a->model, face->corners[corner]);
            out->uvs[i] = face->uvs[corner];
            out->alphas[i] = a->surface->vertex_colors ? face->alphas[corner] : 1;
            cb_bounds old = number % TRACER_GROUP == 0 && i == 0 ? (cb_bounds){p, p} : *box;
            *box = (cb_bounds){{fmin(old.min.x, p.x), fmin(old.min.y, p.y), fmin(old.min.z, p.z)},
                               {fmax(old.max.x, p.x), fmax(old.max.y, p.y), fmax(old.max.z, p.z)}};
        }
    }
}

void tracer_add(tracer *t, const cb_mesh *mesh, const cb_deformation *deformation, cb_mat4 model,
                const cb_surface *surface) {
    adding a = {t, model, surface};
    cb_mesh_search(mesh, deformation, (cb_face_search){.take = add_face, .context = &a});
}

// By the sphere around the box. `along` has a length of 1.
static bool passes_near(cb_bounds box, cb_vec3 from, cb_vec3 along) {
    cb_vec3 half = cb_vec3_scale(cb_vec3_sub(box.max, box.min), 0.5001);
    cb_vec3 aside = cb_vec3_cross(cb_vec3_sub(cb_vec3_add(box.min, half), from), along);
    return cb_vec3_dot(aside, aside) <= cb_vec3_dot(half, half) * 1.01;
}

static bool is_solid(const traced_triangle *triangle, const double shares[3]) {
    cb_vec2 uv = {0, 0};
    double alpha = 0;
    for (int i = 0; i < 3; i++) {
        uv =
            (cb_vec2){uv.x + shares[i] * triangle->uvs[i].x, uv.y + shares[i] * triangle->uvs[i].y};
        alpha += shares[i] * triangle->alphas[i];
    }
    return triangle->surface->alpha == CB_ALPHA_OPAQUE ||
           alpha * cb_surface_alpha_at(triangle->surface, uv) >= triangle->surface->alpha_cutoff;
}

// Cramer's rule on from + distance·along = corner + s·side + t·other side.
static double distance_to(const traced_triangle *triangle, cb_vec3 from, cb_vec3 along) {
    const cb_vec3 *p = triangle->corners;
    cb_vec3 side = cb_vec3_sub(p[1], p[0]), other = cb_vec3_sub(p[2], p[0]);
    cb_vec3 offset = cb_vec3_sub(from, p[0]), normal = cb_vec3_cross(side, other);
    cb_vec3 swept = cb_vec3_cross(offset, along);
    double determinant = -cb_vec3_dot(along, normal);
    double s = cb_vec3_dot(other, swept) / determinant, t = -cb_vec3_dot(side, swept) / determinant;
    double distance = cb_vec3_dot(offset, normal) / determinant;
    bool meets = s >= 0 && t >= 0 && s + t <= 1 && distance > 1e-6;
    return meets && is_solid(triangle, (double[]){1 - s - t, s, t}) ? distance : INFINITY;
}

static double first_hit(const tracer *t, cb_vec3 from, cb_vec3 along) {
    double nearest = INFINITY;
    for (int first = 0; first < t->count; first += TRACER_GROUP) {
        if (passes_near(t->groups[first / TRACER_GROUP], from, along)) {
            for (int i = first; i < first + TRACER_GROUP && i < t->count; i++) {
                nearest = fmin(nearest, distance_to(&t->triangles[i], from, along));
            }
        }
    }
    return nearest;
}

bool tracer_sees_shadow(const tracer *t, const cb_frame_def *def, double x, double y) {
    cb_mat4 to_world;
    assert_true(cb_mat4_inverse(cb_mat4_mul(def->projection, def->view), &to_world));
    cb_vec3 from = carried(to_world, (cb_vec3){x, y, -1});
    cb_vec3 along = cb_vec3_normalize(cb_vec3_sub(carried(to_world, (cb_vec3){x, y, 1}), from));
    double distance = first_hit(t, from, along);
    return distance < INFINITY && first_hit(t, cb_vec3_add(from, cb_vec3_scale(along, distance)),
                                            cb_vec3_normalize(def->light.direction)) < INFINITY;
}
