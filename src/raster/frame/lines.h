// Many tests of a sample come down to the sign of a function that is linear on the screen. Away
// from the line where it is zero, whole blocks have the same answer, however the test itself
// rounds.
#ifndef CB_RASTER_LINES_H
#define CB_RASTER_LINES_H

#include "raster/frame/tile.h"

// a·x + b·y + c at the tile's sample (x, y). `size` is the sum of the magnitudes of all the terms
// that it was made from, and a dozen roundings to floats move it by less than 2^-20 of that.
typedef struct linear {
    double a, b, c, size;
} linear;

INLINE linear linear_of(const tile *t, cb_plane p) {
    const double x = t->left - t->pass->centre_x, y = t->top - t->pass->centre_y;
    return (linear){p.a, p.b, p.a * x + p.b * y + p.c,
                    fabsf(p.a) * (fabs(x) + CB_TILE) + fabsf(p.b) * (fabs(y) + CB_TILE) +
                        fabsf(p.c)};
}

// f + by·g
INLINE linear add_times(linear f, double by, linear g) {
    return (linear){f.a + by * g.a, f.b + by * g.b, f.c + by * g.c, f.size + fabs(by) * g.size};
}

INLINE double slack_of(linear f) {
    return f.size * 0x1p-19 + 1e-35;
}

INLINE double greater(double a, double b) {
    return a >= b ? a : b;
}

INLINE double lesser(double a, double b) {
    return a <= b ? a : b;
}

INLINE double least_over(linear f, area part) {
    return f.c + f.a * (f.a > 0 ? part.left : part.right - 1) +
           f.b * (f.b > 0 ? part.top : part.bottom - 1);
}

// In each strip, the rows of blocks where the sign is in doubt: from `top` up to `bottom`.
typedef struct line {
    int32_t top[CB_STRIP_BLOCKS], bottom[CB_STRIP_BLOCKS];
    bool positive_below;
} line;

// A strip a lane, within an area of whole blocks. The function must be finite. An upright line is
// tilted a little, which with the floats here adds less than one more slack.
INLINE void find_line(line *out, linear f, area part) {
    const double middle = 0.5 * (CB_BLOCK - 1), slack = slack_of(f);
    const double rows_a_unit = 1 / (CB_BLOCK * greater(fabs(f.b), slack / (2 * CB_TILE)));
    const double signed_rows = f.b < 0 ? rows_a_unit : -rows_a_unit;
    const double row = (f.c + middle * (f.a + f.b)) * signed_rows + 1;
    const double doubt = (middle * (fabs(f.a) + fabs(f.b)) + 2 * slack) * rows_a_unit + 0x1p-16;
    const vf first = vf_splat((float)(int32_t)part.top / CB_BLOCK),
             end = vf_splat((float)(int32_t)part.bottom / CB_BLOCK);
    UNROLLED for (int32_t strip = 0; strip < CB_STRIP_BLOCKS; strip += LANES) {
        const vf drop =
            vf_from_int(vi_lane_numbers() + strip) * (float)(CB_BLOCK * f.a * signed_rows);
        vi_store(out->top + strip, vi_truncate(vf_clamp(drop + (float)(row - doubt), first, end)));
        vi_store(out->bottom + strip,
                 vi_truncate(vf_clamp(drop + (float)(row + doubt), first, end)));
    }
    out->positive_below = !(f.b < 0);
}

// The blocks whose sign is certain. Those outside the area may be in either set.
typedef struct signs {
    cb_block_set positive, negative;
} signs;

static signs find_signs(linear f, area part) {
    cb_block_set above = {{0}}, below = {{0}};
    if (!(f.size < 1e30)) {
        return (signs){above, below};
    }
    line l;
    find_line(&l, f, part);
    UNROLLED for (unsigned strip = 0; strip < CB_STRIP_BLOCKS; strip++) {
        cb_set_add(&above, strip * CB_STRIP_BLOCKS, (1u << l.top[strip]) - 1);
        cb_set_add(&below, strip * CB_STRIP_BLOCKS,
                   (1u << CB_STRIP_BLOCKS) - (1u << l.bottom[strip]));
    }
    return l.positive_below ? (signs){below, above} : (signs){above, below};
}

#endif
