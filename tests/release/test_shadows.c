// The edges of shadows have changed since the release. Away from them, its pixels stand.
#include "support/shell.h"

#include <string.h>

enum { EDGE_WIDTH = 3 }; // pixels

static bool same_at(const cb_image *a, const cb_image *b, int at) {
    return memcmp(&a->pixels[at], &b->pixels[at], sizeof(cb_color)) == 0;
}

// Whether the release lit all the pixels around this one, or none of them.
static bool is_settled(const cb_image *released, const cb_image *unshadowed, int x, int y) {
    bool lit = same_at(released, unshadowed, y * released->width + x);
    for (int row = y - EDGE_WIDTH; row <= y + EDGE_WIDTH; row++) {
        for (int column = x - EDGE_WIDTH; column <= x + EDGE_WIDTH; column++) {
            if (same_at(released, unshadowed, row * released->width + column) != lit) {
                return false;
            }
        }
    }
    return true;
}

// `slivers` pixels may differ, for shadows so thin that they are all edge and the release had none.
static void check_scene(const char *name, int slivers) {
    run("scene='%s/tests/release/shadows/%s'; cp \"$scene.png\" released.png\n"
        "cubist render \"$scene.json\" -o today.png\n"
        "cubist render \"$scene.json\" --shadows off -o unshadowed.png",
        CB_SOURCE_DIR, name);
    cb_image released = read_png("released.png"), today = read_png("today.png");
    cb_image unshadowed = read_png("unshadowed.png");
    int shaded = 0, shaded_changes = 0, lit_changes = 0;
    for (int y = EDGE_WIDTH; y < released.height - EDGE_WIDTH; y++) {
        for (int x = EDGE_WIDTH; x < released.width - EDGE_WIDTH; x++) {
            int at = y * released.width + x;
            if (is_settled(&released, &unshadowed, x, y)) {
                bool lit = same_at(&released, &unshadowed, at);
                shaded += !lit;
                *(lit ? &lit_changes : &shaded_changes) += !same_at(&released, &today, at);
            }
        }
    }
    assert_true(shaded > 200);
    assert_in_range(shaded_changes, 0, shaded / 50);
    assert_in_range(lit_changes, 0, slivers);
    cb_image_destroy(&released);
    cb_image_destroy(&today);
    cb_image_destroy(&unshadowed);
}

TEST(boxes_keep_their_shadows) {
    check_scene("boxes", 0);
}

TEST(the_person_keeps_its_shadows) {
    check_scene("person", 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(boxes_keep_their_shadows),
        SHELL_TEST(the_person_keeps_its_shadows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
