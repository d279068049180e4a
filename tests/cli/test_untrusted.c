// --root and --max-memory.
#include "support/shell.h"

#include "base/array.h"

#include <stdio.h>

#define RENDER "cubist render --size 16 --samples 1 -o out.png "

static void write_uploads(void) {
    write_and_destroy("secret.png", flat_image(64, 64, (cb_color){1, 2, 3, 255}));
    run("mkdir -p up/deep up-too other; cp secret.png up/own.png; cp secret.png up-too;"
        "ln -s ../secret.png up/link.png; ln -s .. up/out; ln -s ../absent.png up/dangling.png;"
        "ln -s own.png up/alias.png; mkfifo up/pipe; ln -s up short");
}

static void write_scene(const char *format, const char *path) {
    char text[512];
    snprintf(text, sizeof text, format, path);
    write_text("up/scene.json", text);
}

#define SKIN_SCENE "{\"nodes\": [{\"model\": \"cube-person\", \"skin\": \"%s\"}]}"

TEST(no_path_leads_out_of_the_root) {
    static const char *const paths[] = {
        "../secret.png",         "../absent.png",    "../up-too/secret.png",
        "deep/../../secret.png", "..\\\\secret.png", "link.png",
        "out/secret.png",        "dangling.png",     "../other/../up/own.png",
        "../none/../up/own.png", "/dev/null"};
    write_uploads();
    for (size_t i = 0; i < CB_COUNT(paths); i++) {
        write_scene(SKIN_SCENE, paths[i]);
        expect(2, RENDER "up/scene.json --root up");
        assert_contains(said(), "scene.json: nodes[0].skin: ");
        assert_contains(said(), "leads out of the root");
    }
    write_scene(SKIN_SCENE, "pipe");
    expect(2, RENDER "up/scene.json --root up");
    assert_contains(said(), "not an ordinary file");
}

TEST(every_key_that_names_a_file_keeps_to_the_root) {
    static const char *const scenes[] = {
        "{\"materials\": {\"m\": {\"texture\": \"%s\"}}}",
        "{\"nodes\": [{\"model\": \"%s\"}]}",
        "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"%s\"}]}",
        "{\"nodes\": [{\"model\": \"skeleton\", \"clip\": \"%s\"}]}",
        "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"own.png\", \"joint_map\": \"%s\"}]}",
    };
    write_uploads();
    for (size_t i = 0; i < CB_COUNT(scenes); i++) {
        write_scene(scenes[i], "../secret.png");
        expect(2, RENDER "up/scene.json --root up");
        assert_contains(said(), "leads out of the root");
    }
    write_scene(scenes[2], "../secret.png");
    expect(2, RENDER "--clip up/scene.json --root up");
    assert_contains(said(), "leads out of the root");
}

TEST(paths_inside_the_root_and_the_user_s_own_work) {
    static const char *const paths[] = {"own.png", "deep/../own.png", "../up/own.png", "alias.png",
                                        "deep\\\\..\\\\own.png"};
    write_uploads();
    for (size_t i = 0; i < CB_COUNT(paths); i++) {
        write_scene(SKIN_SCENE, paths[i]);
        run(RENDER "up/scene.json --root short;" RENDER "\"$PWD/short/scene.json\" --root up/");
    }
    run(RENDER "up/scene.json --skin secret.png --root up");
    write_scene(SKIN_SCENE, "absent.png");
    expect(2, RENDER "up/scene.json --root up");
    assert_contains(said(), "absent.png: cannot read");
}

TEST(a_job_past_the_memory_limit_is_refused) {
    static const char *const jobs[] = {
        "render --size 16 big.png -o out.png",
        "render --size 16 texture.json -o out.png",
        "render --size 4000 --samples 1 -o out.png",
        "render --size 2000 --samples 1 --clip walk -o out.gif",
        "render --size 16 crowd.json -o out.png",
        "render --size 16 padded.json -o out.png",
        "render --size 16 --skins big.png -o out",
        "inspect big.png",
    };
    write_and_destroy("big.png", flat_image(2560, 2560, (cb_color){1, 2, 3, 255}));
    write_text("texture.json", "{\"materials\": {\"m\": {\"texture\": \"big.png\"}}}");
    run("(printf '{\"nodes\": [{\"model\": \"m18\"}], \"models\": {\"m0\": {\"mesh\": \"cube\"}';"
        "for i in $(seq 18); do printf ', \"m%%d\": {\"children\": [{\"model\": \"m%%d\"}, "
        "{\"model\": \"m%%d\"}]}' $i $((i - 1)) $((i - 1)); done; echo '}}') > crowd.json;"
        "(printf '{\"comment\": ['; printf '{},%%.0s' $(seq 200000); echo '{}]}') > padded.json");
    for (size_t i = 0; i < CB_COUNT(jobs); i++) {
        expect(2, "cubist %s --max-memory 20", jobs[i]);
        assert_contains(said(), "--max-memory");
        run("test ! -e out.png -a ! -e out.gif");
    }
    run("cubist render --size 320 --max-memory 20 -o out.png");
}

// An accessor with no view is all zeros, so each of these files is a big mesh in 250 bytes.
TEST(many_small_models_do_not_add_up_to_gigabytes) {
    write_text("m.gltf",
               "{\"asset\": {\"version\": \"2.0\"}, \"nodes\": [{\"mesh\": 0}], \"meshes\": "
               "[{\"primitives\": [{\"attributes\": {\"POSITION\": 0}}]}], \"accessors\": "
               "[{\"componentType\": 5126, \"count\": 2400000, \"type\": \"VEC3\"}]}");
    run("(printf '{\"nodes\": [{}'; for i in $(seq 30); do cp m.gltf $i.gltf;"
        "printf ', {\"model\": \"%%d.gltf\"}' $i; done; echo ']}') > many.json");
    expect(2, RENDER "many.json");
    assert_contains(said(), "of files have grown into");
}

// Loaded ten times, the skin would not fit.
TEST(every_spelling_of_a_file_is_loaded_once) {
    write_and_destroy("s.png", flat_image(1024, 1024, (cb_color){1, 2, 3, 255}));
    run("ln -s s.png soft.png; ln s.png hard.png; mkdir d; (printf '{\"nodes\": [{}';"
        "for p in s.png ./s.png ././s.png .//s.png d/../s.png \"$PWD/s.png\" soft.png hard.png "
        "./soft.png ./hard.png; do printf ', {\"model\": \"cube-person\", \"skin\": \"%%s\"}' "
        "\"$p\"; done; echo ']}') > ten.json;" RENDER "ten.json --max-memory 48");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(no_path_leads_out_of_the_root),
        SHELL_TEST(every_key_that_names_a_file_keeps_to_the_root),
        SHELL_TEST(paths_inside_the_root_and_the_user_s_own_work),
        SHELL_TEST(a_job_past_the_memory_limit_is_refused),
        SHELL_TEST(many_small_models_do_not_add_up_to_gigabytes),
        SHELL_TEST(every_spelling_of_a_file_is_loaded_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
