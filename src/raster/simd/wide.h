// What the instruction sets of 4, 8 and 16 lanes share, in the vector extensions of GCC and Clang.
// Each sees a vector as groups of four lanes, 128 bits a group.
#ifndef CB_RASTER_SIMD_WIDE_H
#define CB_RASTER_SIMD_WIDE_H

typedef float vf __attribute__((vector_size(LANES * 4)));
typedef int32_t vi __attribute__((vector_size(LANES * 4)));

typedef struct vi4 {
    vi at[4];
} vi4;

// Each instruction set defines these. Of four addresses, the first LANES / 4 are used.
INLINE vi load_groups(const void *a, const void *b, const void *c, const void *d);
INLINE void store_groups(char *first, size_t stride, vi v);
INLINE vi zip_group_halves(vi v); // the 16-bit values 0 4 1 5 2 6 3 7 of each group

#if LANES == 4
#define EACH_LANE(f) f(0), f(1), f(2), f(3)
#elif LANES == 8
#define EACH_LANE(f) f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7)
#else
#define EACH_LANE(f)                                                                               \
    f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8), f(9), f(10), f(11), f(12), f(13), f(14), \
        f(15)
#endif

// Lane i of the result is lane source(i) of `a` followed by `b`.
#ifdef __clang__
#define SHUFFLE(a, b, source) __builtin_shufflevector(a, b, EACH_LANE(source))
#else
#define SHUFFLE(a, b, source) __builtin_shuffle(a, b, (vi){EACH_LANE(source)})
#endif

#define ZIP1_LOW(i) ((i) / 4 * 4 + (i) % 4 / 2 + (i) % 2 * LANES)
#define ZIP1_HIGH(i) (ZIP1_LOW(i) + 2)
#define ZIP2_LOW(i) ((i) / 4 * 4 + (i) % 2 + (i) % 4 / 2 * LANES)
#define ZIP2_HIGH(i) (ZIP2_LOW(i) + 2)

// Every other run of one, two or four lanes.
#define EVEN_ONES(i) ((i)*2)
#define ODD_ONES(i) (EVEN_ONES(i) + 1)
#define EVEN_TWOS(i) ((i) / 2 * 4 + (i) % 2)
#define ODD_TWOS(i) (EVEN_TWOS(i) + 2)
#define EVEN_FOURS(i) ((i) / 4 * 8 + (i) % 4)
#define ODD_FOURS(i) (EVEN_FOURS(i) + 4)

#define JUST_X(i) x

INLINE vf vf_splat(float x) {
    return (vf){EACH_LANE(JUST_X)};
}

INLINE vi vi_splat(int32_t x) {
    return (vi){EACH_LANE(JUST_X)};
}

INLINE vf vf_from_int(vi v) {
    return __builtin_convertvector(v, vf);
}

INLINE vi vi_truncate(vf v) {
    return __builtin_convertvector(v, vi);
}

// Transposes the 4×4 matrix that the four vectors form in each group.
INLINE vi4 transpose(vi a, vi b, vi c, vi d) {
    vi ab_low = SHUFFLE(a, b, ZIP1_LOW), ab_high = SHUFFLE(a, b, ZIP1_HIGH);
    vi cd_low = SHUFFLE(c, d, ZIP1_LOW), cd_high = SHUFFLE(c, d, ZIP1_HIGH);
    return (vi4){{SHUFFLE(ab_low, cd_low, ZIP2_LOW), SHUFFLE(ab_low, cd_low, ZIP2_HIGH),
                  SHUFFLE(ab_high, cd_high, ZIP2_LOW), SHUFFLE(ab_high, cd_high, ZIP2_HIGH)}};
}

// A gather is a 128-bit load a lane and a transpose. That fetches four words for less than the
// hardware's gather instructions take for one, and needs nothing that SSE2 or NEON lacks.
// These two load the k-th lane of every group.
INLINE vi load_by_pointer(const void *const *lanes, size_t offset, int k) {
    const char *const *at = (const char *const *)lanes;
    return load_groups(at[k] + offset, at[(k + 4) % LANES] + offset, at[(k + 8) % LANES] + offset,
                       at[(k + 12) % LANES] + offset);
}

INLINE vi load_by_index(const char *base, const int32_t *indices, size_t size, int k) {
    const uint32_t *at = (const uint32_t *)indices;
    return load_groups(base + at[k] * size, base + at[(k + 4) % LANES] * size,
                       base + at[(k + 8) % LANES] * size, base + at[(k + 12) % LANES] * size);
}

INLINE vi4 gather4(const void *const *lanes, size_t offset) {
    return transpose(load_by_pointer(lanes, offset, 0), load_by_pointer(lanes, offset, 1),
                     load_by_pointer(lanes, offset, 2), load_by_pointer(lanes, offset, 3));
}

INLINE vi4 gather4_indexed(const void *base, const int32_t *indices, size_t size) {
    return transpose(load_by_index(base, indices, size, 0), load_by_index(base, indices, size, 1),
                     load_by_index(base, indices, size, 2), load_by_index(base, indices, size, 3));
}

INLINE vi4 gather_texel_pairs(const uint16_t *texels, const int32_t *indices) {
    const char *base = (const char *)texels;
    return transpose(zip_group_halves(load_by_index(base, indices, 8, 0)),
                     zip_group_halves(load_by_index(base, indices, 8, 1)),
                     zip_group_halves(load_by_index(base, indices, 8, 2)),
                     zip_group_halves(load_by_index(base, indices, 8, 3)));
}

INLINE void scatter4(void *base, size_t stride, vi4 words) {
    vi4 lanes = transpose(words.at[0], words.at[1], words.at[2], words.at[3]);
    UNROLLED for (size_t k = 0; k < 4; k++) {
        store_groups((char *)base + k * stride, 4 * stride, lanes.at[k]);
    }
}

INLINE vf vf_load_groups(const float *first, size_t stride) {
    size_t groups = LANES / 4;
    return (vf)load_groups(first, first + 1 % groups * stride, first + 2 % groups * stride,
                           first + 3 % groups * stride);
}

// Without mask registers, a mask is a vector whose lanes are all ones or all zeros.
#ifndef HAS_MASK_REGISTERS
typedef vi vmask;

#define LANE_BIT(i) (1 << (i))

INLINE vmask vf_less(vf a, vf b) {
    return a < b;
}

INLINE vmask vf_at_most(vf a, vf b) {
    return a <= b;
}

INLINE vmask vi_less(vi a, vi b) {
    return a < b;
}

INLINE vmask vi_equal(vi a, vi b) {
    return a == b;
}

INLINE vmask vi_unequal(vi a, vi b) {
    return a != b;
}

INLINE vmask mask_and(vmask a, vmask b) {
    return a & b;
}

INLINE vmask mask_or(vmask a, vmask b) {
    return a | b;
}

INLINE vmask mask_of_bits(unsigned bits) {
    vi lane_bits = {EACH_LANE(LANE_BIT)};
    return (vi_splat((int32_t)bits) & lane_bits) == lane_bits;
}
#endif

#endif
