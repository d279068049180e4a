// Files in place of a scene, and options as people type them.
#include "support/shell.h"

#include "base/array.h"

#define DANCE "'" CB_SOURCE_DIR "/assets/examples/dance.bvh'"
#define RENDER "cubist render --size 48x48 --samples 1 --time 0.4 "

// A triangle that is 2 tall, from y = 5 up, with two clips that slide it along x.
static const char model[] =
    "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}],"
    "\"cameras\": [{\"type\": \"perspective\", \"perspective\": {\"yfov\": 1.5707963267948966, "
    "\"znear\": 0.1}}],"
    "\"nodes\": [{\"name\": \"sail\", \"mesh\": 0, \"translation\": [0, 5, 0], \"children\": [1]},"
    "{\"name\": \"eye\", \"camera\": 0, \"translation\": [1, 0, 2]}],"
    "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}}]}],"
    "\"animations\": ["
    "{\"name\": \"Armature|Walk\", \"samplers\": [{\"input\": 1, \"output\": 2}],"
    "\"channels\": [{\"sampler\": 0, \"target\": {\"node\": 0, \"path\": \"translation\"}}]},"
    "{\"name\": \"animation.sail.fly\", \"samplers\": [{\"input\": 1, \"output\": 3}],"
    "\"channels\": [{\"sampler\": 0, \"target\": {\"node\": 0, \"path\": \"translation\"}}]}],"
    "\"accessors\": ["
    "{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": \"VEC3\"},"
    "{\"bufferView\": 0, \"byteOffset\": 8, \"componentType\": 5126, \"count\": 2,"
    "\"type\": \"SCALAR\"},"
    "{\"bufferView\": 0, \"componentType\": 5126, \"count\": 2, \"type\": \"VEC3\"},"
    "{\"bufferView\": 0, \"byteOffset\": 12, \"componentType\": 5126, \"count\": 2,"
    "\"type\": \"VEC3\"}],"
    "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": 36}],"
    "\"buffers\": [{\"byteLength\": 36, \"uri\": \"data:application/octet-stream;base64,"
    "AAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAEAAAAAA\"}]}";

static void write_skin(const char *path, uint8_t red) {
    write_and_destroy(path, flat_image(64, 64, (cb_color){red, 40, 40, 255}));
}

TEST(files_are_known_by_their_content) {
    write_skin("me.png", 200);
    write_text("scene.json", "{\"background\": \"#102030\"}");
    run(RENDER "scene.json --skin me.png --clip " DANCE " -o expected.png;"
               "cp me.png a; cp " DANCE " walk; cp scene.json c.bvh; cp " DANCE " take");
    static const char *const commands[] = {
        RENDER "me.png " DANCE " scene.json",  RENDER "a walk c.bvh",
        RENDER "c.bvh --skin a --clip take",   RENDER "- walk c.bvh < a",
        "cat walk | " RENDER "a - c.bvh",      "cat walk | " RENDER "a c.bvh --clip -",
        "cat scene.json | " RENDER "a walk -", RENDER "<(cat a) <(cat walk) <(cat scene.json)",
    };
    for (size_t i = 0; i < CB_COUNT(commands); i++) {
        run("%s -o actual.png; cubist compare expected.png actual.png; rm actual.png", commands[i]);
    }
}

TEST(two_files_of_one_kind_are_refused) {
    write_skin("me.png", 200);
    expect(2, "cp me.png you.png; cubist render me.png you.png");
    assert_contains(said(), "\"you.png\" is one argument too many, since \"me.png\" is the skin");
    expect(2, "cubist render me.png -o me.png");
    assert_contains(said(), "one of the inputs");
}

TEST(options_work_as_people_type_them) {
    static const char *const pairs[][2] = {
        {"--size 20", "--size 20x20"},
        {"--pose Wave", "--pose wave"},
        {"--pose T_Pose --arms SLIM", "--pose t-pose --arms slim"},
        {"--clip Walk --view Normals", "--clip walk --view normals"},
        {"--background white", "--background '#ffffff'"},
        {"--background ffffff", "--background '#ffffff'"},
        {"--background '#1aF'", "--background '#11aaff'"},
        {"--background 1af8", "--background '#11aaff88'"},
        {"--background RebeccaPurple", "--background '#663399'"},
    };
    for (size_t i = 0; i < CB_COUNT(pairs); i++) {
        run(RENDER "%s -o a.png;" RENDER "%s -o b.png; cubist compare a.png b.png", pairs[i][0],
            pairs[i][1]);
    }
}

TEST(a_model_keeps_its_units_and_stands_on_the_stage) {
    write_text("sail", model);
    run("cubist inspect sail --json");
    assert_contains(printed(), "\"world\": [0.0, 5.0, 0.0]");
    assert_contains(printed(), "{\"name\": \"Armature|Walk\", \"duration\": 2.0}");
    // The stage is a sixteenth of the person's, a hundredth of that below the triangle's foot.
    write_text(
        "same.json",
        "{\"light\": {\"direction\": [-0.3, 0.7, 0.75], \"ambient\": 0.5, \"shadows\": true},"
        "\"nodes\": [{\"model\": \"sail\"}, {\"model\": \"stage\", \"transform\":"
        "[{\"translate\": [1, 4.999375, 0]}, {\"scale\": 0.0625}]}]}");
    run(RENDER "sail -o a.png;" RENDER "same.json -o b.png; cubist compare a.png b.png");
}

