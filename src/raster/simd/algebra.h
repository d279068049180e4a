// Vectors, matrices and planes, with a different one in each lane.
#ifndef CB_RASTER_ALGEBRA_H
#define CB_RASTER_ALGEBRA_H

#include "raster/frame/pass.h"
#include "raster/simd/simd.h"

typedef struct vec3 {
    vf x, y, z;
} vec3;

typedef struct vec4 {
    vf x, y, z, w;
} vec4;

typedef struct mat4 {
    vec4 row[4];
} mat4;

INLINE vec4 vec4_of_words(vi4 words) {
    return (vec4){vf_of_bits(words.at[0]), vf_of_bits(words.at[1]), vf_of_bits(words.at[2]),
                  vf_of_bits(words.at[3])};
}

INLINE vi4 words_of(vec3 v, vf last) {
    return (vi4){{vf_bits(v.x), vf_bits(v.y), vf_bits(v.z), vf_bits(last)}};
}

INLINE vec4 gather_vec4(const void *const *lanes, size_t offset) {
    return vec4_of_words(gather4(lanes, offset));
}

INLINE mat4 gather_mat4(const void *const *lanes, size_t offset) {
    vi4 rows[4];
    gather16(rows, lanes, offset);
    return (mat4){{vec4_of_words(rows[0]), vec4_of_words(rows[1]), vec4_of_words(rows[2]),
                   vec4_of_words(rows[3])}};
}

INLINE vec3 vec3_splat(const float v[3]) {
    return (vec3){vf_splat(v[0]), vf_splat(v[1]), vf_splat(v[2])};
}

INLINE vec4 vec4_splat(const float v[4]) {
    return (vec4){vf_splat(v[0]), vf_splat(v[1]), vf_splat(v[2]), vf_splat(v[3])};
}

INLINE vec3 xyz(vec4 v) {
    return (vec3){v.x, v.y, v.z};
}

INLINE vec3 add3(vec3 a, vec3 b) {
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE vec3 scale3(vec3 v, vf factor) {
    return (vec3){v.x * factor, v.y * factor, v.z * factor};
}

INLINE vf dot3(vec3 a, vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE vec3 cross3(vec3 a, vec3 b) {
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

INLINE vec3 abs3(vec3 v) {
    return (vec3){vf_abs(v.x), vf_abs(v.y), vf_abs(v.z)};
}

// |x| + |y| + |z|: a length that is cheap, and that does not overflow when squaring would.
INLINE vf rough_length(vec3 v) {
    return vf_abs(v.x) + vf_abs(v.y) + vf_abs(v.z);
}

// Never quite zero.
INLINE vf length3(vec3 v) {
    return vf_sqrt(vf_max(dot3(v, v), vf_splat(FLT_MIN)));
}

// The zero vector stays zero.
INLINE vec3 normalize3(vec3 v) {
    return scale3(v, 1.0f / length3(v));
}

INLINE vec4 sub4(vec4 a, vec4 b) {
    return (vec4){a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}

INLINE vec4 scale4(vec4 v, vf factor) {
    return (vec4){v.x * factor, v.y * factor, v.z * factor, v.w * factor};
}

INLINE vf dot4(vec4 a, vec4 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

// The vector whose dot product with any d is the determinant of the columns a, b, c, d. For three
// homogeneous points, it is the plane through them.
INLINE vec4 cross4(vec4 a, vec4 b, vec4 c) {
    vf xy = b.x * c.y - b.y * c.x, xz = b.x * c.z - b.z * c.x, xw = b.x * c.w - b.w * c.x;
    vf yz = b.y * c.z - b.z * c.y, yw = b.y * c.w - b.w * c.y, zw = b.z * c.w - b.w * c.z;
    return (vec4){a.z * yw - a.y * zw - a.w * yz, a.x * zw - a.z * xw + a.w * xz,
                  a.y * xw - a.x * yw - a.w * xy, a.x * yz - a.y * xz + a.z * xy};
}

INLINE mat4 transposed(const mat4 *m) {
    const vec4 *r = m->row;
    return (mat4){{{r[0].x, r[1].x, r[2].x, r[3].x},
                   {r[0].y, r[1].y, r[2].y, r[3].y},
                   {r[0].z, r[1].z, r[2].z, r[3].z},
                   {r[0].w, r[1].w, r[2].w, r[3].w}}};
}

// m·(p, 1)
INLINE vec4 transform_point(const mat4 *m, vec3 p) {
    const vec4 *r = m->row;
    return (vec4){dot3(xyz(r[0]), p) + r[0].w, dot3(xyz(r[1]), p) + r[1].w,
                  dot3(xyz(r[2]), p) + r[2].w, dot3(xyz(r[3]), p) + r[3].w};
}

// How a normal moves: by the inverse transpose of the upper 3×3, here times its determinant.
INLINE vec3 apply_cofactors(const mat4 *m, vec3 normal) {
    vec3 a = xyz(m->row[0]), b = xyz(m->row[1]), c = xyz(m->row[2]);
    return (vec3){dot3(cross3(b, c), normal), dot3(cross3(c, a), normal),
                  dot3(cross3(a, b), normal)};
}

// m·v, with the same matrix in every lane.
INLINE vec4 transform(const cb_matrix *m, vec4 v) {
    return (vec4){dot4(vec4_splat(m->m[0]), v), dot4(vec4_splat(m->m[1]), v),
                  dot4(vec4_splat(m->m[2]), v), dot4(vec4_splat(m->m[3]), v)};
}

INLINE vec4 column_of(const cb_matrix *m, int i) {
    return (vec4){vf_splat(m->m[0][i]), vf_splat(m->m[1][i]), vf_splat(m->m[2][i]),
                  vf_splat(m->m[3][i])};
}

// A plane is a row vector, so it moves by the inverse of the map that moves points.
INLINE vec4 transform_plane(vec4 plane, const cb_matrix *inverse) {
    return (vec4){dot4(plane, column_of(inverse, 0)), dot4(plane, column_of(inverse, 1)),
                  dot4(plane, column_of(inverse, 2)), dot4(plane, column_of(inverse, 3))};
}

// A cb_plane at a sample. Always from the sample's own coordinates, never by stepping from the last
// one: that is what makes the result the same for any lane count and tile size.
INLINE vf plane_at(vec3 plane, vf x, vf y) {
    return (plane.x * x + plane.z) + plane.y * y;
}

#endif
