// Every SIMD level and thread count gives the bits of the scalar code, and no input breaks any.
#include "studio.h"

#include <float.h>
#include <string.h>

typedef struct props {
    cb_mesh *meshes[3];
    cb_texture *textures[4];
} props;

static cb_mesh *smooth_blob(uint64_t *seed) {
    enum { VERTICES = 40, INDICES = 900 }; // more than one part
    cb_vec3 positions[VERTICES];
    cb_vec2 uvs[VERTICES];
    uint32_t triangles[INDICES];
    for (int i = 0; i < VERTICES; i++) {
        positions[i] = (cb_vec3){cos(i), i / 20.0 - 1, sin(i)};
        uvs[i] = (cb_vec2){positions[i].x, positions[i].y};
    }
    for (uint32_t i = 0; i < INDICES; i++) {
        triangles[i] = (i / 27 + (uint32_t)(random_bits(seed) % 7)) % VERTICES;
    }
    return cb_mesh_create(
        &(cb_mesh_def){VERTICES, positions, uvs, positions, INDICES / 3, triangles}, NULL);
}

static cb_material random_material(uint64_t *seed, const props *with) {
    uint64_t bits = random_bits(seed);
    cb_material m = cb_material_default();
    m.color = (cb_color){(uint8_t)bits, (uint8_t)(bits >> 8), 200, (uint8_t)(bits >> 16 | 128)};
    m.texture = bits >> 32 & 3 ? with->textures[bits >> 24 & 3] : NULL;
    m.filter = (cb_filter)(random_bits(seed) % 3);
    m.wrap = (cb_wrap)(random_bits(seed) % 3);
    m.alpha = (cb_alpha)(random_bits(seed) % 4 % 3);
    m.uv_scale = (cb_vec2){random_between(seed, -4, 4), 1};
    m.lit = bits >> 26 & 3;
    m.double_sided = bits >> 28 & 1;
    m.depth_bias = (int)(bits >> 29 & 3);
    return m;
}

static double hostile_number(uint64_t *seed) {
    const double numbers[] = {NAN,     INFINITY, -INFINITY, 0,     DBL_MAX,
                              FLT_MAX, -1e30,    1e19,      1e-19, 1e-42};
    return numbers[random_bits(seed) % 10];
}

static void draw_random_scene(studio *s, const props *with, uint64_t seed, bool hostile) {
    cb_frame *frame = studio_begin(s);
    for (int i = 0; i < 40; i++) {
        cb_material material = random_material(&seed, with);
        double size = i < 2 ? 30 : random_between(&seed, 0.05, 1.2);
        cb_mat4 model =
            placed(random_vector(&seed, 4), (cb_vec3){size, i % 5 ? size : -size, size});
        model = cb_mat4_mul(model, random_rotation(&seed));
        model.m[3][0] = i % 9 ? 0 : 0.2;
        for (int j = 0; hostile && j < i % 3; j++) {
            uint64_t at = random_bits(&seed) % 18;
            *(at < 16 ? &model.m[at / 4][at % 4] : &material.uv_scale.y) = hostile_number(&seed);
        }
        cb_draw(frame, with->meshes[i < 2 ? 1 : i % 13 ? 0 : 2], &model, &material);
    }
    studio_end(s, frame);
}

static void compare_paths(studio *s, const props *with, uint64_t seed, bool hostile) {
    size_t bytes = sizeof(cb_color) * (size_t)(s->image.width * s->image.height);
    cb_color *plain = test_malloc(bytes);
    for (int simd = CB_SIMD_SCALAR; cb_simd_name((cb_simd)simd); simd++) {
        if (cb_simd_available((cb_simd)simd)) {
            cb_renderer_destroy(s->renderer);
            s->renderer = cb_renderer_create(&(cb_renderer_def){simd, (cb_simd)simd}, NULL);
            draw_random_scene(s, with, seed, hostile);
            if (simd == CB_SIMD_SCALAR) {
                memcpy(plain, s->image.pixels, bytes);
            } else if (memcmp(plain, s->image.pixels, bytes) != 0) {
                fail_msg("scene %d differs on %s", (int)seed, cb_simd_name((cb_simd)simd));
            }
        }
    }
    test_free(plain);
}

static void compare_scenes(bool hostile) {
    studio s = studio_open(75, 51);
    uint64_t seed = 1;
    props with = {.meshes = {s.cube, s.plane, smooth_blob(&seed)}};
    with.textures[0] = random_texture(&seed, 64, 64, false);
    with.textures[1] = random_texture(&seed, 37, 11, true);
    with.textures[2] = random_texture(&seed, 9, 7, true);
    with.textures[3] = random_texture(&seed, 2, 1, true);
    for (int i = 0; i < 24; i++) {
        int grid = i < 8 ? i + 1 : 1 + i % 2;
        studio_look(&s, random_vector(&seed, 7), (cb_vec3){0, 0, 0}, 60, 0.5, 25);
        s.def.samples = grid * grid;
        s.def.background = (cb_color){40, 50, 60, i % 3 ? 255 : (uint8_t)(i * 10)};
        s.def.light.shadows = i % 4 == 1;
        s.def.show = i < 12 ? CB_VIEW_SHADED : (cb_view)(i % 6);
        compare_paths(&s, &with, (uint64_t)i, hostile);
    }
    for (int i = 0; i < 4; i++) {
        cb_texture_destroy(with.textures[i]);
    }
    cb_mesh_destroy(with.meshes[2]);
    studio_close(&s);
}

