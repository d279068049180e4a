#include "laws.h"

#include "math/product.h"

#include <string.h>

TEST(an_arm_of_two_right_angles_reaches_1_16) {
    cb_quat quarter = cb_quat_from_axis_angle(Z_AXIS, cb_radians(90));
    cb_stack stack;
    cb_stack_init(&stack);
    cb_stack_translate(&stack, vec3(0, 10, 0));
    cb_stack_translate(&stack, vec3(-2, 3, 0));
    for (int bone = 0; bone < 2; bone++) {
        cb_stack_rotate(&stack, quarter);
        cb_stack_translate(&stack, vec3(0, -3, 0));
    }
    assert_vec3(cb_mat4_apply_point(*cb_stack_top(&stack), ORIGIN), vec3(1, 16, 0), 0);
}

TEST(steps_multiply_on_the_right_and_pop_undoes_them) {
    cb_stack stack;
    cb_stack_init(&stack);
    FOR_SEEDS(seed) {
        cb_mat4 parent = random_projective(&seed), child = random_affine(&seed);
        cb_vec3 factors = random_vec3(&seed);
        cb_stack_load(&stack, &parent);
        assert_true(cb_stack_push(&stack));
        cb_stack_multiply(&stack, &child);
        cb_stack_scale(&stack, factors);
        assert_mat4(*cb_stack_top(&stack), mul3(parent, child, cb_mat4_scale(factors)), 0);
        assert_true(cb_stack_pop(&stack));
        assert_mat4(*cb_stack_top(&stack), parent, 0);
    }
    assert_true(cb_stack_check(&stack, NULL));
}

TEST(pushing_a_product_gives_the_same_bits) {
    FOR_SEEDS(seed) {
        cb_mat4 a = random_affine(&seed), b = random_projective(&seed);
        cb_mat4 expected = cb_mat4_mul(a, b);
        assert_true(cb_is_affine(&a) && !cb_is_affine(&b));
        cb_stack stack;
        cb_stack_init(&stack);
        cb_stack_load(&stack, &a);
        assert_true(cb_stack_push_product(&stack, &b));
        assert_memory_equal(cb_stack_top(&stack), &expected, sizeof expected);
    }
}

TEST(overflow_is_reported_and_harms_nothing) {
    cb_stack stack;
    cb_stack_init(&stack);
    for (int i = 0; i < CB_STACK_DEPTH; i++) {
        assert_true(cb_stack_push(&stack));
        cb_stack_translate(&stack, X_AXIS);
    }
    assert_false(cb_stack_push(&stack));
    assert_false(cb_stack_push_product(&stack, cb_stack_top(&stack)));
    assert_true(cb_stack_pop(&stack));
    assert_mat4(*cb_stack_top(&stack), cb_mat4_translate(vec3(CB_STACK_DEPTH - 1, 0, 0)), 0);
    cb_error error;
    assert_false(cb_stack_check(&stack, &error));
    assert_non_null(strstr(error.message, "overflow"));
}

TEST(underflow_is_reported_and_harms_nothing) {
    cb_stack stack;
    cb_stack_init(&stack);
    assert_false(cb_stack_pop(&stack));
    assert_mat4(*cb_stack_top(&stack), cb_mat4_identity(), 0);
    cb_error error;
    assert_false(cb_stack_check(&stack, &error));
    assert_non_null(strstr(error.message, "underflow"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_arm_of_two_right_angles_reaches_1_16),
        cmocka_unit_test(steps_multiply_on_the_right_and_pop_undoes_them),
        cmocka_unit_test(pushing_a_product_gives_the_same_bits),
        cmocka_unit_test(overflow_is_reported_and_harms_nothing),
        cmocka_unit_test(underflow_is_reported_and_harms_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
