// Adding a vector of faces to a batch, either set up or by name.
#ifndef CB_RASTER_ENTRIES_H
#define CB_RASTER_ENTRIES_H

#include "raster/04_clip/clip.h"
#include "raster/05_setup/setup.h"
#include "raster/06_bin/batch.h"

// As cb_span_of, a face a lane.
typedef struct spans {
    vi from, to;
} spans;

INLINE spans spans_of(const outline *shape) {
    return (spans){vi_pair(shape->left >> 2, shape->top >> 2),
                   CB_NO_BLOCKS - vi_pair(shape->right >> 2, shape->bottom >> 2)};
}

// The room that any of these may need.
INLINE bool reserve_vector(cb_batch *batch, const cb_pass *pass) {
    return cb_batch_reserve(batch, (size_t)LANES * CB_MAX_PIECES,
                            (size_t)LANES * (CB_MAX_PIECES + 1) * 2, pass->allowance);
}

// A small face counts the samples of its box. The tile adds what alpha costs.
INLINE void count_work(cb_batch *batch, const outline *shape, unsigned lanes) {
    vi box_size =
        vi_dot16((shape->right - shape->left + 1) & 0xffff, shape->bottom - shape->top + 1);
    batch->work +=
        (size_t)vi_sum_lanes(vi_select(mask_of_bits(lanes & shape->ready), box_size, vi_splat(0)));
}

INLINE void append_by_name(cb_batch *batch, const outline *shape, vi names, unsigned kept) {
    count_work(batch, shape, kept);
    spans all = spans_of(shape);
    if (kept == ALL_LANES) {
        vi_store(batch->from + batch->count, all.from);
        vi_store(batch->to + batch->count, all.to);
        vi_store(batch->names + batch->count, names);
        batch->count += LANES;
        return;
    }
    vmask which = mask_of_bits(kept);
    vi_compress(batch->from + batch->count, which, all.from);
    vi_compress(batch->to + batch->count, which, all.to);
    batch->count += vi_compress(batch->names + batch->count, which, names);
}

INLINE float lane_of(const vf *v, int lane) {
    float lanes[LANES];
    vf_store(lanes, *v);
    return lanes[lane];
}

static void append_pieces(cb_batch *batch, const face_vector *vector, int lane, const cb_face *face,
                          const cb_pass *pass) {
    const vertices *in = &vector->corners;
    cb_polygon_on_screen polygon;
    polygon.count = is_triangle(&vector->from, lane) ? 3 : 4;
    for (int i = 0; i < polygon.count; i++) {
        const vec4 *p = &in->screen[i];
        polygon.at[i] = (cb_screen_vertex){lane_of(&p->x, lane),     lane_of(&p->y, lane),
                                           lane_of(&p->z, lane),     lane_of(&p->w, lane),
                                           lane_of(&in->u[i], lane), lane_of(&in->v[i], lane)};
    }
    cb_append_pieces(batch, &polygon, face, (int)lane_of(&in->winding, lane), pass);
}

// For a vector in which some face must be clipped or cut up. The order is that of the lanes, since
// ties in depth depend on it.
static __attribute__((noinline)) void append_one_by_one(cb_batch *batch, const face_vector *vector,
                                                        size_t first_slot, unsigned drawn,
                                                        const cb_pass *pass) {
    int32_t from[LANES], to[LANES];
    vi_store(from, spans_of(&vector->shape).from);
    vi_store(to, spans_of(&vector->shape).to);
    for (; drawn; drawn &= drawn - 1) {
        int lane = first_lane(drawn);
        size_t slot = first_slot + (size_t)lane * slots_a_face(vector);
        if (vector->shape.difficult >> lane & 1) {
            append_pieces(batch, vector, lane, &batch->faces[slot], pass);
        } else {
            cb_batch_append(batch, slot, (cb_span){from[lane], to[lane]});
        }
    }
}

// The slots were last read a frame ago, often by another core, and a write has to wait for them.
// Asking two vectors ahead hides that.
INLINE void prefetch_slots(const cb_face *slots, size_t count) {
    const char *ahead = (const char *)(slots + 2 * count);
    for (size_t at = 0; at < count * sizeof *slots; at += 64) {
        __builtin_prefetch(ahead + at, 1);
    }
}

// Fast path: a vector of small faces goes straight to its slots, with no scalar work for each. The
// lanes that are not drawn get empty spans.
INLINE void append_set_up(cb_batch *batch, face_vector *vector, unsigned wanted,
                          const cb_pass *pass) {
    size_t first_slot = batch->slot_count, stride = slots_a_face(vector);
    count_work(batch, &vector->shape, wanted);
    prefetch_slots(batch->faces + first_slot, LANES * stride);
    unsigned drawn = set_up_faces(batch->faces + first_slot, vector, pass) & wanted;
    batch->slot_count += LANES * stride;
    if (drawn & vector->shape.difficult) {
        append_one_by_one(batch, vector, first_slot, drawn, pass);
        return;
    }
    spans all = spans_of(&vector->shape);
    vi none = vi_splat(CB_NO_BLOCKS), slots = vi_lane_numbers() << (int)(stride - 1);
    vi_store(batch->from + batch->count, vi_select(mask_of_bits(drawn), all.from, none));
    vi_store(batch->to + batch->count, vi_select(mask_of_bits(drawn), all.to, none));
    vi_store(batch->names + batch->count, ~(slots + (int32_t)first_slot));
    batch->count += LANES;
}

#endif
