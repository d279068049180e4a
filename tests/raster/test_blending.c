// Blended faces are laid on from far to near at each sample, however many there are.
#include "studio.h"

#include "raster/10_blend/order.h"

#include <string.h>

enum { MOST_LAYERS = 300 };

static void follow_the_rule(int32_t *order, const float *depths, int count) {
    for (int i = 0; i < count; i++) {
        int place = 0;
        while (place < i && !(depths[i] * CB_DEPTH_TIE < depths[order[place]])) {
            place++;
        }
        memmove(order + place + 1, order + place, (size_t)(i - place) * sizeof *order);
        order[place] = i;
    }
}

// Depths a few floats apart make long chains of ties, where the order of drawing matters most.
TEST(sorting_a_sample_follows_the_rule_for_ties) {
    const float middles[] = {1, 1.9999f, 0.3f, -1e-7f, -1, 0};
    void *room = test_malloc((size_t)MOST_LAYERS * CB_ORDERING_BYTES);
    uint64_t seed = 3;
    for (int round = 0; round < 600; round++) {
        int count = 1 + (int)(random_bits(&seed) % MOST_LAYERS), spread = 1 << round % 11;
        float depths[MOST_LAYERS];
        for (int i = 0; i < count; i++) {
            float middle = middles[round % 7 < 6 ? round % 7 : i % 6];
            int steps = (int)(random_bits(&seed) % (uint64_t)spread) - spread / 2;
            depths[i] = middle + (float)steps * (middle != 0 ? middle * 0x1p-24f : 0x1p-149f);
            depths[i] = random_bits(&seed) % 20 ? depths[i] : INFINITY;
        }
        int32_t expected[MOST_LAYERS], actual[MOST_LAYERS];
        follow_the_rule(expected, depths, count);
        cb_order_depths(actual, depths, (size_t)count, room);
        assert_memory_equal(actual, expected, (size_t)count * sizeof *actual);
    }
    test_free(room);
}

// A square of the picture, at the depth z = slope.x·x + slope.y·y + slope.z.
typedef struct sheet {
    cb_rect place;
    cb_vec3 slope;
    cb_color color;
} sheet;

static void draw_sheets(studio *s, const sheet *sheets, int count, const cb_texture *white) {
    cb_frame *frame = studio_begin(s);
    for (const sheet *next = sheets; next < sheets + count; next++) {
        double half = next->place.width / 2.0, x = next->place.x + half, y = next->place.y + half;
        cb_vec3 z = next->slope;
        cb_mat4 model = {{{half, 0, 0, x},
                          {0, 0, half, y},
                          {z.x * half, 1, z.y * half, z.x * x + z.y * y + z.z},
                          {0, 0, 0, 1}}};
        cb_material material = unlit(next->color);
        material.texture = (next - sheets) % 3 ? white : NULL;
        cb_draw(frame, s->plane, &model, &material);
    }
    studio_end(s, frame);
}

// The red that the sheets leave at a pixel, by the definition. Negative if two depths are so close
// that rounding decides, though not if they are equal.
static double red_at(const sheet *sheets, int count, int x, int y) {
    double depths[MOST_LAYERS];
    const sheet *layers[MOST_LAYERS];
    int found = 0;
    for (const sheet *next = sheets; next < sheets + count; next++) {
        cb_rect r = next->place;
        if (x >= r.x && x < r.x + r.width && y >= r.y && y < r.y + r.width) {
            double depth = next->slope.x * (x + 0.5) + next->slope.y * (y + 0.5) + next->slope.z;
            int place = found++;
            for (; place > 0 && depths[place - 1] > depth; place--) {
                depths[place] = depths[place - 1];
                layers[place] = layers[place - 1];
            }
            depths[place] = depth;
            layers[place] = next;
        }
    }
    double red = 0;
    for (int i = 0; i < found; i++) {
        if (i > 0 && depths[i] != depths[i - 1] && depths[i] - depths[i - 1] < 2e-6) {
            return -1;
        }
        red += (layers[i]->color.r / 255.0 - red) * (layers[i]->color.a / 255.0);
    }
    return red;
}

static void check_sheets(const sheet *sheets, int count) {
    enum { WIDTH = 72, HEIGHT = 36 };
    studio s = studio_open(WIDTH, HEIGHT);
    studio_use_pixels(&s);
    cb_texture *white = cb_texture_create(&(cb_image){1, 1, &WHITE}, NULL);
    int compared = 0;
    for (int textured = 0; textured < 2; textured++) {
        draw_sheets(&s, sheets, count, textured ? white : NULL);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            double red = red_at(sheets, count, i % WIDTH, i / WIDTH);
            if (red >= 0) {
                assert_near(s.image.pixels[i].r, level_of(red), 1);
                compared++;
            }
        }
    }
    assert_true(compared > WIDTH * HEIGHT);
    cb_texture_destroy(white);
    studio_close(&s);
}

// Red or black, and one in fifteen opaque.
static sheet random_sheet(uint64_t *seed, int side, double steepest) {
    sheet made = {.place.width = side, .slope = random_vector(seed, steepest)};
    made.place.x = (int)random_between(seed, -side / 2.0, 72 - side / 2.0);
    made.place.y = (int)random_between(seed, -side / 2.0, 36 - side / 2.0);
    made.slope.z = random_between(seed, -0.2, 0.2);
    uint64_t bits = random_bits(seed);
    made.color =
        (cb_color){bits & 1 ? 255 : 0, 0, 0, bits % 15 ? 30 + (uint8_t)(bits >> 8) / 2 : 255};
    return made;
}

TEST(crossing_faces_are_sorted_at_each_sample) {
    const int counts[] = {2, 7, 30, 100, MOST_LAYERS}, sides[] = {5, 40, 200};
    uint64_t seed = 5;
    for (int i = 0; i < 15; i++) {
        sheet sheets[MOST_LAYERS];
        for (int j = 0; j < counts[i / 3]; j++) {
            sheets[j] = random_sheet(&seed, sides[i % 3], 0.002);
            sheets[j].color.a = i > 10 ? 40 : sheets[j].color.a;
        }
        check_sheets(sheets, counts[i / 3]);
    }
}

TEST(a_pile_of_parallel_faces_may_come_in_any_order) {
    uint64_t seed = 6;
    for (int kind = 0; kind < 4; kind++) {
        sheet sheets[100];
        for (int i = 0; i < 100; i++) {
            sheets[i] = random_sheet(&seed, 160, 0);
            const int steps[] = {0, i, -i, i * 7 % 5}; // the last has both ties and disorder
            sheets[i].slope.z = steps[kind] * 0x1p-18;
            sheets[i].color.a = 60;
        }
        check_sheets(sheets, 100);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sorting_a_sample_follows_the_rule_for_ties),
        cmocka_unit_test(crossing_faces_are_sorted_at_each_sample),
        cmocka_unit_test(a_pile_of_parallel_faces_may_come_in_any_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
