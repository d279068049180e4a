// The scene "skinned": 100 characters of 10,000 triangles and 32 joints, with four joints a vertex,
// each at its own moment of a clip.
#include "bench.h"

#include "support/worm.h"

enum { ACROSS = 10, SPACING = 14 };

static void add_characters(cb_builder *builder, const cb_model *model, const cb_clip *clip) {
    cb_error error;
    for (int i = 0; i < ACROSS * ACROSS; i++) {
        cb_figure *figure = cb_figure_create(builder->scene, model, &error);
        require(figure, &error);
        figure->clip = clip;
        figure->clip_offset = 0.173 * i;
        int row = i / ACROSS;
        cb_vec3 at = {SPACING * (i % ACROSS - 4.5), 0, SPACING * (row - 4.5)};
        cb_mat4 place = cb_mat4_mul(cb_mat4_translate(at), cb_mat4_rotate((cb_vec3){0, 1, 0}, i));
        cb_builder_add(builder, &(cb_node_def){.transform = &place, .figure = figure});
    }
}

static const cb_model *create_character(cb_scene *scene) {
    cb_error error;
    cb_material material = cb_material_default();
    material.color = (cb_color){230, 150, 90, 255};
    worm_def def = {.rings = 125, .sides = 40, .joints = 32, .influences = 4};
    def.material = cb_scene_add_material(scene, &material, &error);
    require(def.material, &error);
    worm w;
    worm_open(&w, def);
    const cb_model *model = worm_model(scene, &w, &error);
    worm_close(&w);
    require(model, &error);
    return model;
}

cb_scene *create_skinned(void) {
    cb_error error;
    cb_scene *scene = cb_scene_create(&error);
    require(scene, &error);
    const cb_model *model = create_character(scene);
    const cb_clip *clip = worm_clip(scene, model, &error);
    require(clip, &error);
    cb_builder builder = cb_builder_begin(scene, "skinned");
    add_characters(&builder, model, clip);
    cb_mat4 floor = cb_mat4_scale((cb_vec3){90, 1, 90});
    cb_builder_add(&builder, &(cb_node_def){.transform = &floor, .mesh = scene->plane});
    scene->root = cb_builder_end(&builder, &error);
    require(scene->root, &error);
    scene->width = 1920;
    scene->height = 1080;
    scene->samples = 4;
    scene->background = (cb_color){130, 175, 215, 255};
    scene->camera.eye = (cb_vec3){60, 105, 175};
    scene->camera.target = (cb_vec3){0, -4, 0};
    return scene;
}
