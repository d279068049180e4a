#include "job/rendering.h"

#include "io/file.h"
#include "raster/raster.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_UNASKED_FRAMES = 100000 };

struct cb_rendering {
    const cb_scene *scene;
    cb_renderer *renderer;
    cb_options options;
    cb_frame_range range;
    double stride; // from picture to picture, in frames, if a GIF has no time for them all; else 0
    cb_sequence *sequence;
};

static bool frames_were_asked_for(const cb_options *options) {
    return !isnan(options->time) || options->frames.step > 0 || options->turntable > 0;
}

static cb_frame_range frames_for(const cb_destination *destination, const cb_options *options,
                                 const cb_scene *scene) {
    if (!isnan(options->time)) {
        int64_t frame = (int64_t)fmax(0, fmin(floor(options->time * options->fps + 0.5), 1e15));
        return (cb_frame_range){frame, frame, 1};
    }
    if (options->frames.step > 0) {
        return options->frames;
    }
    cb_frame_range range = {0, 0, 1};
    bool moving = cb_format_moves(destination->format) || destination->numbered;
    if (moving && options->turntable > 0) {
        range.last = options->turntable - 1;
    } else if (moving) {
        cb_scene_whole_clip(scene, options->fps, &range.first, &range.last);
    }
    return range;
}

static bool check_frames(const cb_sequence_def *def, const cb_options *options, cb_error *error) {
    const cb_destination *to = &def->to;
    if (cb_format_moves(to->format) && to->numbered) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: an animation is one file, so its name takes no number", to->path);
    }
    if (to->format == CB_FORMAT_PNG && def->count > 1 && !to->numbered &&
        (to->memory || strcmp(to->path, "-") != 0)) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: %lld frames do not fit one PNG; number the files, as in -o "
                       "'frame-%%04d.png', or use --format apng",
                       to->path, (long long)def->count);
    }
    if (def->count > MOST_UNASKED_FRAMES && !frames_were_asked_for(options)) {
        return cb_fail(error, CB_ERROR_LIMIT,
                       "%s: the whole clip is %lld frames; past %d, ask for them by number, as in "
                       "--frames %lld:%lld",
                       to->path, (long long)def->count, MOST_UNASKED_FRAMES, (long long)def->first,
                       (long long)(def->first + def->count - 1));
    }
    return true;
}

// Leaving frames out would make the motion stutter, so fewer are spread evenly over the same time.
static void fit_gif_rate(cb_rendering *r, cb_sequence_def *def) {
    double hundredths = floor((double)def->count * def->frame_seconds * 100 + 0.5);
    int64_t count = (int64_t)fmax(1, hundredths / CB_GIF_LEAST_DELAY);
    cb_warn(&r->options.load.source.warnings,
            "%s: browsers play a GIF at up to 50 frames a second, so it has %lld in place of %lld; "
            "APNG and MP4 can be faster",
            def->to.path, (long long)count, (long long)def->count);
    r->stride = (double)(def->count * def->step) / (double)count;
    def->frame_seconds = hundredths / 100 / (double)count;
    def->count = count;
}

static bool open_sequence(cb_rendering *r, const cb_destination *destination, cb_error *error) {
    cb_sequence_def def = {.to = *destination,
                           .width = r->scene->width,
                           .height = r->scene->height,
                           .first = r->range.first,
                           .step = r->range.step,
                           .count = (r->range.last - r->range.first) / r->range.step + 1,
                           .frame_seconds = (double)r->range.step / r->options.fps,
                           .opaque = r->scene->background.a == 255,
                           .threads = cb_renderer_threads(r->renderer),
                           .budget = r->options.load.source.budget};
    if (!check_frames(&def, &r->options, error)) {
        return false;
    }
    if (def.to.format == CB_FORMAT_GIF && def.count > 1 &&
        def.frame_seconds < CB_GIF_LEAST_DELAY / 100.0) {
        fit_gif_rate(r, &def);
    }
    r->sequence = cb_sequence_open(&def, error);
    if (r->sequence && def.to.format == CB_FORMAT_MP4 && !def.opaque) {
        cb_warn(
            &r->options.load.source.warnings,
            "%s: MP4 has no transparency, so black shows through; give a background, or use APNG",
            def.to.path);
    }
    return r->sequence;
}

cb_rendering *cb_rendering_open(const cb_destination *destination, const cb_options *options,
                                const cb_scene *scene, cb_renderer *renderer, cb_error *error) {
    cb_rendering *r = cb_budget_allocate(NULL, 1, sizeof *r, error);
    if (!r) {
        return NULL;
    }
    *r = (cb_rendering){.scene = scene,
                        .renderer = renderer,
                        .options = *options,
                        .range = frames_for(destination, options, scene)};
    if (!open_sequence(r, destination, error)) {
        free(r);
        return NULL;
    }
    return r;
}

static cb_shot shot_of(cb_rendering *r, int64_t index) {
    if (r->stride > 0) {
        r->options.time = ((double)r->range.first + (double)index * r->stride) / r->options.fps;
    }
    return isnan(r->options.time)
               ? cb_shot_of_frame(&r->options, r->range.first + index * r->range.step)
               : cb_first_shot(&r->options);
}

bool cb_rendering_step(cb_rendering *rendering, cb_error *error) {
    cb_wanted_frame wanted = cb_sequence_wanted(rendering->sequence);
    return cb_scene_render_shot(rendering->scene, rendering->renderer,
                                shot_of(rendering, wanted.index), wanted.canvas, error) &&
           cb_sequence_submit(rendering->sequence, error);
}

cb_frame_count cb_rendering_progress(const cb_rendering *rendering) {
    return cb_sequence_progress(rendering->sequence);
}

bool cb_rendering_is_complete(const cb_rendering *rendering) {
    cb_frame_count frames = cb_rendering_progress(rendering);
    return frames.done == frames.total;
}

void cb_rendering_close(cb_rendering *rendering) {
    if (rendering) {
        cb_sequence_destroy(rendering->sequence);
        free(rendering);
    }
}

static bool is_frames_file(const char *input, const char *pattern, cb_frame_range range,
                           int64_t frame) {
    if (frame < range.first || frame > range.last || (frame - range.first) % range.step != 0) {
        return false;
    }
    cb_bytes path = {0};
    cb_number_path(&path, pattern, frame);
    bool same = !path.failed && cb_same_file((char *)path.data, input);
    free(path.data);
    return same;
}

// A long range has too many names to try, so this tries the numbers in the input's own.
static bool is_among_frames(const char *input, const char *pattern, cb_frame_range range) {
    for (const char *start = input; *start; start++) {
        int64_t frame = 0;
        for (const char *at = start; *at >= '0' && *at <= '9' && frame <= range.last; at++) {
            frame = frame * 10 + (*at - '0');
            if (is_frames_file(input, pattern, range, frame)) {
                return true;
            }
        }
    }
    return false;
}

bool cb_rendering_spares(const cb_paths *inputs, const cb_destination *destination,
                         const cb_options *options, const cb_scene *scene, cb_error *error) {
    cb_frame_range range = frames_for(destination, options, scene);
    for (size_t i = 0; i < inputs->count; i++) {
        const char *input = inputs->at[i];
        if (destination->numbered ? is_among_frames(input, destination->path, range)
                                  : cb_same_file(input, destination->path)) {
            return cb_fail_is_input(error, destination->numbered ? input : destination->path);
        }
    }
    return true;
}
