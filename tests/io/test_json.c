// Jansson's parser and the C library's strtod are the second opinions.
#include "support/shell.h"

#include "io/json.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static json_t *parse(const char *text, cb_error *error) {
    return cb_json_parse(text, strlen(text), NULL, NULL, error);
}

static void check_number(const char *text, double expected) {
    json_t *json = parse(text, NULL);
    double value = json_number_value(json);
    assert_true(json_is_number(json));
    assert_memory_equal(&value, &expected, sizeof value);
    json_decref(json);
}

TEST(numbers_are_rounded_correctly) {
    uint64_t seed = 1;
    for (int i = 0; i < 20000; i++) {
        char text[400];
        double value = ldexp(random_between(&seed, -1, 1), (int)(random_bits(&seed) % 200) - 100);
        snprintf(text, sizeof text, i % 2 ? "%.*e" : "%.*f", 1 + i / 2 % 24, value);
        check_number(text, strtod(text, NULL));
    }
    check_number("4.9e-324", 0x1p-1074);
    check_number("1e-99999999999999999999", 0);
    check_number("0e999", 0);

    // Halfway between two doubles, and then a little past it.
    char text[1100];
    snprintf(text, sizeof text, "9007199254740993.%01000d", 0);
    check_number(text, 0x1p53);
    snprintf(text, sizeof text, "9007199254740993.%01000d", 1);
    check_number(text, 0x1p53 + 2);
}

TEST(a_huge_integer_is_a_number) {
    check_number("100000000000000000000", 1e20);
    check_number("-9223372036854775809", -0x1p63);
}

TEST(every_change_to_a_document_is_judged_as_jansson_does) {
    static const char document[] = "{\"a\": [1, -0, 2.5e-3, -0.0, 10E+2, true, false, null, [], "
                                   "{}], \"b\\n\": {\"a\": \"\"},\n"
                                   " \"c\": \"\\\"\\\\\\/\\b\\f\\r\\t \\u00e9 \\ud83d\\ude00\"}";
    static const char marks[] = "\"\\,:[]{}-+.e0adu \t\n";
    int accepted = 0;
    for (size_t at = 0; at < sizeof document - 1; at++) {
        for (size_t mark = 0; mark < sizeof marks; mark++) { // the last cuts it short
            char text[sizeof document];
            memcpy(text, document, sizeof text);
            text[at] = marks[mark];
            json_t *ours = parse(text, NULL);
            json_t *theirs = json_loads(text, JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, NULL);
            if ((ours || theirs) && !json_equal(ours, theirs)) {
                fail_msg("%s", text);
            }
            accepted += ours != NULL;
            json_decref(ours);
            json_decref(theirs);
        }
    }
    assert_true(accepted > 200);
}

TEST(a_mistake_is_given_its_place_and_cause) {
    static const char *const cases[][2] = {
        {"{\"é\": 1 \"b\": 2}", "line 1, column 9: expected a comma or }, not \"b\""},
        {"{\n size: 1}", "line 2, column 2: expected a key in double quotes, not size"},
        {"{\"a\": 1, \"a\": 2}", "line 1, column 10: the key \"a\" is given twice"},
        {"[1, NaN]", "line 1, column 5: expected a value, not NaN"},
        {"[.5]", "line 1, column 2: expected a number such as 7, -0.5 or 1e-3, not .5"},
        {"[1e999]", "line 1, column 2: this number is too large"},
        {"[1, [2", "line 1, column 7: expected a comma or ], but the file ends"},
        {"{} {}", "line 1, column 4: expected the end of the file, not {"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cb_error error;
        assert_null(parse(cases[i][0], &error));
        assert_string_equal(error.message, cases[i][1]);
    }
}

// Each {} takes a hundred times its two bytes.
TEST(the_values_are_counted_as_they_are_made) {
    cb_bytes text = {0};
    for (int i = 0; i < 20000; i++) {
        cb_bytes_append_text(&text, i == 0 ? "[{}" : ",{}");
    }
    cb_bytes_append_text(&text, "]");
    cb_budget budget = {.limit = 1 << 20};
    cb_error error;
    assert_null(cb_json_parse(text.data, text.size, "a", &(cb_source){.budget = &budget}, &error));
    assert_contains(error.message, "--max-memory");
    free(text.data);
}

TEST(the_hosts_allocator_is_left_alone) {
    json_decref(parse("[1]", NULL));
    json_malloc_t allocate;
    json_free_t release;
    json_get_alloc_funcs(&allocate, &release);
    assert_true(allocate == malloc && release == free);
}

// Pashto's decimal point is two bytes long.
TEST(numbers_are_read_and_written_alike_in_any_locale) {
    run("printf 'LC_NUMERIC\\ndecimal_point \"<U066B>\"\\nthousands_sep \"\"\\ngrouping -1\\n"
        "END LC_NUMERIC\\n' >source; localedef -c -f UTF-8 -i ./source ./odd || true");
    setenv("LOCPATH", ".", true);
    bool is_set = setlocale(LC_NUMERIC, "odd");
    unsetenv("LOCPATH");
    if (!is_set) {
        skip();
    }
    char hosts[16];
    snprintf(hosts, sizeof hosts, "%.1f", 0.5);
    check_number("0.5", 0.5);
    check_number("0.12345678901234567", 0.12345678901234567);
    cb_bytes ours = {0};
    cb_bytes_printf(&ours, "%g", 0.5);
    setlocale(LC_NUMERIC, "C");
    assert_string_equal(hosts, "0\u066b5");
    assert_string_equal((char *)ours.data, "0.5");
    free(ours.data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_rounded_correctly),
        cmocka_unit_test(a_huge_integer_is_a_number),
        cmocka_unit_test(every_change_to_a_document_is_judged_as_jansson_does),
        cmocka_unit_test(a_mistake_is_given_its_place_and_cause),
        cmocka_unit_test(the_values_are_counted_as_they_are_made),
        cmocka_unit_test(the_hosts_allocator_is_left_alone),
        SHELL_TEST(numbers_are_read_and_written_alike_in_any_locale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
