// Shading what the opaque and cut-out faces own, a material at a time. Each material in use has a
// slot, whose number is part of a sample's owner.
#ifndef CB_RASTER_SLOTS_H
#define CB_RASTER_SLOTS_H

#include "raster/09_light/shade.h"
#include "raster/09_light/whole_texels.h"

// `rows` has a bit for each vector of the strip that is to be looked at.
INLINE void survey_strip(holdings *out, const tile *t, unsigned x, uint64_t rows, vi slot_index) {
    const int32_t *top = t->owner + sample_index(x, 0);
    for (; rows; rows &= rows - 1) {
        unsigned i = (unsigned)__builtin_ctzll(rows);
        const int32_t *owner = top + (size_t)i * VECTOR_HEIGHT * CB_BLOCK;
        vi owners = vi_load(owner);
        vmask held = vi_equal(owners & NO_SLOT, slot_index);
        vi first = vi_first_where(held, owner);
        out->lanes[i] = (int32_t)mask_bits(held);
        out->first[i] = vi_first_lane(first);
        out->others[i] = (int32_t)mask_bits(mask_and(held, vi_unequal(owners, first)));
    }
}

INLINE uint64_t bits_between(unsigned first, unsigned end) {
    return first < end ? UINT64_MAX >> (64 - (end - first)) << first : 0;
}

// A bit for each of a strip's words that is not zero.
INLINE uint64_t nonzero_bits(const int32_t words[STRIP_VECTORS]) {
    uint64_t bits = 0;
    UNROLLED for (unsigned i = 0; i < STRIP_VECTORS; i += LANES) {
        bits |= (uint64_t)mask_bits(vi_unequal(vi_load(words + i), vi_splat(0))) << i;
    }
    return bits;
}

INLINE patch *append_patches(patch *end, const tile *t, const holdings *strip, unsigned x,
                             uint64_t which, bool mixed) {
    for (; which; which &= which - 1) {
        unsigned i = (unsigned)__builtin_ctzll(which);
        const cb_face *face = mixed ? NULL : t->faces[(uint32_t)strip->first[i] >> SLOT_BITS];
        *end++ = patch_at(face, x, i * VECTOR_HEIGHT, (unsigned)strip->lanes[i]);
    }
    return end;
}

// For each strip of blocks, a bit for each row of vectors that needs no more shading.
typedef struct finished {
    uint64_t rows[CB_TILE / CB_BLOCK];
} finished;

// Sorts the slot's samples into patches of one face and patches of several. Looking and listing are
// separate loops, so that no store's address has to wait for a vector to be tested.
INLINE void find_patches(tile *t, int32_t slot_index, const finished *done) {
    const area extent = t->slots[slot_index].extent;
    const uint64_t all = bits_between(extent.top / VECTOR_HEIGHT, extent.bottom / VECTOR_HEIGHT);
    for (unsigned x = extent.left; x < extent.right; x += VECTOR_WIDTH) {
        survey_strip(&t->strips[x / VECTOR_WIDTH], t, x, all & ~done->rows[x / CB_BLOCK],
                     vi_splat(slot_index));
    }
    patch *uniform = t->uniform, *mixed = t->mixed;
    for (unsigned x = extent.left; x < extent.right; x += VECTOR_WIDTH) {
        const holdings *strip = &t->strips[x / VECTOR_WIDTH];
        uint64_t rows = all & ~done->rows[x / CB_BLOCK], held = nonzero_bits(strip->lanes) & rows,
                 shared = nonzero_bits(strip->others) & rows;
        uniform = append_patches(uniform, t, strip, x, held & ~shared, false);
        mixed = append_patches(mixed, t, strip, x, shared, true);
    }
    t->uniform_count = (size_t)(uniform - t->uniform);
    t->mixed_count = (size_t)(mixed - t->mixed);
}

INLINE bool is_strip_owned(const tile *t, unsigned first) {
    vi missing = vi_splat(0);
    for (unsigned at = first; at < first + t->height * CB_BLOCK; at += LANES) {
        missing |= (vi_load(t->owner + at) & NO_SLOT) + 1;
    }
    return vi_sign_bits(missing << (31 - SLOT_BITS)) == 0;
}

