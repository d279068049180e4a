#include "cli/batch.h"

#include "base/workers.h"
#include "cli/batch_items.h"
#include "cli/progress.h"
#include "formats/scene/series.h"
#include "io/file.h"
#include "io/folder.h"
#include "io/output.h"
#include "io/path.h"
#include "io/signals.h"
#include "terminal/arguments.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// What a figure may take to load while others do. One that needs more waits, and goes alone.
static const size_t SHARED_LOAD_BYTES = (size_t)96 << 20;

typedef struct batch {
    const cb_render_job *job;
    cb_batch_items items;
    cb_series *series;
    cb_input_files shared_files;
    cb_renderer *renderers[CB_MAX_THREADS];
    pthread_mutex_t lock; // over the rest, and standard error
    cb_progress progress;
    size_t done, failed;
} batch;

static bool keeps_going(void *context, int64_t done, int64_t total) {
    (void)context, (void)done, (void)total;
    return !cb_signal_is_waiting();
}

// A figure's warnings wait for its end, since it may be started twice.
static void keep_warning(void *context, const char *message) {
    cb_bytes_append(context, message, strlen(message) + 1);
}

static bool render_item(batch *b, const cb_batch_item *item, cb_renderer *renderer, size_t limit,
                        cb_bytes *warnings, cb_error *error) {
    if (item->rival) {
        return cb_fail(error, CB_ERROR_INVALID, "%s is already the output of %s", item->output,
                       item->rival);
    }
    cb_render_job job = *b->job;
    job.to.path = item->output;
    job.progress = keeps_going;
    job.to.one_of_many = true;
    job.options.load.source.warnings = (cb_warnings){keep_warning, warnings};

    cb_budget share = {.limit = limit, .outer = job.options.load.source.budget};
    cb_input_files files = {0};
    cb_load_options load = job.options.load;
    load.source.budget = &share;
    cb_input_files_watch(&files, &load.source);
    *(item->is_model ? &load.overrides.model : &load.overrides.skin) = item->input;
    cb_scene *scene = cb_series_scene(b->series, &load, error);
    bool done = scene && cb_job_spares(&job, scene, &b->shared_files, error) &&
                cb_job_spares(&job, scene, &files, error) &&
                cb_job_write(&job, scene, renderer, error);
    cb_scene_destroy(scene);
    cb_input_files_destroy(&files);
    return done;
}

static void report(batch *b, const cb_batch_item *item, const cb_bytes *warnings, cb_error *error) {
    pthread_mutex_lock(&b->lock);
    if (warnings->size > 0 || error) {
        cb_progress_hide(&b->progress);
    }
    for (size_t at = 0; at < warnings->size; at += strlen((char *)warnings->data + at) + 1) {
        cb_warn(&b->job->options.load.source.warnings, "%s", (char *)warnings->data + at);
    }
    if (error) {
        if (!strstr(error->message, cb_path_name(item->input))) {
            cb_error_prefix(error, "%s", item->input);
        }
        cb_report_error(error);
        b->failed++;
    }
    cb_progress_show(&b->progress, (int64_t)++b->done, (int64_t)b->items.count);
    pthread_mutex_unlock(&b->lock);
}

// `limit` is 0 when the item has the machine to itself. A job that was stopped has no status.
static void run_item(batch *b, cb_batch_item *item, cb_renderer **renderer, size_t limit) {
    if (cb_signal_is_waiting()) {
        return;
    }
    cb_error error;
    cb_bytes warnings = {0};
    cb_renderer_def def = b->job->options.renderer;
    def.threads = limit > 0 ? 1 : def.threads;
    *renderer = *renderer
                    ? *renderer
                    : cb_renderer_create_within(&def, b->job->options.load.source.budget, &error);
    bool failed = !*renderer || !render_item(b, item, *renderer, limit, &warnings, &error);
    item->waits = failed && limit > 0 && error.status == CB_ERROR_LIMIT;
    if (!item->waits) {
        report(b, item, &warnings, failed && error.status != CB_OK ? &error : NULL);
    }
    free(warnings.data);
}

static void run_shared(void *context, size_t index, int worker) {
    batch *b = context;
    run_item(b, &b->items.at[index], &b->renderers[worker], SHARED_LOAD_BYTES);
}

static void destroy_renderers(batch *b) {
    for (int i = 0; i < CB_MAX_THREADS; i++) {
        cb_renderer_destroy(b->renderers[i]);
        b->renderers[i] = NULL;
    }
}

// Ctrl+C waits until no thread is in the middle of naming a file.
static bool run_all(batch *b, cb_error *error) {
    int wanted = b->job->options.renderer.threads;
    size_t threads = (size_t)(wanted ? wanted : cb_core_count());
    threads = threads < b->items.count ? threads : b->items.count;
    cb_workers *workers =
        cb_workers_create(threads < CB_MAX_THREADS ? (int)threads : CB_MAX_THREADS);
    if (!workers) {
        return cb_fail_memory(error);
    }
    sigset_t previous = cb_hold_signals();
    cb_workers_run(workers, b->items.count, run_shared, b);
    cb_workers_destroy(workers);
    destroy_renderers(b);
    for (size_t i = 0; i < b->items.count; i++) {
        if (b->items.at[i].waits) {
            run_item(b, &b->items.at[i], &b->renderers[0], 0);
        }
    }
    destroy_renderers(b);
    cb_sync_folder_of(b->items.at[0].output);
    cb_progress_hide(&b->progress);
    cb_release_signals(&previous);
    return b->failed == 0 || cb_fail(error, CB_ERROR_INVALID, "%zu of %zu %s failed", b->failed,
                                     b->items.count, b->items.model_count > 0 ? "models" : "skins");
}

// A fault in the scene or the other options is reported here once, not for each figure.
static bool open_series(batch *b, cb_error *error) {
    const cb_render_job *job = b->job;
    cb_load_options load = job->options.load;
    const cb_overrides *given = &load.overrides;
    if (given->skin || (given->model && b->items.model_count > 0)) {
        return cb_fail(error, CB_ERROR_INVALID, "a batch names its own %ss, so it takes no --%s",
                       given->skin ? "skin" : "model", given->skin ? "skin" : "model");
    }
    cb_input_files_watch(&b->shared_files, &load.source);
    b->series = cb_series_open(job->options.inputs.scene, &load, b->items.model_count > 0, error);
    return b->series && (mkdir(job->to.path, 0777) == 0 || cb_is_folder(job->to.path) ||
                         cb_fail_file(error, job->to.path, "make the folder", errno));
}

bool cb_run_batch(cb_render_job *job, cb_batch_kind kind, char *const *operands, int count,
                  cb_error *error) {
    if (!job->to.path || strcmp(job->to.path, "-") == 0) {
        return cb_fail(error, CB_ERROR_INVALID, "%s needs -o FOLDER",
                       kind == CB_BATCH_SKINS ? "--skins" : "--models");
    }
    batch b = {.job = job,
               .lock = PTHREAD_MUTEX_INITIALIZER,
               .progress = cb_progress_begin(kind == CB_BATCH_SKINS ? "skins" : "models")};
    bool done =
        cb_batch_items_list(&b.items, job, kind, operands, count, error) && open_series(&b, error);
    // Each thread copies the job, which it must not do while others count in the job's own budget.
    const cb_render_job settled = *job;
    b.job = &settled;
    done = done && run_all(&b, error);
    cb_series_destroy(b.series);
    cb_input_files_destroy(&b.shared_files);
    cb_batch_items_destroy(&b.items);
    return done;
}
