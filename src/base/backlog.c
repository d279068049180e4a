#include "base/backlog.h"

#include "base/thread.h"

#include <stdlib.h>

struct cb_backlog {
    cb_backlog_fn *work;
    void *context;
    pthread_t *helpers;
    int helper_count, depth;

    pthread_mutex_t lock; // over the rest
    pthread_cond_t job_added, job_done;
    int64_t added, started;
    bool quitting;
    bool is_done[]; // of job n, at n % depth
};

// Called with the lock, which it gives up while the job runs.
static void do_next_job(cb_backlog *backlog) {
    int64_t job = backlog->started++;
    pthread_mutex_unlock(&backlog->lock);
    backlog->work(backlog->context, job);
    pthread_mutex_lock(&backlog->lock);
    backlog->is_done[job % backlog->depth] = true;
    pthread_cond_signal(&backlog->job_done);
}

static void *help(void *argument) {
    cb_backlog *backlog = argument;
    pthread_mutex_lock(&backlog->lock);
    while (!backlog->quitting) {
        if (backlog->started < backlog->added) {
            do_next_job(backlog);
        } else {
            pthread_cond_wait(&backlog->job_added, &backlog->lock);
        }
    }
    pthread_mutex_unlock(&backlog->lock);
    return NULL;
}

cb_backlog *cb_backlog_create(int helpers, int depth, cb_backlog_fn *work, void *context) {
    cb_backlog *backlog = calloc(1, sizeof *backlog + (size_t)depth * sizeof(bool));
    pthread_t *threads = calloc((size_t)helpers + 1, sizeof *threads);
    if (!backlog || !threads) {
        free(backlog);
        free(threads);
        return NULL;
    }
    backlog->work = work;
    backlog->context = context;
    backlog->helpers = threads;
    backlog->depth = depth;
    backlog->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    backlog->job_added = backlog->job_done = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    while (backlog->helper_count < helpers &&
           cb_thread_start(&threads[backlog->helper_count], help, backlog)) {
        backlog->helper_count++;
    }
    return backlog;
}

void cb_backlog_destroy(cb_backlog *backlog) {
    if (!backlog) {
        return;
    }
    pthread_mutex_lock(&backlog->lock);
    backlog->quitting = true;
    pthread_cond_broadcast(&backlog->job_added);
    pthread_mutex_unlock(&backlog->lock);
    for (int i = 0; i < backlog->helper_count; i++) {
        pthread_join(backlog->helpers[i], NULL);
    }
    pthread_cond_destroy(&backlog->job_added);
    pthread_cond_destroy(&backlog->job_done);
    pthread_mutex_destroy(&backlog->lock);
    free(backlog->helpers);
    free(backlog);
}

void cb_backlog_add(cb_backlog *backlog) {
    pthread_mutex_lock(&backlog->lock);
    backlog->is_done[backlog->added++ % backlog->depth] = false;
    pthread_mutex_unlock(&backlog->lock);
    pthread_cond_signal(&backlog->job_added);
}

void cb_backlog_finish(cb_backlog *backlog, int64_t job) {
    pthread_mutex_lock(&backlog->lock);
    while (!backlog->is_done[job % backlog->depth]) {
        if (backlog->started < backlog->added) {
            do_next_job(backlog);
        } else {
            pthread_cond_wait(&backlog->job_done, &backlog->lock);
        }
    }
    pthread_mutex_unlock(&backlog->lock);
}
