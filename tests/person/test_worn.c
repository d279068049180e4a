// Capes, wings, armour and items, as they look and as they move.
#include "person/booth.h"

#include "base/array.h"
#include "math/space.h"
#include "raster/raster.h"
#include "scene/person/motions.h"
#include "scene/person/worn.h"
#include "scene/walk.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define RED 0xff0000ffu
#define BLUE 0x0000ffffu

static const cb_vec3 front = {0, 0, 1}, back = {0, 0, -1};

// Each texel's colour is its own position, with no blue.
static cb_image numbered(int width, int height) {
    cb_image image = {0};
    assert_true(cb_image_create(&image, width, height, NULL));
    for (int i = 0; i < width * height; i++) {
        image.pixels[i] = (cb_color){(uint8_t)(i % width), (uint8_t)(i / width), 0, 255};
    }
    return image;
}

static uint32_t texel(int x, int y) {
    return packed((cb_color){(uint8_t)x, (uint8_t)y, 0, 255});
}

static booth blue_person(cb_arms arms) {
    cb_image skin = plain_skin(64, 64, 0);
    paint_base(&skin, 4, BLUE);
    booth b = booth_open(&skin, arms);
    cb_image_destroy(&skin);
    return b;
}

typedef const cb_model *cloth_fn(cb_scene *, const cb_image *, double, cb_error *);

static booth clothed(cloth_fn *create, int width, int height) {
    booth b = blue_person(CB_ARMS_CLASSIC);
    cb_image image = numbered(width, height);
    booth_wear(&b, &(cb_attachment){CB_PART_TORSO, create(b.scene, &image, 0, NULL)}, 1);
    cb_image_destroy(&image);
    return b;
}

TEST(a_cape_of_any_size_shows_its_outside_to_the_back) {
    static const int sizes[][3] = {{64, 32, 1},  {22, 17, 1}, {46, 22, 1},
                                   {128, 64, 2}, {44, 34, 2}, {92, 44, 2}};
    for (size_t i = 0; i < CB_COUNT(sizes); i++) {
        booth b = clothed(cb_cape_create, sizes[i][0], sizes[i][1]);
        int scale = sizes[i][2];
        booth_pose(&b, "cape", cb_quat_identity());
        booth_shoot(&b, back);
        for (int t = 0; t < 10 * 16; t++) {
            int x = t % 10, y = t / 10;
            assert_int_equal(booth_color_at(&b, x - 4.9, 23.9 - y),
                             texel((1 + x) * scale, (1 + y) * scale));
        }
        booth_shoot(&b, front); // the lining shows beside the legs
        assert_int_equal(booth_color_at(&b, -4.9, 8.9), texel(12 * scale, 16 * scale));
        booth_close(&b);
    }
}

static cb_vec3 world_point(const booth *b, const char *joint, cb_vec3 point, double time) {
    cb_mat4 matrices[24];
    cb_scene_joint_matrices(b->scene, 0, time, matrices);
    return cb_mat4_apply_point(matrices[cb_model_find_joint(b->figure->model, joint)], point);
}

static cb_vec3 hem_of(const booth *b, double time) {
    return world_point(b, "cape_4", (cb_vec3){0, -4, 0.5}, time);
}

