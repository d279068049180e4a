// A tile's faces. Most were set up by the geometry stage, but a dense mesh's were only named there:
// writing 256 bytes for a face of a few samples, and reading them back, costs more than the setup.
// The tile sets those up itself, into memory that stays in the cache.
#ifndef CB_RASTER_LATE_H
#define CB_RASTER_LATE_H

#include "raster/05_setup/setup.h"
#include "raster/frame/tile.h"

typedef struct late_face {
    const cb_draw_record *draw;
    uint32_t face;  // within the draw's part
    uint32_t place; // among the tile's faces
} late_face;

// The styles of the latest draws: enough for the two vectors that are under way.
typedef struct style_ring {
    const cb_draw_record *draw;
    unsigned latest;
    style styles[4 * LANES];
} style_ring;

INLINE void find_late_sources(sources *restrict from, style_ring *ring, const late_face late[LANES],
                              const cb_pass *pass) {
    start_sources(from);
    for (int lane = 0; lane < LANES; lane++) {
        if (late[lane].draw != ring->draw) {
            ring->draw = late[lane].draw;
            ring->latest = (ring->latest + 1) % (4 * LANES);
            set_style(&ring->styles[ring->latest], ring->draw, pass);
        }
        set_source(from, lane, ring->draw, &ring->styles[ring->latest], late[lane].face);
    }
}

INLINE void prefetch_corners(const sources *from, int corner) {
    UNROLLED for (int lane = 0; lane < LANES; lane++) {
        __builtin_prefetch(from->corner[corner][lane]);
    }
}

// Each vector's vertices are asked for while the one before it is set up. False if a face turns out
// to have no depth, which leaves NULL in its place.
static bool set_up_late(tile *t, cb_face *slots, const late_face *late, size_t count) {
    face_vector vectors[2], *vector = &vectors[0], *next = &vectors[1];
    style_ring ring = {0};
    bool all_drawn = true;
    find_late_sources(&vector->from, &ring, late, t->pass);
    for (size_t first = 0; first < count; first += LANES) {
        find_late_sources(&next->from, &ring, late + first + LANES, t->pass);
        prefetch_corners(&next->from, 0);
        find_corners(vector, t->pass);
        prefetch_corners(&next->from, 1);
        prefetch_corners(&next->from, 2);
        unsigned drawn = set_up_faces(slots, vector, t->pass);
        size_t stride = slots_a_face(vector);
        UNROLLED for (size_t lane = 0; lane < LANES; lane++, slots += stride) {
            t->faces[late[first + lane].place] = drawn >> lane & 1 ? slots : NULL;
        }
        all_drawn &= drawn == ALL_LANES;
        face_vector *done = vector;
        vector = next;
        next = done;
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

// Returns how many of the chosen faces are late, and fills in the others.
INLINE size_t list_late_faces(late_face *late, const cb_face **faces, const cb_bin bin,
                              size_t count) {
    size_t late_count = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t entry = bin.chosen[i], name = bin.names[entry];
        const cb_batch *batch = cb_bin_batch(&bin, entry);
        if (name < 0) {
            faces[i] = batch->faces + ~name;
        } else {
            late_face next = {batch->draws + (uint32_t)name / CB_PART_FACES,
                              (uint32_t)name % CB_PART_FACES, (uint32_t)i};
            __builtin_prefetch(next.draw->part->indices + next.face);
            late[late_count++] = next;
        }
    }
    return late_count;
}

// Fills in the tile's faces, from the first `count` that are chosen in the bin.
static bool collect_faces(tile *t, size_t count) {
    cb_allowance *allowance = t->pass->allowance;
    const size_t idle = (size_t)2 * LANES; // lanes that repeat the last face
    late_face *late = cb_workspace_room(&t->buffers[CB_TILE_FACES], count + idle,
                                        sizeof *late + sizeof(void *), allowance);
    if (!late) {
        return false;
    }
    t->faces = (const cb_face **)(late + count + idle);
    t->face_count = count;
    t->spare = (int32_t *)late;
    size_t late_count = list_late_faces(late, t->faces, t->bin, count);
    if (late_count == 0) {
        return true;
    }
    for (size_t i = late_count; i < late_count + idle; i++) {
        late[i] = late[late_count - 1];
    }
    cb_face *slots = cb_workspace_room(&t->buffers[CB_LATE_FACES], late_count + LANES,
                                       2 * sizeof *slots, allowance);
    if (slots && !set_up_late(t, slots, late, late_count)) {
        drop_missing_faces(t);
    }
    return slots != NULL;
}

#endif
