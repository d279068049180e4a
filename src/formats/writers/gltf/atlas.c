#include "formats/writers/gltf/atlas.h"

#include <math.h>
#include <stdlib.h>

enum { MARGIN = 4, MOST_SIDE = 4096 };

static int clamped(int value, int low, int high) {
    return value < low ? low : value > high ? high : value;
}

static int texel_at(double at) {
    return (int)floor(fmax(-2.0 * MOST_SIDE, fmin(at, 4.0 * MOST_SIDE)));
}

// As the rasterizer finds it, forgiving 1/64 of a texel.
static cb_glb_tile tile_for(const cb_glb_atlas *atlas, const cb_polygon *face, cb_vec2 uv_scale) {
    const cb_image *image = cb_texture_image(atlas->texture);
    const double slack = 1.0 / 64;
    cb_bounds box = CB_EMPTY_BOUNDS;
    for (int i = 0; i < face->corner_count; i++) {
        box = cb_bounds_with(box, (cb_vec3){face->uvs[i].x * uv_scale.x * image->width,
                                            face->uvs[i].y * uv_scale.y * image->height, 0});
    }
    int x = texel_at(box.min.x + slack), right = texel_at(box.max.x - slack);
    int y = texel_at(box.min.y + slack), bottom = texel_at(box.max.y - slack);
    return (cb_glb_tile){
        .from = {x, y, right > x ? right - x + 1 : 1, bottom > y ? bottom - y + 1 : 1}};
}

// The tallest come first.
static int compare_tiles(const void *first, const void *second) {
    cb_rect a = ((const cb_glb_tile *)first)->from, b = ((const cb_glb_tile *)second)->from;
    return a.height != b.height ? b.height - a.height
           : a.y != b.y         ? a.y - b.y
           : a.x != b.x         ? a.x - b.x
                                : a.width - b.width;
}

static size_t tile_count(const cb_glb_atlas *atlas) {
    return atlas->tiles.size / sizeof(cb_glb_tile);
}

void cb_glb_atlas_add(cb_draft *draft, cb_glb_atlas *atlas, const cb_mesh *mesh, cb_vec2 uv_scale) {
    size_t count = cb_mesh_face_count(mesh);
    cb_draft_spend(draft, 4.0 * (double)count);
    cb_glb_tile *tiles = cb_draft_extend(draft, &atlas->tiles, count, sizeof *tiles);
    for (size_t i = 0; tiles && i < count; i++) {
        cb_polygon face = cb_mesh_face(mesh, i);
        tiles[i] = tile_for(atlas, &face, uv_scale);
    }
}

// In rows. Returns the height that they take, or more than MOST_SIDE.
static int shelve(cb_glb_tile *tiles, size_t count, int width) {
    int x = width, y = 0, bottom = 0;
    for (cb_glb_tile *tile = tiles; tile < tiles + count && bottom <= MOST_SIDE; tile++) {
        int across = tile->from.width + 2 * MARGIN;
        if (x + across > width) {
            x = 0;
            y = bottom;
            bottom += across > width ? 2 * MOST_SIDE : tile->from.height + 2 * MARGIN;
        }
        tile->x = x + MARGIN;
        tile->y = y + MARGIN;
        x += across;
    }
    return bottom;
}

// Both sides are powers of two, so that coordinates on a texel's edge are exact.
void cb_glb_atlas_pack(cb_glb_atlas *atlas) {
    cb_glb_tile *tiles = (cb_glb_tile *)atlas->tiles.data;
    size_t count = 0;
    qsort(tiles, tile_count(atlas), sizeof *tiles, compare_tiles);
    for (size_t i = 0; i < tile_count(atlas); i++) {
        if (count == 0 || compare_tiles(&tiles[count - 1], &tiles[i]) != 0) {
            tiles[count++] = tiles[i];
        }
    }
    atlas->tiles.size = count * sizeof *tiles;
    for (int side = 16; side <= MOST_SIDE && atlas->width == 0; side *= 2) {
        int height = shelve(tiles, count, side);
        if (height <= side) {
            atlas->width = side;
            atlas->height = height <= side / 2 ? side / 2 : side;
        }
    }
}

const cb_glb_tile *cb_glb_atlas_find(const cb_glb_atlas *atlas, const cb_polygon *face,
                                     cb_vec2 uv_scale) {
    cb_glb_tile wanted = tile_for(atlas, face, uv_scale);
    return bsearch(&wanted, atlas->tiles.data, tile_count(atlas), sizeof wanted, compare_tiles);
}

cb_vec2 cb_glb_atlas_uv(const cb_glb_atlas *atlas, const cb_glb_tile *tile, cb_vec2 uv) {
    const cb_image *image = cb_texture_image(atlas->texture);
    return (cb_vec2){(uv.x * image->width - tile->from.x + tile->x) / atlas->width,
                     (uv.y * image->height - tile->from.y + tile->y) / atlas->height};
}

void cb_glb_atlas_paint(const cb_glb_atlas *atlas, cb_color *pixels) {
    const cb_image *image = cb_texture_image(atlas->texture);
    const cb_glb_tile *tiles = (const cb_glb_tile *)atlas->tiles.data;
    for (const cb_glb_tile *tile = tiles; tile < tiles + tile_count(atlas); tile++) {
        cb_rect from = tile->from;
        for (int y = -MARGIN; y < from.height + MARGIN; y++) {
            int row = clamped(from.y + clamped(y, 0, from.height - 1), 0, image->height - 1);
            for (int x = -MARGIN; x < from.width + MARGIN; x++) {
                int column = clamped(from.x + clamped(x, 0, from.width - 1), 0, image->width - 1);
                pixels[(tile->y + y) * atlas->width + tile->x + x] =
                    image->pixels[row * image->width + column];
            }
        }
    }
}
