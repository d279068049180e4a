#include "options/options.h"

#include "base/array.h"
#include "base/suggest.h"
#include "io/folder.h"
#include "raster/raster.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LAST_FRAME = 1000000000 };

// Whole numbers with one of `separators` between them. Returns how many, or 0 if there is more.
static int split_numbers(const char *text, const char *separators, long long *numbers, int most) {
    for (int count = 0; count < most && *text >= '0' && *text <= '9';) {
        char *end;
        numbers[count++] = strtoll(text, &end, 10);
        if (*end == '\0' || !strchr(separators, *end)) {
            return *end == '\0' ? count : 0;
        }
        text = end + 1;
    }
    return 0;
}

static bool parse_size(const char *text, void *target, cb_error *error) {
    long long sides[2] = {0, 0};
    int count = split_numbers(text, "xX,*", sides, 2);
    sides[1] = count == 1 ? sides[0] : sides[1];
    if (count == 0 || sides[0] < 1 || sides[1] < 1) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "expected a size such as 1280x720 or 512, not \"%s\"", text);
    }
    if (sides[0] > CB_MAX_IMAGE_SIDE || sides[1] > CB_MAX_IMAGE_SIDE) {
        return cb_fail(error, CB_ERROR_LIMIT, "%s is past the limit of %d pixels a side", text,
                       CB_MAX_IMAGE_SIDE);
    }
    cb_overrides *overrides = target;
    overrides->width = (int)sides[0];
    overrides->height = (int)sides[1];
    return true;
}

static bool parse_samples(const char *text, void *target, cb_error *error) {
    return (cb_parse_count(text, target, NULL) && cb_sample_grid(*(int *)target) > 0) ||
           cb_fail(error, CB_ERROR_INVALID, "expected 1, 4, 9, 16, 25, 36, 49 or 64, not \"%s\"",
                   text);
}

static bool parse_frames(const char *text, void *target, cb_error *error) {
    long long numbers[3] = {0, 0, 1};
    int count = split_numbers(text, ":,", numbers, 3);
    numbers[1] = count == 1 ? numbers[0] : numbers[1];
    if (count == 0 || numbers[2] < 1) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "expected a range such as 0:59 or 0:59:2, not \"%s\"", text);
    }
    if (numbers[1] < numbers[0]) {
        return cb_fail(error, CB_ERROR_INVALID, "in \"%s\" the last frame is before the first",
                       text);
    }
    *(cb_frame_range *)target = (cb_frame_range){numbers[0], numbers[1], numbers[2]};
    return (numbers[1] <= LAST_FRAME && numbers[2] <= LAST_FRAME) ||
           cb_fail(error, CB_ERROR_LIMIT, "frames go up to %d", LAST_FRAME);
}

static bool parse_fps(const char *text, void *target, cb_error *error) {
    const double *fps = target;
    return cb_parse_number(text, target, error) &&
           ((*fps >= 0.01 && *fps <= 10000) ||
            cb_fail(error, CB_ERROR_INVALID, "expected 0.01 to 10000, not %s", text));
}

static bool parse_turntable(const char *text, void *target, cb_error *error) {
    cb_options *options = target;
    options->load.overrides.turntable = true;
    return cb_parse_int(text, 1, LAST_FRAME, &options->turntable, error);
}

static bool parse_view(const char *text, void *target, cb_error *error) {
    static const char *const names[] = {"shaded", "wireframe", "depth",   "normals",
                                        "uv",     "affine",    "frustum", NULL};
    int index = cb_choose_typed(text, names, "view", error);
    *(cb_view *)target = index < 0 ? CB_VIEW_SHADED : (cb_view)index;
    return index >= 0;
}

static bool parse_threads(const char *text, void *target, cb_error *error) {
    return cb_parse_int(text, 0, CB_MAX_THREADS, target, error);
}

static bool parse_simd(const char *text, void *target, cb_error *error) {
    cb_suggestion suggestion = {.wanted = text};
    for (cb_simd simd = CB_SIMD_AUTO; cb_simd_name(simd); simd++) {
        if (cb_same_word(text, cb_simd_name(simd))) {
            *(cb_simd *)target = simd;
            return cb_simd_available(simd) ||
                   cb_fail(error, CB_ERROR_UNSUPPORTED, "this machine has no %s", text);
        }
        cb_suggest(&suggestion, cb_simd_name(simd));
    }
    return cb_fail_unknown(error, "SIMD level", &suggestion);
}

