// The floor has one texel a tile. The tiles fade towards the background's colour with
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

// The colour that the light turns into `seen`, on a floor. In too dim a light it keeps the hue.
static cb_vec3 paint_for(cb_color seen, cb_light light) {
    cb_vec3 wanted = {cb_srgb_to_linear(seen.r / 255.0), cb_srgb_to_linear(seen.g / 255.0),
                      cb_srgb_to_linear(seen.b / 255.0)};
    double facing = fmax(cb_vec3_normalize(light.direction).y, 0);
    double lit = fmax(light.ambient + (1 - light.ambient) * facing, 0.01);
    lit = fmax(lit, fmax(wanted.x, fmax(wanted.y, wanted.z)));
    return (cb_vec3){255 * cb_linear_to_srgb(wanted.x / lit),
                     255 * cb_linear_to_srgb(wanted.y / lit),
                     255 * cb_linear_to_srgb(wanted.z / lit)};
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
    int count = tiles->width;
    cb_vec3 far = scene->background.a == 255 ? paint_for(scene->background, scene->light)
                                             : paint_for(stage_background, stage_light);
    cb_vec3 pool = paint_for(stage_pool, stage_light);
    for (int row = 0; row < count; row++) {
        for (int column = 0; column < count; column++) {
            double x = ((column + 0.5) / count - 0.5) * STAGE_SIZE;
            double z = ((row + 0.5) / count - 0.5) * STAGE_SIZE;
            double squared = x * x + z * z;
            double glow = falloff(squared, STAGE_POOL_RADIUS);
            double contrast =
                glow * STAGE_POOL_CONTRAST + falloff(squared, STAGE_SIZE / 2) * STAGE_CONTRAST;
            double shade = (row + column) % 2 ? contrast : -contrast;
            cb_vec3 color = cb_vec3_scale(cb_vec3_lerp(far, pool, glow), 1 + shade);
            tiles->pixels[row * count + column] =
                (cb_color){to_level(color.x), to_level(color.y), to_level(color.z), 255};
        }
    }
}

static const cb_surface *floor_material(cb_scene *scene, int count, cb_error *error) {
    cb_image tiles = {0};
    if (!cb_image_create(&tiles, count, count, error)) {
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

// Three faces by three. Over a single face so wide, the affine view would smear the tiles away; on
// the small one in the middle it shows how they kink.
static const cb_mesh *floor_mesh(cb_scene *scene, double size, cb_error *error) {
    static const uint32_t two_triangles[6] = {0, 4, 5, 0, 5, 1};
    const double lines[4] = {-size / 2, -STAGE_MIDDLE / 2, STAGE_MIDDLE / 2, size / 2};
    cb_vec3 positions[16];
    cb_vec2 uvs[16];
    uint32_t triangles[9 * 6];
    for (int i = 0; i < 16; i++) {
        positions[i] = (cb_vec3){lines[i % 4], 0, lines[i / 4]};
        uvs[i] = (cb_vec2){lines[i % 4] / size + 0.5, lines[i / 4] / size + 0.5};
    }
    for (uint32_t i = 0; i < 9 * 6; i++) {
        triangles[i] = i / 18 * 4 + i / 6 % 3 + two_triangles[i % 6];
    }
    cb_mesh_def def = {.vertex_count = 16,
                       .positions = positions,
                       .uvs = uvs,
                       .triangle_count = 18,
                       .triangles = triangles};
    return cb_scene_add_mesh(scene, &def, error);
}

// It doubles until the travel stays in the bright part of the pool.
const cb_model *cb_stage_create(cb_scene *scene, double travel, cb_error *error) {
    int growth = 1;
    while (growth * STAGE_POOL_RADIUS * 0.6 < travel && growth < 1024) {
        growth *= 2;
    }
    int count = growth * STAGE_TILES < STAGE_MOST_TILES ? growth * STAGE_TILES : STAGE_MOST_TILES;
    const cb_surface *material = floor_material(scene, count, error);
    const cb_mesh *mesh = material ? floor_mesh(scene, growth * STAGE_SIZE, error) : NULL;
    if (!mesh) {
        return NULL;
    }
    cb_builder builder = cb_builder_begin(scene, CB_STAGE_NAME);
    cb_builder_add(&builder, &(cb_node_def){.mesh = mesh, .material = material});
    cb_model *model = cb_builder_end(&builder, error);
    if (model) {
        model->scenery = true;
    }
    return model;
}
