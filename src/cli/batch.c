#include "cli/batch.h"

#include "base/workers.h"
#include "cli/batch_items.h"
#include "cli/progress.h"
#include "io/file.h"
#include "io/folder.h"
#include "io/output.h"
#include "io/path.h"
#include "io/signals.h"
#include "terminal/arguments.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <sys/stat.h>

// What a figure may take to load while others do. One that needs more waits, and goes alone.
static const size_t SHARED_LOAD_BYTES = (size_t)96 << 20;

typedef struct batch {
    const cb_request *lead;
    cb_destination folder;
    cb_batch_items items;
    cb_request *followers[CB_MAX_THREADS];
    pthread_mutex_t lock; // over the rest, and standard error
    cb_progress progress;
    size_t done, failed;
} batch;

static bool keeps_going(void *context, int64_t done, int64_t total) {
    (void)context, (void)done, (void)total;
    return !cb_signal_is_waiting();
}

static bool render_item(const batch *b, const cb_batch_item *item, cb_request *request,
                        size_t limit, cb_error *error) {
    if (item->rival) {
        return cb_fail(error, CB_ERROR_INVALID, "%s is already the output of %s", item->output,
                       item->rival);
    }
    cb_options *options = &request->options;
    *(item->is_model ? &options->load.overrides.model : &options->load.overrides.skin) =
        item->input;
    options->renderer.threads = limit > 0 ? 1 : options->renderer.threads;
    request->scene_share.limit = limit;
    cb_destination to = {.path = item->output, .format = b->folder.format, .one_of_many = true};
    return cb_request_render(request, to, keeps_going, NULL, error);
}

// A figure's warnings wait for its end, since it may be started twice.
static void report(batch *b, const cb_batch_item *item, const char *warnings, cb_error *error) {
    pthread_mutex_lock(&b->lock);
    if (warnings[0] || error) {
        cb_progress_hide(&b->progress);
    }
    for (const char *end; (end = strchr(warnings, '\n')); warnings = end + 1) {
        cb_warn(&b->lead->options.load.source.warnings, "%.*s", (int)(end - warnings), warnings);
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
static void run_item(batch *b, cb_batch_item *item, cb_request **follower, size_t limit) {
    if (cb_signal_is_waiting()) {
        return;
    }
    cb_error error;
    *follower = *follower ? *follower : cb_request_create_follower(b->lead, &error);
    if (!*follower) {
        report(b, item, "", &error);
        return;
    }
    bool failed = !render_item(b, item, *follower, limit, &error);
    item->waits = failed && limit > 0 && error.status == CB_ERROR_LIMIT;
    if (!item->waits) {
        report(b, item, cb_request_warnings(*follower),
               failed && error.status != CB_OK ? &error : NULL);
    }
    cb_request_reset(*follower);
}

static void run_shared(void *context, size_t index, int worker) {
    batch *b = context;
    run_item(b, &b->items.at[index], &b->followers[worker], SHARED_LOAD_BYTES);
}

static void destroy_followers(batch *b) {
    for (int i = 0; i < CB_MAX_THREADS; i++) {
        cb_request_destroy(b->followers[i]);
        b->followers[i] = NULL;
    }
}

// Ctrl+C waits until no thread is in the middle of naming a file.
static bool run_all(batch *b, cb_error *error) {
    int wanted = b->lead->options.renderer.threads;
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
    destroy_followers(b);
    for (size_t i = 0; i < b->items.count; i++) {
        if (b->items.at[i].waits) {
            run_item(b, &b->items.at[i], &b->followers[0], 0);
        }
    }
    destroy_followers(b);
    cb_sync_folder_of(b->items.at[0].output);
    cb_progress_hide(&b->progress);
    cb_release_signals(&previous);
    return b->failed == 0 || cb_fail(error, CB_ERROR_INVALID, "%zu of %zu %s failed", b->failed,
                                     b->items.count, b->items.model_count > 0 ? "models" : "skins");
}

// A fault in the scene or the other options is reported here once, not for each figure.
static bool load_shared(const batch *b, cb_request *lead, cb_error *error) {
    const cb_overrides *given = &lead->options.load.overrides;
    if (given->skin || (given->model && b->items.model_count > 0)) {
        return cb_fail(error, CB_ERROR_INVALID, "a batch names its own %ss, so it takes no --%s",
                       given->skin ? "skin" : "model", given->skin ? "skin" : "model");
    }
    return cb_request_lead(lead, b->items.model_count > 0, error);
}

static bool make_folder(const char *path, cb_error *error) {
    return mkdir(path, 0777) == 0 || cb_is_folder(path) ||
           cb_fail_file(error, path, "make the folder", errno);
}

bool cb_run_batch(cb_request *request, cb_destination to, cb_batch_kind kind, char *const *operands,
                  int count, cb_error *error) {
    if (!to.path || strcmp(to.path, "-") == 0) {
        return cb_fail(error, CB_ERROR_INVALID, "%s needs -o FOLDER",
                       kind == CB_BATCH_SKINS ? "--skins" : "--models");
    }
    batch b = {.lead = request,
               .folder = to,
               .lock = PTHREAD_MUTEX_INITIALIZER,
               .progress = cb_progress_begin(kind == CB_BATCH_SKINS ? "skins" : "models")};
    bool done =
        cb_batch_items_list(&b.items, &request->options, to, kind, operands, count, error) &&
        load_shared(&b, request, error) && make_folder(to.path, error) && run_all(&b, error);
    cb_batch_items_destroy(&b.items);
    return done;
}