static bool parse_max_memory(const char *text, void *target, cb_error *error) {
    int megabytes;
    if (!cb_parse_int(text, 1, SIZE_MAX >> 20 < INT_MAX ? (int)(SIZE_MAX >> 20) : INT_MAX,
                      &megabytes, error)) {
        return false;
    }
    ((cb_budget *)target)->limit = (size_t)megabytes << 20;
    return true;
}

static bool parse_root(const char *text, void *target, cb_error *error) {
    return cb_parse_text(text, target, error) &&
           (cb_is_folder(text) || cb_fail(error, CB_ERROR_FILE, "%s: no such folder", text));
}

cb_option_group cb_safety_options(cb_source *source, cb_option table[2]) {
    table[0] = (cb_option){"--max-memory", "MB", "refuse a job that would need more",
                           parse_max_memory, source->budget};
    table[1] = (cb_option){"--root", "DIR", "refuse paths inside files that lead out of DIR",
                           parse_root, &source->root};
    return (cb_option_group){"Untrusted files", table, 2};
}

cb_option_group cb_renderer_options(cb_renderer_def *def, cb_option table[2]) {
    table[0] = (cb_option){"--threads", "N", "threads to use (default: one a core)", parse_threads,
                           &def->threads};
    table[1] = (cb_option){"--simd", "LEVEL", "auto, scalar, sse2, avx2, avx512, neon or wasm",
                           parse_simd, &def->simd};
    return (cb_option_group){"Speed (the pixels are the same)", table, 2};
}

static cb_option_group keep_rows(const char *title, const cb_option *rows, size_t count,
                                 cb_option **free_rows) {
    cb_option_group group = {title, memcpy(*free_rows, rows, count * sizeof *rows), count};
    *free_rows += count;
    return group;
}

void cb_options_init(cb_options *options, cb_warnings warnings) {
    *options = (cb_options){.load.source.warnings = warnings, .time = NAN, .fps = 30};
    options->load.source.budget = options->inputs.store.budget.outer = &options->budget;
    cb_overrides *scene = &options->load.overrides;
    const cb_option figure[] = {
        {"--model", "NAME|FILE", "cube-person, skeleton, a glTF or Blockbench file", cb_parse_text,
         &scene->model},
        {"--skin", "PNG", "a 64x64, 64x32 or HD skin", cb_parse_text, &scene->skin},
        {"--arms", "KIND", "auto, classic or slim", cb_parse_text, &scene->arms},
        {"--overlay", "on|off", "the skin's outer layer", cb_parse_text, &scene->overlay},
        {"--cape", "PNG", "a 64x32, 46x22, 22x17 or HD cape", cb_parse_text, &scene->cape},
        {"--elytra", "PNG", "wings, from a cape's image", cb_parse_text, &scene->elytra},
        {"--armor", "PNG[,PNG]", "64x32 or HD armour, and then its leggings", cb_parse_text,
         &scene->armor},
        {"--right-hand", "FILE", "a sprite PNG or a model file to hold", cb_parse_text,
         &scene->right_hand},
        {"--left-hand", "FILE", "the same for the other hand", cb_parse_text, &scene->left_hand},
        {"--pose", "NAME|SCENE", "rest, t-pose, wave, sit, run, cheer, or a scene's", cb_parse_text,
         &scene->pose},
        {"--clip", "NAME|FILE", "idle, walk..., the model's own, BVH, or MODEL#NAME", cb_parse_text,
         &scene->clip},
        {"--joint-map", "MAP", "BVH names: left_elbow=NAME,... or a JSON file", cb_parse_text,
         &scene->joint_map},
        {"--clip-up", "AXIS", "the BVH file's up: auto, x, y, z, -x, -y or -z", cb_parse_text,
         &scene->clip_up},
        {"--clip-range", "FROM:TO", "play only these seconds of the clip", cb_parse_text,
         &scene->clip_range},
        {"--clip-blend", "SECONDS", "loop with no pop: ease the end into the start", cb_parse_text,
         &scene->clip_blend},
        {"--plant-feet", NULL, "hold planted feet still, and above the floor", cb_parse_flag,
         &scene->plant_feet},
    };
    const cb_option picture[] = {
        {"--size", "WxH", "in pixels (default 1280x720); one number for a square", parse_size,
         scene},
        {"--samples", "N", "1, 4, 9, 16 (default), 25, 36, 49 or 64 a pixel", parse_samples,
         &scene->samples},
        {"--background", "COLOUR", "#rrggbb, #rrggbbaa, a name, or transparent", cb_parse_text,
         &scene->background},
        {"--alone", NULL, "only the figure, on a transparent background", cb_parse_flag,
         &scene->alone},
        {"--crop", "PART", "frame the figure: full, bust, head, or a flat face", cb_parse_text,
         &scene->crop},
        {"--angle", "ANGLE", "front, back, left, right, isometric or TURN,TILT", cb_parse_text,
         &scene->angle},
        {"--camera", "NAME", "look through one of the model's own, by name or number",
         cb_parse_text, &scene->camera},
        {"--follow", NULL, "the camera travels with the figure", cb_parse_flag, &scene->follow},
        {"--shadows", "on|off", "override the scene's light", cb_parse_text, &scene->shadows},
        {"--view", "VIEW", "shaded, wireframe, depth, normals, uv, affine or frustum", parse_view,
         &options->view},
    };
    const cb_option time[] = {
        {"--time", "SECONDS", "one moment", cb_parse_number, &options->time},
        {"--frames", "A:B[:STEP]", "frames A to B, both included", parse_frames, &options->frames},
        {"--fps", "N", "frames a second (default 30)", parse_fps, &options->fps},
        {"--turntable", "N", "the camera circles once in N frames", parse_turntable, options},
    };
    _Static_assert(CB_COUNT(figure) + CB_COUNT(picture) + CB_COUNT(time) + 4 <=
                       CB_COUNT(options->table),
                   "the table holds every row");
    cb_option *free_rows = options->table;
    cb_option_group *group = options->groups;
    *group++ = keep_rows("The first figure", figure, CB_COUNT(figure), &free_rows);
    *group++ = keep_rows("The picture", picture, CB_COUNT(picture), &free_rows);
    *group++ = keep_rows("Time", time, CB_COUNT(time), &free_rows);
    *group++ = cb_renderer_options(&options->renderer, free_rows);
    *group = cb_safety_options(&options->load.source, free_rows + 2);
}

