// A sample's ray to the light must start above its own face, or the face would shadow itself in
// speckles (acne). So it starts a little nearer the eye. The eye sees the sample, so that step
// crosses nothing, and lets no light through a wall.
#ifndef CB_RASTER_LIFT_H
#define CB_RASTER_LIFT_H

#include "raster/simd/algebra.h"

#include <math.h>

// The step, as a depth. Snapping lets a face own samples just beyond its edges, where its plane may
// pass under a neighbour: 1/64 of a sample's slope clears that. The rest is several times the
// rounding of a depth, which for a perspective lens counts from the depth of infinity.
INLINE vf lift_of(vec3 depth, const cb_pass *pass) {
    const float *w = pass->from_screen.m[3];
    float infinity = fabsf(w[3]) < 2 * fabsf(w[2]) ? fabsf(w[3] / w[2]) : 2;
    const float weights[3] = {0x1p-6f + (float)pass->centre_x * 0x1p-20f,
                              0x1p-6f + (float)pass->centre_y * 0x1p-20f, 0x1p-20f};
    return dot3(abs3(depth), vec3_splat(weights)) + infinity * 0x1p-20f;
}

// Rays start at scale × depth + offset. Those also undo a negative depth bias, which has sunk the
// plane by `bias` × `distance` and scaled its depths by 1 + `bias`: see depth_plane.
INLINE void find_ray_depth(vf *scale, vf *offset, vec4 plane, vf bias, vf distance,
                           const cb_pass *pass) {
    const float *w = pass->from_screen.m[3];
    vec4 on_screen = transform_plane(plane, &pass->from_screen);
    vf inverse_z = 1.0f / on_screen.z, sunk = bias * distance * inverse_z;
    vec3 depth = scale3((vec3){on_screen.x, on_screen.y, on_screen.w}, inverse_z);
    *scale = (1.0f - sunk * w[2]) / (1.0f + bias);
    *offset = lift_of(depth, pass) - sunk * w[3];
}

#endif
