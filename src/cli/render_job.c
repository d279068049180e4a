#include "cli/render_job.h"

#include "io/file.h"
#include "raster/raster.h"

#include <math.h>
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
    cb_sequence *sequence = check_output(&def, &job->options.load.warnings, error)
                                ? cb_sequence_open(&def, error)
                                : NULL;
    bool done = sequence && draw_all(job, scene, renderer, &def, sequence, error);
    cb_sequence_destroy(sequence);
    return done;
}

// Watches for the output among the files that the scene reads.
typedef struct output_guard {
    const char *output;
    bool is_input;
} output_guard;

static void notice_input(void *context, const char *path) {
    output_guard *guard = context;
    guard->is_input |= path && cb_same_file(path, guard->output);
}

bool cb_run_render_job(const cb_render_job *job, cb_renderer *renderer, cb_error *error) {
    output_guard guard = {job->output, false};
    notice_input(&guard, job->scene);
    cb_load_options load = job->options.load;
    load.on_file = notice_input;
    load.context = &guard;
    cb_scene *scene = cb_scene_open(job->scene, &load, error);
    bool done = scene &&
                (!guard.is_input ||
                 cb_fail(error, CB_ERROR_INVALID,
                         "%s: this is one of the inputs; choose another output", job->output)) &&
                write_frames(job, scene, renderer, error);
    cb_scene_destroy(scene);
    return done;
}
