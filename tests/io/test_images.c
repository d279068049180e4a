#include "support/shell.h"

#include "io/file.h"
#include "io/folder.h"
#include "io/image/codec.h"
#include "io/image/png_encode.h"
#include "io/path.h"

#include <stdlib.h>

// A second opinion on what a PNG holds.
#pragma GCC diagnostic ignored "-Wunused-function"
#define STBI_ONLY_PNG
#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#include <stb_image.h>
#include <stb_image_write.h>

static cb_image noise(int width, int height) {
    cb_image image = flat_image(width, height, (cb_color){0});
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof(cb_color) * (size_t)(width * height); i++) {
        ((uint8_t *)image.pixels)[i] = (uint8_t)random_bits(&seed);
    }
    return image;
}

static void check_same(const cb_image *image, const void *pixels, int width, int height) {
    assert_true(image->width == width && image->height == height);
    assert_memory_equal(image->pixels, pixels, sizeof(cb_color) * (size_t)(width * height));
}

static void check_against_stb(const char *path, const cb_image *image) {
    int width = 0, height = 0, channels;
    stbi_uc *pixels = stbi_load(path, &width, &height, &channels, 4);
    assert_non_null(pixels);
    check_same(image, pixels, width, height);
    stbi_image_free(pixels);
}

TEST(a_png_comes_back_as_it_was_written) {
    static const int sizes[][2] = {{1, 1}, {3, 5}, {641, 79}, {16384, 1}, {1, 16384}, {641, 479}};
    for (int i = 0; i < 6; i++) {
        cb_image image = noise(sizes[i][0], sizes[i][1]);
        assert_true(cb_png_write("a.png", &image, NULL));
        check_against_stb("a.png", &image);
        cb_image again = read_png("a.png");
        check_same(&again, image.pixels, image.width, image.height);
        cb_image_destroy(&image);
        cb_image_destroy(&again);
    }
}

static void count_bytes(void *count, void *data, int size) {
    (void)data;
    *(size_t *)count += (size_t)size;
}

// Flat colours, a floor to the horizon, and smooth shading each want another filter.
TEST(a_png_is_at_most_a_fifth_larger_than_stock_stbs) {
    static const char *const pictures[] = {"--alone",      "--angle front",         "--view uv",
                                           "--view depth", "--view uv --crop head", "--size 32x32"};
    for (size_t i = 0; i < sizeof pictures / sizeof *pictures; i++) {
        run("cubist render --size 400x300 --samples 4 %s -o a.png; wc -c <a.png", pictures[i]);
        cb_image image = read_png("a.png");
        size_t stock = 0;
        stbi_write_png_to_func(count_bytes, &stock, image.width, image.height, 4, image.pixels, 0);
        assert_in_range(strtol(printed(), NULL, 10), 1, stock + stock / 5);
        cb_image_destroy(&image);
    }
}

// The names of PngSuite's damaged files start with an x.
TEST(pngsuite_is_decoded_or_refused) {
    cb_paths files = {0};
    if (!cb_list_files(CB_SOURCE_DIR "/../shared/public/pngsuite", ".png", false, &files, NULL)) {
        skip();
    }
    int decoded = 0, refused = 0;
    for (size_t i = 0; i < files.count; i++) {
        const char *path = files.at[i];
        cb_image image;
        cb_error error;
        if (cb_path_name(path)[0] == 'x') {
            assert_false(cb_png_read(path, &image, &error));
            assert_contains(error.message, path);
            refused++;
        } else {
            image = read_png(path);
            check_against_stb(path, &image);
            decoded++;
        }
        cb_image_destroy(&image);
    }
    assert_int_equal(decoded, 161);
    assert_int_equal(refused, 14);
    cb_paths_destroy(&files);
}

static cb_bytes small_png(void) {
    cb_image image = noise(5, 4);
    cb_bytes png;
    assert_true(cb_png_encode(&image, (cb_png_effort){0}, &png, NULL));
    cb_image_destroy(&image);
    return png;
}

TEST(a_png_cut_anywhere_is_refused) {
    cb_bytes png = small_png();
    while (--png.size > 0) {
        cb_image image;
        assert_false(cb_image_decode(&(cb_source){0}, &png, NULL, &CB_GOLDEN_RULES, &image, NULL));
        assert_null(image.pixels);
    }
    free(png.data);
}

TEST(a_png_with_any_byte_changed_is_refused) {
    cb_bytes png = small_png();
    enum { END_CHUNK = 12 }; // which holds nothing
    for (size_t i = 0; i < png.size - END_CHUNK; i++) {
        cb_image image;
        png.data[i] ^= 1;
        assert_false(cb_image_decode(&(cb_source){0}, &png, NULL, &CB_GOLDEN_RULES, &image, NULL));
        png.data[i] ^= 1;
    }
    free(png.data);
}

TEST(an_image_past_the_limit_is_refused_with_its_size) {
    write_and_destroy("wide.png", noise(65, 2));
    cb_image image;
    cb_error error;
    assert_false(cb_image_read(&(cb_source){0}, "wide.png", &(cb_image_rules){.max_side = 64},
                               &image, &error));
    assert_int_equal(error.status, CB_ERROR_LIMIT);
    assert_contains(error.message, "wide.png: 65x2");
}

TEST(a_jpeg_is_known_by_its_content) {
    skip_without("ffmpeg");
    write_and_destroy("flat.png", flat_image(24, 16, (cb_color){200, 100, 50, 255}));
    run("ffmpeg -v error -i flat.png -q:v 1 flat.jpg; mv flat.jpg misnamed.png");
    cb_image image;
    cb_error error;
    assert_true(cb_image_read(&(cb_source){0}, "misnamed.png", &(cb_image_rules){.max_side = 64},
                              &image, &error));
    assert_true(image.width == 24 && image.height == 16 && image.pixels[100].a == 255);
    assert_near(image.pixels[100].r, 200, 3);
    assert_near(image.pixels[100].b, 50, 3);
    cb_image_destroy(&image);
    assert_false(cb_image_read(&(cb_source){0}, "misnamed.png", &(cb_image_rules){.max_side = 16},
                               &image, &error));
    assert_false(cb_png_read("misnamed.png", &image, &error));
    assert_contains(error.message, "a JPEG, not a PNG");
}

TEST(a_git_lfs_pointer_is_recognized) {
    write_text("a.png", "version https://git-lfs.github.com/spec/v1\n");
    cb_image image;
    cb_error error;
    assert_false(cb_png_read("a.png", &image, &error));
    assert_contains(error.message, "git lfs pull");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_png_comes_back_as_it_was_written),
        SHELL_TEST(a_png_is_at_most_a_fifth_larger_than_stock_stbs),
        SHELL_TEST(pngsuite_is_decoded_or_refused),
        SHELL_TEST(a_png_cut_anywhere_is_refused),
        SHELL_TEST(a_png_with_any_byte_changed_is_refused),
        SHELL_TEST(an_image_past_the_limit_is_refused_with_its_size),
        SHELL_TEST(a_jpeg_is_known_by_its_content),
        SHELL_TEST(a_git_lfs_pointer_is_recognized),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
