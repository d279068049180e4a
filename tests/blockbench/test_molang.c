#include "fixture.h"

#include "base/array.h"
#include "formats/blockbench/molang/molang.h"

#include <stdio.h>
#include <string.h>

static cb_error error;

// At a time of 2 seconds. NaN is a refusal.
static double value_with(const char *placeholders, const char *text) {
    cb_molang molang = {.steps_left = 100000};
    cb_expression expression;
    double value;
    cb_molang_set_time(&molang, 2);
    bool done = cb_molang_define(&molang, placeholders, &error) &&
                cb_molang_parse(&molang, text, &expression, &error) &&
                cb_molang_evaluate(&molang, expression, &value, &error);
    cb_molang_destroy(&molang);
    return done ? value : NAN;
}

typedef struct example {
    const char *text;
    double value;
} example;

static void check(const example *examples, size_t count) {
    for (const example *e = examples; e < examples + count; e++) {
        check_near(value_with("", e->text), e->value, 1e-9, e->text, __FILE__, __LINE__);
    }
}

TEST(operators_bind_as_in_c) {
    static const example examples[] = {
        {"", 0},
        {" 1.5e1f\n", 15},
        {".5", 0.5},
        {"1 + 2 * 3", 7},
        {"(1 + 2) * 3", 9},
        {"8 - 4 - 2", 2},
        {"8 / 4 / 2", 1},
        {"2 * -3", -6},
        {"--2", 2},
        {"-2 + +5", 3},
        {"!0 + !5", 1},
        {"1 < 2 == 2 >= 2", 1},
        {"2 <= 1 || 3 > 2", 1},
        {"1 || 0 && 0", 1},
        {"1 != 1", 0},
        {"1 ? 2 : 0 ? 3 : 4", 2},
        {"0 ? 2", 0},
        {"1 ? 2", 2},
        {"true + false", 1},
        {"'a' == 'a'", 1},
        {"'a' == 'b'", 0},
        {"q.name == 'b'", 0},
        {"1 / 0", 0},
        {"3 * (1 + 1", 6},
    };
    check(examples, CB_COUNT(examples));
}

TEST(names_ignore_case_and_are_zero_when_unknown) {
    static const example examples[] = {
        {"query.anim_time + Q.Life_Time", 4},
        {"Math.PI", 3.14159265358979},
        {"this + q.head_yaw + v.x + speed + 1", 1},
        {"q.position(1, 2, 3, 4) + array.a[2] + 1", 1},
        {"c.other->q.health + 1", 1},
        {"v.x ?? 3", 3},
        {"v.x = 0; return variable.x ?? 3;", 0},
    };
    check(examples, CB_COUNT(examples));
}

TEST(statements_assign_loop_and_return) {
    static const example examples[] = {
        {"t.a = 2; t.b = t.a * 3; return t.b + 1; return 9;", 7},
        {"v.a = v.b = 2; v.a + v.b", 4},
        {"loop(5, {v.n = v.n + 2;}); return v.n;", 10},
        {"loop(1e9, {v.n = v.n + 1;}); return v.n;", 1024},
        {"loop(9, {v.n = v.n + 1; (v.n == 4) ? break;}); return v.n;", 4},
        {"loop(5, {v.i = v.i + 1; v.i < 4 ? continue; v.n = v.n + v.i;}); return v.n;", 9},
        {"q.anim_time > 1 ? {return 5;} : {return 6;}; return 7;", 5},
    };
    check(examples, CB_COUNT(examples));
}