TEST(blockbench_s_export_is_turned_to_the_front) {
    write_text("sail", model);
    run("sed -i 's/\"version\"/\"generator\": \"Blockbench 4.12.4 glTF exporter\", &/' sail;"
        "cubist inspect sail | grep -E '^ +eye +-1.000 +5.000 +-2.000 '");
}

TEST(a_model_s_own_clips_go_by_name_or_number) {
    static const char *const cases[][2] = {
        {"0", "[1.0, 0.0, 0.0]"},    {"'Armature|Walk'", "[1.0, 0.0, 0.0]"},
        {"walk", "[1.0, 0.0, 0.0]"}, {"1", "[1.0, 1.0, 0.0]"},
        {"fly", "[1.0, 1.0, 0.0]"},  {"animation.sail.fly", "[1.0, 1.0, 0.0]"},
    };
    write_text("sail.gltf", model);
    for (size_t i = 0; i < CB_COUNT(cases); i++) {
        run("cubist inspect sail.gltf --json --time 1 --clip %s | grep -F '\"world\": %s'",
            cases[i][0], cases[i][1]);
    }
    expect(2, "cubist inspect sail.gltf --clip 2");
    assert_contains(said(), "the model has 2 of its own");
}

// The camera hangs from the sail, 1 to the right and 2 back, and sees 90°: so the sail's joint
// stays a quarter of the way across.
TEST(a_model_s_own_camera_moves_with_its_clip) {
    write_text("sail.gltf", model);
    for (int time = 0; time < 2; time++) {
        run("cubist inspect sail.gltf --camera eye --clip fly --time %d --size 100 |"
            "grep -E '^  sail .* 25.000 +50.000$'",
            time);
    }
    expect(2, "cubist inspect sail.gltf --camera eyes");
    assert_contains(said(), "did you mean \"eye\"?");
}

TEST(a_batch_gives_each_figure_the_pixels_that_it_gets_alone) {
    write_text("sail.gltf", model);
    write_skin("big.png", 10);
    write_and_destroy("large.png", flat_image(5120, 5120, (cb_color){9, 99, 9, 255}));
    cb_image hatless = flat_image(64, 32, (cb_color){1, 2, 200, 255});
    write_and_destroy("old.png", hatless);
    run("mkdir skins models; mv big.png old.png large.png skins; cp sail.gltf models/a.gltf;"
        "sed 's/0, 5, 0/0, 9, 3/' sail.gltf > models/b.gltf; cp skins/big.png models/texture.png;"
        "cubist render --angle front --pose wave --clip " DANCE " --size 32 --skins skins -o out;"
        "for name in big old large; do cubist render --angle front --pose wave "
        "skins/$name.png " DANCE
        " --size 32 -o one.png; cubist compare one.png out/$name.png; done");
    run(RENDER "--clip fly --models models -o posed; test ! -e posed/texture.png;"
               "for name in a b; do " RENDER "models/$name.gltf --clip fly -o one.png;"
               "cubist compare one.png posed/$name.png; done");
}

TEST(a_batch_of_models_checks_its_options_against_each_model) {
    write_text("sail.gltf", model);
    write_text("scene.json", "{\"nodes\": [{\"model\": \"sail.gltf\", \"pose\": {\"eye\": {}}}]}");
    run(RENDER
        "--models scene.json sail.gltf --camera eye --clip fly --clip-range 0:1 -o out;" RENDER
        "scene.json --camera eye --clip fly --clip-range 0:1 -o one.png;"
        "cubist compare one.png out/sail.png");
    assert_string_equal(said(), "");
}

// Each reading of this file gives a warning.
TEST(a_batch_of_models_reads_its_motion_once) {
    run("cubist export -o a.glb; cubist export --arms slim -o b.glb;"
        "sed 's/^Frames:.*/Frames: 999/' " DANCE " > odd.bvh;" RENDER
        "--models a.glb b.glb odd.bvh -o out 2> said.txt; test $(grep -c Frames: said.txt) = "
        "1;" RENDER "b.glb odd.bvh -o one.png; cubist compare one.png out/b.png");
}

// A pipe can be read only once.
TEST(a_batch_reads_its_scene_s_files_once) {
    write_skin("a.png", 10);
    write_skin("b.png", 90);
    write_text("scene.json", "{\"materials\": {\"m\": {\"texture\": \"/dev/fd/3\"}}, \"nodes\": "
                             "[{\"model\": \"cube-person\"}, {\"mesh\": \"cube\", \"material\": "
                             "\"m\"}]}");
    run(RENDER "--skins scene.json a.png b.png --clip <(cat " DANCE ") -o out 3< <(cat a.png);"
               "test -s out/a.png -a -s out/b.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(files_are_known_by_their_content),
        SHELL_TEST(two_files_of_one_kind_are_refused),
        SHELL_TEST(options_work_as_people_type_them),
        SHELL_TEST(a_model_keeps_its_units_and_stands_on_the_stage),
        SHELL_TEST(blockbench_s_export_is_turned_to_the_front),
        SHELL_TEST(a_model_s_own_clips_go_by_name_or_number),
        SHELL_TEST(a_model_s_own_camera_moves_with_its_clip),
        SHELL_TEST(a_batch_gives_each_figure_the_pixels_that_it_gets_alone),
        SHELL_TEST(a_batch_of_models_checks_its_options_against_each_model),
        SHELL_TEST(a_batch_of_models_reads_its_motion_once),
        SHELL_TEST(a_batch_reads_its_scene_s_files_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
