// The SVD by one-sided Jacobi rotations: turn pairs of columns of A·V until all three are at right
// angles. They are then the columns of U, with the singular values as their lengths.
#include <cubist/decompose.h>

#include <float.h>
#include <math.h>

enum { MAX_SWEEPS = 32 }; // convergence is quadratic, and takes about five

typedef struct columns {
    cb_vec3 av[3], v[3];
} columns;

static void turn_vectors(cb_vec3 *a, cb_vec3 *b, double cosine, double sine) {
    cb_vec3 old_a = *a;
    *a = cb_vec3_sub(cb_vec3_scale(old_a, cosine), cb_vec3_scale(*b, sine));
    *b = cb_vec3_add(cb_vec3_scale(old_a, sine), cb_vec3_scale(*b, cosine));
}

static void turn_columns(columns *c, int i, int j, double cosine, double sine) {
    turn_vectors(&c->av[i], &c->av[j], cosine, sine);
    turn_vectors(&c->v[i], &c->v[j], cosine, sine);
}

// The turned columns are at right angles when the tangent t solves t² + 2ζt - 1 = 0. The smaller
// root is the smaller turn. Returns whether a turn was needed.
static bool make_orthogonal(columns *c, int i, int j) {
    double aa = cb_vec3_dot(c->av[i], c->av[i]), bb = cb_vec3_dot(c->av[j], c->av[j]);
    double ab = cb_vec3_dot(c->av[i], c->av[j]);
    if (!(fabs(ab) > DBL_EPSILON * sqrt(aa) * sqrt(bb))) {
        return false;
    }
    double zeta = (bb - aa) / (2 * ab);
    double t = (zeta < 0 ? -1 : 1) / (fabs(zeta) + sqrt(1 + zeta * zeta));
    double cosine = 1 / sqrt(1 + t * t);
    turn_columns(c, i, j, cosine, t * cosine);
    return true;
}

// Swapping by a quarter turn keeps V a rotation.
static void put_longer_first(columns *c, int i, int j) {
    if (cb_vec3_length(c->av[i]) < cb_vec3_length(c->av[j])) {
        turn_columns(c, i, j, 0, 1);
    }
}

// Scales A by a power of two first, so that squares stay in range. Returns that power.
static double start_columns(cb_mat4 m, columns *c) {
    double largest = DBL_MIN;
    for (int i = 0; i < 9; i++) {
        double size = fabs(m.m[i / 3][i % 3]);
        largest = size > largest && isfinite(size) ? size : largest;
    }
    double factor = ldexp(1, -ilogb(largest));
    for (int i = 0; i < 3; i++) {
        c->av[i] = cb_vec3_scale(cb_mat4_column(m, i), factor);
        c->v[i] = cb_mat4_column(cb_mat4_identity(), i);
    }
    return factor;
}

// A column that has vanished has no direction, and any that completes the frame will do.
static cb_mat4 frame_along(cb_vec3 first, cb_vec3 second) {
    cb_vec3 x = cb_vec3_length(first) > 0 ? cb_vec3_normalize(first) : (cb_vec3){1, 0, 0};
    cb_vec3 z = cb_vec3_cross(x, cb_vec3_normalize(second));
    z = cb_vec3_length(z) > 0.5 ? cb_vec3_normalize(z) : cb_vec3_cross(x, cb_vec3_perpendicular(x));
    return cb_mat4_from_basis(x, cb_vec3_cross(z, x), z, (cb_vec3){0, 0, 0});
}

cb_svd cb_mat4_svd(cb_mat4 m) {
    columns c;
    double factor = start_columns(m, &c);
    bool turned = true;
    for (int sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
        turned = make_orthogonal(&c, 0, 1);
        turned |= make_orthogonal(&c, 0, 2);
        turned |= make_orthogonal(&c, 1, 2);
    }
    put_longer_first(&c, 0, 1);
    put_longer_first(&c, 1, 2);
    put_longer_first(&c, 0, 1);

    cb_mat4 u = frame_along(c.av[0], c.av[1]);
    double mirror = cb_vec3_dot(cb_mat4_column(u, 2), c.av[2]) < 0 ? -1 : 1;
    cb_vec3 sigma = {cb_vec3_length(c.av[0]) / factor, cb_vec3_length(c.av[1]) / factor,
                     mirror * cb_vec3_length(c.av[2]) / factor};
    return (cb_svd){u, sigma, cb_mat4_from_basis(c.v[0], c.v[1], c.v[2], (cb_vec3){0, 0, 0})};
}

// U·Σ·Vᵀ = (U·Vᵀ)·(V·Σ·Vᵀ).
cb_polar cb_mat4_polar(cb_mat4 m) {
    cb_svd svd = cb_mat4_svd(m);
    cb_mat4 v_transposed = cb_mat4_transpose(svd.v);
    return (cb_polar){
        .rotation = cb_mat4_mul(svd.u, v_transposed),
        .stretch = cb_mat4_mul(cb_mat4_mul(svd.v, cb_mat4_scale(svd.sigma)), v_transposed),
    };
}

bool cb_mat4_decompose(cb_mat4 m, cb_affine_parts *parts) {
    if (cb_mat4_kind(m, 1e-12) == CB_TRANSFORM_PROJECTIVE) {
        return false;
    }
    double w = m.m[3][3];
    m = cb_mat4_mul(cb_mat4_scale((cb_vec3){1 / w, 1 / w, 1 / w}), m);
    cb_polar polar = cb_mat4_polar(m);
    *parts =
        (cb_affine_parts){cb_mat4_column(m, 3), cb_mat4_to_quat(polar.rotation), polar.stretch};
    return true;
}

cb_mat4 cb_mat4_compose(cb_affine_parts parts) {
    cb_mat4 linear = cb_mat4_mul(cb_mat4_from_quat(parts.rotation), parts.stretch);
    return cb_mat4_mul(cb_mat4_translate(parts.translation), linear);
}
