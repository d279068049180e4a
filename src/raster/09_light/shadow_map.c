// The shadow map: the frame's depths as the light sees them, through an orthographic lens.
//
// A shadow falls only where two things overlap in the light's view, so the map covers just that
// region: a wide floor costs it no resolution. It does not depend on the camera, and its texels are
// fixed to the world, so shadows hold still while the camera or the figures move.
#include "raster/frame/renderer.h"

#include <math.h>

enum {
    TEXELS_A_FACE = 72, // along a typical face's side
    SMALLEST_MAP = 128,
    LARGEST_MAP = 2048,
    DEEPEST_MAP = 128, // towards the light and away from it, in sizes of the region
    MARGIN = 4,        // texels around the region, for the filter to reach into
};

// Rows: two directions across the light, and the direction towards it.
static cb_mat4 light_axes(cb_vec3 towards) {
    cb_vec3 up = fabs(towards.y) < 0.99 ? (cb_vec3){0, 1, 0} : (cb_vec3){0, 0, -1};
    cb_vec3 x = cb_vec3_normalize(cb_vec3_cross(up, towards)), y = cb_vec3_cross(towards, x);
    return (cb_mat4){{{x.x, x.y, x.z, 0},
                      {y.x, y.y, y.z, 0},
                      {towards.x, towards.y, towards.z, 0},
                      {0, 0, 0, 1}}};
}

static double texel_size(const cb_frame_extent *extent) {
    cb_vec3 size = cb_vec3_sub(extent->shared_max, extent->shared_min);
    double side = fmax(size.x, size.y), texel = extent->face_size / TEXELS_A_FACE;
    while (side / texel < SMALLEST_MAP) {
        texel /= 1.25;
    }
    while (side / texel > LARGEST_MAP - 2 * MARGIN - 2) {
        texel *= 1.25;
    }
    return texel;
}

// One axis of the map: where it starts, measured from the eye, and its texels.
typedef struct map_axis {
    double start;
    int texels;
} map_axis;

static map_axis fit_axis(double min, double max, double eye, double texel) {
    double start = min - MARGIN * texel - (fmod(eye + min, texel) + (eye + min < 0 ? texel : 0));
    double tiles = ceil(((max - start) / texel + MARGIN) / CB_TILE);
    return (map_axis){start, (int)fmax(1, fmin(tiles, (double)LARGEST_MAP / CB_TILE)) * CB_TILE};
}

// False if nothing can shadow anything.
static bool aim_light(cb_pass *light, cb_mat4 axes, const cb_frame_extent *extent, cb_vec3 eye,
                      float *texel_depth) {
    if (!(extent->face_size > 0 && extent->shared_min.x < extent->shared_max.x &&
          extent->shared_min.y < extent->shared_max.y)) {
        return false;
    }
    double texel = texel_size(extent);
    cb_vec4 origin = cb_mat4_apply(axes, (cb_vec4){eye.x, eye.y, eye.z, 1});
    map_axis x = fit_axis(extent->shared_min.x, extent->shared_max.x, origin.x, texel);
    map_axis y = fit_axis(extent->shared_min.y, extent->shared_max.y, origin.y, texel);
    double half_x = x.texels * texel / 2, half_y = y.texels * texel / 2;
    // A vast floor would use up the depths' precision, and part shadows from their feet.
    double reach = DEEPEST_MAP * cb_vec3_distance(extent->shared_min, extent->shared_max);
    double top = fmin(extent->max.z, extent->shared_max.z + reach),
           bottom = fmax(extent->min.z, extent->shared_min.z - reach);
    double half_z = (top - bottom) * 0.501 + texel;
    cb_mat4 lens = {{{1 / half_x, 0, 0, -(x.start + half_x) / half_x},
                     {0, 1 / half_y, 0, -(y.start + half_y) / half_y},
                     {0, 0, -1 / half_z, (top + bottom) / 2 / half_z},
                     {0, 0, 0, 1}}};
    *texel_depth = (float)(texel / half_z);
    cb_rect whole = {0, 0, x.texels, y.texels};
    return cb_pass_aim(light, cb_mat4_mul(lens, axes), whole, x.texels, y.texels, 1);
}

bool cb_cast_shadows(cb_renderer *renderer, cb_pass *camera) {
    cb_mat4 axes = light_axes(cb_vec3_normalize(renderer->frame.def.light.direction));
    cb_frame_extent extent;
    if (!cb_measure_frame(renderer, axes, &extent)) {
        return false;
    }
    cb_pass light = {.allowance = &renderer->allowance};
    float texel_depth;
    if (!aim_light(&light, axes, &extent, renderer->frame.eye, &texel_depth)) {
        return true;
    }
    light.stride = (size_t)light.width;
    if (!CB_AFFORD(light.allowance, renderer->shadow_depths, renderer->shadow_capacity,
                   light.stride * (size_t)light.height, CB_ALIGNED)) {
        return false;
    }
    light.depths = renderer->shadow_depths;
    camera->shadows =
        (cb_shadow_map){light.depths, light.width, light.height, texel_depth, light.from_screen};
    cb_mat4 to_texels = cb_mat4_translate((cb_vec3){light.centre_x, light.centre_y, 0});
    cb_mat4 to_map = cb_mat4_mul(to_texels, light.exact_to_screen);
    camera->probe = cb_matrix_round(cb_mat4_mul(to_map, camera->exact_from_screen));
    return cb_run_geometry(renderer, &light) && cb_run_tiles(renderer, &light);
}
