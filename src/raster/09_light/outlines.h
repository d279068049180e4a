// The rays of one face start in one plane. So a caster's edges, and the borders of its texels, cast
// straight lines on the screen, and only the blocks along those need their rays tested.
#ifndef CB_RASTER_OUTLINES_H
#define CB_RASTER_OUTLINES_H

#include "raster/09_light/rays.h"
#include "raster/frame/lines.h"
#include "raster/frame/spots.h"

// Where a face's rays start within an area, times a w that is positive.
typedef struct origins {
    linear x, y, z, w;
    area part;
} origins;

// By the steps of ray_depth and start_rays.
static origins origins_of(const tile *t, const cb_face *face, area part) {
    const linear depth = add_times(linear_of(t, (cb_plane){0, 0, face->ray_offset}),
                                   face->ray_scale, linear_of(t, face->depth));
    linear all[4];
    for (int i = 0; i < 4; i++) {
        const float *row = t->pass->probe.m[i];
        all[i] = add_times(linear_of(t, (cb_plane){row[0], row[1], row[3]}), row[2], depth);
    }
    return (origins){all[0], all[1], all[2], all[3], part};
}

INLINE linear edge_over(const origins *o, const float row[3]) {
    return add_times(add_times(add_times((linear){0}, row[0], o->x), row[1], o->y), row[2], o->w);
}

// ---- One caster ----

// The blocks in which it is sure to stop every ray, and those in which it is sure to stop none.
typedef struct umbra {
    cb_block_set all, none;
} umbra;

// It stops a ray only where the function is positive.
static void limit_umbra(umbra *of, linear f, area part) {
    if (!(least_over(f, part) > slack_of(f))) {
        const signs sure = find_signs(f, part);
        of->all = cb_set_within(of->all, &sure.positive);
        of->none = cb_set_with(of->none, &sure.negative);
    }
}

// By the tests of is_within, is_below and enters_box.
static umbra umbra_of_face(const origins *o, const cb_caster *caster, cb_block_set blocks) {
    umbra result = {.all = blocks};
    const float(*rows)[4] = caster->rows;
    for (int edge = 0; edge < 4; edge++) {
        const linear within = edge_over(o, rows[edge]);
        if (within.size != 0) { // a triangle's third edge is all zeros, and keeps nothing out
            limit_umbra(&result, within, o->part);
        }
    }
    linear under = add_times(edge_over(o, (float[]){-rows[0][3], -rows[1][3], -rows[3][3]}),
                             -rows[2][3], o->z);
    under.size += o->x.size + o->y.size + o->z.size; // for the ray's own `rounding`
    limit_umbra(&result, under, o->part);
    const linear sides[CB_SIDES] = {o->x, o->y, o->x, o->y, o->z};
    for (int side = 0; side < CB_SIDES; side++) {
        const linear limit = add_times((linear){0}, caster->box[side], o->w);
        limit_umbra(&result, add_times(limit, side / 2 == 1 ? 1 : -1, sides[side]), o->part);
    }
    return result;
}

// For each of the texels along one axis, the blocks whose rays all meet it.
static void find_stripes(cb_block_set *stripes, const origins *o, const cb_caster *caster, int axis,
                         cb_range texels) {
    const cb_texture *texture = caster->stencil.material->texture;
    const double size = axis ? texture->height[0] : texture->width[0];
    const float *uv = caster->stencil.uv[axis];
    const linear at = add_times(
        add_times(add_times((linear){0}, uv[0], o->w), uv[1], edge_over(o, caster->rows[0])), uv[2],
        edge_over(o, caster->rows[1]));
    memset(stripes, 0xff, sizeof *stripes);
    for (int32_t i = 1; texels.first + i <= texels.last; i++) {
        const linear beyond = add_times(at, -(texels.first + i) / size, o->w);
        const signs sure = find_signs(beyond, o->part);
        stripes[i - 1] = cb_set_within(stripes[i - 1], &sure.negative);
        stripes[i] = sure.positive;
    }
}

// As if the caster had no edges.
static umbra umbra_of_texels(const origins *o, const cb_caster *caster, texel_box met) {
    cb_block_set columns[MOST_TEXELS_MET], rows[MOST_TEXELS_MET];
    find_stripes(columns, o, caster, 0, met.x);
    find_stripes(rows, o, caster, 1, met.y);
    umbra result = {0};
    for (int32_t y = met.y.first; y <= met.y.last; y++) {
        for (int32_t x = met.x.first; x <= met.x.last; x++) {
            cb_block_set *kind =
                is_solid_texel(&caster->stencil, x, y) ? &result.all : &result.none;
            *kind =
                cb_set_with(cb_set_within(columns[x - met.x.first], &rows[y - met.y.first]), kind);
        }
    }
    return result;
}

// ---- The rays that are left ----

enum { TESTED_VECTORS = 32 };

// Each is one vector.
typedef struct doubts {
    uint32_t labels[TESTED_VECTORS + SPOT_SAMPLES / LANES];
    unsigned lanes[TESTED_VECTORS + SPOT_SAMPLES / LANES];
    size_t count;
} doubts;

INLINE unsigned stopped_in_block(const rays *r, const cb_suspect *by, unsigned block) {
    if (cb_set_has(&by->covered, block)) {
        return solid_lanes(r, &by->caster);
    }
    unsigned under = mask_bits(mask_and(is_below(r, &by->caster), is_within(r, &by->caster)));
    return under ? stopped_among(r, &by->caster, under) : 0;
}

// Each step is a loop of its own, so that the divisions and the loads of texels overlap.
static void settle_doubts(const tile *t, uint64_t *answers, const cb_shortlist *list,
                          const cb_face *face, doubts *d) {
    const ray_source source = ray_source_of(&(patch_faces){.only = face});
    const mat4 probe = mat4_splat(t->pass->probe.m);
    const size_t count = d->count;
    rays all[TESTED_VECTORS + SPOT_SAMPLES / LANES];
    for (size_t i = 0; i < count; i++) {
        vf x = t->x[column_of_label(d->labels[i]) / VECTOR_WIDTH];
        vf y = t->y[row_of_label(d->labels[i]) / VECTOR_HEIGHT];
        start_rays(&all[i], &probe, (vec3){x, y, ray_depth(&source, x, y)});
    }
    for (const cb_suspect *by = list->suspects; by < list->suspects + list->count; by++) {
        for (size_t i = 0; i < count; i++) {
            const unsigned block = block_of_label(d->labels[i]);
            if (cb_set_has(&by->doubtful, block)) {
                mark_dark(answers, d->labels[i],
                          stopped_in_block(&all[i], by, block) & d->lanes[i]);
            }
        }
    }
    d->count = 0;
}

static void test_listed(const tile *t, uint64_t *answers, const cb_shortlist *list, stretch all) {
    doubts d;
    d.count = 0;
    for (const spot *s = all.spots; s < all.spots + all.count; s++) {
        mark_dark(answers, s->label, samples_in_blocks(*s, &list->dark));
        for (uint64_t left = samples_in_blocks(*s, &list->doubtful); left;) {
            const unsigned first = (unsigned)__builtin_ctzll(left) / LANES * LANES;
            d.labels[d.count] = s->label + first * LABEL_STEP;
            d.lanes[d.count++] = (unsigned)(left >> first) & ALL_LANES;
            left &= ~((uint64_t)ALL_LANES << first);
        }
        if (d.count >= TESTED_VECTORS) {
            settle_doubts(t, answers, list, all.face, &d);
        }
    }
    settle_doubts(t, answers, list, all.face, &d);
}

#endif