TEST(all_paths_give_the_same_bits) {
    compare_scenes(false);
}

TEST(all_paths_agree_on_numbers_that_are_huge_or_not_finite) {
    compare_scenes(true);
}

static void expect_refusal(studio *s, const char *cause) {
    cb_error error;
    assert_false(cb_frame_end(studio_begin(s), &s->image, &error));
    assert_non_null(strstr(error.message, cause));
    s->def = cb_frame_def_default();
}

TEST(a_bad_frame_is_refused_with_its_cause) {
    studio s = studio_open(4, 4);
    s.def.samples = 8;
    expect_refusal(&s, "not 8");
    s.def.light.direction = (cb_vec3){0, 0, 0};
    expect_refusal(&s, "direction");
    s.def.light.ambient = NAN;
    expect_refusal(&s, "ambient");
    s.def.viewport = (cb_rect){1, 1, 0, 5};
    expect_refusal(&s, "0x5");
    s.def.projection.m[1][1] = 0;
    expect_refusal(&s, "flattens");
    s.def.view.m[0][0] = INFINITY;
    expect_refusal(&s, "not finite");
    studio_end(&s, studio_begin(&s));
    assert_int_equal(count_color(&s.image, (cb_color){0}), 16);
    studio_close(&s);
}

TEST(a_bad_mesh_or_renderer_is_refused_with_its_cause) {
    cb_error error;
    cb_mesh_def def = {.vertex_count = 1,
                       .positions = &(cb_vec3){0},
                       .triangle_count = 1,
                       .triangles = (uint32_t[]){0, 0, 7}};
    assert_null(cb_mesh_create(&def, &error));
    assert_non_null(strstr(error.message, "vertex 7"));
    cb_simd absent = cb_simd_available(CB_SIMD_NEON) ? CB_SIMD_AVX2 : CB_SIMD_NEON;
    assert_null(cb_renderer_create(&(cb_renderer_def){.simd = absent}, &error));
    assert_int_equal(error.status, CB_ERROR_UNSUPPORTED);
}

TEST(a_tile_inside_one_face_gives_the_bits_of_the_long_way) {
    studio quick = studio_open(160, 120), plain = studio_open(160, 120);
    uint64_t seed = 7;
    cb_texture *textures[] = {random_texture(&seed, 8, 8, false),
                              random_texture(&seed, 50, 33, false)};
    for (int i = 0; i < 36; i++) {
        cb_vec3 eye = cb_vec3_add(random_vector(&seed, 6), (cb_vec3){0, 9, 0});
        studio_look(&quick, eye, random_vector(&seed, 2), 60, 0.5, 200);
        quick.def.samples = (2 + i % 4) * (2 + i % 4);
        quick.def.light =
            (cb_light){cb_vec3_add(random_vector(&seed, 1), (cb_vec3){0, 1.2, 0}), 0.3, true};
        plain.def = quick.def;
        cb_mat4 floor = cb_mat4_scale((cb_vec3){40, 1, 40}),
                cube = cb_mat4_translate((cb_vec3){0, 1, 0});
        cb_material material = cb_material_default();
        material.texture = textures[i / 18];
        material.filter = (cb_filter)(i % 3);
        for (int cut_out = 0; cut_out < 2; cut_out++) { // with no holes, but never on the fast path
            studio *s = cut_out ? &plain : &quick;
            material.alpha = cut_out ? CB_ALPHA_MASK : CB_ALPHA_OPAQUE;
            cb_frame *frame = studio_begin(s);
            cb_draw(frame, s->plane, &floor, &material);
            cb_draw(frame, s->cube, &cube, NULL);
            studio_end(s, frame);
        }
        assert_memory_equal(quick.image.pixels, plain.image.pixels, sizeof(cb_color[160 * 120]));
    }
    cb_texture_destroy(textures[0]);
    cb_texture_destroy(textures[1]);
    studio_close(&quick);
    studio_close(&plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_paths_give_the_same_bits),
        cmocka_unit_test(all_paths_agree_on_numbers_that_are_huge_or_not_finite),
        cmocka_unit_test(a_bad_frame_is_refused_with_its_cause),
        cmocka_unit_test(a_bad_mesh_or_renderer_is_refused_with_its_cause),
        cmocka_unit_test(a_tile_inside_one_face_gives_the_bits_of_the_long_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
