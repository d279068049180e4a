// A leaf that is a whole part is bounded by the part's own box, with no look at its faces.
#include "raster/09_light/caster_tree.h"

#include <math.h>

// The inverse of the model's matrix, applied to the light, and times its determinant squared.
static cb_vec3 light_on_object(const cb_draw_record *draw, const cb_matrix *axes) {
    const cb_vec3 light = cb_vec3_of_floats(axes->m[2]);
    const cb_vec3 x = cb_vec3_of_floats(draw->model[0]), y = cb_vec3_of_floats(draw->model[1]),
                  z = cb_vec3_of_floats(draw->model[2]), yz = cb_vec3_cross(y, z);
    cb_vec3 sum = cb_vec3_add_scaled(cb_vec3_scale(yz, light.x), cb_vec3_cross(z, x), light.y);
    return cb_vec3_scale(cb_vec3_add_scaled(sum, cb_vec3_cross(x, y), light.z), cb_vec3_dot(x, yz));
}

// Rounding must not blur its shape, and a negative depth bias would sink each face its own way.
static bool is_solid(const cb_hull *hull) {
    bool sharp = true;
    for (int i = 0; i < 3; i++) {
        const float *arm = hull->arms[i];
        sharp &= fabsf(arm[0]) + fabsf(arm[1]) + fabsf(arm[2]) > 256 * hull->doubt;
    }
    return sharp && hull->draw->part->closed && !hull->has_holes && hull->depth_bias >= 0;
}

// A ray that meets a solid leaves it by a face that looks at the light, so those that clearly look
// away are not needed. Rounding can tell the two outlines apart, so every path goes by this one.
static void drop_far_side(cb_hull *hull, const cb_matrix *axes) {
    const cb_mesh_part *part = hull->draw->part;
    const cb_plane_group *planes = part->planes;
    const cb_vec3 light = light_on_object(hull->draw, axes);
    const double edge_on = (fabs(light.x) + fabs(light.y) + fabs(light.z)) / 256;
    for (int i = 0; i < part->face_count; i++) {
        double facing = planes->a[i] * light.x + planes->b[i] * light.y + planes->c[i] * light.z;
        hull->faces &= (uint16_t) ~((facing < -edge_on) << i);
    }
}

static void find_hull(cb_hull *hull, const cb_draw_record *draw, const cb_matrix *axes) {
    const cb_mesh_part *part = draw->part;
    *hull = (cb_hull){.has_holes = cb_casts_holes(draw->material),
                      .faces = (uint16_t)((1 << part->face_count) - 1),
                      .vertex_count = (uint8_t)part->vertex_count,
                      .depth_bias = draw->material->depth_bias,
                      .draw = draw,
                      .vertices = part->vertices,
                      .indices = part->indices};
    for (int row = 0; row < 3; row++) {
        const float *m = draw->model[row];
        float centre = m[3], size = fabsf(m[3]);
        for (int arm = 0; arm < 3; arm++) {
            centre += m[arm] * part->centre[arm];
            size += fabsf(m[arm]) * (fabsf(part->centre[arm]) + part->reach[arm]);
        }
        for (int axis = 0; axis < 3; axis++) {
            hull->centre[axis] += axes->m[axis][row] * centre;
            for (int arm = 0; arm < 3; arm++) {
                hull->arms[arm][axis] += axes->m[axis][row] * (m[arm] * part->reach[arm]);
            }
        }
        hull->doubt += size * 0x1p-21f;
    }
}

// Sorting has scattered the draws through memory. Each link is asked for before it is followed.
static void prefetch_wholes(const cb_caster_tree *tree, size_t leaf) {
    if (leaf + 12 < tree->whole_count) {
        const cb_draw_record *far = cb_entry_draw(tree, tree->entries[leaf + 12]);
        __builtin_prefetch(far);
        __builtin_prefetch(&far->material);
        const cb_draw_record *middle = cb_entry_draw(tree, tree->entries[leaf + 8]);
        __builtin_prefetch(middle->part);
        __builtin_prefetch(&middle->part->indices);
        __builtin_prefetch(middle->material);
        __builtin_prefetch(cb_entry_draw(tree, tree->entries[leaf + 4])->part->planes);
    }
}

void cb_bound_whole_leaf(const cb_caster_tree *tree, size_t leaf) {
    prefetch_wholes(tree, leaf);
    cb_hull hull;
    find_hull(&hull, cb_entry_draw(tree, tree->entries[leaf]), &tree->axes);
    if (is_solid(&hull)) {
        drop_far_side(&hull, &tree->axes);
    }
    tree->hulls[leaf] = hull;
    for (int side = 0; side < CB_SIDES; side++) {
        int axis = side == 4 ? 2 : side % 2;
        float centre = side / 2 == 1 ? -hull.centre[axis] : hull.centre[axis];
        float reach = fabsf(hull.arms[0][axis]) + fabsf(hull.arms[1][axis]) +
                      fabsf(hull.arms[2][axis]) + 2 * hull.doubt;
        tree->levels[0][leaf / CB_BRANCHES].side[side][leaf % CB_BRANCHES] =
            hull.doubt < FLT_MAX ? centre + reach : -INFINITY;
    }
}