TEST(functions_work_in_degrees) {
    const example examples[] = {
        {"math.sin(30)", 0.5},
        {"math.cos(60)", 0.5},
        {"math.asin(0.5)", 30},
        {"math.acos(0.5)", 60},
        {"math.atan(1)", 45},
        {"math.atan2(1, -1)", 135},
        {"math.abs(-2)", 2},
        {"math.ceil(1.2)", 2},
        {"math.floor(-1.2)", -2},
        {"math.trunc(-1.7)", -1},
        {"math.round(2.5)", 3},
        {"math.clamp(5, 1, 3) + math.clamp(0, 1, 3)", 4},
        {"math.copy_sign(2, -1)", -2},
        {"math.sign(-4)", -1},
        {"math.exp(2)", exp(2)},
        {"math.ln(10)", log(10)},
        {"math.pow(-2, 3)", -8},
        {"math.pow(-2, 2)", 4},
        {"math.pow(9, 0.5)", 3},
        {"math.sqrt(16) + math.sqrt(-1)", 4},
        {"math.mod(7, 4) + math.mod(1, 0)", 3},
        {"math.min(1, 2) + math.max(10, 20)", 21},
        {"math.lerp(2, 6, 0.25)", 3},
        {"math.inverse_lerp(2, 6, 3)", 0.25},
        {"math.lerprotate(350, 30, 0.125)", 355},
        {"math.min_angle(190)", -170},
        {"math.hermite_blend(0.25)", 0.15625},
        {"math.random(2, 4) + math.random_integer(0, 3)", 4},
        {"math.die_roll(2, 1, 6) + math.die_roll_integer(1, 1, 6)", 10},
        {"math.ease_in_quad(1, 5, 0.5)", 2},
        {"math.ease_out_cubic(0, 8, 0.5)", 7},
        {"math.ease_in_out_quint(0, 64, 0.25)", 1},
        {"math.ease_out_sine(0, 1, 1 / 3)", 0.5},
        {"math.ease_out_bounce(0, 1, 0.2)", 7.5625 * 0.04},
        {"math.ease_in_back(0, 1, 0.5)", -0.0876975},
        {"math.ease_in_elastic(0, 1, 0.5)", -1.0 / 64},
    };
    check(examples, CB_COUNT(examples));
}

TEST(every_ease_runs_from_start_to_end) {
    static const char *const ways[] = {"in", "out", "in_out"};
    static const char *const shapes[] = {"quad", "cubic", "quart", "quint",   "sine",
                                         "expo", "circ",  "back",  "elastic", "bounce"};
    for (size_t i = 0; i < CB_COUNT(ways) * CB_COUNT(shapes) * 2; i++) {
        char text[64];
        snprintf(text, sizeof text, "math.ease_%s_%s(3, 7, %zu)", ways[i / 2 % 3], shapes[i / 6],
                 i % 2);
        check(&(example){text, i % 2 ? 7 : 3}, 1);
    }
}

TEST(placeholders_give_names_their_values) {
    const char *lines = "degrees=180\r\n\nnonsense (\nv.a = q.anim_time * variable.b\nv.b=3\n"
                        "v.self = v.self + 1\nq.speed = slider('speed', 0.1)";
    assert_near(value_with(lines, "Degrees + v.a + v.self + q.speed"), 187, 0);
    assert_near(value_with(lines, "v.b = 5; return v.a;"), 10, 0);
}

TEST(mistakes_say_where) {
    assert_true(isnan(value_with("", "1 + * 2")));
    assert_string_equal(error.message, "expected a value at character 5");
    assert_true(isnan(value_with("", "1 2")) && isnan(value_with("", "1 = 2")));
    assert_true(isnan(value_with("", "'open")));
    assert_int_equal(error.status, CB_ERROR_INVALID);
}

TEST(depth_and_work_are_bounded) {
    static char text[20001];
    static const char *const pieces[] = {"((", "--", "1+"};
    for (size_t piece = 0; piece < CB_COUNT(pieces); piece++) {
        for (size_t i = 0; i < sizeof text - 2; i++) {
            text[i] = pieces[piece][i % 2];
        }
        assert_true(isnan(value_with("", text)));
        assert_contains(error.message, "nested more than 256 deep");
    }
    assert_true(isnan(value_with("", "loop(1024, {loop(1024, {loop(1024, {});});});")));
    assert_contains(error.message, "more steps");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_in_c),
        cmocka_unit_test(names_ignore_case_and_are_zero_when_unknown),
        cmocka_unit_test(statements_assign_loop_and_return),
        cmocka_unit_test(functions_work_in_degrees),
        cmocka_unit_test(every_ease_runs_from_start_to_end),
        cmocka_unit_test(placeholders_give_names_their_values),
        cmocka_unit_test(mistakes_say_where),
        cmocka_unit_test(depth_and_work_are_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
