// Skinning, morph targets, vertex colours, wrapping by axis, flipbooks and huge textures.
#include "gallery.h"

#include "base/array.h"
#include "scene/outside.h"
#include "support/worm.h"

static const cb_texture *noise_texture(gallery *g, cb_scene *scene, int width, int height) {
    cb_image image = noise_image(g, width, height, true);
    const cb_texture *texture = cb_scene_take_texture(scene, &image, &g->error);
    expect(g, texture);
    return texture;
}

// Each of the first few has a different filter, alpha and pair of wraps.
static const cb_surface *nth_surface(gallery *g, cb_scene *scene, int n) {
    static const cb_tiling WRAPS[] = {CB_TILING_MIRROR, CB_TILING_REPEAT, CB_TILING_CLAMP,
                                      CB_TILING_MIRROR, CB_TILING_FACE};
    cb_surface surface = cb_surface_default();
    surface.color[1] = 0.7654321f;
    surface.filter = (cb_filter)(n % 3);
    surface.alpha = (cb_alpha)(n / 2 % 3);
    surface.wrap[0] = WRAPS[n % 5];
    surface.wrap[1] = WRAPS[(n + 3) % 5];
    surface.double_sided = n % 2;
    const cb_texture *frames[] = {noise_texture(g, scene, 7, 5), noise_texture(g, scene, 16, 32)};
    const cb_surface *kept =
        cb_scene_add_flipbook(scene, &surface, (cb_flipbook){frames, 2, 0.1 * (n + 1)}, &g->error);
    expect(g, kept);
    return kept;
}

static void add_worm(gallery *g, cb_builder *builder, worm_def def, int n) {
    worm w;
    worm_open(&w, def);
    const cb_model *model = worm_model(builder->scene, &w, &g->error);
    worm_close(&w);
    expect(g, model);
    cb_figure *figure = cb_figure_create(builder->scene, model, &g->error);
    expect(g, figure);
    figure->clip = worm_clip(builder->scene, model, &g->error);
    expect(g, figure->clip);
    figure->clip_offset = 0.37 * n;
    if (n == 4) {
        cb_figure_set_joint(figure, 0, (cb_joint_pose){{0, 0, 0, 1}, .scale = {-1, 0.8, 1.5}});
    }
    cb_mat4 place = cb_mat4_mul(cb_mat4_translate((cb_vec3){12.0 * n - 30, 0, 5.0 * (n % 2)}),
                                cb_mat4_scale((cb_vec3){1, 1, n == 1 ? -1 : 1}));
    cb_builder_add(builder, &(cb_node_def){.transform = &place, .figure = figure});
}

static cb_scene *worms(gallery *g) {
    static const worm_def DEFS[] = {
        {30, 11, 5, 4, .morphs = true},
        {9, 5, 3, 2, .flat = true, .colored = true},
        {50, 13, 20, 7, .colored = true, .morphs = true},
        {21, 8, 1, 1, .flat = true, .morphs = true},
        {14, 9, 4, 3, .colored = true},
        {130, 3, 130, 4, .colored = true, .morphs = true},
    };
    cb_scene *scene = cb_scene_create(&g->error);
    expect(g, scene);
    cb_builder builder = cb_builder_begin(scene, "worms");
    for (int i = 0; i < (int)CB_COUNT(DEFS); i++) {
        worm_def def = DEFS[i];
        def.material = nth_surface(g, scene, i);
        add_worm(g, &builder, def, i);
    }
    cb_surface floor = cb_surface_default();
    floor.filter = CB_FILTER_NEAREST;
    floor.texture = noise_texture(g, scene, 8192, 513);
    cb_mat4 size = cb_mat4_scale((cb_vec3){50, 1, 20});
    const cb_surface *kept = cb_scene_add_surface(scene, &floor, &g->error);
    expect(g, kept);
    cb_builder_add(&builder,
                   &(cb_node_def){.transform = &size, .mesh = scene->plane, .material = kept});
    scene->root = cb_builder_end(&builder, &g->error);
    expect(g, scene->root);
    return scene;
}

void add_deformed_pictures(gallery *g) {
    enum { WIDTH = 223, HEIGHT = 97 };
    cb_scene *scene = worms(g);
    scene->samples = 4;
    scene->light.shadows = true;
    scene->camera = cb_scene_frame(scene, scene->camera, (cb_framing){0}, WIDTH, HEIGHT);
    for (int view = CB_VIEW_SHADED; view <= (int)CB_VIEW_FRUSTUM; view++) {
        cb_image image;
        cb_shot shot = {.time = 0.33 * (view + 1), .show = (cb_view)view};
        expect(g, cb_image_create(&image, WIDTH, HEIGHT, &g->error) &&
                      cb_scene_render_shot(scene, g->renderer, shot, &image, &g->error));
        add_picture(g, &image, "deformed-view-%d", view);
    }
    cb_scene_destroy(scene);
}
