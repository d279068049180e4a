// The HTML page and the JUnit file, as a browser and an XML parser read them.
#include "support/shell.h"

#include <stdlib.h>
#include <string.h>

// Two goldens pass, one differs in a pixel, and one is missing. The last two have awkward names.
static void make_a_mixed_suite(void) {
    run("mkdir suite; for n in a '<b>&amp;\"' $'c\\x01\\xff' d; do "
        "echo '{\"size\": [64, 48], \"background\": \"#808080\", \"nodes\": []}' "
        ">\"suite/$n.json\"; done;"
        "cubist check suite --update; rm suite/c*.png");
    cb_image changed = read_png("suite/a.golden.png");
    changed.pixels[20 * 64 + 40].r++;
    write_and_destroy("suite/<b>&amp;\".golden.png", changed);
}

static void write_page(void) {
    make_a_mixed_suite();
    expect(1, "cubist check suite --report report.html");
}

TEST(the_page_is_one_file_with_failures_first) {
    write_page();
    run("iconv -f utf-8 -t utf-8 report.html | grep -o '<section class=\"[a-z]*' | cut -d'\"' -f2 "
        "| xargs");
    assert_string_equal(printed(), "differs missing passed passed\n");
    run("grep -oE '(src|href)=\"[^,]*' report.html | uniq");
    assert_string_equal(printed(), "src=\"data:image/png;base64\n");
    run("grep -oP 'alt=\"actual\" src=\"[^,]*,\\K[^\"]*' report.html | sed -n 1p | base64 -d "
        ">a.png;"
        "cubist compare a.png suite/a.golden.png");
    run("cat report.html");
    assert_null(strstr(printed(), "<b>"));
}

// The page is ours, and Chromium's sandbox does not start in most containers.
TEST(the_page_works_in_chromium) {
    skip_without("chromium");
    write_page();
    run("{ cat report.html; echo '<script>'; cat '%s/tests/cli/drive_report.js'; echo '</script>'; "
        "} >driven.html;"
        "HOME=$PWD chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
        "--window-size=1200,800 --user-data-dir=profile --dump-dom driven.html | grep '<title>'",
        CB_SOURCE_DIR);
    assert_contains(printed(), "names %3Cb%3E%26amp%3B%22,c%EF%BF%BD%EF%BF%BD,a,d;");
    assert_contains(printed(), "decoded 64,64,64;");
    assert_contains(printed(), "side expected|actual|diff;");
    assert_contains(printed(), "zoom 2048 pixelated at 40,40,40;");
    assert_contains(printed(), "slider expected+actual inset(0px 0px 0px 25%);");
    assert_contains(printed(), "blink expected+actual blink;");
    assert_contains(printed(), "diff diff; fetched 0;");
}

static void check_xml(const char *path, const char *expected) {
    run("xmllint --xpath '%s' results.xml | tr -d '\\n'", path);
    assert_string_equal(printed(), expected);
}

TEST(junit_is_well_formed_and_counts_each_kind) {
    skip_without("xmllint");
    make_a_mixed_suite();
    expect(2, "echo '<!--' >suite/d.golden.png; cubist check suite --junit results.xml");
    check_xml("concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)", "421");
    check_xml("concat(count(//testcase), count(//failure), count(//error))", "421");
    check_xml("string(//testcase[failure/@type=\"differs\"]/@name)", "<b>&amp;\"");
    check_xml("string(//testcase[error]/@name)", "d");
    check_xml("contains(//failure/@message, \"1 of 3072 pixels\")", "true");
}

TEST(a_report_that_cannot_be_written_is_an_error) {
    make_a_mixed_suite();
    expect(2, "cubist check suite a --report absent/report.html --junit results.xml");
    assert_contains(said(), "absent/report.html");
    assert_files("results.xml suite");
}

// Noise does not compress, so each of these failures has over 1 MB of pictures.
TEST(a_page_links_to_the_pictures_that_it_has_no_room_for) {
    cb_image noise = flat_image(640, 480, (cb_color){0});
    uint64_t seed = 1;
    for (int i = 0; i < 640 * 480 * 4; i++) {
        ((uint8_t *)noise.pixels)[i] = (uint8_t)random_bits(&seed);
    }
    write_and_destroy("noise.png", noise);
    expect(
        1,
        "mkdir 'a suite' pages; for n in {a..k} 'z #1'; do cp noise.png \"a suite/$n.golden.png\"\n"
        "echo '{\"size\": [8, 8], \"nodes\": []}' >\"a suite/$n.json\"; done\n"
        "cubist check 'a suite' --report pages/report.html");
    run("(($(wc -c <pages/report.html) < 20000000)); grep -c 'alt=\"diff\"' pages/report.html\n"
        "grep -o 'href=\"[^\"]*' pages/report.html");
    assert_in_range(strtol(printed(), NULL, 10), 5, 11);
    assert_contains(printed(), "href=\"./../a%20suite/z%20%231.diff.png");
    run("test -s 'a suite/z #1.diff.png'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_page_is_one_file_with_failures_first),
        SHELL_TEST(the_page_works_in_chromium),
        SHELL_TEST(junit_is_well_formed_and_counts_each_kind),
        SHELL_TEST(a_report_that_cannot_be_written_is_an_error),
        SHELL_TEST(a_page_links_to_the_pictures_that_it_has_no_room_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
