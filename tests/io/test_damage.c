// Images that are damaged, flawed, turned, or of another kind.
#include "support/shell.h"

#include "io/file.h"
#include "io/image/png_chunks.h"
#include "io/image/png_encode.h"

#include <stdlib.h>
#include <string.h>

#define FILES CB_SOURCE_DIR "/tests/io/files/"
#define SOUND CB_SOURCE_DIR "/tests/release/files/images/"

static const char *const sound_jpegs[] = {
    SOUND "420.jpg",      SOUND "grey.jpg",        SOUND "three-scans.jpg",
    SOUND "restarts.jpg", SOUND "progressive.jpg", SOUND "progressive-restarts.jpg",
};

typedef struct result {
    bool read;
    cb_image image;
    cb_error error;
    int warnings;
} result;

static void count_warning(void *context, const char *message) {
    assert_contains(message, "name: ");
    ++*(int *)context;
}

// The copy has nothing after it, so that a sanitizer sees a read past the end.
static result decode_with(cb_bytes bytes, cb_image_rules rules, size_t limit) {
    result r = {0};
    cb_budget budget = {.limit = limit};
    cb_source source = {.budget = &budget, .warnings = {count_warning, &r.warnings}};
    bytes.data = memcpy(malloc(bytes.size), bytes.data, bytes.size);
    r.read = cb_image_decode(&source, &bytes, "name", &rules, &r.image, &r.error);
    free(bytes.data);
    assert_int_equal(budget.used, 0);
    assert_true(r.read || (!r.image.pixels && r.error.status != CB_ERROR_MEMORY));
    return r;
}

static result decode(cb_bytes bytes) {
    return decode_with(bytes, (cb_image_rules){0}, 0);
}

static cb_bytes contents(const char *path) {
    cb_bytes bytes;
    assert_true(cb_file_read(path, 1 << 20, &bytes, NULL));
    return bytes;
}

static result decode_and_free(cb_bytes bytes) {
    result r = decode(bytes);
    free(bytes.data);
    return r;
}

static void check_and_destroy(result r, const cb_image *expected, int warnings) {
    assert_string_equal(r.error.message, "");
    assert_true(r.image.width == expected->width && r.image.height == expected->height);
    assert_memory_equal(r.image.pixels, expected->pixels,
                        sizeof(cb_color) * (size_t)(expected->width * expected->height));
    assert_int_equal(r.warnings, warnings);
    cb_image_destroy(&r.image);
}

static void check_refused(result r, const char *cause) {
    assert_false(r.read);
    assert_contains(r.error.message, cause);
}

static cb_bytes with_insertion(cb_bytes file, size_t at, const void *data, size_t size) {
    cb_bytes out = {0};
    cb_bytes_append(&out, file.data, at);
    cb_bytes_append(&out, data, size);
    cb_bytes_append(&out, file.data + at, file.size - at);
    return out;
}

static size_t place_of(cb_bytes file, const char *text) {
    const uint8_t *at = memmem(file.data, file.size, text, strlen(text));
    assert_non_null(at);
    return (size_t)(at - file.data);
}

static cb_bytes with_chunk(cb_bytes png, const char *before, const char *type, const void *data,
                           size_t size) {
    cb_bytes chunk = {0};
    cb_png_append_chunk(&chunk, type, NULL, 0, data, size);
    cb_bytes out = with_insertion(png, place_of(png, before) - 4, chunk.data, chunk.size);
    free(chunk.data);
    return out;
}

// ---- PNG ----

TEST(a_flawed_png_is_read_with_a_warning_but_is_no_golden) {
    cb_image good = read_png(FILES "good.png"), image;
    check_and_destroy(decode_and_free(contents(FILES "no-iend.png")), &good, 1);
    check_and_destroy(decode_and_free(contents(FILES "zero-idat-crc.png")), &good, 1);
    assert_false(cb_png_read(FILES "no-iend.png", &image, NULL));
    assert_false(cb_png_read(FILES "zero-idat-crc.png", &image, NULL));
    cb_image_destroy(&good);
}

// After the stream's own checksum come that of its chunk, and the 12 bytes of IEND.
TEST(a_png_may_lose_only_what_follows_its_pixels) {
    cb_bytes png = contents(SOUND "interlaced.png");
    cb_image whole = read_png(SOUND "interlaced.png");
    for (size_t needed = png.size - 16; --png.size > 0;) {
        if (png.size >= needed) {
            check_and_destroy(decode(png), &whole, 1);
        } else {
            assert_false(decode(png).read);
        }
    }
    cb_image_destroy(&whole);
    free(png.data);
}