TEST(at_rest_a_cape_hangs_flat_and_wings_are_parted) {
    booth b = clothed(cb_cape_create, 64, 32);
    double tilt = cb_radians(10.8);
    assert_near(
        cb_vec3_distance(hem_of(&b, 0), (cb_vec3){0, 24 - 16 * cos(tilt), -2 - 16 * sin(tilt)}), 0,
        1e-9);
    booth_close(&b);

    b = clothed(cb_elytra_create, 64, 32);
    cb_mat4 turn = cb_mat4_from_euler((cb_euler){
        {cb_radians(15), cb_radians(0.57), cb_radians(15)}, CB_EULER_XYZ, CB_AXES_MOVING});
    cb_vec3 tip =
        cb_vec3_add((cb_vec3){5, 24, -2}, cb_mat4_apply_point(turn, (cb_vec3){1, -21, -3}));
    assert_near(cb_vec3_distance(world_point(&b, "left_wing", (cb_vec3){1, -21, -3}, 0), tip), 0,
                1e-9);

    booth_pose(&b, "left_wing", degrees_xyz(0, 0, 90));
    booth_pose(&b, "right_wing", degrees_xyz(0, 0, -90));
    booth_shoot(&b, back); // 10 by 20 texels on 12 by 22 units, the first column now on top
    for (int side = -1; side <= 1; side += 2) {
        assert_int_equal(booth_color_at(&b, side * (4 + 1.1 * 12.5), 25 - 1.2 * 2.5),
                         texel(38, 14));
    }
    booth_close(&b);
}

// How deep a point is inside any of these parts, which are bits.
static double depth_in(unsigned parts, const cb_mat4 *matrices, cb_vec3 point) {
    double deepest = -INFINITY;
    for (cb_part_id id = 0; id < CB_PART_COUNT; id++) {
        const cb_part *part = &cb_parts[id];
        cb_skin_box box = cb_layout_box(part->box, false);
        cb_vec3 from = cb_vec3_sub(point, cb_mat4_column(matrices[id], 3));
        cb_vec3 p = cb_mat4_apply_direction(cb_mat4_transpose(matrices[id]), from);
        double y = p.y + part->joint_y;
        double depth = fmin(fmin(box.width / 2.0 - fabs(p.x), box.depth / 2.0 - fabs(p.z)),
                            fmin(y - part->bottom, part->top - y));
        deepest = parts >> id & 1 ? fmax(deepest, depth) : deepest;
    }
    return deepest;
}

// No limb reaches the outside of the cloth, and that is above the floor.
static void check_moment(const booth *b, const char *name, double time) {
    cb_mat4 matrices[CB_PART_COUNT + 4];
    cb_scene_joint_matrices(b->scene, 0, time, matrices);
    for (int i = 0; i < 4 * 5 * 3; i++) {
        int panel = i / 15, across = i % 5, down = i / 5 % 3;
        cb_vec3 outside = {across * 2.5 - 5, -2.0 * down, panel ? -0.5 : -1};
        cb_vec3 point = cb_mat4_apply_point(matrices[CB_PART_COUNT + panel], outside);
        if (depth_in(~(1u << CB_PART_HEAD), matrices, point) > 0 || point.y < 0) {
            fail_msg("%s at %g s: panel %d is %g deep", name, time, panel,
                     depth_in(~(1u << CB_PART_HEAD), matrices, point));
        }
    }
}

// It never jumps either, not even where the clip repeats.
static void check_cape(const booth *b, const char *name, double duration) {
    for (int step = 0; step <= 240; step++) {
        double time = duration * step / 240;
        check_moment(b, name, time);
        double speed =
            cb_vec3_distance(hem_of(b, time), hem_of(b, time + duration / 240)) * 240 / duration;
        if (speed > 400) {
            fail_msg("%s at %g s: the hem moves %g units a second", name, time, speed);
        }
    }
}

static double play(booth *b, const char *name) {
    b->figure->clip = cb_builtin_clip_create(b->scene, b->figure->model->bare, name, NULL);
    assert_non_null(b->figure->clip);
    return b->figure->clip->duration;
}

TEST(a_cape_stays_clear_in_every_clip_and_preset) {
    booth b = clothed(cb_cape_create, 64, 32);
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        check_cape(&b, cb_builtin_clip_name(i), play(&b, cb_builtin_clip_name(i)));
    }
    b.figure->clip = NULL;
    for (size_t i = 0; cb_preset_name(i); i++) {
        assert_true(cb_preset_apply(b.figure->model, cb_preset_name(i), b.figure->pose,
                                    b.figure->posed, NULL));
        check_moment(&b, cb_preset_name(i), 0);
    }
    booth_close(&b);
}

