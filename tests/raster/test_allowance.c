// A frame that would take too much memory or work is refused, and the renderer lives on.
#include "studio.h"

#include <string.h>

static bool draw_planes(studio *s, int count, double half_side, cb_color color, cb_error *error) {
    cb_material material = unlit(color);
    cb_mat4 upright = cb_mat4_rotate((cb_vec3){1, 0, 0}, CB_PI / 2);
    cb_mat4 model = cb_mat4_mul(cb_mat4_scale((cb_vec3){half_side, half_side, 1}), upright);
    cb_frame *frame = studio_begin(s);
    for (int i = 0; i < count; i++) {
        cb_draw(frame, s->plane, &model, &material);
    }
    return cb_frame_end(frame, &s->image, error);
}

static void expect_refusal(studio *s, int count, double half_side, cb_color color,
                           const char *cause) {
    cb_error error;
    assert_false(draw_planes(s, count, half_side, color, &error));
    assert_int_equal(error.status, CB_ERROR_LIMIT);
    assert_non_null(strstr(error.message, cause));
    assert_true(draw_planes(s, 1, 1, RED, NULL));
    assert_int_equal(count_color(&s->image, RED), s->image.width * s->image.height);
}

static studio open_with_threads(int side, int threads) {
    studio s = studio_open(side, side);
    cb_renderer_destroy(s.renderer);
    s.renderer = cb_renderer_create(&(cb_renderer_def){.threads = threads}, NULL);
    return s;
}

TEST(a_frame_past_the_memory_limit_is_refused) {
    studio s = open_with_threads(16, 2);
    cb_renderer_limit_memory(s.renderer, 2 << 20);
    expect_refusal(&s, 40000, 0.2, RED, "is 2 MB"); // its draws
    expect_refusal(&s, 12000, 0.2, RED, "is 2 MB"); // its faces
    cb_renderer_limit_memory(s.renderer, 0);
    assert_true(draw_planes(&s, 40000, 0.2, RED, NULL));
    studio_close(&s);
}

// Raising the limit a little at a time makes nearly every allocation of the frame fail in turn.
TEST(every_stage_takes_from_the_jobs_budget_and_gives_it_back) {
    studio s = open_with_threads(16, 1);
    s.def.light.shadows = true;
    const cb_color glass = {255, 0, 0, 100};
    cb_budget job = {.limit = 1};
    cb_renderer_share_budget(s.renderer, &job);
    cb_error error;
    while (!draw_planes(&s, 100, 1, glass, &error)) {
        assert_int_equal(error.status, CB_ERROR_LIMIT);
        assert_int_equal(job.used, 0);
        job.limit += 4096;
    }
    assert_in_range(job.used, 100 * 200, job.limit);
    assert_int_equal(count_color(&s.image, RED), 16 * 16);
    studio_close(&s);
    assert_int_equal(job.used, 0);
}

TEST(too_many_faces_across_the_picture_are_refused_before_any_is_drawn) {
    studio s = open_with_threads(512, 3);
    s.def.samples = 64;
    expect_refusal(&s, 4100, 1, RED, "4096 times");
    expect_refusal(&s, 513, 1, (cb_color){255, 0, 0, 100}, "512 times");
    studio_close(&s);
}

TEST(a_small_picture_may_have_more_layers) {
    studio s = open_with_threads(8, 2);
    assert_true(draw_planes(&s, 20000, 1, (cb_color){255, 0, 0, 20}, NULL));
    assert_int_equal(count_color(&s.image, RED), 8 * 8);
    studio_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frame_past_the_memory_limit_is_refused),
        cmocka_unit_test(every_stage_takes_from_the_jobs_budget_and_gives_it_back),
        cmocka_unit_test(too_many_faces_across_the_picture_are_refused_before_any_is_drawn),
        cmocka_unit_test(a_small_picture_may_have_more_layers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