TEST(no_changed_byte_changes_the_pixels_of_a_png) {
    static const char *const paths[] = {SOUND "palette.png", SOUND "colour-key.png"};
    for (int file = 0; file < 2; file++) {
        cb_bytes png = contents(paths[file]);
        cb_image whole = read_png(paths[file]);
        for (size_t i = 0; i < png.size; i++) {
            png.data[i] ^= 1 << i % 8;
            result r = decode(png);
            if (r.read) {
                check_and_destroy(r, &whole, r.warnings);
            }
            png.data[i] ^= 1 << i % 8;
        }
        cb_image_destroy(&whole);
        free(png.data);
    }
}

TEST(a_png_may_have_any_number_of_texts) {
    cb_image flat = flat_image(4, 4, (cb_color){16, 32, 48, 255});
    check_and_destroy(decode_and_free(contents(FILES "many-texts.png")), &flat, 0);
    cb_image_destroy(&flat);
}

TEST(transparency_is_never_dropped) {
    check_refused(decode_and_free(contents(FILES "bad-trns.png")), "transparency");
    cb_bytes png = contents(SOUND "rgb.png");
    cb_image keyed = read_png(SOUND "colour-key.png");
    uint8_t key[] = {0, keyed.pixels[0].r, 0, keyed.pixels[0].g, 0, keyed.pixels[0].b};
    assert_int_equal(keyed.pixels[0].a, 0);
    check_and_destroy(decode_and_free(with_chunk(png, "IEND", "tRNS", key, 6)), &keyed, 0);
    check_refused(decode_and_free(with_chunk(png, "IDAT", "tRNS", key, 4)), "transparency");
    cb_image_destroy(&keyed);
    free(png.data);
}

// The same rows of a taller picture, so its stream goes on long after the last pixel.
TEST(nothing_is_inflated_but_the_pixels) {
    cb_image tall = flat_image(1024, 2048, (cb_color){1, 2, 3, 4});
    cb_bytes png, small;
    assert_true(cb_png_encode(&tall, (cb_png_effort){0}, &png, NULL));
    tall.height = 1;
    assert_true(cb_png_encode(&tall, (cb_png_effort){0}, &small, NULL));
    size_t stream = place_of(png, "IDAT") + 4;
    memcpy(png.data, small.data, stream - 8);
    check_and_destroy(decode_with(png, (cb_image_rules){0}, 1 << 20), &tall, 0);
    cb_bytes text = with_insertion(
        (cb_bytes){.data = png.data + stream, .size = png.size - stream - 16}, 0, "k\0", 3);
    cb_bytes with_text = with_chunk(small, "IDAT", "zTXt", text.data, text.size);
    check_and_destroy(decode_with(with_text, (cb_image_rules){0}, 1 << 20), &tall, 0);
    cb_image_destroy(&tall);
    free(png.data);
    free(small.data);
    free(text.data);
    free(with_text.data);
}

// ---- JPEG ----

TEST(a_jpeg_may_lose_only_its_end_marker) {
    for (size_t file = 0; file < sizeof sound_jpegs / sizeof *sound_jpegs; file++) {
        cb_bytes jpeg = contents(sound_jpegs[file]);
        result whole = decode(jpeg);
        for (size_t needed = jpeg.size - 2; --jpeg.size > 3;) {
            if (jpeg.size >= needed) {
                check_and_destroy(decode(jpeg), &whole.image, 1);
            } else {
                check_refused(decode(jpeg), "a damaged JPEG");
            }
        }
        cb_image_destroy(&whole.image);
        free(jpeg.data);
    }
}

TEST(an_end_marker_does_not_make_a_jpeg_whole) {
    for (size_t file = 0; file < 4; file++) { // a progressive file may end after any scan
        cb_bytes jpeg = contents(sound_jpegs[file]);
        for (jpeg.size--; jpeg.size > 4; jpeg.size--) {
            memcpy(jpeg.data + jpeg.size - 2, "\xff\xd9", 2);
            check_refused(decode(jpeg), "a damaged JPEG");
        }
        free(jpeg.data);
    }
}

TEST(a_garbled_jpeg_is_refused_or_read_the_same_way_twice) {
    uint64_t seed = 1;
    int refused = 0;
    for (int round = 0; round < 1200; round++) {
        cb_bytes jpeg = contents(sound_jpegs[round % 6]);
        jpeg.data[random_bits(&seed) % jpeg.size] = (uint8_t)random_bits(&seed);
        result first = decode(jpeg);
        if (first.read) {
            check_and_destroy(decode(jpeg), &first.image, first.warnings);
        }
        refused += !first.read;
        cb_image_destroy(&first.image);
        free(jpeg.data);
    }
    assert_in_range(refused, 300, 1100);
}

