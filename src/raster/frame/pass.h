// A pass draws the frame's draws into the image. This is all that the kernels need to know of it.
#ifndef CB_RASTER_PASS_H
#define CB_RASTER_PASS_H

#include "raster/frame/allowance.h"
#include "raster/resources/surface.h"

#include <cubist/render.h>

#include <float.h>

enum {
    CB_TILE = 64, // the most samples along a tile's side; a tile's buffers fit the cache
    CB_BIN_COLUMNS = 8,
    CB_BIN_ROWS = 2,
    CB_BIN_TILES = CB_BIN_COLUMNS * CB_BIN_ROWS,
    // Faces are clipped only this many samples beyond the image, so few need it. The largest
    // image, 2^17 samples, and two guard bands bound an edge's slope: see 07_visibility/edges.h.
    CB_GUARD_BAND = 4096,
};

#define CB_NO_DEPTH (-FLT_MAX)

typedef struct cb_matrix {
    float m[4][4];
} cb_matrix;

typedef struct cb_caster_tree cb_caster_tree;

typedef struct cb_pass {
    // "Screen space" is clip space with the viewport folded in: after the divide by w, x and y
    // count samples from the centre sample, y downwards. Its z is w - z of clip space, so depth
    // runs from 2 at the near plane to 0 at the far one, where floats are densest.
    cb_mat4 exact_to_screen, exact_from_screen;
    cb_matrix to_screen, from_screen;
    float eye[4];        // homogeneous: for an orthographic lens, the direction to the viewer
    float front_winding; // 1 if front faces are clockwise on the screen, -1 if not

    int grid;               // samples along a pixel's side
    int width, height;      // in samples
    int centre_x, centre_y; // the sample from which planes count
    int tile_side;          // in samples: whole pixels and whole blocks
    int tiles_across, tiles_down, bins_across, bins_down;

    cb_color *pixels;
    size_t stride; // from row to row, in pixels

    cb_allowance *allowance;
    cb_view show;
    cb_color background;
    float light[3], ambient;
    const cb_caster_tree *casters; // NULL without shadows
    // From a sample's (x, y, depth, 1) to the light's space, or in the depth view to one whose z
    // is -1 to 1 across the scene.
    cb_matrix probe;
} cb_pass;

// Sets the geometry of a pass of width × height pixels. The viewport counts from its top left.
// False if the matrix has no inverse.
bool cb_pass_aim(cb_pass *pass, cb_mat4 to_clip, cb_rect viewport, int width, int height, int grid);

cb_matrix cb_matrix_round(cb_mat4 exact);

// How a pass treats a material's alpha. Where there is no colour to blend with, blending becomes a
// cut-out; the wireframe shows every face whole.
static inline cb_alpha cb_pass_alpha(const cb_pass *pass, const cb_surface *material) {
    if (material->alpha == CB_ALPHA_OPAQUE || pass->show == CB_VIEW_WIREFRAME) {
        return CB_ALPHA_OPAQUE;
    }
    bool blends = pass->show == CB_VIEW_SHADED || pass->show == CB_VIEW_AFFINE;
    return blends && material->alpha == CB_ALPHA_BLEND ? CB_ALPHA_BLEND : CB_ALPHA_MASK;
}

#endif
