#include "cli/render_job.h"

#include "io/file.h"
#include "io/folder.h"
#include "raster/raster.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static cb_frame_range frames_of(const cb_render_job *job, const cb_scene *scene) {
    const cb_options *options = &job->options;
    if (!isnan(options->time)) {
        int64_t frame = (int64_t)fmax(0, fmin(floor(options->time * options->fps + 0.5), 1e15));
        return (cb_frame_range){frame, frame, 1};
    }
    if (options->frames.step > 0) {
        return options->frames;
    }
    cb_frame_range range = {0, 0, 1};
    bool moving = job->format == CB_FORMAT_APNG || job->format == CB_FORMAT_GIF || job->numbered;
    if (moving && options->turntable > 0) {
        range.last = options->turntable - 1;
    } else if (moving) {
        cb_scene_whole_clip(scene, options->fps, &range.first, &range.last);
    }
    return range;
}

static bool check_output(const cb_sequence_def *def, const cb_warnings *warnings, cb_error *error) {
    bool animation = def->format == CB_FORMAT_APNG || def->format == CB_FORMAT_GIF;
    if (animation && def->numbered) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: an animation is one file, so its name takes no number", def->path);
    }
    if (def->format == CB_FORMAT_PNG && def->count > 1 && !def->numbered &&
        strcmp(def->path, "-") != 0) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: %lld frames do not fit one PNG; number the files, as in -o "
                       "'frame-%%04d.png', or use --format apng",
                       def->path, (long long)def->count);
    }
    if (def->format == CB_FORMAT_GIF && def->count > 1 && def->frame_seconds < 0.01) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: a GIF holds at most 100 frames a second; use --fps 50, or APNG",
                       def->path);
    }
    if (def->format == CB_FORMAT_GIF && def->count > 1 && def->frame_seconds < 0.02) {
        cb_warn(warnings, "%s: browsers slow down a GIF of over 50 frames a second", def->path);
    }
    return true;
}

static bool draw(const cb_render_job *job, const cb_scene *scene, cb_renderer *renderer,
                 int64_t frame, cb_sequence *sequence, cb_error *error) {
    cb_shot shot = isnan(job->options.time) ? cb_shot_of_frame(&job->options, frame)
                                            : cb_first_shot(&job->options);
    return cb_scene_render_shot(scene, renderer, shot, cb_sequence_next(sequence), error);
}

static bool draw_all(const cb_render_job *job, const cb_scene *scene, cb_renderer *renderer,
                     const cb_sequence_def *def, cb_sequence *sequence, cb_error *error) {
    int samples = cb_sequence_sample_count(sequence);
    for (int i = 0; i < samples; i++) {
        if (!draw(job, scene, renderer, def->first + def->count * i / samples * def->step, sequence,
                  error)) {
            return false;
        }
        cb_sequence_submit_sample(sequence);
    }
    for (int64_t i = 0; i < def->count; i++) {
        if (!draw(job, scene, renderer, def->first + i * def->step, sequence, error) ||
            !cb_sequence_submit(sequence, error)) {
            return false;
        }
        if (!job->progress(job->context, i + 1, def->count)) {
            return cb_fail(error, CB_OK, "stopped");
        }
    }
    return true;
}

static bool write_frames(const cb_render_job *job, const cb_scene *scene, cb_renderer *renderer,
                         cb_error *error) {
    cb_frame_range range = frames_of(job, scene);
    cb_sequence_def def = {.path = job->output,
                           .numbered = job->numbered,
                           .format = job->format,
                           .width = scene->width,
                           .height = scene->height,
                           .first = range.first,
                           .step = range.step,
                           .count = (range.last - range.first) / range.step + 1,
                           .frame_seconds = (double)range.step / job->options.fps,
                           .opaque = scene->background.a == 255,
                           .threads = cb_renderer_threads(renderer)};
    cb_sequence *sequence = check_output(&def, &job->options.load.source.warnings, error)
                                ? cb_sequence_open(&def, error)
                                : NULL;
    bool done = sequence && draw_all(job, scene, renderer, &def, sequence, error);
    cb_sequence_destroy(sequence);
    return done;
}

// The files that the scene reads.
typedef struct inputs {
    cb_paths paths;
    bool incomplete;
} inputs;

static void notice_input(void *context, const char *path) {
    inputs *seen = context;
    seen->incomplete |= !cb_paths_add(&seen->paths, strdup(path), NULL);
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

static bool spares_inputs(const cb_render_job *job, const cb_scene *scene, const inputs *seen,
                          cb_error *error) {
    for (size_t i = 0; i < seen->paths.count; i++) {
        const char *input = seen->paths.at[i];
        if (job->numbered ? is_among_frames(input, job->output, frames_of(job, scene))
                          : cb_same_file(input, job->output)) {
            return cb_fail_is_input(error, job->numbered ? input : job->output);
        }
    }
    return !seen->incomplete || cb_fail_memory(error);
}

bool cb_run_render_job(const cb_render_job *job, cb_renderer *renderer, cb_error *error) {
    inputs seen = {0};
    cb_load_options load = job->options.load;
    load.source.on_file = notice_input;
    load.source.context = &seen;
    cb_scene *scene = cb_scene_open(job->scene, &load, error);
    bool done = scene && spares_inputs(job, scene, &seen, error) &&
                write_frames(job, scene, renderer, error);
    cb_paths_destroy(&seen.paths);
    cb_scene_destroy(scene);
    return done;
}