static void check_capture(const char *path) {
    char text[1024];
    snprintf(
        text, sizeof text,
        "{\"nodes\": [{\"model\": \"cube-person\", \"cape\": \"cape.png\", \"clip\": \"%s\"}]}",
        path);
    booth b = {.scene = cb_scene_parse(text, strlen(text), CB_SOURCE_DIR "/assets/examples", NULL)};
    assert_non_null(b.scene);
    b.figure = cb_scene_figure(b.scene, 0);
    for (int step = 0; step < 400; step++) {
        check_moment(&b, path, b.figure->clip->duration * step / 400);
    }
    cb_scene_destroy(b.scene);
}

TEST(a_cape_stays_clear_in_motion_capture) {
    static const char *const takes[] = {"cmu_cgspeed_walk", "cmu_daz_run",  "cmu_max_jumping_jacks",
                                        "fair_dab",         "rokoko_dance", "xsens_120hz"};
    check_capture("dance.bvh");
    for (size_t i = 0; i < CB_COUNT(takes); i++) {
        char path[512];
        snprintf(path, sizeof path, CB_SOURCE_DIR "/../shared/public/bvh/%s.bvh", takes[i]);
        if (access(path, R_OK) == 0) {
            check_capture(path);
        }
    }
}

TEST(a_cape_clears_legs_in_any_pose_within_the_limits) {
    booth b = clothed(cb_cape_create, 64, 32);
    uint64_t seed = 7;
    for (int trial = 0; trial < 300; trial++) {
        for (cb_part_id part = CB_PART_LEFT_HIP; part < CB_PART_COUNT; part++) {
            cb_vec3 min = cb_parts[part].limits.min, max = cb_parts[part].limits.max;
            double x = random_between(&seed, min.x, max.x), y = random_between(&seed, min.y, max.y);
            booth_pose(&b, cb_parts[part].name,
                       degrees_xyz(x, y, random_between(&seed, min.z, max.z)));
        }
        check_moment(&b, "a seeded pose", 0);
    }
    booth_close(&b);
}

// The mean over a clip of how far the hem is behind the back.
static double trail_in(booth *b, const char *name) {
    double duration = play(b, name), sum = 0;
    for (int i = 0; i < 24; i++) {
        double time = duration * i / 24;
        sum += world_point(b, "torso", (cb_vec3){0, 12, -2}, time).z - hem_of(b, time).z;
    }
    return sum / 24;
}

TEST(a_cape_trails_more_the_faster_the_clip_and_wings_open_in_flight) {
    booth b = clothed(cb_cape_create, 64, 32);
    double idle = trail_in(&b, "idle"), walk = trail_in(&b, "walk");
    assert_true(idle < 4 && walk > idle + 2 && trail_in(&b, "run") > walk + 4);
    booth_close(&b);

    b = clothed(cb_elytra_create, 64, 32);
    play(&b, "fly");
    assert_true(world_point(&b, "left_wing", (cb_vec3){0, -21, 0}, 0).x > 25);
    assert_true(world_point(&b, "right_wing", (cb_vec3){0, -21, 0}, 0).x < -25);
    booth_close(&b);
}

static booth armored(cb_image image, cb_armor_layer layer, cb_arms arms) {
    booth b = blue_person(arms);
    const cb_armor *armor =
        cb_armor_create(b.scene, &image, layer, cb_person_is_slim(b.figure->model), NULL);
    assert_non_null(armor);
    booth_wear(&b, armor->pieces, armor->count);
    cb_image_destroy(&image);
    return b;
}

