// The viewport stage, as a matrix, and the grid of tiles.
#include "raster/frame/pass.h"

#include "raster/05_setup/face.h"

#include <math.h>

cb_matrix cb_matrix_round(cb_mat4 exact) {
    cb_matrix rounded;
    for (int i = 0; i < 16; i++) {
        rounded.m[i / 4][i % 4] = (float)exact.m[i / 4][i % 4];
    }
    return rounded;
}

static int divide_up(int count, int size) {
    return (count + size - 1) / size;
}

static void lay_out_tiles(cb_pass *pass, int width, int height, int grid) {
    pass->grid = grid;
    pass->width = width * grid;
    pass->height = height * grid;
    pass->centre_x = pass->width / 2;
    pass->centre_y = pass->height / 2;
    pass->tile_side = CB_TILE / grid * grid;
    while (pass->tile_side % CB_BLOCK != 0) {
        pass->tile_side -= grid;
    }
    pass->tiles_across = divide_up(pass->width, pass->tile_side);
    pass->tiles_down = divide_up(pass->height, pass->tile_side);
    pass->bins_across = divide_up(pass->tiles_across, CB_BIN_COLUMNS);
    pass->bins_down = divide_up(pass->tiles_down, CB_BIN_ROWS);
}

// A sample lies at the middle of its cell; taking off the half puts samples on whole numbers.
static cb_mat4 clip_to_screen(const cb_pass *pass, cb_rect viewport) {
    double half_width = 0.5 * viewport.width * pass->grid;
    double half_height = 0.5 * viewport.height * pass->grid;
    double x = (double)viewport.x * pass->grid + half_width - 0.5 - pass->centre_x;
    double y = (double)viewport.y * pass->grid + half_height - 0.5 - pass->centre_y;
    return (cb_mat4){{{half_width, 0, 0, x}, {0, -half_height, 0, y}, {0, 0, -1, 1}, {0, 0, 0, 1}}};
}

// The eye is the one point with no place on the screen: x = y = w = 0.
static void find_eye(cb_pass *pass) {
    cb_vec4 eye = cb_mat4_apply(pass->exact_from_screen, (cb_vec4){0, 0, 1, 0});
    double size = fabs(eye.x) + fabs(eye.y) + fabs(eye.z) + fabs(eye.w);
    pass->eye[0] = (float)(eye.x / size);
    pass->eye[1] = (float)(eye.y / size);
    pass->eye[2] = (float)(eye.z / size);
    pass->eye[3] = (float)(eye.w / size);
}

bool cb_pass_aim(cb_pass *pass, cb_mat4 to_clip, cb_rect viewport, int width, int height,
                 int grid) {
    lay_out_tiles(pass, width, height, grid);
    pass->exact_to_screen = cb_mat4_mul(clip_to_screen(pass, viewport), to_clip);
    if (!cb_mat4_inverse(pass->exact_to_screen, &pass->exact_from_screen)) {
        return false;
    }
    pass->to_screen = cb_matrix_round(pass->exact_to_screen);
    pass->from_screen = cb_matrix_round(pass->exact_from_screen);
    pass->front_winding = cb_mat4_determinant(pass->exact_to_screen) > 0 ? 1 : -1;
    find_eye(pass);
    return true;
}
