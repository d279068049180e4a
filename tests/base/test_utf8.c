#include "support/testing.h"

#include "base/utf8.h"

#include <locale.h>
#include <wchar.h>

TEST(every_character_is_spelled_as_the_c_library_spells_it) {
    assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
    for (uint32_t code = 0; code <= 0x10ffff; code++) {
        if (!cb_is_character(code)) {
            continue;
        }
        char theirs[16], ours[CB_UTF8_LONGEST];
        size_t length = wcrtomb(theirs, (wchar_t)code, &(mbstate_t){0});
        uint32_t back;
        assert_int_equal(cb_utf8_write(code, ours), length);
        assert_memory_equal(ours, theirs, length);
        assert_int_equal(cb_utf8_read(theirs, length, &back), length);
        assert_int_equal(back, code);
    }
}

TEST(broken_sequences_are_no_character) {
    const char *const broken[] = {
        "\x80", "\xc3", "\xc3(", "\xc0\xaf", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xf4\x90\x80\x80",
        "\xff"};
    uint32_t code;
    for (size_t i = 0; i < sizeof broken / sizeof *broken; i++) {
        assert_int_equal(cb_utf8_read(broken[i], CB_UTF8_LONGEST, &code), 0);
    }
    assert_int_equal(cb_utf8_read("\xc3\xa9", 1, &code), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_character_is_spelled_as_the_c_library_spells_it),
        cmocka_unit_test(broken_sequences_are_no_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
