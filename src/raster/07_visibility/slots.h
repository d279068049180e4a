// Shading what the opaque and cut-out faces own, a material at a time. Each material in use has a
// slot, whose number is part of a sample's owner.
#ifndef CB_RASTER_SLOTS_H
#define CB_RASTER_SLOTS_H

#include "raster/09_light/shade.h"
#include "raster/09_light/whole_texels.h"

// Of the vectors from `first_row` up to `end`.
INLINE void survey_strip(holdings *out, const tile *t, unsigned x, unsigned first_row, unsigned end,
                         vi slot_index) {
    const int32_t *top = t->owner + sample_index(x, 0);
    for (unsigned i = first_row; i < end; i++) {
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

// Sorts the slot's samples into patches of one face and patches of several. Looking and listing are
// separate loops, so that no store's address has to wait for a vector to be tested.
INLINE void find_patches(tile *t, int32_t slot_index) {
    const area extent = t->slots[slot_index].extent;
    const unsigned first = extent.top / VECTOR_HEIGHT, end = extent.bottom / VECTOR_HEIGHT;
    const uint64_t rows = bits_between(first, end);
    for (unsigned x = extent.left; x < extent.right; x += VECTOR_WIDTH) {
        survey_strip(&t->strips[x / VECTOR_WIDTH], t, x, first, end, vi_splat(slot_index));
    }
    patch *uniform = t->uniform, *mixed = t->mixed;
    for (unsigned x = extent.left; x < extent.right; x += VECTOR_WIDTH) {
        const holdings *strip = &t->strips[x / VECTOR_WIDTH];
        uint64_t held = nonzero_bits(strip->lanes) & rows,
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

static void shade_by_material(tile *t) {
    for (int32_t i = 0; i < t->slot_count; i++) {
        find_patches(t, i);
        brush b = brush_for(t->pass, t->slots[i].material, t->slots[i].smooth);
        shade(t, &b, t->uniform, t->uniform_count, A_FACE_A_PATCH);
        shade(t, &b, t->mixed, t->mixed_count, A_FACE_A_LANE);
    }
}

static void shade_stretch(tile *t, const brush *b, stretch of) {
    patch *end = t->uniform;
    for (const spot *s = of.spots; s < of.spots + of.count; s++) {
        const unsigned x = column_of_label(s->label), y = row_of_label(s->label);
        UNROLLED for (unsigned at = 0; at < SPOT_SAMPLES; at += LANES) {
            const unsigned lanes = (unsigned)(s->samples >> at) & ALL_LANES;
            *end = patch_at(of.face, x + at % CB_BLOCK, y + at / CB_BLOCK, lanes);
            end += lanes != 0;
        }
    }
    shade(t, b, t->uniform, (size_t)(end - t->uniform), ONE_FACE);
}

// For a tile of few flat faces, which may have maps of their texels.
static void shade_by_face(tile *t) {
    for (size_t i = 0; i < t->face_count; i++) {
        if (t->chains.heads[i]) {
            spot room[TILE_SPOTS];
            const stretch owned = follow_chain(room, t, i);
            const brush b = brush_for(t->pass, owned.face->material, false);
            texel_grid grid;
            find_grid_to_paint(&grid, t, owned.face, &b, count_samples(owned) / BLOCK_SAMPLES)
                ? paint_whole_texels(t, &b, &grid, owned)
                : shade_stretch(t, &b, owned);
        }
    }
}

// Shadows are left to each run where a face is smooth, since only shading can tell which of its
// samples look at the light.
static void shade_slots(tile *t) {
    if (!t->has_background) {
        paint_background(t, true);
    }
    bool smooth = false, may_have_maps = false;
    for (int i = 0; i < t->slot_count; i++) {
        smooth |= t->slots[i].smooth;
        may_have_maps |= t->slots[i].material->filter == CB_FILTER_NEAREST;
    }
    may_have_maps &= t->face_count <= FEW_FACES;
    t->has_chains = !smooth && (may_have_maps || t->pass->casters) && chain_samples(t);
    t->knows_shadows = t->has_chains && t->pass->casters;
    if (t->knows_shadows) {
        find_shadows(t);
    }
    if (t->has_chains && may_have_maps) {
        shade_by_face(t);
    } else {
        shade_by_material(t);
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
