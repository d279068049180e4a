// Texture filtering: from a run's u and v to its colours.
#ifndef CB_RASTER_SAMPLE_H
#define CB_RASTER_SAMPLE_H

#include "raster/08_texture/linear.h"
#include "raster/08_texture/nearest.h"

// Fast path: where texels are larger than samples, trilinear filtering gives the second level a
// weight of exactly zero, so a patch that is magnified throughout reads only the first.
INLINE void split_by_footprint(selection *magnified, selection *minified, const run *r,
                               bool mipmapped) {
    int few = 0, many = 0;
    for (int i = 0, count = r->count; i < count; i++) {
        bool two_levels =
            mipmapped && (mask_bits(vf_less(vf_splat(1), r->footprint[i])) & r->patches[i].lanes);
        magnified->patches[few] = minified->patches[many] = (uint8_t)i;
        few += !two_levels;
        many += two_levels;
    }
    magnified->count = few;
    minified->count = many;
}

static void sample_texture(run *r, const brush *b) {
    if (b->filter == CB_FILTER_NEAREST) {
        sample_nearest(r, b);
        return;
    }
    selection magnified, minified;
    split_by_footprint(&magnified, &minified, r, b->filter == CB_FILTER_TRILINEAR);
    if (b->weighted) {
        sample_bilinear(r, &magnified, b, true);
        sample_trilinear(r, &minified, b, true);
    } else {
        sample_bilinear(r, &magnified, b, false);
        sample_trilinear(r, &minified, b, false);
    }
}

#endif
