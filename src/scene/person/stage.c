// The floor is one face with one texel a tile. The tiles fade towards the background's colour with
// distance, so there is no horizon from any side, and nothing far away to shimmer.
#include "scene/person/stage.h"

#include "assets/stage.h"
#include "math/srgb.h"
#include "scene/builder.h"

#include <math.h>

cb_color cb_stage_background(void) {
    return stage_background;
}

cb_light cb_stage_light(void) {
    return stage_light;
}

// The colour that the light turns into `seen`, on a floor.
static cb_vec3 paint_for(cb_color seen, cb_light light) {
    double facing = fmax(cb_vec3_normalize(light.direction).y, 0);
    double lit = fmax(light.ambient + (1 - light.ambient) * facing, 0.01);
    return (cb_vec3){255 * cb_linear_to_srgb(cb_srgb_to_linear(seen.r / 255.0) / lit),
                     255 * cb_linear_to_srgb(cb_srgb_to_linear(seen.g / 255.0) / lit),
                     255 * cb_linear_to_srgb(cb_srgb_to_linear(seen.b / 255.0) / lit)};
}

static uint8_t to_level(double value) {
    return (uint8_t)(value < 0 ? 0 : value > 255 ? 255 : value + 0.5);
}

// From 1 in the middle to 0 at `radius`, with no kink at either end.
static double falloff(double distance_squared, double radius) {
    double inside = 1 - distance_squared / (radius * radius);
    return inside > 0 ? inside * inside : 0;
}

static void paint_tiles(cb_image *tiles, const cb_scene *scene) {
    cb_vec3 far = scene->background.a == 255 ? paint_for(scene->background, scene->light)
                                             : paint_for(stage_background, stage_light);
    cb_vec3 pool = paint_for(stage_pool, stage_light);
    for (int row = 0; row < STAGE_TILES; row++) {
        for (int column = 0; column < STAGE_TILES; column++) {
            double x = (column + 0.5 - STAGE_TILES / 2.0) * STAGE_TILE_SIZE;
            double z = (row + 0.5 - STAGE_TILES / 2.0) * STAGE_TILE_SIZE;
            double squared = x * x + z * z;
            double glow = falloff(squared, STAGE_POOL_RADIUS);
            double contrast =
                glow * STAGE_POOL_CONTRAST +
                falloff(squared, STAGE_TILES * STAGE_TILE_SIZE / 2.0) * STAGE_CONTRAST;
            double shade = (row + column) % 2 ? contrast : -contrast;
            cb_vec3 color = cb_vec3_scale(cb_vec3_lerp(far, pool, glow), 1 + shade);
            tiles->pixels[row * STAGE_TILES + column] =
                (cb_color){to_level(color.x), to_level(color.y), to_level(color.z), 255};
        }
    }
}

static const cb_material *floor_material(cb_scene *scene, cb_error *error) {
    cb_image tiles = {0};
    if (!cb_image_create(&tiles, STAGE_TILES, STAGE_TILES, error)) {
        return NULL;
    }
    paint_tiles(&tiles, scene);
    cb_material material = cb_material_default();
    material.texture = cb_scene_add_texture(scene, &tiles, error);
    material.filter = CB_FILTER_NEAREST;
    material.wrap = CB_WRAP_CLAMP;
    cb_image_destroy(&tiles);
    return material.texture ? cb_scene_add_material(scene, &material, error) : NULL;
}

const cb_model *cb_stage_create(cb_scene *scene, cb_error *error) {
    const cb_material *material = floor_material(scene, error);
    if (!material) {
        return NULL;
    }
    double reach = STAGE_TILES * STAGE_TILE_SIZE / 2.0;
    cb_mat4 spread = cb_mat4_scale((cb_vec3){reach, 1, reach});
    cb_builder builder = cb_builder_begin(scene, CB_STAGE_NAME);
    cb_builder_add(
        &builder, &(cb_node_def){.transform = &spread, .mesh = scene->plane, .material = material});
    cb_model *model = cb_builder_end(&builder, error);
    if (model) {
        model->scenery = true;
    }
    return model;
}
