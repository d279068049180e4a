#include "base/workers.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

// Waking a sleeping thread costs tens of microseconds, and the stages of a frame follow each other
// faster than that. So a thread that waits first yields this many times, and only then sleeps.
enum { YIELDS_BEFORE_SLEEP = 400 };

typedef struct helper {
    pthread_t thread;
    cb_workers *pool;
    int index;
} helper;

struct cb_workers {
    pthread_mutex_t lock;
    pthread_cond_t started, finished;
    atomic_uint round; // counts the runs; a change is the helpers' signal to look for work
    atomic_uint busy;  // helpers inside the current run
    atomic_size_t next_job;
    bool open, quitting; // a helper may join a run only while it is open
    size_t job_count;
    cb_job_fn *job;
    void *context;
    int helper_count;
    helper helpers[];
};

int cb_core_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}

static void take_jobs(cb_workers *pool, int worker) {
    size_t job;
    while ((job = atomic_fetch_add(&pool->next_job, 1)) < pool->job_count) {
        pool->job(pool->context, job, worker);
    }
}

// Waits for a round after `*seen`, and joins it if it is still open.
static bool join_next_run(cb_workers *pool, unsigned *seen, bool *quitting) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP && pool->round == *seen; i++) {
        sched_yield();
    }
    while (pthread_mutex_trylock(&pool->lock) != 0) {
        sched_yield();
    }
    while (pool->round == *seen) {
        pthread_cond_wait(&pool->started, &pool->lock);
    }
    *seen = pool->round;
    *quitting = pool->quitting;
    bool joined = pool->open;
    pool->busy += joined;
    pthread_mutex_unlock(&pool->lock);
    return joined;
}

static void leave_run(cb_workers *pool) {
    if (--pool->busy == 0) {
        pthread_mutex_lock(&pool->lock);
        pthread_cond_signal(&pool->finished);
        pthread_mutex_unlock(&pool->lock);
    }
}

static void *helper_main(void *argument) {
    const helper *self = argument;
    fesetenv(FE_DFL_ENV);
    unsigned seen = 0;
    for (bool quitting = false; !quitting;) {
        if (join_next_run(self->pool, &seen, &quitting)) {
            take_jobs(self->pool, self->index);
            leave_run(self->pool);
        }
    }
    return NULL;
}

// The helpers block the signals that come from outside, which belong to the host's own threads.
static void start_helpers(cb_workers *pool, int count) {
    sigset_t blocked, previous;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_BLOCK, &blocked, &previous);
    for (; pool->helper_count < count; pool->helper_count++) {
        helper *next = &pool->helpers[pool->helper_count];
        *next = (helper){.pool = pool, .index = pool->helper_count + 1};
        if (pthread_create(&next->thread, NULL, helper_main, next) != 0) {
            break;
        }
    }
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
}

cb_workers *cb_workers_create(int count) {
    int helpers = count > 1 ? count - 1 : 0;
    cb_workers *pool = calloc(1, sizeof *pool + (size_t)helpers * sizeof(helper));
    if (!pool) {
        return NULL;
    }
    pool->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    pool->started = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    pool->finished = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    start_helpers(pool, helpers);
    return pool;
}

static void announce(cb_workers *pool, bool quitting) {
    pthread_mutex_lock(&pool->lock);
    pool->open = !quitting;
    pool->quitting = quitting;
    pool->round++;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->started);
}

void cb_workers_destroy(cb_workers *workers) {
    if (!workers) {
        return;
    }
    announce(workers, true);
    for (int i = 0; i < workers->helper_count; i++) {
        pthread_join(workers->helpers[i].thread, NULL);
    }
    pthread_cond_destroy(&workers->finished);
    pthread_cond_destroy(&workers->started);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

int cb_workers_count(const cb_workers *workers) {
    return workers->helper_count + 1;
}

// Closes the run, so that nobody waits for a helper that has not even woken yet.
static void finish_run(cb_workers *pool) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP && pool->busy > 0; i++) {
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    pool->open = false;
    while (pool->busy > 0) {
        pthread_cond_wait(&pool->finished, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
}

void cb_workers_run(cb_workers *workers, size_t job_count, cb_job_fn *job, void *context) {
    fenv_t host;
    fegetenv(&host);
    fesetenv(FE_DFL_ENV);
    workers->job = job;
    workers->context = context;
    workers->job_count = job_count;
    workers->next_job = 0;
    bool shared = job_count > 1 && workers->helper_count > 0;
    if (shared) {
        announce(workers, false);
    }
    take_jobs(workers, 0);
    if (shared) {
        finish_run(workers);
    }
    fesetenv(&host);
}
