// The command line itself, and the options that every command which draws has.
#include "support/shell.h"

#include "base/array.h"
#include "raster/raster.h"

#include <string.h>

TEST(help_and_version_go_to_standard_output) {
    run("cubist --help | grep -c -e render -e inspect -e compare -e check; cubist --version;"
        "for c in render inspect compare check; do cubist $c --help | grep \"Usage: cubist $c\"; "
        "done");
    assert_contains(printed(), "\ncubist ");
    assert_string_equal(said(), "");
    expect(2, "cubist");
    assert_contains(said(), "Usage");
}

TEST(the_man_page_has_every_option) {
    run("tr -d '\\\\' <'%s/docs/cubist.1' >page;"
        "for c in render inspect compare check; do cubist $c --help | grep -oE -e '--[a-z-]+'; "
        "done >options;"
        "for option in $(sort -u options); do grep -qE -e \"^.BI? .*$option\" page || echo "
        "$option; done",
        CB_SOURCE_DIR);
    assert_string_equal(printed(), "");
}

TEST(mistakes_get_status_2_and_a_cause) {
    static const char *const cases[][2] = {
        {"rendr", "did you mean \"render\"?"},
        {"render --smaples 4", "did you mean \"--samples\"?"},
        {"render --size", "--size needs a value"},
        {"render --size 0x10", "--size: expected a size"},
        {"render --size 16385x1", "16384"},
        {"render --size 99999999999999999999x1", "16384"},
        {"render --samples 5", "--samples: expected 1, 4, 9"},
        {"render --background reddish", "#rrggbb"},
        {"render --frames 5:2", "before the first"},
        {"render --frames 0:5:0", "--frames"},
        {"render --fps 0", "--fps"},
        {"render --time nan", "--time"},
        {"render --turntable 0", "--turntable"},
        {"render --threads -1", "--threads"},
        {"render --format jpeg", "no format"},
        {"render --pose wav", "did you mean \"wave\"?"},
        {"render --clip absent.bvh", "absent.bvh"},
        {"render --skin absent.png", "absent.png"},
        {"render --arms thin", "slim"},
        {"render absent.json", "absent.json"},
        {"render a.json out.png", "-o"},
        {"inspect --pick 3", "--pick"},
        {"inspect --joint left_elbo", "did you mean \"left_elbow\"?"},
        {"compare one.png", "EXPECTED ACTUAL"},
        {"compare a b --tolerance 256", "0 to 255"},
        {"check", "DIR"},
    };
    for (size_t i = 0; i < CB_COUNT(cases); i++) {
        expect(2, "cubist %s", cases[i][0]);
        assert_contains(said(), cases[i][1]);
        assert_string_equal(printed(), "");
    }
    assert_files("");
}

TEST(a_fault_in_a_scene_is_given_its_place) {
    write_text("walk.json", "{\"nodes\": [{\"model\": \"cube-person\", \"pose\": "
                            "{\"left_elbo\": {\"euler\": [0, 0, 0]}}}]}");
    expect(2, "cubist render walk.json -o out.png");
    assert_contains(
        said(), "walk.json: nodes[0].pose: no joint \"left_elbo\"; did you mean \"left_elbow\"?\n");
}

TEST(an_empty_scene_is_the_default_stage) {
    run("echo '{}' >empty.json; cubist render empty.json --samples 1 -o a.png");
    assert_string_equal(printed(), "");
    assert_string_equal(said(), "");
    run("cubist render --samples 1 -o - | cmp - a.png");
    cb_image image = read_png("a.png");
    assert_true(image.width == 1280 && image.height == 720);
    cb_image_destroy(&image);
}

TEST(options_override_the_scene) {
    write_text("a.json", "{\"size\": [9, 9], \"background\": \"#ffffff\", \"nodes\": []}");
    run("cubist render --size=2x1 a.json --background '#414243' --format rgba -o -");
    assert_string_equal(printed(), "ABC\xff"
                                   "ABC\xff");
}

TEST(each_simd_level_gives_the_same_file_or_an_error) {
    run("cubist render --size 80x60 -o auto.png");
    for (cb_simd simd = CB_SIMD_AUTO; cb_simd_name(simd); simd++) {
        expect(cb_simd_available(simd) ? 0 : 2,
               "cubist render --size 80x60 --threads 3 --simd %s -o a.png; cmp auto.png a.png",
               cb_simd_name(simd));
    }
}

TEST(the_views_all_differ) {
    run("for v in shaded wireframe depth normals uv affine frustum; do "
        "cubist render --size 80x60 --view $v -o - | cksum; done | sort -u | wc -l");
    assert_contains(printed(), "7");
}

TEST(progress_shows_only_on_a_terminal) {
    skip_without("script");
    run("script -qec 'cubist render --size 8x8 --turntable 3 -o a.gif' log");
    assert_contains(printed(), "3/3 frames");
    expect(2, "script -qec 'cubist render --size 8x8 -o -' log");
    assert_null(strstr(printed(), "PNG\r"));
    run("cubist render --size 8x8 --turntable 3 -o a.gif");
    assert_string_equal(said(), "");
}

TEST(a_batch_names_each_bad_skin_and_finishes_the_rest) {
    run("mkdir skins; echo text >skins/a-text.png");
    write_and_destroy("skins/b.png", flat_image(64, 64, (cb_color){200, 0, 0, 255}));
    write_and_destroy("skins/c-odd.png", flat_image(50, 20, (cb_color){0, 0, 0, 255}));
    write_and_destroy("skins/d %d.png", flat_image(64, 32, (cb_color){0, 200, 0, 255}));
    expect(2, "cubist render --alone --size 32x32 -o out --skins skins");
    assert_contains(said(), "a-text.png");
    assert_contains(said(), "c-odd.png");
    assert_contains(said(), "50x20");
    run("ls out; for f in b 'd %%d'; do "
        "cubist render --alone --size 32x32 --skin \"skins/$f.png\" -o - | cmp - \"out/$f.png\"; "
        "done");
    assert_string_equal(printed(), "b.png\nd %d.png\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(help_and_version_go_to_standard_output),
        SHELL_TEST(the_man_page_has_every_option),
        SHELL_TEST(mistakes_get_status_2_and_a_cause),
        SHELL_TEST(a_fault_in_a_scene_is_given_its_place),
        SHELL_TEST(an_empty_scene_is_the_default_stage),
        SHELL_TEST(options_override_the_scene),
        SHELL_TEST(each_simd_level_gives_the_same_file_or_an_error),
        SHELL_TEST(the_views_all_differ),
        SHELL_TEST(progress_shows_only_on_a_terminal),
        SHELL_TEST(a_batch_names_each_bad_skin_and_finishes_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
