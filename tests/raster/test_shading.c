// Light, alpha, shadows and the views.
#include "studio.h"

static const cb_vec3 origin = {0, 0, 0};

static int lit_level(const studio *s, cb_vec3 normal) {
    double facing =
        cb_vec3_dot(cb_vec3_normalize(normal), cb_vec3_normalize(s->def.light.direction));
    return level_of(s->def.light.ambient + (1 - s->def.light.ambient) * fmax(0, facing));
}

static cb_mesh *triangle_with_normal(cb_vec3 normal) {
    cb_mesh_def def = {.vertex_count = 3,
                       .positions = (cb_vec3[]){{-9, -9, 0}, {9, -9, 0}, {0, 9, 0}},
                       .normals = (cb_vec3[]){normal, normal, normal},
                       .triangle_count = 1,
                       .triangles = (uint32_t[]){0, 1, 2}};
    return cb_mesh_create(&def, NULL);
}

TEST(normals_go_by_the_inverse_transpose_and_reverse_on_the_back) {
    studio s = studio_open(9, 9);
    studio_look(&s, (cb_vec3){0, 0, 5}, origin, 10, 1, 100);
    cb_material material = cb_material_default();
    material.double_sided = true;
    uint64_t seed = 1;
    for (int i = 0; i < 200; i++) {
        cb_vec3 normal = random_vector(&seed, 1);
        cb_mat4 stretch = cb_mat4_scale((cb_vec3){i % 2 ? 2 : -2, 0.5, 3}), carrier;
        cb_mat4 model = cb_mat4_mul(stretch, random_rotation(&seed));
        assert_true(cb_mat4_inverse_transpose(model, &carrier));
        cb_vec3 front = cb_vec3_normalize(cb_mat4_apply_direction(carrier, (cb_vec3){0, 0, 1}));
        double side = front.z > 0 ? 1 : -1;
        cb_mesh *mesh = triangle_with_normal(normal);
        studio_draw_one(&s, mesh, model, material);
        cb_vec3 expected = cb_vec3_scale(cb_mat4_apply_direction(carrier, normal), side);
        assert_near(pixel_at(&s.image, 4, 4).r, lit_level(&s, expected), 1);
        cb_mesh_destroy(mesh);
    }
    studio_close(&s);
}

TEST(edges_on_a_transparent_background_have_no_halo) {
    studio s = studio_open(50, 50);
    studio_look(&s, (cb_vec3){3, 2, 5}, origin, 40, 1, 100);
    s.def.background = (cb_color){0};
    for (int grid = 2; grid <= 8; grid++) {
        s.def.samples = grid * grid;
        studio_draw_one(&s, s.cube, cb_mat4_identity(), unlit(WHITE));
        int partial = 0;
        for (int i = 0; i < 50 * 50; i++) {
            cb_color pixel = s.image.pixels[i];
            partial += pixel.a > 0 && pixel.a < 255;
            assert_int_equal(pixel.r + pixel.g + pixel.b, pixel.a ? 3 * 255 : 0);
        }
        assert_true(partial > 20);
    }
    studio_close(&s);
}

// The cube makes the tile go the long way, and the empty tiles beside it are filled.
TEST(the_background_survives_the_resolve) {
    studio s = studio_open(70, 4);
    cb_material nothing = unlit((cb_color){9, 9, 9, 0});
    for (int i = 0; i < 1024; i++) {
        int grid = 1 + i / 3 % 8;
        s.def.samples = grid * grid;
        s.def.background =
            (cb_color){(uint8_t)i, (uint8_t)(i * 7), 1, i < 512 ? 255 : (uint8_t)(i * 5 | 1)};
        studio_draw_one(&s, s.cube, placed((cb_vec3){-1, 0, 0}, (cb_vec3){0.1, 0.5, 0.5}), nothing);
        assert_int_equal(count_color(&s.image, s.def.background), 70 * 4);
    }
    studio_close(&s);
}

TEST(crossing_panes_blend_far_to_near_at_every_sample) {
    studio s = studio_open(40, 8);
    assert_true(cb_orthographic(1, 1, -9, 9, &s.def.projection, NULL));
    cb_mat4 upright = cb_mat4_rotate((cb_vec3){1, 0, 0}, CB_PI / 2);
    cb_frame *frame = studio_begin(&s);
    for (int i = 0; i < 2; i++) {
        cb_mat4 model = cb_mat4_mul(cb_mat4_rotate((cb_vec3){0, 1, 0}, i ? -0.5 : 0.5), upright);
        cb_material glass = unlit((cb_color){i ? 0 : 255, i ? 255 : 0, 0, 102});
        cb_draw(frame, s.plane, &model, &glass);
    }
    studio_end(&s, frame);
    uint8_t over = (uint8_t)level_of(0.4), under = (uint8_t)level_of(0.4 * 0.6);
    for (int x = 0; x < 40; x++) {
        cb_color expected = {x < 20 ? over : under, x < 20 ? under : over, 0, 255};
        assert_int_equal(color_distance(pixel_at(&s.image, x, 3), expected), 0);
    }
    studio_close(&s);
}

