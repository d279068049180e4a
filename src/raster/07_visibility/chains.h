// The samples that each face has won, as a chain of spots.
#ifndef CB_RASTER_CHAINS_H
#define CB_RASTER_CHAINS_H

#include "raster/frame/spots.h"

INLINE uint64_t samples_equal(const int32_t *owners, int32_t to) {
    uint64_t bits = 0;
    UNROLLED for (unsigned i = 0; i < SPOT_SAMPLES; i += LANES) {
        bits |= (uint64_t)mask_bits(vi_equal(vi_load(owners + i), vi_splat(to))) << i;
    }
    return bits;
}

// With narrow vectors, this is much quicker than packing the bits.
INLINE bool has_one_owner(const int32_t *owners) {
    vi others = vi_splat(0);
    UNROLLED for (unsigned i = 0; i < SPOT_SAMPLES; i += LANES) {
        others |= vi_load(owners + i) ^ owners[0];
    }
    return mask_bits(vi_equal(others, vi_splat(0))) == ALL_LANES;
}

INLINE void chain_spot(chains *c, const tile *t, unsigned x, unsigned y) {
    const int32_t *owners = t->owner + sample_index(x, y);
    const bool whole = LANES < 16 && t->face_count <= FEW_FACES && has_one_owner(owners);
    int32_t count = c->count;
    for (uint64_t left = UINT64_MAX; left;) {
        int32_t owner = owners[__builtin_ctzll(left)];
        uint64_t samples = whole ? UINT64_MAX : samples_equal(owners, owner);
        if ((owner & NO_SLOT) != NO_SLOT) {
            int32_t *head = &c->heads[owner >> SLOT_BITS];
            count++;
            c->links[count].samples = samples;
            c->links[count].position = position_of(x, y);
            c->links[count].next = *head;
            *head = count;
        }
        left &= ~samples;
    }
    c->count = count;
}

// Of the samples that the slots hold. A row of spots at a time, so that neighbours in a chain are
// neighbours in the picture. False if there are too many.
static bool chain_samples(tile *t) {
    chains *c = &t->chains;
    if (t->face_count > MOST_CHAINS) {
        return false;
    }
    area extent = {CB_TILE, CB_TILE, 0, 0};
    for (int i = 0; i < t->slot_count; i++) {
        widen(&extent, t->slots[i].extent);
    }
    memset(c->heads, 0, (t->face_count + LANES) * sizeof *c->heads);
    c->count = 0;
    for (unsigned y = extent.top / SPOT_ROWS * SPOT_ROWS; y < extent.bottom; y += SPOT_ROWS) {
        for (unsigned x = extent.left; x < extent.right; x += CB_BLOCK) {
            chain_spot(c, t, x, y);
            if (c->count > MOST_LINKS) {
                return false;
            }
        }
    }
    return true;
}

// Of the tile's face with that index.
INLINE stretch follow_chain(spot room[TILE_SPOTS], const tile *t, size_t index) {
    const chains *c = &t->chains;
    size_t count = 0;
    for (int32_t at = c->heads[index]; at; at = c->links[at].next) {
        room[count++] = spot_at(c->links[at].position, c->links[at].samples);
    }
    return (stretch){t->faces[index], room, count};
}

#endif
