// Holds the plain pipeline to the real one: both draw the example's own parts and texture.
#include "support/shell.h"

#include <cubist/cubist.h>

#define main example_main
#include "examples/pipeline.c" // NOLINT(bugprone-suspicious-include)
#undef main

typedef struct real {
    cb_frame *frame;
    cb_mesh *meshes[6][TILE_COUNT];
    cb_material material;
} real;

static cb_mesh *side_mesh(int side, int tile) {
    cb_vec3 positions[4];
    cb_vec2 uvs[4];
    for (int i = 0; i < 4; i++) {
        positions[i] = corner_of(side, corners[i]);
        uvs[i] = (cb_vec2){(tile + corners[i].x) / TILE_COUNT, corners[i].y};
    }
    return cb_mesh_create(
        &(cb_mesh_def){4, positions, uvs, NULL, 2, (uint32_t[]){0, 1, 2, 0, 2, 3}}, NULL);
}

static void draw_really(void *target, const cb_mat4 *model, int side, int tile) {
    real *r = target;
    r->meshes[side][tile] = r->meshes[side][tile] ? r->meshes[side][tile] : side_mesh(side, tile);
    cb_draw(r->frame, r->meshes[side][tile], model, &r->material);
}

static cb_texture *real_texture(void) {
    cb_color texels[TILE][TILE * TILE_COUNT];
    for (int y = 0; y < TILE; y++) {
        for (int x = 0; x < TILE * TILE_COUNT; x++) {
            texels[y][x] = palette[(int)texture[y][x]];
        }
    }
    return cb_texture_create(&(cb_image){TILE * TILE_COUNT, TILE, &texels[0][0]}, NULL);
}

static cb_image real_picture(double distance) {
    canvas camera;
    assert_true(place_camera(&camera, distance, NULL));
    cb_frame_def def = cb_frame_def_default();
    def.view = camera.view;
    def.projection = camera.projection;
    def.samples = GRID * GRID;
    def.background = sky;
    def.light = (cb_light){towards_light, ambient, false};

    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    cb_texture *tiles = real_texture();
    real r = {.frame = cb_frame_begin(renderer, &def), .material = cb_material_default()};
    r.material.texture = tiles;
    r.material.filter = CB_FILTER_NEAREST;
    r.material.wrap = CB_WRAP_FACE;
    cb_stack stack;
    cb_stack_init(&stack);
    walk(parts, &stack, draw_really, &r);

    cb_image image = flat_image(WIDTH, HEIGHT, sky);
    assert_true(cb_frame_end(r.frame, &image, NULL));
    for (int i = 0; i < 6 * TILE_COUNT; i++) {
        cb_mesh_destroy(r.meshes[i / TILE_COUNT][i % TILE_COUNT]);
    }
    cb_texture_destroy(tiles);
    cb_renderer_destroy(renderer);
    return image;
}

static void assert_agrees(char *distance) {
    assert_int_equal(example_main(2, (char *[]){"pipeline", distance}), 0);
    cb_image plain = read_png("pipeline.png"), fast = real_picture(strtod(distance, NULL));
    cb_difference difference = cb_compare(&fast, &plain, (cb_tolerance){.levels = 3});
    print_message("from %s away, %d pixels differ\n", distance, (int)difference.pixels);
    assert_in_range(difference.pixels, 0, WIDTH * HEIGHT / 200);
    cb_image_destroy(&plain);
    cb_image_destroy(&fast);
}

static void count_cut_sides(void *target, const cb_mat4 *model, int side, int tile) {
    canvas camera;
    vertex quad[4], kept[5];
    assert_true(place_camera(&camera, 30, NULL));
    bool whole = true;
    for (int i = 0; i < 4; i++) {
        quad[i] = transform_vertex(&camera, model, corner_of(side, corners[i]), corners[i]);
        whole &= quad[i].at.z + quad[i].at.w >= 0;
    }
    *(int *)target += tile != FLOOR && !whole && clip_to_near_plane(quad, kept) > 0;
}

TEST(it_draws_what_the_renderer_does) {
    assert_agrees("42");
}

TEST(and_so_it_does_where_the_near_plane_cuts_the_figure) {
    int cut = 0;
    cb_stack stack;
    cb_stack_init(&stack);
    walk(parts, &stack, count_cut_sides, &cut);
    assert_true(cut >= 4);
    assert_agrees("30");
}

TEST(it_stays_short) {
    run("test $(wc -l < '%s/examples/pipeline.c') -le 350", CB_SOURCE_DIR);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(it_draws_what_the_renderer_does),
        SHELL_TEST(and_so_it_does_where_the_near_plane_cuts_the_figure),
        SHELL_TEST(it_stays_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