TEST(padding_and_trailers_do_not_matter_to_a_jpeg) {
    cb_bytes jpeg = contents(SOUND "restarts.jpg");
    result whole = decode(jpeg);
    size_t restart = place_of(jpeg, "\xff\xd1");
    check_and_destroy(decode_and_free(with_insertion(jpeg, restart, "\0\0\0\0\0\xff", 6)),
                      &whole.image, 0);
    check_and_destroy(decode_and_free(with_insertion(jpeg, jpeg.size, jpeg.data, 300)),
                      &whole.image, 0);
    check_and_destroy(decode_and_free(with_insertion(jpeg, jpeg.size - 2, "junk", 4)), &whole.image,
                      1);
    cb_image_destroy(&whole.image);
    free(jpeg.data);
}

// A grey progressive picture of one block, with a scan for each bit of each coefficient.
static cb_bytes with_scans(int count) {
    static const uint8_t tables[] = {0xff, 0xc2, 0,        11,   8,
                                     0,    8,    0,        8,    1,
                                     1,    0x11, 0,        0xff, 0xc4,
                                     0,    38,   0x00,     1,    [34] = 0,
                                     0x10, 1,    [52] = 0, // one code each, for "nothing"
                                     0xff, 0xdb, 0,        67,   [53 + 68] = 0};
    cb_bytes jpeg = {0};
    cb_bytes_append(&jpeg, "\xff\xd8", 2);
    cb_bytes_append(&jpeg, tables, sizeof tables);
    for (int i = 0; i < count; i++) {
        uint8_t k = (uint8_t)(i / 2), bits = i % 2 ? 0x10 : 0x01;
        cb_bytes_append(&jpeg, (uint8_t[]){0xff, 0xda, 0, 8, 1, 1, 0, k, k, bits, 0x7f}, 11);
    }
    cb_bytes_append(&jpeg, "\xff\xd9", 2);
    return jpeg;
}

TEST(a_jpeg_cannot_ask_for_endless_scans) {
    cb_image grey = flat_image(8, 8, (cb_color){128, 128, 128, 255});
    check_and_destroy(decode_and_free(with_scans(100)), &grey, 0);
    check_refused(decode_and_free(with_scans(101)), "up to 100 scans");
    cb_bytes jpeg = with_scans(4);
    check_refused(
        decode_and_free(with_insertion(jpeg, jpeg.size - 2, jpeg.data + jpeg.size - 13, 11)),
        "out of order");
    free(jpeg.data);
    cb_image_destroy(&grey);
}

// ---- Both ----

// Where the top left, the top right and the bottom left of what is stored belong, by the EXIF
// standard's table: 0 is the top left, 1 the top right, 2 the bottom left and 3 the bottom right.
static void check_orientation(result turned, const cb_image *stored, int orientation) {
    static const int corners[][3] = {{0, 1, 2}, {1, 0, 3}, {3, 2, 1}, {2, 3, 0},
                                     {0, 2, 1}, {1, 3, 0}, {3, 1, 2}, {2, 0, 3}};
    int width = turned.image.width, height = turned.image.height;
    assert_int_equal(width, orientation > 4 ? stored->height : stored->width);
    int places[] = {0, width - 1, (height - 1) * width, height * width - 1};
    const int *corner = corners[orientation - 1];
    int across = (places[corner[1]] - places[corner[0]]) / (stored->width - 1);
    int down = (places[corner[2]] - places[corner[0]]) / (stored->height - 1);
    for (int i = 0; i < width * height; i++) {
        int at = places[corner[0]] + i % stored->width * across + i / stored->width * down;
        assert_memory_equal(&turned.image.pixels[at], &stored->pixels[i], sizeof(cb_color));
    }
    cb_image_destroy(&turned.image);
}

TEST(all_eight_orientations_are_applied) {
    cb_bytes jpeg = contents(SOUND "444.jpg"), png = contents(SOUND "rgba.png");
    result stored_jpeg = decode(jpeg), stored_png = decode(png);
    for (int orientation = 1; orientation <= 8; orientation++) {
        uint8_t big[] = "\xff\xe1\0\x1e"
                        "Exif\0\0"
                        "MM\0*\0\0\0\x08"
                        "\0\1"
                        "\1\x12\0\3\0\0\0\1\0?\0";
        uint8_t little[] = "II*\0\x08\0\0\0"
                           "\1\0"
                           "\x12\1\3\0\1\0\0\0?\0\0";
        big[29] = little[18] = (uint8_t)orientation;
        cb_bytes tagged = with_insertion(jpeg, 2, big, sizeof big);
        check_and_destroy(decode_with(tagged, (cb_image_rules){.ignores_orientation = true}, 0),
                          &stored_jpeg.image, 0);
        check_orientation(decode_and_free(tagged), &stored_jpeg.image, orientation);
        check_orientation(decode_and_free(with_chunk(png, "IDAT", "eXIf", little, sizeof little)),
                          &stored_png.image, orientation);
    }
    cb_image_destroy(&stored_jpeg.image);
    cb_image_destroy(&stored_png.image);
    free(jpeg.data);
    free(png.data);
}

