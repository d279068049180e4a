#include "scene/pick_face.h"

#include "raster/raster.h"
#include "scene/extent.h"

#include <math.h>

static cb_viewport viewport_of(const cb_frame_def *def) {
    cb_rect r = def->viewport;
    return (cb_viewport){r.x, r.y, r.width, r.height, .depth_near = 0, .depth_far = 1};
}

// Back through the inverse viewport, projection and view.
bool cb_ray_through(const cb_frame_def *def, cb_vec2 screen, cb_ray *ray) {
    cb_mat4 to_world;
    cb_viewport viewport = viewport_of(def);
    cb_vec3 near_end, far_end;
    if (!cb_unproject(def->projection, viewport, (cb_vec3){screen.x, screen.y, 0}, &near_end) ||
        !cb_unproject(def->projection, viewport, (cb_vec3){screen.x, screen.y, 1}, &far_end) ||
        !cb_mat4_inverse(def->view, &to_world)) {
        return false;
    }
    ray->origin = cb_mat4_apply_point(to_world, near_end);
    ray->direction = cb_mat4_apply_direction(to_world, cb_vec3_sub(far_end, near_end));
    return true;
}

typedef struct picker {
    cb_ray ray;
    double nearest; // along the ray, after the depth bias
    cb_face_hit *found;
    const cb_visit *visit; // that is being searched
    bool mirrored;
} picker;

typedef struct crossing {
    double along;     // the ray
    double shares[3]; // of the triangle's corners
    cb_vec2 uv;
    double alpha; // of the vertex colours
    bool front;
    int second; // the face's corner that is the triangle's second
} crossing;

// The triangle of corners 0, k and k + 1. Solves, by Cramer's rule,
// origin + along·direction = corner + s·first edge + t·second edge.
static bool cross_triangle(const cb_ray *ray, const cb_polygon *face, int k, crossing *result) {
    const double slack = 1e-9; // so that no ray slips between neighbours
    cb_vec3 first = cb_vec3_sub(face->corners[k], face->corners[0]);
    cb_vec3 second = cb_vec3_sub(face->corners[k + 1], face->corners[0]);
    cb_vec3 from = cb_vec3_sub(ray->origin, face->corners[0]);
    cb_vec3 p = cb_vec3_cross(ray->direction, second), q = cb_vec3_cross(from, first);
    double determinant = cb_vec3_dot(first, p);
    if (determinant == 0) {
        return false;
    }
    double s = cb_vec3_dot(from, p) / determinant, t = cb_vec3_dot(ray->direction, q) / determinant;
    const cb_vec2 *uv = face->uvs;
    const double *alpha = face->alphas;
    *result = (crossing){cb_vec3_dot(second, q) / determinant,
                         {1 - s - t, s, t},
                         {uv[0].x + s * (uv[k].x - uv[0].x) + t * (uv[k + 1].x - uv[0].x),
                          uv[0].y + s * (uv[k].y - uv[0].y) + t * (uv[k + 1].y - uv[0].y)},
                         alpha[0] + s * (alpha[k] - alpha[0]) + t * (alpha[k + 1] - alpha[0]),
                         determinant > 0,
                         k};
    return s >= -slack && t >= -slack && s + t <= 1 + slack && result->along >= 0 &&
           result->along <= 1;
}

// The face goes to the world, rather than the ray to the mesh, since a flattened mesh still shows.
static bool cross_polygon(const cb_ray *ray, cb_polygon face, const cb_mat4 *world,
                          crossing *result) {
    for (int i = 0; i < face.corner_count; i++) {
        face.corners[i] = cb_mat4_apply_point(*world, face.corners[i]);
    }
    return cross_triangle(ray, &face, 1, result) ||
           (face.corner_count == 4 && cross_triangle(ray, &face, 2, result));
}

static bool is_hole(const cb_surface *material, const crossing *at) {
    if (material->alpha == CB_ALPHA_OPAQUE) {
        return false;
    }
    double alpha = cb_surface_alpha_at(material, at->uv) * at->alpha;
    return material->alpha == CB_ALPHA_MASK ? alpha < material->alpha_cutoff : alpha <= 0;
}

