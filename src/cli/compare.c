// cubist compare: two PNG files.
#include "cli/commands.h"

#include "base/array.h"
#include "golden/compare.h"
#include "io/file.h"
#include "io/image/codec.h"
#include "io/output.h"
#include "options/options.h"
#include "terminal/arguments.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool parse_levels(const char *text, void *target, cb_error *error) {
    return cb_parse_int(text, 0, 255, target, error);
}

static void print_json(FILE *to, const cb_difference *d) {
    fprintf(to,
            "{\"equal\": %s, \"different_pixels\": %lld, \"total_pixels\": %lld, "
            "\"max_difference\": %d, "
            "\"expected_size\": [%d, %d], \"actual_size\": [%d, %d], ",
            d->equal ? "true" : "false", (long long)d->pixels, (long long)d->total_pixels, d->most,
            d->expected_width, d->expected_height, d->actual_width, d->actual_height);
    if (d->pixels > 0) {
        fprintf(to, "\"bounds\": [%d, %d, %d, %d], ", d->bounds.x, d->bounds.y, d->bounds.width,
                d->bounds.height);
    } else {
        fputs("\"bounds\": null, ", to);
    }
    if (isfinite(d->psnr)) {
        fprintf(to, "\"psnr\": %.4f}\n", d->psnr);
    } else {
        fputs("\"psnr\": null}\n", to);
    }
}

static void print_result(FILE *to, const cb_difference *difference, bool json) {
    char line[256];
    cb_describe_difference(difference, line, sizeof line);
    if (json) {
        print_json(to, difference);
    } else {
        fprintf(to, "%s\n", line);
    }
}

static bool write_diff(const cb_image *expected, const cb_image *actual, int tolerance,
                       const char *path, cb_budget *budget, cb_error *error) {
    cb_bytes png = {0};
    bool written = cb_encode_difference(expected, actual, tolerance, budget, &png, error) &&
                   cb_file_write(path, png.data, png.size, error);
    free(png.data);
    return written;
}

typedef struct input {
    cb_bytes file;
    cb_image image;
    bool animated;
} input;

static bool read_input(const cb_source *source, const char *path, input *in, cb_error *error) {
    bool read = cb_source_read(source, path, CB_MAX_IMAGE_FILE_SIZE, &in->file, error) &&
                cb_image_decode(source, &in->file, path, &CB_GOLDEN_RULES, &in->image, error) &&
                cb_budget_take(source->budget, (size_t)in->image.width * (size_t)in->image.height,
                               sizeof(cb_color), error);
    in->animated = read && cb_png_is_animated(&in->file);
    return read;
}

// Only a first frame is decoded, and two animations must not pass on the strength of that.
static bool check_stills(const input in[2], char **paths, cb_error *error) {
    bool same = in[0].file.size == in[1].file.size &&
                memcmp(in[0].file.data, in[1].file.data, in[0].file.size) == 0;
    if (in[0].animated && in[1].animated && !same) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s and %s are animations; render numbered frames, and compare those",
                       paths[0], paths[1]);
    }
    if (in[0].animated != in[1].animated) {
        cb_warnings warnings = cb_printed_warnings();
        cb_warn(&warnings, "%s: an animation; only its first frame is compared",
                paths[in[1].animated]);
    }
    return true;
}

static bool spares_inputs(const char *diff, char **paths, cb_error *error) {
    return !diff || !(cb_same_file(diff, paths[0]) || cb_same_file(diff, paths[1])) ||
           cb_fail_is_input(error, diff);
}

int cb_compare_command(int argc, char **argv) {
    cb_tolerance tolerance = {0};
    const char *diff = NULL;
    bool json = false;
    cb_budget budget = {0};
    cb_source source = {.budget = &budget};
    cb_option safety_table[2];
    const cb_option own[] = {
        {"--tolerance", "LEVELS", "a pixel differs when a channel is off by more (default 0)",
         parse_levels, &tolerance.levels},
        {"--max-pixels", "N", "allow this many pixels to differ (default 0)", cb_parse_count,
         &tolerance.pixels},
        {"--diff", "OUT", "write a PNG that shows where", cb_parse_text, &diff},
        {"--json", NULL, "print JSON", cb_parse_flag, &json},
    };
    cb_command command = {
        .name = "cubist compare",
        .operands = "EXPECTED ACTUAL",
        .least_operands = 2,
        .most_operands = 2,
        .about =
            "Compares two PNG files as 8-bit RGBA. Exits with 0 if they are equal, and 1 if not.",
        .groups = {{"Options", own, CB_COUNT(own)}, cb_safety_options(&source, safety_table)}};
    int status;
    if (cb_parse_arguments(&command, argc, argv, &status) < 0) {
        return status;
    }
    cb_error error;
    input in[2] = {0};
    bool done = spares_inputs(diff, argv, &error) && read_input(&source, argv[0], &in[0], &error) &&
                read_input(&source, argv[1], &in[1], &error) && check_stills(in, argv, &error);
    if (done) {
        cb_difference difference = cb_compare(&in[0].image, &in[1].image, tolerance);
        print_result(diff && strcmp(diff, "-") == 0 ? stderr : stdout, &difference, json);
        status = difference.equal ? CB_EXIT_OK : CB_EXIT_DIFFERENT;
        done = !diff ||
               write_diff(&in[0].image, &in[1].image, tolerance.levels, diff, &budget, &error);
    }
    for (int i = 0; i < 2; i++) {
        cb_source_release(&source, &in[i].file);
        cb_image_destroy(&in[i].image);
    }
    return done ? cb_finish_output(status) : cb_report_error(&error);
}
