// cubist render --skins: many skins in one process, a skin a thread.
#include "cli/render_job.h"

#include "base/workers.h"
#include "cli/progress.h"
#include "io/file.h"
#include "io/folder.h"
#include "io/path.h"
#include "io/signals.h"
#include "io/table.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct batch {
    const cb_render_job *job;
    cb_paths skins;
    cb_table owners; // an output's name → the first skin that wants it
    cb_renderer *renderers[CB_MAX_THREADS];
    pthread_mutex_t lock; // over the rest, and standard error
    cb_progress progress;
    size_t done, failed;
} batch;

// The skin's name with the format's ending.
static void name_output(cb_bytes *out, const batch *b, const char *skin) {
    const char *name = cb_path_name(skin);
    int stem = (int)strlen(name) - (cb_path_ends_with(name, ".png") ? 4 : 0);
    cb_bytes_printf(out, "%s/%.*s.%s", b->job->to.path, stem, name,
                    cb_format_names[b->job->to.format]);
}

static bool list_skins(batch *b, char **operands, int count, cb_error *error) {
    bool listed = true;
    for (int i = 0; listed && i < count; i++) {
        listed = cb_is_folder(operands[i])
                     ? cb_list_files(operands[i], ".png", false, &b->skins, error)
                     : cb_paths_add(&b->skins, strdup(operands[i]), error);
    }
    for (size_t i = 0; listed && i < b->skins.count; i++) {
        cb_bytes output = {0};
        name_output(&output, b, b->skins.at[i]);
        listed = output.failed
                     ? cb_fail_memory(error)
                     : cb_table_find(&b->owners, (char *)output.data) ||
                           cb_table_add(&b->owners, (char *)output.data, b->skins.at[i], error);
        free(output.data);
    }
    return listed && (b->skins.count > 0 ||
                      cb_fail(error, CB_ERROR_INVALID, "--skins: no PNG files were named"));
}

static bool keeps_going(void *context, int64_t done, int64_t total) {
    (void)context, (void)done, (void)total;
    return !cb_signal_is_waiting();
}

static bool render_skin(batch *b, const char *skin, int worker, cb_error *error) {
    cb_bytes output = {0};
    name_output(&output, b, skin);
    cb_render_job job = *b->job;
    job.to.path = (char *)output.data;
    job.options.load.overrides.skin = skin;
    job.progress = keeps_going;
    job.to.one_of_many = true;
    const char *owner = output.failed ? NULL : cb_table_find(&b->owners, job.to.path);
    if (owner && !b->renderers[worker]) {
        b->renderers[worker] =
            cb_renderer_create(&(cb_renderer_def){1, job.options.renderer.simd}, NULL);
    }
    bool done = (owner && b->renderers[worker]) || cb_fail_memory(error);
    done = done &&
           (owner == skin || cb_fail(error, CB_ERROR_INVALID, "%s is already the output of %s",
                                     job.to.path, owner)) &&
           cb_run_render_job(&job, b->renderers[worker], error);
    free(output.data);
    return done || (!strstr(error->message, cb_path_name(skin)) && cb_fail_in(error, "%s", skin));
}

static void run_skin(void *context, size_t index, int worker) {
    batch *b = context;
    cb_error error;
    bool failed = !cb_signal_is_waiting() && !render_skin(b, b->skins.at[index], worker, &error) &&
                  error.status != CB_OK;
    pthread_mutex_lock(&b->lock);
    if (failed) {
        cb_progress_hide(&b->progress);
        cb_report_error(&error);
    }
    b->failed += failed;
    cb_progress_show(&b->progress, (int64_t)++b->done, (int64_t)b->skins.count);
    pthread_mutex_unlock(&b->lock);
}

// Ctrl+C waits until no thread is in the middle of naming a file.
static bool run_all(batch *b, cb_error *error) {
    size_t threads = (size_t)(b->job->options.renderer.threads ? b->job->options.renderer.threads
                                                               : cb_core_count());
    threads = threads < b->skins.count ? threads : b->skins.count;
    cb_workers *workers =
        cb_workers_create(threads < CB_MAX_THREADS ? (int)threads : CB_MAX_THREADS);
    if (!workers) {
        return cb_fail_memory(error);
    }
    sigset_t previous = cb_hold_signals();
    cb_workers_run(workers, b->skins.count, run_skin, b);
    cb_progress_hide(&b->progress);
    cb_release_signals(&previous);
    cb_workers_destroy(workers);
    return b->failed == 0 ||
           cb_fail(error, CB_ERROR_INVALID, "%zu of %zu skins failed", b->failed, b->skins.count);
}

// A fault in the scene or the other options is reported once, not for each skin.
static bool prepare(const cb_render_job *job, cb_error *error) {
    if (!job->to.path || strcmp(job->to.path, "-") == 0 || job->options.load.overrides.skin) {
        return cb_fail(error, CB_ERROR_INVALID, "--skins needs -o FOLDER, and no --skin");
    }
    cb_scene *scene = cb_scene_open(job->scene, &job->options.load, error);
    cb_scene_destroy(scene);
    return scene && (mkdir(job->to.path, 0777) == 0 || cb_is_folder(job->to.path) ||
                     cb_fail_file(error, job->to.path, "make the folder", errno));
}

int cb_run_batch(const cb_render_job *job, char **skins, int count) {
    cb_render_job quiet = *job;
    quiet.options.load.source.warnings = (cb_warnings){0};
    batch b = {
        .job = &quiet, .lock = PTHREAD_MUTEX_INITIALIZER, .progress = cb_progress_begin("skins")};
    cb_error error;
    bool done = prepare(job, &error) && list_skins(&b, skins, count, &error) && run_all(&b, &error);
    for (int i = 0; i < CB_MAX_THREADS; i++) {
        cb_renderer_destroy(b.renderers[i]);
    }
    cb_table_destroy(&b.owners);
    cb_paths_destroy(&b.skins);
    return done ? CB_EXIT_OK : cb_report_error(&error);
}
