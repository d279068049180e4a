// What the person looks like when it bends.
#include "person/booth.h"

#include "base/array.h"
#include "raster/raster.h"
#include "scene/person/anatomy.h"
#include "scene/walk.h"

#define RED 0xff0000ffu
#define GREEN 0x00ff00ffu
#define BLUE 0x0000ffffu
#define MAGENTA 0xff00ffffu

// Seeded rotations of every joint.
static void contort(booth *b, uint64_t *seed) {
    for (int joint = 0; joint < b->figure->model->joint_count; joint++) {
        double x = random_between(seed, -120, 120), y = random_between(seed, -40, 40);
        booth_pose(b, b->figure->model->joints[joint].name, degrees_xyz(x, y, y / 2));
    }
}

static cb_vec3 random_direction(uint64_t *seed) {
    double x = random_between(seed, -1, 1), y = random_between(seed, -1, 1);
    return (cb_vec3){x, y, random_between(seed, -1, 1)};
}

TEST(unused_texels_never_show) {
    uint64_t seed = 1;
    for (int kind = 0; kind < 6; kind++) {
        bool slim = kind % 3 == 1, legacy = kind % 3 == 2;
        int width = kind < 3 ? 64 : 192;
        cb_image skin = plain_skin(width, legacy ? width / 2 : width, MAGENTA);
        paint_base(&skin, slim ? 3 : 4, GREEN);
        paint_box(&skin, 32, 0, 8, 8, 8, 0x00ff0080u);
        paint_box(&skin, 16, 32, 8, 12, 4, 0);
        paint_box(&skin, 40, 32, slim ? 3 : 4, 12, 4, GREEN);
        paint_box(&skin, 48, 48, slim ? 3 : 4, 12, 4, 0);
        paint_box(&skin, 0, 32, 4, 12, 4, 0x00ff0080u);
        paint_box(&skin, 0, 48, 4, 12, 4, GREEN);
        booth b = booth_open(&skin, slim ? CB_ARMS_SLIM : CB_ARMS_CLASSIC);
        for (int shot = 0; shot < 16; shot++) {
            b.scene->samples = (shot % 8 + 1) * (shot % 8 + 1);
            booth_shoot(&b, random_direction(&seed));
            assert_true(booth_count(&b, GREEN) > 500);
            for (int i = 0; i < PHOTO_SIDE * PHOTO_SIDE; i++) {
                assert_int_equal(b.photo.pixels[i].r | b.photo.pixels[i].b, 0);
            }
            if (shot >= 4) {
                contort(&b, &seed);
            }
        }
        booth_close(&b);
        cb_image_destroy(&skin);
    }
}

// The body, with a leg of each colour.
static booth two_tone_booth(void) {
    cb_image skin = plain_skin(64, 64, 0);
    paint_base(&skin, 4, GREEN);
    paint_box(&skin, 16, 48, 4, 12, 4, RED);
    paint_box(&skin, 0, 16, 4, 12, 4, BLUE);
    booth b = booth_open(&skin, CB_ARMS_AUTO);
    cb_image_destroy(&skin);
    return b;
}

// Pixels that match none of their eight neighbours.
static int count_specks(const booth *b) {
    int specks = 0;
    for (int i = PHOTO_SIDE + 1; i < PHOTO_SIDE * (PHOTO_SIDE - 1) - 1; i++) {
        int alike = 0;
        for (int n = 0; n < 9; n++) {
            int neighbour = i + (n / 3 - 1) * PHOTO_SIDE + n % 3 - 1;
            alike += packed(b->photo.pixels[neighbour]) == packed(b->photo.pixels[i]);
        }
        specks += alike == 1;
    }
    return specks;
}

TEST(a_swept_hip_never_speckles) {
    booth b = two_tone_booth();
    booth_pose(&b, "left_shoulder", degrees_xyz(0, 0, 170));
    for (int angle = -90; angle <= 90; angle += 3) {
        // The leg's side shares the plane x = 4 with the body's, which must show all over.
        booth_pose(&b, "left_hip", degrees_xyz(angle, 0, 0));
        booth_shoot(&b, (cb_vec3){1, 0, 0});
        for (int i = 0; i < 16 * 16; i++) {
            int across = i % 16, up = i / 16;
            assert_int_equal(booth_color_at(&b, across / 4.0 - 1.9, up / 4.0 + 12.1), GREEN);
        }
        booth_shoot(&b, (cb_vec3){1, 0.21, 0.33});
        assert_in_range(count_specks(&b), 0, 2); // the tip of a wedge can be one pixel

        // Sideways, it shares its front with the body and the other leg.
        booth_pose(&b, "left_hip", degrees_xyz(0, 0, angle));
        booth_shoot(&b, (cb_vec3){0.27, 0.19, 1});
        assert_in_range(count_specks(&b), 0, 2);
    }
    booth_close(&b);
}

