// Texture filtering: from a run's u and v to its colours.
#ifndef CB_RASTER_SAMPLE_H
#define CB_RASTER_SAMPLE_H

#include "raster/08_texture/linear.h"
#include "raster/08_texture/nearest.h"

INLINE bool is_minified(const run *r) {
    vf longest = vf_splat(0);
    for (int i = 0; i < r->count; i++) {
        longest = vf_max(r->footprint[i], longest);
    }
    return mask_bits(vf_less(vf_splat(1), longest)) != 0;
}

// Fast path: where texels are larger than samples, trilinear filtering gives the second level a
// weight of exactly zero, so a run that is magnified throughout reads only the first.
static void sample_texture(run *r, const brush *b) {
    if (b->filter == CB_FILTER_NEAREST) {
        sample_nearest(r, b);
    } else if (b->filter == CB_FILTER_TRILINEAR && is_minified(r)) {
        b->weighted ? sample_trilinear(r, b, true) : sample_trilinear(r, b, false);
    } else {
        b->weighted ? sample_bilinear(r, b, true) : sample_bilinear(r, b, false);
    }
}

#endif