void cb_options_follow(cb_options *options, const cb_options *lead) {
    cb_warnings warnings = options->load.source.warnings;
    options->load = lead->load;
    options->load.source.warnings = warnings;
    options->load.source.budget = &options->budget;
    options->budget.outer = lead->load.source.budget;
    options->renderer = lead->renderer;
    options->view = lead->view;
    options->time = lead->time;
    options->fps = lead->fps;
    options->frames = lead->frames;
    options->turntable = lead->turntable;
}

cb_renderer *cb_renderer_create_within(const cb_renderer_def *def, cb_budget *budget,
                                       cb_error *error) {
    cb_renderer *renderer = cb_renderer_create(def, error);
    if (renderer) {
        cb_renderer_share_budget(renderer, budget);
    }
    return renderer;
}

bool cb_options_take_inputs(cb_options *options, char *const *operands, int count,
                            cb_error *error) {
    for (int i = 1; i < count; i++) {
        if (strcmp(operands[i], "-") != 0 && access(operands[i], F_OK) != 0) {
            return cb_fail(error, CB_ERROR_FILE,
                           "%s: no such file to read; if it is the output, put -o before it",
                           operands[i]);
        }
    }
    for (int i = 0; i < count; i++) {
        if (!cb_inputs_add(&options->inputs, &options->load, operands[i], error)) {
            return false;
        }
    }
    return true;
}

void cb_options_destroy(cb_options *options) {
    cb_inputs_destroy(&options->inputs);
}

static cb_shot shot_at(const cb_options *options, double time, double frame) {
    double turns = options->turntable;
    return (cb_shot){time, turns > 0 ? 360 * fmod(frame, turns) / turns : 0, options->view};
}

cb_shot cb_shot_of_frame(const cb_options *options, int64_t frame) {
    return shot_at(options, (double)frame / options->fps, (double)frame);
}

cb_shot cb_first_shot(const cb_options *options) {
    if (isnan(options->time)) {
        return cb_shot_of_frame(options, options->frames.first);
    }
    // A time that is a frame's gets exactly that frame's angle, whatever the product rounds to.
    double frame = options->time * options->fps, whole = floor(frame + 0.5);
    return shot_at(options, options->time, whole / options->fps == options->time ? whole : frame);
}