TEST(armour_stands_off_by_its_thickness_and_mirrors_the_right_limbs) {
    booth b = armored(numbered(64, 32), CB_ARMOR_OUTER, CB_ARMS_CLASSIC);
    assert_int_equal(b.figure->model->joint_count, CB_PART_COUNT);
    booth_shoot(&b, front);
    for (int side = -1; side <= 1; side += 2) {
        assert_int_equal(booth_color_at(&b, side * 8.9, 11.1), texel(44, 31));
        assert_int_equal(booth_color_at(&b, side * 9.1, 11.1), 0);
        assert_int_equal(booth_color_at(&b, side * 4.9, -0.9), texel(4, 31));
    }
    booth_shoot(&b, (cb_vec3){1, 0, 0}); // the left arm's outside, from its front edge
    assert_int_equal(booth_color_at(&b, -2.9, 16.1), texel(43, 27));
    booth_close(&b);

    b = armored(numbered(64, 32), CB_ARMOR_LEGGINGS, CB_ARMS_SLIM);
    booth_shoot(&b, front);
    assert_int_equal(booth_color_at(&b, 4.3, 0.1), texel(4, 31));
    assert_int_equal(booth_color_at(&b, 4.6, 0.1), 0);
    assert_int_equal(booth_color_at(&b, 6, 16), BLUE);
    booth_close(&b);
}

TEST(no_skin_shows_through_full_armour_in_any_clip) {
    uint64_t seed = 2;
    for (cb_arms arms = CB_ARMS_CLASSIC; arms <= CB_ARMS_SLIM; arms++) {
        booth b = armored(plain_skin(128, 64, RED), CB_ARMOR_OUTER, arms);
        for (size_t i = 0; cb_builtin_clip_name(i); i++) {
            double duration = play(&b, cb_builtin_clip_name(i));
            for (int shot = 0; shot < 4; shot++) {
                b.figure->clip_offset = random_between(&seed, 0, duration);
                booth_shoot(&b, (cb_vec3){shot % 2 ? 1 : -0.6, 0.3, shot / 2 ? 1 : -1});
                assert_int_equal(booth_count(&b, BLUE), 0);
            }
        }
        booth_close(&b);
    }
}

// The volume inside the walls, by the divergence theorem along x and along y.
static cb_vec2 volume_in_walls(const cb_mesh *mesh) {
    cb_vec2 volume = {0};
    for (size_t f = 0; f < cb_mesh_face_count(mesh); f++) {
        cb_polygon face = cb_mesh_face(mesh, f);
        cb_vec3 area = cb_vec3_cross(cb_vec3_sub(face.corners[1], face.corners[0]),
                                     cb_vec3_sub(face.corners[2], face.corners[0]));
        double share = face.corner_count == 4 ? 1 : 0.5;
        volume.x += share * area.x * face.corners[0].x;
        volume.y += share * area.y * face.corners[0].y;
    }
    return volume;
}

TEST(a_sprites_walls_enclose_exactly_its_opaque_texels) {
    cb_scene *scene = cb_scene_create(NULL);
    uint64_t seed = 9;
    for (int side = 1; side <= 64; side *= 4) {
        cb_image sprite = numbered(side, side);
        int solid = 1;
        for (int i = 1; i < side * side; i++) {
            sprite.pixels[i].a = random_between(&seed, 0, 1) < 0.6 ? 140 : 139;
            solid += sprite.pixels[i].a == 140;
        }
        cb_vec2 volume = volume_in_walls(cb_item_from_sprite(scene, &sprite, NULL)->nodes[0].mesh);
        assert_near(volume.x, 256.0 * solid / (side * side), 1e-6);
        assert_near(volume.y, volume.x, 1e-6);
        cb_image_destroy(&sprite);
    }
    cb_scene_destroy(scene);
}