// Strips whose samples all have an owner are about to be painted over, and need none.
static void paint_background(tile *t, bool with_owners) {
    cb_color background = t->pass->background;
    float alpha = (float)background.a / 255;
    const float color[4] = {cb_linear_of_byte[background.r] * alpha,
                            cb_linear_of_byte[background.g] * alpha,
                            cb_linear_of_byte[background.b] * alpha, alpha};
    for (unsigned first = 0; first < CB_TILE_SAMPLES; first += CB_STRIP_SAMPLES) {
        int channels = with_owners && is_strip_owned(t, first) ? 0 : t->channels;
        for (int c = 0; c < channels; c++) {
            UNROLLED for (unsigned at = 0; at < CB_TILE * CB_BLOCK; at += LANES) {
                vf_store(t->color[c] + first + at, vf_splat(color[c]));
            }
        }
    }
    t->has_background = true;
}

// For each face, the blocks in which it owns every sample.
static void find_whole_blocks(cb_block_set *owned, const tile *t) {
    memset(owned, 0, t->face_count * sizeof *owned);
    for (unsigned block = 0; vector_x(block, 0) < t->width; block++) {
        const int32_t *owners = t->owner + vector_index(block, 0), first = owners[0];
        vi others = vi_splat(0);
        UNROLLED for (size_t k = 0; k < BLOCK_VECTORS; k++) {
            others |= vi_load(owners + k * LANES) ^ first;
        }
        if ((first & NO_SLOT) != NO_SLOT && mask_bits(vi_equal(others, vi_splat(0))) == ALL_LANES) {
            cb_set_add(&owned[first >> SLOT_BITS], block, 1);
        }
    }
}

INLINE void finish_blocks(finished *done, cb_block_set blocks) {
    enum { ROWS = CB_BLOCK / VECTOR_HEIGHT };
    CB_FOR_EACH_BLOCK(block, blocks) {
        done->rows[block / CB_STRIP_BLOCKS] |= (uint64_t)((1 << ROWS) - 1)
                                               << block % CB_STRIP_BLOCKS * ROWS;
    }
}

// Paints the blocks that have one owner and one texel, so that they need not be made into patches.
static void paint_by_maps(tile *t, finished *done) {
    cb_block_set owned[MOST_FACES_MAPPED];
    find_whole_blocks(owned, t);
    for (size_t i = 0; i < t->face_count; i++) {
        if (cb_set_size(owned[i]) < LEAST_MAPPED_BLOCKS) {
            continue;
        }
        const cb_face *face = t->faces[i];
        const brush b = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
        texel_map map;
        if (can_paint_texels(t, &b) && (!b.shadowed || t->knows_shadows) &&
            map_texels(&map, t, face, &b, &owned[i])) {
            paint_whole_texels(t, face, &b, &map);
            finish_blocks(done, map.known);
        }
    }
}

INLINE bool may_have_maps(const tile *t) {
    bool any = false;
    for (int i = 0; i < t->slot_count && t->face_count <= MOST_FACES_MAPPED; i++) {
        any |= t->slots[i].material->filter == CB_FILTER_NEAREST && !t->slots[i].smooth;
    }
    return any;
}

static void shade_slots(tile *t) {
    if (!t->has_background) {
        paint_background(t, true);
    }
    t->knows_shadows = t->pass->casters && find_shadows(t);
    finished done = {{0}};
    if (may_have_maps(t)) {
        paint_by_maps(t, &done);
    }
    for (int32_t i = 0; i < t->slot_count; i++) {
        find_patches(t, i, &done);
        brush b = brush_for(t->pass, t->slots[i].material, t->slots[i].smooth);
        shade(t, &b, t->uniform, t->uniform_count, A_FACE_A_PATCH);
        shade(t, &b, t->mixed, t->mixed_count, A_FACE_A_LANE);
    }
    t->knows_shadows = false;
    t->slot_count = 0;
}

// With every slot taken, shade what is visible so far and start afresh. Depths stay, so later
// faces still paint over exactly the samples they win.
static void free_slots(tile *t) {
    shade_slots(t);
    for (unsigned at = 0; at < CB_TILE_SAMPLES; at += LANES) {
        vi_store(t->owner + at, vi_load(t->owner + at) | NO_SLOT);
    }
}

static int32_t find_slot(tile *t, const cb_surface *material, bool smooth) {
    for (int32_t i = t->slot_count - 1; i >= 0; i--) {
        if (cb_shades_alike(t->slots[i].material, material) && t->slots[i].smooth == smooth) {
            return i;
        }
    }
    if (t->slot_count == NO_SLOT) {
        free_slots(t);
    }
    t->slots[t->slot_count] = (slot){material, smooth, {CB_TILE, CB_TILE, 0, 0}};
    return t->slot_count++;
}

#endif
