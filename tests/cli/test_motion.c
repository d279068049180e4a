// The options and keys for clips: ranges, planted feet, and the animations of other models.
#include "support/shell.h"

#include <unistd.h>

#define DANCE CB_SOURCE_DIR "/assets/examples/dance.bvh"
#define PUBLIC CB_SOURCE_DIR "/../shared/public/"
#define FRAMES "cubist render --size 8x8 --samples 1 --format rgba -o - "

// A person of five blocks who raises the right arm, in "#1 wave", or a leg.
static void write_blocks(const char *path) {
    write_text(
        path,
        "{\"meta\": {\"format_version\": \"4.5\", \"model_format\": \"free\", \"box_uv\": true}, "
        "\"elements\": ["
        "{\"uuid\": \"b\", \"from\": [-4, 12, -2], \"to\": [4, 24, 2]},"
        "{\"uuid\": \"la\", \"from\": [-8, 12, -2], \"to\": [-4, 24, 2]},"
        "{\"uuid\": \"ra\", \"from\": [4, 12, -2], \"to\": [8, 24, 2]},"
        "{\"uuid\": \"ll\", \"from\": [-4, 0, -2], \"to\": [0, 12, 2]},"
        "{\"uuid\": \"rl\", \"from\": [0, 0, -2], \"to\": [4, 12, 2]}], \"outliner\": ["
        "{\"name\": \"body\", \"uuid\": \"1\", \"origin\": [0, 24, 0], \"children\": [\"b\"]},"
        "{\"name\": \"leftArm\", \"uuid\": \"2\", \"origin\": [-5, 22, 0], \"children\": [\"la\"]},"
        "{\"name\": \"rightArm\", \"uuid\": \"3\", \"origin\": [5, 22, 0], \"children\": [\"ra\"]},"
        "{\"name\": \"leftLeg\", \"uuid\": \"4\", \"origin\": [-2, 12, 0], \"children\": [\"ll\"]},"
        "{\"name\": \"rightLeg\", \"uuid\": \"5\", \"origin\": [2, 12, 0], \"children\": "
        "[\"rl\"]}],"
        "\"animations\": [{\"name\": \"kick\", \"length\": 1, \"loop\": \"loop\", \"animators\": "
        "{\"5\": {\"keyframes\": ["
        "{\"channel\": \"rotation\", \"time\": 0, \"data_points\": [{\"x\": -90, \"y\": 0, \"z\": "
        "0}]}]}}},"
        "{\"name\": \"#1 wave\", \"length\": 2, \"loop\": \"loop\", \"animators\": {\"3\": "
        "{\"keyframes\": ["
        "{\"channel\": \"rotation\", \"time\": 0, \"data_points\": [{\"x\": 0, \"y\": 0, \"z\": "
        "90}]}]}}}]}");
}

static void assert_same_picture(const char *one, const char *other) {
    run("cubist render --size 64 %s -o a.png; cubist render --size 64 %s -o b.png; cubist compare "
        "a.png b.png --tolerance 2",
        one, other);
}

static void write_pose(const char *path, const char *joint, const char *euler) {
    run("echo '{\"nodes\": [{\"model\": \"cube-person\", \"pose\": {\"%s\": {\"euler\": [%s]}}}]}' "
        "> %s",
        joint, euler, path);
}

TEST(a_models_animation_plays_on_the_person) {
    run("mkdir 'take#2'");
    write_blocks("take#2/blocks");
    write_pose("kick.json", "right_hip", "-90, 0, 0");
    write_pose("wave.json", "right_shoulder", "0, 0, -90");
    assert_same_picture("--clip 'take#2/blocks'", "--pose kick.json");
    assert_same_picture("--clip 'take#2/blocks##1 wave'", "--pose wave.json");
    assert_same_picture("--clip 'take#2/blocks#1'", "--pose wave.json");
    write_text("take#2/scene.json",
               "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"blocks#kick\"}]}");
    assert_same_picture("'take#2/scene.json' --root .", "kick.json");

    expect(2, "cubist render --clip 'take#2/blocks#kik' -o a.png");
    assert_contains(said(), "did you mean \"kick\"");
    run("mkdir inside; echo '{\"nodes\": [{\"model\": \"cube-person\", \"clip\": "
        "\"../take#2/blocks#kick\"}]}' > inside/a.json");
    expect(2, "cubist render inside/a.json --root inside -o a.png");
}

TEST(a_range_is_the_whole_clip_and_its_keys_match_its_options) {
    run("cubist render --size 8x8 --clip " DANCE " --clip-range 0.5:1.5 -o %%d.png; ls | wc -l");
    assert_string_equal(printed(), "30\n");
    write_text("keys.json",
               "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"" DANCE "\", "
               "\"clip_range\": [0.5, null], \"clip_blend\": 2, \"plant_feet\": true}]}");
    write_text("plain.json",
               "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"" DANCE "\"}]}");
    assert_same_picture("keys.json --time 2",
                        "plain.json --clip-range 0.5: --clip-blend 2 --plant-feet --time 2");
}

TEST(a_bad_range_says_why) {
    expect(2, FRAMES "--clip walk --clip-range 3");
    assert_contains(said(), "--clip-range: expected seconds such as");
    expect(2, FRAMES "--clip walk --clip-range 0.5:0.2");
    assert_contains(said(), "--clip-range: the range must end after it starts");
    expect(2, FRAMES "--clip walk --clip-range 9:");
    assert_contains(said(), "the clip lasts only");
    expect(2, FRAMES "--clip walk --clip-blend soon");
    assert_contains(said(), "--clip-blend: expected seconds");
    run(FRAMES "--plant-feet > /dev/null");
    assert_contains(said(), "--plant-feet: this does nothing without a clip");
}

TEST(public_humanoids_take_a_walk_and_lend_their_own_motion) {
    static const char *const models[] = {"gltf/RiggedFigure.glb",
                                         "gltf/RobotExpressive.glb",
                                         "gltf/kenney-character/character.glb",
                                         "gltf/kenney-character-soldier/character-soldier.glb",
                                         "gltf/blockbench-Goblin/Goblin.glb",
                                         "blockbench/goblin.bbmodel",
                                         "blockbench/knight.bbmodel",
                                         "blockbench/loy-template.bbmodel",
                                         "blockbench/quadrado-player.bbmodel"};
    if (access(PUBLIC "gltf", F_OK) != 0) {
        skip();
    }
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        run(FRAMES PUBLIC "%s " PUBLIC "bvh/vicon_zup.bvh --plant-feet | wc -c", models[i]);
        assert_string_equal(printed(), "256\n");
        run(FRAMES "--clip " PUBLIC "%s | wc -c", models[i]);
        assert_string_equal(printed(), "256\n");
    }
    expect(2, FRAMES PUBLIC "gltf/Fox.glb " DANCE);
    assert_contains(said(), "stands on all fours");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_models_animation_plays_on_the_person),
        SHELL_TEST(a_range_is_the_whole_clip_and_its_keys_match_its_options),
        SHELL_TEST(a_bad_range_says_why),
        SHELL_TEST(public_humanoids_take_a_walk_and_lend_their_own_motion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