// Where the far corner of a sprite is when the person holds it.
static cb_vec3 held_corner(bool is_stick, bool right) {
    booth b = blue_person(CB_ARMS_CLASSIC);
    cb_image sprite = numbered(16, 16);
    for (int i = 0; is_stick && i < 16 * 16; i++) {
        sprite.pixels[i].a = i % 16 + i / 16 == 15 ? 255 : 0;
    }
    cb_attachment held;
    cb_attachment by_rig;
    const cb_model *item = cb_item_from_sprite(b.scene, &sprite, NULL);
    assert_true(cb_person_hold(b.scene, right, item, &held, NULL) &&
                cb_humanoid_hold(b.scene, b.figure->model, right, item, &by_rig, NULL));
    booth_wear(&b, &held, 1);
    const cb_vec3 far = {8, 8, 0};
    cb_vec3 corner = world_point(&b, right ? "right_item" : "left_item",
                                 cb_mat4_apply_point(held.model->nodes[1].transform, far), 0);

    // Measuring the rig, as for any humanoid, finds the same place.
    cb_vec3 measured = cb_vec3_add(cb_mat4_apply_point(by_rig.model->nodes[0].transform, far),
                                   cb_part_joint((cb_part_id)by_rig.joint, false));
    assert_near(cb_vec3_distance(corner, measured), 0, 1e-9);
    cb_image_destroy(&sprite);
    booth_close(&b);
    return corner;
}

TEST(a_tool_points_forwards_and_anything_else_lies_flat) {
    double reach = 0.85 * 8 * sqrt(2), angle = cb_radians(100);
    cb_vec3 tip = {-6, 12.5 + reach * cos(angle), 6 + reach * sin(angle)};
    assert_near(cb_vec3_distance(held_corner(true, true), tip), 0, 1e-9);
    tip.x = 6;
    assert_near(cb_vec3_distance(held_corner(true, false), tip), 0, 1e-9);
    assert_near(cb_vec3_distance(held_corner(false, true), (cb_vec3){-6 - 4.4, 13, 5 + 4.4}), 0,
                1e-9);
}

TEST(a_blade_stays_out_of_the_head_and_the_torso_in_every_clip) {
    booth b = blue_person(CB_ARMS_CLASSIC);
    cb_image sprite = numbered(16, 16);
    const cb_model *item = cb_item_from_sprite(b.scene, &sprite, NULL);
    cb_attachment held[2];
    assert_true(cb_person_hold(b.scene, true, item, &held[0], NULL) &&
                cb_person_hold(b.scene, false, item, &held[1], NULL));
    booth_wear(&b, held, 2);
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        double duration = play(&b, cb_builtin_clip_name(i));
        for (int step = 0; step < 100; step++) {
            cb_mat4 matrices[CB_PART_COUNT + 2];
            cb_scene_joint_matrices(b.scene, 0, duration * step / 100, matrices);
            for (int k = 0; k < 2 * 14; k++) {
                cb_vec3 blade = cb_mat4_apply_point(matrices[CB_PART_COUNT + k / 14],
                                                    (cb_vec3){0, -1, 2 + k % 14});
                if (depth_in(1u << CB_PART_HEAD | 1u << CB_PART_TORSO, matrices, blade) > -0.5) {
                    fail_msg("%s, %d%% of the way through", cb_builtin_clip_name(i), step);
                }
            }
        }
    }
    cb_image_destroy(&sprite);
    booth_close(&b);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cape_of_any_size_shows_its_outside_to_the_back),
        cmocka_unit_test(at_rest_a_cape_hangs_flat_and_wings_are_parted),
        cmocka_unit_test(a_cape_stays_clear_in_every_clip_and_preset),
        cmocka_unit_test(a_cape_stays_clear_in_motion_capture),
        cmocka_unit_test(a_cape_clears_legs_in_any_pose_within_the_limits),
        cmocka_unit_test(a_cape_trails_more_the_faster_the_clip_and_wings_open_in_flight),
        cmocka_unit_test(armour_stands_off_by_its_thickness_and_mirrors_the_right_limbs),
        cmocka_unit_test(no_skin_shows_through_full_armour_in_any_clip),
        cmocka_unit_test(a_sprites_walls_enclose_exactly_its_opaque_texels),
        cmocka_unit_test(a_tool_points_forwards_and_anything_else_lies_flat),
        cmocka_unit_test(a_blade_stays_out_of_the_head_and_the_torso_in_every_clip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
