// The transforms, bit for bit. A last-place difference seldom reaches a pixel in a few small
// pictures, but it would in some picture.
#include "gallery.h"

#include "math/elementary.h"
#include "math/srgb.h"

#include <cubist/decompose.h>
#include <cubist/projection.h>

enum { TRIALS = 48 };

// Nothing but doubles, so there is no padding to hash.
typedef struct results {
    double functions[10];
    cb_vec3 euler, logarithm;
    cb_quat product, slerp, between;
    cb_mat4 chain, inverse, lens;
    cb_svd svd;
} results;

static void compute(gallery *g, int trial, uint64_t *seed, results *out) {
    cb_vec3 a = random_point(seed, 1), b = random_point(seed, 20);
    double t = random_between(seed, 0, 1);
    cb_euler_order order = (cb_euler_order)(trial % 6);
    cb_quat p = cb_quat_from_euler((cb_euler){b, order, CB_AXES_MOVING});
    cb_quat q = cb_quat_from_exp_map(a);
    cb_mat4 chain = cb_mat4_mul(cb_mat4_about(cb_mat4_rotate(a, b.x), b),
                                cb_mat4_mul(cb_mat4_scale_along(b, 1 + t), cb_mat4_from_quat(p)));
    *out = (results){
        .functions = {cb_sin(b.x), cb_cos(1e4 * b.y), cb_tan(b.z), cb_atan2(a.y, a.x), cb_asin(a.z),
                      cb_acos(a.z), cb_log2(t), cb_exp2(b.x), cb_srgb_to_linear(t),
                      cb_linear_to_srgb(t)},
        .euler = cb_quat_to_euler(q, order, CB_AXES_FIXED).angles,
        .logarithm = cb_mat4_to_exp_map(cb_mat4_from_quat(p)),
        .product = cb_quat_mul(p, q),
        .slerp = cb_quat_slerp(p, q, t),
        .between = cb_quat_between(a, b),
        .chain = chain,
        .svd = cb_mat4_svd(chain),
    };
    expect(g, cb_mat4_inverse(chain, &out->inverse) &&
                  cb_perspective(0.5 + t, 1.5, 0.1, 100, &out->lens, &g->error));
}

void add_numbers(gallery *g) {
    results all[TRIALS];
    uint64_t seed = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
        compute(g, trial, &seed, &all[trial]);
    }
    add_bytes(g, all, sizeof all, "numbers");
}
