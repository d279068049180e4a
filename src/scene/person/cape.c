// The cape and the elytra, which share one layout.
#include "scene/person/worn.h"

#include "base/array.h"
#include "base/fail.h"
#include "scene/person/drape.h"
#include "scene/person/part.h"

// The image is the top left of an atlas of 64 by 32 units. The last shape stops short of the wings.
static const struct { int width, height; } shapes[] = {{64, 32}, {46, 22}, {22, 17}};

static int scale_of(int width, int height, bool wings) {
    int scale = 0;
    for (size_t i = 0; scale == 0 && i < CB_COUNT(shapes) - wings; i++) {
        scale = cb_atlas_scale(width, height, shapes[i].width, shapes[i].height);
    }
    return scale;
}

bool cb_cape_check_shape(int width, int height, cb_error *error) {
    return scale_of(width, height, false) > 0 ||
           cb_fail(error, CB_ERROR_INVALID,
                   "the image is %dx%d, but a cape is 64x32, 46x22, 22x17 or a whole multiple of "
                   "one of them",
                   width, height);
}

bool cb_elytra_check_shape(int width, int height, cb_error *error) {
    return scale_of(width, height, true) > 0 ||
           cb_fail(error, CB_ERROR_INVALID,
                   "the image is %dx%d, but a cape with wings is 64x32, 46x22 or a whole multiple "
                   "of either",
                   width, height);
}

// Both hang from the top of the back.
static cb_mat4 pivot_at(double x, double standoff) {
    return cb_mat4_translate((cb_vec3){x, 12, -2 - standoff});
}

// ---- The cape ----

// The first joint is on the inside of the cloth, and the folds below are in its middle.
static cb_mat4 fold_at(int panel, double standoff) {
    return panel == 0 ? pivot_at(0, standoff)
                      : cb_mat4_translate((cb_vec3){0, -CB_CAPE_PANEL, panel == 1 ? -0.5 : 0});
}

static bool add_panel(const cb_atlas *atlas, const cb_texture *texture, int panel, double standoff,
                      cb_builder *builder) {
    static const char *const names[CB_CAPE_PANELS] = {"cape", "cape_2", "cape_3", "cape_4"};
    static const cb_joint_limits collar = {true, {0, -20, -30}, {120, 20, 30}};
    static const cb_joint_limits fold = {true, {-80, 0, 0}, {80, 0, 0}};
    cb_mat4 place = fold_at(panel, standoff);
    cb_node_def joint = {.name = names[panel],
                         .transform = &place,
                         .joint = true,
                         .limits = panel == 0 ? collar : fold,
                         .drive = cb_cape_drive};
    cb_slice slice = {
        .box = {.width = CB_CAPE_WIDTH, .height = CB_CAPE_PANELS * CB_CAPE_PANEL, .depth = 1},
        .centre = {0, CB_CAPE_PANEL * (panel - CB_CAPE_PANELS / 2.0), panel ? 0 : -0.5},
        .size = {CB_CAPE_WIDTH, CB_CAPE_PANELS * CB_CAPE_PANEL, 1},
        .top = (double)panel / CB_CAPE_PANELS,
        .bottom = (panel + 1.0) / CB_CAPE_PANELS,
        .turned = true};
    cb_knuckle knuckle = cb_slice_knuckle(&slice, fold);
    int rank = CB_RANK_LOOSE - panel;
    return cb_builder_open(builder, &joint) &&
           cb_slice_add(atlas, &slice, (const cb_knuckle *[2]){panel > 0 ? &knuckle : NULL},
                        texture, rank, builder);
}

const cb_model *cb_cape_create(cb_scene *scene, const cb_image *image, double standoff,
                               cb_error *error) {
    cb_atlas atlas = {*image, scale_of(image->width, image->height, false)};
    const cb_texture *texture = cb_cape_check_shape(image->width, image->height, error)
                                    ? cb_scene_add_texture(scene, image, error)
                                    : NULL;
    if (!texture) {
        return NULL;
    }
    cb_builder builder = cb_builder_begin(scene, "cape");
    for (int panel = 0; panel < CB_CAPE_PANELS; panel++) { // each is left open, to hold the next
        if (!add_panel(&atlas, texture, panel, standoff, &builder)) {
            break;
        }
    }
    return cb_builder_end(&builder, error);
}

// ---- The wings ----

static bool add_wing(const cb_atlas *atlas, const cb_texture *texture, bool right, double standoff,
                     cb_builder *builder) {
    double side = right ? -1 : 1;
    cb_mat4 place = pivot_at(5 * side, standoff);
    cb_node_def joint = {.name = right ? "right_wing" : "left_wing",
                         .transform = &place,
                         .joint = true,
                         .limits = {true, {0, -90, right ? -120 : 0}, {100, 90, right ? 0 : 120}},
                         .drive = cb_wing_drive};
    cb_slice slice = {.box = {10, 20, 2, .origins = {{22, 0}}},
                      .centre = {-5 * side, -10, -1},
                      .size = {12, 22, 4},
                      .bottom = 1,
                      .mirrored = right};
    int rank = CB_RANK_LOOSE - CB_CAPE_PANELS - right;
    bool added = cb_builder_open(builder, &joint) &&
                 cb_slice_add(atlas, &slice, (const cb_knuckle *[2]){NULL}, texture, rank, builder);
    cb_builder_close(builder);
    return added;
}

const cb_model *cb_elytra_create(cb_scene *scene, const cb_image *image, double standoff,
                                 cb_error *error) {
    cb_atlas atlas = {*image, scale_of(image->width, image->height, true)};
    const cb_texture *texture = cb_elytra_check_shape(image->width, image->height, error)
                                    ? cb_scene_add_texture(scene, image, error)
                                    : NULL;
    if (!texture) {
        return NULL;
    }
    cb_builder builder = cb_builder_begin(scene, "elytra");
    if (add_wing(&atlas, texture, false, standoff, &builder)) {
        add_wing(&atlas, texture, true, standoff, &builder);
    }
    return cb_builder_end(&builder, error);
}