TEST(a_tile_takes_any_number_of_materials) {
    studio s = studio_open(16, 16);
    studio_use_pixels(&s);
    cb_frame *frame = studio_begin(&s);
    for (int i = 0; i < 512; i++) { // the second round is nearer, and paints over the first
        int x = i % 16, y = i / 16 % 16;
        cb_mat4 model = placed((cb_vec3){x + 0.5, y + 0.5, i / 1024.0}, (cb_vec3){0.5, 0.5, 0.1});
        cb_material material = unlit((cb_color){(uint8_t)i, (uint8_t)(i / 256), 0, 255});
        cb_draw(frame, s.cube, &model, &material);
    }
    studio_end(&s, frame);
    for (int i = 0; i < 256; i++) {
        assert_int_equal(color_distance(s.image.pixels[i], (cb_color){(uint8_t)i, 1, 0, 255}), 0);
    }
    studio_close(&s);
}

static cb_color seen_at(const studio *s, cb_vec3 point) {
    cb_vec3 screen;
    cb_viewport viewport = {0, 0, s->image.width, s->image.height, 0, 1};
    assert_true(cb_project(cb_mat4_mul(s->def.projection, s->def.view), viewport, point, &screen));
    return pixel_at(&s->image, (int)screen.x, (int)screen.y);
}

static void draw_cube_on_floor(studio *s) {
    cb_mat4 floor = cb_mat4_scale((cb_vec3){500, 1, 500}),
            cube = cb_mat4_translate((cb_vec3){0, 1, 0});
    cb_frame *frame = studio_begin(s);
    cb_draw(frame, s->plane, &floor, NULL);
    cb_draw(frame, s->cube, &cube, NULL);
    studio_end(s, frame);
}

TEST(a_shadow_starts_at_the_foot_and_ends_where_the_light_says) {
    studio s = studio_open(300, 300);
    studio_look(&s, (cb_vec3){9, 9, 4}, (cb_vec3){1, 0, 0}, 30, 1, 100);
    s.def.light = (cb_light){{-1, 1, 0}, 0.25, true}; // so the shadow runs from x = 1 to x = 3
    draw_cube_on_floor(&s);
    int dark = level_of(0.25), bright = lit_level(&s, (cb_vec3){0, 1, 0});
    assert_int_equal(seen_at(&s, (cb_vec3){1.1, 0, 0}).r, dark);
    assert_int_equal(seen_at(&s, (cb_vec3){2.8, 0, 0.85}).r, dark);
    assert_int_equal(seen_at(&s, (cb_vec3){3.2, 0, 0}).r, bright);
    assert_int_equal(seen_at(&s, (cb_vec3){2, 0, 1.15}).r, bright);
    assert_int_equal(seen_at(&s, (cb_vec3){0, 2, 0}).r, bright);
    studio_close(&s);
}

// Seen from the light, every visible point is lit.
TEST(lit_surfaces_have_no_acne) {
    studio with = studio_open(90, 90), without = studio_open(90, 90);
    uint64_t seed = 2;
    for (int i = 0; i < 40; i++) {
        cb_vec3 light = random_vector(&seed, 1);
        with.def.light = (cb_light){light, 0.2, true};
        assert_true(cb_look_at(cb_vec3_scale(cb_vec3_normalize(light), 9), origin,
                               (cb_vec3){0, 1, 0}, &with.def.view, NULL));
        assert_true(cb_orthographic(4, 1, 1, 30, &with.def.projection, NULL));
        without.def = with.def;
        without.def.light.shadows = false;
        cb_mat4 model = random_rotation(&seed);
        for (int j = 0; j < 2; j++) {
            cb_frame *frame = studio_begin(j ? &with : &without);
            cb_draw(frame, with.cube, &model, NULL);
            cb_draw(frame, with.cube, &model, NULL); // a lone convex thing needs no rays
            studio_end(j ? &with : &without, frame);
        }
        assert_memory_equal(with.image.pixels, without.image.pixels, sizeof(cb_color[90][90]));
    }
    studio_close(&with);
    studio_close(&without);
}