// Seen along the hinge, a disc about the joint is all limb; and in the overlay's colour if it has
// one, although the overlay itself opens.
static void check_hinges(uint32_t overlay) {
    static const struct {
        const char *name;
        double y;
    } hinges[] = {{"left_elbow", 18}, {"left_wrist", 14}, {"left_knee", 6}, {"left_ankle", 2}};
    cb_image skin = plain_skin(64, 64, 0);
    paint_base(&skin, 4, GREEN);
    paint_box(&skin, 32, 48, 4, 12, 4, RED);
    paint_box(&skin, 16, 48, 4, 12, 4, RED);
    paint_box(&skin, 48, 48, 4, 12, 4, overlay);
    paint_box(&skin, 0, 48, 4, 12, 4, overlay);
    booth b = booth_open(&skin, CB_ARMS_AUTO);
    for (size_t h = 0; h < CB_COUNT(hinges); h++) {
        for (int angle = -150; angle <= 150; angle += 15) {
            booth_pose(&b, hinges[h].name, degrees_xyz(angle, 0, 0));
            booth_shoot(&b, (cb_vec3){1, 0, 0});
            for (int i = 0; i < 64; i++) {
                uint32_t seen =
                    booth_color_at(&b, 1.6 * cos(i / 10.0), hinges[h].y + 1.6 * sin(i / 10.0));
                assert_int_equal(seen, overlay ? overlay : RED);
            }
        }
        booth_pose(&b, hinges[h].name, cb_quat_identity());
    }
    booth_close(&b);
    cb_image_destroy(&skin);
}

TEST(bent_joints_stay_closed_in_the_limbs_own_colour) {
    check_hinges(0);
    check_hinges(BLUE);
}

typedef struct poke_search {
    const cb_part *parent;
    int joint;
    double deepest;
} poke_search;

// Along each edge of the knuckle, which is all of the part that is above its joint.
static void search_knuckle(void *context, const cb_visit *visit) {
    poke_search *search = context;
    cb_skin_box box = cb_layout_box(search->parent->box, false);
    for (size_t f = 0; visit->node->joint == search->joint && f < cb_mesh_face_count(visit->mesh);
         f++) {
        cb_polygon face = cb_mesh_face(visit->mesh, f);
        for (int i = 0; i < face.corner_count * 16; i++) {
            cb_vec3 own =
                cb_vec3_lerp(face.corners[i / 16], face.corners[(i / 16 + 1) % face.corner_count],
                             i % 16 / 16.0);
            cb_vec3 p = cb_mat4_apply_point(*visit->world, own);
            if (own.y > 0 && p.y > search->parent->bottom + 1e-3) {
                double out = fmax(fmax(box.x - p.x, p.x - box.x - box.width), fabs(p.z) - 2);
                search->deepest = fmax(search->deepest, out);
            }
        }
    }
}

TEST(within_the_limits_no_knuckle_leaves_its_parent) {
    booth b = two_tone_booth();
    uint64_t seed = 3;
    for (cb_part_id part = 0; part < CB_PART_COUNT; part++) {
        cb_vec3 min = cb_parts[part].limits.min, max = cb_parts[part].limits.max;
        for (int trial = 0; cb_part_has_knuckle(part) && trial < 300; trial++) {
            double x = random_between(&seed, min.x, max.x), y = random_between(&seed, min.y, max.y);
            double z = random_between(&seed, min.z, max.z), share = trial % 3 / 2.0;
            booth_pose(&b, cb_parts[part].name, degrees_xyz(x, y * share, z * share * share));
            poke_search search = {&cb_parts[cb_parts[part].parent], (int)part, .deepest = -1};
            cb_scene_walk(b.scene, 0, cb_scene_places(b.scene), search_knuckle, &search);
            assert_true(search.deepest > -1 && search.deepest < 1e-3);
        }
        booth_pose(&b, cb_parts[part].name, cb_quat_identity());
    }
    booth_close(&b);
}

TEST(no_leg_shows_through_the_shirt) {
    booth b = two_tone_booth();
    for (int angle = -85; angle <= 50; angle += 5) {
        // The side that the leg swings away from.
        booth_pose(&b, "left_hip", degrees_xyz(angle, 0, 0));
        booth_shoot(&b, (cb_vec3){0, 0, angle < 0 ? -1 : 1});
        for (int i = 0; i < 32 * 12; i++) {
            int across = i % 32, up = i / 32;
            assert_int_equal(booth_color_at(&b, across / 4.0 - 3.9, up / 4.0 + 12.1), GREEN);
        }
    }
    booth_close(&b);
}

TEST(the_joints_are_where_the_manual_says) {
    static const struct {
        const char *name;
        double x, y;
    } joints[] = {{"torso", 0, 12},        {"head", 0, 24},         {"left_shoulder", 6, 22},
                  {"left_elbow", 6, 18},   {"left_wrist", 6, 14},   {"right_shoulder", -6, 22},
                  {"right_elbow", -6, 18}, {"right_wrist", -6, 14}, {"left_hip", 2, 12},
                  {"left_knee", 2, 6},     {"left_ankle", 2, 2},    {"right_hip", -2, 12},
                  {"right_knee", -2, 6},   {"right_ankle", -2, 2}};
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    cb_mat4 placed[CB_COUNT(joints)];
    assert_int_equal(b.figure->model->joint_count, CB_COUNT(joints));
    cb_model_joint_matrices(b.figure->model, NULL, placed);
    for (size_t i = 0; i < CB_COUNT(joints); i++) {
        assert_string_equal(b.figure->model->joints[i].name, joints[i].name);
        cb_mat4 expected = cb_mat4_translate((cb_vec3){joints[i].x, joints[i].y, 0});
        for (int k = 0; k < 16; k++) {
            assert_near(placed[i].m[k / 4][k % 4], expected.m[k / 4][k % 4], 0);
        }
    }
    booth_close(&b);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unused_texels_never_show),
        cmocka_unit_test(a_swept_hip_never_speckles),
        cmocka_unit_test(bent_joints_stay_closed_in_the_limbs_own_colour),
        cmocka_unit_test(within_the_limits_no_knuckle_leaves_its_parent),
        cmocka_unit_test(no_leg_shows_through_the_shirt),
        cmocka_unit_test(the_joints_are_where_the_manual_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