static bool may_cross(void *context, cb_bounds box) {
    const picker *pick = context;
    const cb_ray *ray = &pick->ray;
    cb_ball ball = cb_ball_around_box(box, pick->visit->world);
    cb_vec3 away = cb_vec3_cross(cb_vec3_sub(ball.centre, ray->origin), ray->direction);
    double allowed = 1.001 * ball.radius * ball.radius;
    return !(cb_vec3_dot(away, away) > allowed * cb_vec3_dot(ray->direction, ray->direction));
}

static int joint_at(const cb_visit *visit, size_t face, const crossing *at) {
    if (visit->figure == CB_NO_FIGURE) {
        return CB_NONE;
    }
    bool skinned = cb_visit_is_skinned(visit);
    return cb_visit_joint(visit, skinned ? cb_mesh_bone_at(visit->mesh, face, at->shares) : 0);
}

static void keep_hit(picker *pick, size_t index, const cb_polygon *face, const crossing *at) {
    const cb_visit *visit = pick->visit;
    cb_face_hit *found = pick->found;
    found->hit = (cb_hit){cb_vec3_add_scaled(pick->ray.origin, pick->ray.direction, at->along),
                          visit->node, visit->place, visit->figure, joint_at(visit, index, at)};
    found->material = visit->material;
    found->face = index;
    for (int i = 0; i < 3; i++) {
        int corner = i == 0 ? 0 : at->second + i - 1;
        found->corners[i] = cb_mat4_apply_point(*visit->world, face->corners[corner]);
        found->uvs[i] = face->uvs[corner];
        found->shares[i] = at->shares[i];
    }
}

static void pick_face(void *context, size_t index, const cb_polygon *face) {
    picker *pick = context;
    const cb_visit *visit = pick->visit;
    crossing at;
    if (!cross_polygon(&pick->ray, *face, visit->world, &at) ||
        (at.front == pick->mirrored && !visit->material->double_sided)) {
        return;
    }
    // As in the picture: the greater bias wins a tie, and then the earlier face.
    double biased = at.along * (1 - 1e-6 * visit->material->depth_bias);
    if (biased < pick->nearest * (1 - 1e-9) && !is_hole(visit->material, &at)) {
        pick->nearest = biased;
        keep_hit(pick, index, face, &at);
    }
}

static void pick_mesh(void *context, const cb_visit *visit) {
    picker *pick = context;
    pick->visit = visit;
    if (visit->deformation || may_cross(pick, cb_mesh_bounds(visit->mesh))) {
        pick->mirrored = cb_mat4_determinant(*visit->world) < 0;
        cb_mesh_search(visit->mesh, visit->deformation,
                       (cb_face_search){may_cross, pick_face, pick});
    }
}

bool cb_scene_pick_face(const cb_scene *scene, double time, const cb_frame_def *def, cb_vec2 screen,
                        cb_face_hit *found) {
    cb_viewport area = viewport_of(def);
    bool inside = screen.x >= area.x && screen.x <= area.x + area.width && screen.y >= area.y &&
                  screen.y <= area.y + area.height;
    picker pick = {.nearest = INFINITY, .found = found};
    if (!inside || !cb_ray_through(def, screen, &pick.ray)) {
        return false;
    }
    cb_scene_walk(scene, time, cb_scene_places(scene), pick_mesh, &pick);
    return pick.nearest < INFINITY;
}

bool cb_scene_pick(const cb_scene *scene, double time, const cb_frame_def *def, cb_vec2 screen,
                   cb_hit *hit) {
    cb_face_hit found;
    if (!cb_scene_pick_face(scene, time, def, screen, &found)) {
        return false;
    }
    *hit = found.hit;
    return true;
}

cb_spaces cb_point_in_spaces(const cb_frame_def *def, const cb_mat4 *model, cb_vec3 object) {
    cb_spaces point = {.object = object, .world = cb_mat4_apply_point(*model, object)};
    point.view = cb_mat4_apply_point(def->view, point.world);
    point.clip = cb_mat4_apply(def->projection, cb_vec4_point(point.view));
    point.in_front = point.clip.w > 0;
    if (point.in_front) {
        point.normalized = cb_vec4_divide(point.clip);
        point.screen = cb_mat4_apply_point(cb_mat4_viewport(viewport_of(def)), point.normalized);
    }
    return point;
}
