// A tile's faces. Most were set up by the geometry stage, but a dense mesh's were only named there:
// writing 256 bytes for a face of a few samples, and reading them back, costs more than the setup.
// The tile sets those up itself, into memory that stays in the cache.
#ifndef CB_RASTER_LATE_H
#define CB_RASTER_LATE_H

#include "raster/05_setup/setup.h"
#include "raster/frame/tile.h"

typedef struct late_vector {
    face_vector faces;
    style styles[LANES];
} late_vector;

// `late` has places in `chosen`. Idle lanes repeat the last face.
INLINE void find_late_sources(late_vector *out, const tile *t, const int32_t *late, size_t count) {
    const cb_draw_record *previous = NULL;
    const style *look = NULL;
    for (int lane = 0; lane < LANES; lane++) {
        int32_t entry = t->bin.chosen[late[(size_t)lane < count ? (size_t)lane : count - 1]];
        uint32_t name = (uint32_t)t->bin.names[entry];
        const cb_draw_record *draw = cb_bin_batch(&t->bin, entry)->draws + name / CB_PART_FACES;
        if (draw != previous) {
            set_style(&out->styles[lane], draw, 0, t->pass);
            look = &out->styles[lane];
            previous = draw;
        }
        set_source(&out->faces.from, lane, draw, look, name % CB_PART_FACES);
        UNROLLED for (int i = 0; i < 3; i++) {
            __builtin_prefetch(out->faces.from.corner[i][lane]);
        }
    }
}

// Each vector's vertices are asked for while the one before it is set up. False if a face turns out
// to have no depth, which leaves NULL in its place.
static bool set_up_late(tile *t, cb_face *slots, const int32_t *late, size_t count) {
    late_vector vectors[2];
    bool all_drawn = true;
    find_late_sources(&vectors[0], t, late, count);
    for (size_t first = 0; first < count; first += LANES) {
        face_vector *vector = &vectors[first / LANES % 2].faces;
        if (first + LANES < count) {
            find_late_sources(&vectors[(first / LANES + 1) % 2], t, late + first + LANES,
                              count - first - LANES);
        }
        find_corners(vector, t->pass);
        unsigned drawn = set_up_faces(slots, vector, t->pass);
        size_t stride = slots_a_face(vector);
        for (size_t lane = 0; lane < LANES && first + lane < count; lane++) {
            t->faces[late[first + lane]] = drawn >> lane & 1 ? slots + lane * stride : NULL;
        }
        all_drawn &= drawn == ALL_LANES;
        slots += LANES * stride;
    }
    return all_drawn;
}

static void drop_missing_faces(tile *t) {
    size_t kept = 0;
    for (size_t i = 0; i < t->face_count; i++) {
        t->faces[kept] = t->faces[i];
        kept += t->faces[i] != NULL;
    }
    t->face_count = kept;
}

// Fills in the tile's faces, from the first `count` that are chosen in the bin.
static bool collect_faces(tile *t, size_t count) {
    cb_allowance *allowance = t->pass->allowance;
    const size_t bytes = sizeof(void *) + sizeof(int32_t);
    t->faces = cb_buffer_room(&t->buffers[CB_TILE_FACES], count, bytes, allowance);
    if (!t->faces) {
        return false;
    }
    t->face_count = count;
    t->spare = (int32_t *)(t->faces + count);
    size_t late_count = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t entry = t->bin.chosen[i], name = t->bin.names[entry];
        const cb_batch *batch = cb_bin_batch(&t->bin, entry);
        if (name < 0) {
            t->faces[i] = batch->faces + ~name;
        } else {
            const cb_mesh_part *part = batch->draws[(uint32_t)name / CB_PART_FACES].part;
            __builtin_prefetch(part->indices + (uint32_t)name % CB_PART_FACES);
            t->spare[late_count++] = (int32_t)i;
        }
    }
    if (late_count == 0) {
        return true;
    }
    cb_face *slots = cb_buffer_room(&t->buffers[CB_LATE_FACES], late_count + LANES,
                                    2 * sizeof *slots, allowance);
    if (slots && !set_up_late(t, slots, t->spare, late_count)) {
        drop_missing_faces(t);
    }
    return slots != NULL;
}

#endif