static cb_color view_of_cube_top(studio *s, cb_view view, cb_vec3 point) {
    s->def.show = view;
    draw_cube_on_floor(s);
    return seen_at(s, point);
}

TEST(the_views_show_their_values) {
    studio s = studio_open(400, 400);
    studio_look(&s, (cb_vec3){1, 6, 4}, (cb_vec3){0, 2, 0}, 35, 1, 100);
    cb_vec3 top = {0.5, 2, 0.2}, centre = {0, 2, 0};
    assert_near(
        color_distance(view_of_cube_top(&s, CB_VIEW_NORMALS, top), (cb_color){128, 255, 128, 255}),
        0, 1);
    assert_near(color_distance(view_of_cube_top(&s, CB_VIEW_UV, top), (cb_color){191, 153, 0, 255}),
                0, 1);
    int nearer = view_of_cube_top(&s, CB_VIEW_DEPTH, top).r;
    assert_true(nearer > seen_at(&s, (cb_vec3){-0.5, 2, -0.9}).r + 20);
    assert_in_range(view_of_cube_top(&s, CB_VIEW_WIREFRAME, top).r, 180, 255);
    assert_in_range(seen_at(&s, centre).r, 0, 150); // the diagonal
    studio_close(&s);
}

// On the screen, the middle of a receding face is nearer than halfway along it.
TEST(the_affine_view_puts_the_textures_middle_at_the_screens_middle) {
    studio s = studio_open(101, 200);
    studio_look(&s, (cb_vec3){0, 1, 2}, (cb_vec3){0, 1, 0}, 100, 0.1, 100);
    cb_material material = unlit(WHITE);
    cb_texture *texture = cb_texture_create(&(cb_image){1, 2, (cb_color[]){RED, GREEN}}, NULL);
    material.texture = texture;
    material.filter = CB_FILTER_NEAREST;
    double rows_a_unit = 100 / tan(cb_radians(50));
    for (int affine = 0; affine < 2; affine++) {
        s.def.show = affine ? CB_VIEW_AFFINE : CB_VIEW_SHADED;
        studio_draw_one(&s, s.plane, cb_mat4_identity(), material);
        int row = (int)(100 + rows_a_unit * (affine ? (1 + 1 / 3.0) / 2 : 1 / 2.0));
        assert_int_equal(pixel_at(&s.image, 50, row - 1).r, 255);
        assert_int_equal(pixel_at(&s.image, 50, row + 1).g, 255);
    }
    cb_texture_destroy(texture);
    studio_close(&s);
}

TEST(shadows_hold_on_a_floor_of_any_size_and_with_any_depth_bias) {
    studio s = studio_open(300, 300);
    studio_look(&s, (cb_vec3){9, 9, 4}, (cb_vec3){1, 0, 0}, 30, 1, 100);
    s.def.light = (cb_light){{-1, 1, 0}, 0.25, true};
    cb_material biased = cb_material_default();
    biased.depth_bias = 64;
    for (int size = 10; size <= 1000000; size *= 10) {
        cb_mat4 cube = cb_mat4_translate((cb_vec3){0, 1, 0}),
                floor = cb_mat4_scale((cb_vec3){size, 1, size});
        cb_frame *frame = studio_begin(&s);
        cb_draw(frame, s.cube, &cube, &biased);
        cb_draw(frame, s.plane, &floor, NULL);
        studio_end(&s, frame);
        assert_int_equal(seen_at(&s, (cb_vec3){1.1, 0, 0}).r, level_of(0.25));
        assert_int_equal(seen_at(&s, (cb_vec3){0, 2, 0}).r, lit_level(&s, (cb_vec3){0, 1, 0}));
    }
    studio_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(normals_go_by_the_inverse_transpose_and_reverse_on_the_back),
        cmocka_unit_test(edges_on_a_transparent_background_have_no_halo),
        cmocka_unit_test(the_background_survives_the_resolve),
        cmocka_unit_test(crossing_panes_blend_far_to_near_at_every_sample),
        cmocka_unit_test(a_tile_takes_any_number_of_materials),
        cmocka_unit_test(a_shadow_starts_at_the_foot_and_ends_where_the_light_says),
        cmocka_unit_test(lit_surfaces_have_no_acne),
        cmocka_unit_test(the_views_show_their_values),
        cmocka_unit_test(the_affine_view_puts_the_textures_middle_at_the_screens_middle),
        cmocka_unit_test(shadows_hold_on_a_floor_of_any_size_and_with_any_depth_bias),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