TEST(other_kinds_of_image_are_named) {
    check_refused(decode((cb_bytes){.data = (uint8_t *)"RIFF1234WEBPVP8 ", .size = 16}),
                  "a WebP image, not");
    check_refused(decode((cb_bytes){.data = (uint8_t *)"GIF89a", .size = 6}), "a GIF image, not");
    check_refused(decode((cb_bytes){.data = (uint8_t *)"BM1234", .size = 6}), "a BMP image, not");
    check_refused(decode_and_free(contents(FILES "arithmetic.jpg")), "name: an arithmetic-coded");
}

static bool is_never_right(int width, int height, cb_error *error) {
    return cb_fail(error, CB_ERROR_INVALID, "not %d by %d", width, height);
}

TEST(shape_and_memory_are_checked_before_decoding) {
    cb_image_rules picky = {.check_shape = is_never_right}, any = {0};
    cb_bytes jpeg = contents(FILES "empty-8192.jpg"), png = contents(FILES "good.png");
    check_refused(decode_with(jpeg, picky, 4096), "not 8192 by 8192");
    check_refused(decode_with(png, picky, 4096), "not 64 by 64");
    check_refused(decode_with(jpeg, any, 4096), "a damaged JPEG");
    check_refused(decode_with(png, any, 4096), "--max-memory");
    free(jpeg.data);
    jpeg = contents(SOUND "progressive.jpg");
    check_refused(decode_with(jpeg, any, 8192), "--max-memory");
    free(jpeg.data);
    free(png.data);
}

// glibc fills what malloc gives with the complement of MALLOC_PERTURB_.
TEST(no_picture_depends_on_old_memory) {
    run("cp '%s'{photo.jpg,empty-8192.jpg,no-iend.png} .; whole='%s'progressive.jpg\n"
        "head -c -2 \"$whole\" >no-end.jpg; head -c 700 photo.jpg >half.jpg\n"
        "{ cat half.jpg; printf '\\xff\\xd9'; } >half-with-end.jpg; cp \"$whole\" garbled.jpg\n"
        "printf U | dd of=garbled.jpg bs=1 seek=250 conv=notrunc status=none\n"
        "for image in *.jpg *.png; do\n"
        "  echo '{\"size\": [61, 47], \"samples\": 4, \"light\": {\"shadows\": true},"
        " \"materials\": {\"m\": {\"texture\": \"'$image'\", \"alpha\": \"blend\"}}, \"nodes\":"
        " [{\"model\": \"cube-person\"}, {\"mesh\": \"cube\", \"material\": \"m\", \"transform\":"
        " [{\"scale\": 9}]}]}' >scene.json\n"
        "  for fill in 0 85 255; do\n"
        "    MALLOC_PERTURB_=$fill cubist render scene.json -o - >out-$fill 2>&1 || true\n"
        "  done\n"
        "  cmp out-0 out-85; cmp out-0 out-255; grep -ac 'damaged' out-0 || true\n"
        "done | paste -sd ' ' | sed 's/ [01]//'",
        FILES, SOUND);
    assert_string_equal(printed(), "1 1 1 0 0 0\n"); // the garbled one, second, may be either
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flawed_png_is_read_with_a_warning_but_is_no_golden),
        cmocka_unit_test(a_png_may_lose_only_what_follows_its_pixels),
        cmocka_unit_test(no_changed_byte_changes_the_pixels_of_a_png),
        cmocka_unit_test(a_png_may_have_any_number_of_texts),
        cmocka_unit_test(transparency_is_never_dropped),
        cmocka_unit_test(nothing_is_inflated_but_the_pixels),
        cmocka_unit_test(a_jpeg_may_lose_only_its_end_marker),
        cmocka_unit_test(an_end_marker_does_not_make_a_jpeg_whole),
        cmocka_unit_test(a_garbled_jpeg_is_refused_or_read_the_same_way_twice),
        cmocka_unit_test(padding_and_trailers_do_not_matter_to_a_jpeg),
        cmocka_unit_test(a_jpeg_cannot_ask_for_endless_scans),
        cmocka_unit_test(all_eight_orientations_are_applied),
        cmocka_unit_test(other_kinds_of_image_are_named),
        cmocka_unit_test(shape_and_memory_are_checked_before_decoding),
        SHELL_TEST(no_picture_depends_on_old_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
