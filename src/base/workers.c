#include "base/workers.h"

#include "base/thread.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

// Waking a sleeping thread costs tens of microseconds, and the stages of a frame follow each other
// faster than that. So a thread that waits first yields this many times, and only then sleeps.
enum { YIELDS_BEFORE_SLEEP = 400 };

// A worker has the same share of the jobs in every run, so what those wrote in the last stage or
// frame is still in its own core's cache. It takes them from the front, and workers that have
// finished theirs take from the back. The two never meet, since each job is claimed first.
typedef struct share {
    size_t first, count;
    atomic_size_t claimed, taken_from_back;
    char padding[128]; // keeps the next share off these cache lines
} share;

// The first member is the caller, and the others are its helpers.
typedef struct member {
    pthread_t thread;
    cb_workers *pool;
    int index;
    share jobs;
} member;

struct cb_workers {
    pthread_mutex_t lock;
    pthread_cond_t started, finished;
    atomic_uint round;   // counts the runs; a change is the helpers' signal to look for work
    atomic_uint busy;    // helpers inside the current run
    bool open, quitting; // a helper may join a run only while it is open
    cb_job_fn *job;
    void *context;
    pid_t process; // the one in which the helpers run
    int count;
    int running; // the first members have a thread, and take the shares of any that do not
    member members[];
};

static void deal_jobs(cb_workers *pool, size_t job_count) {
    for (size_t i = 0, count = (size_t)pool->count; i < count; i++) {
        share *jobs = &pool->members[i].jobs;
        jobs->first = job_count * i / count;
        jobs->count = job_count * (i + 1) / count - jobs->first;
        jobs->claimed = jobs->taken_from_back = 0;
    }
}

// Reading before writing lets many workers pass a finished share without fighting over it.
static bool claim_job(share *jobs) {
    return jobs->claimed < jobs->count && jobs->claimed++ < jobs->count;
}

static void take_jobs(cb_workers *pool, int worker) {
    share *own = &pool->members[worker].jobs;
    for (size_t job = own->first; claim_job(own); job++) {
        pool->job(pool->context, job, worker);
    }
    for (int step = 1; step < pool->count; step++) {
        share *other = &pool->members[(worker + step) % pool->count].jobs;
        while (claim_job(other)) {
            size_t job = other->first + other->count - ++other->taken_from_back;
            pool->job(pool->context, job, worker);
        }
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
    const member *self = argument;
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

static bool start_helper(cb_workers *pool, int index) {
    member *helper = &pool->members[index];
    helper->pool = pool;
    helper->index = index;
    return cb_thread_start(&helper->thread, helper_main, helper);
}

static void start_helpers(cb_workers *pool) {
    pool->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    pool->started = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    pool->finished = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    pool->round = pool->busy = 0;
    pool->process = getpid();
    pool->running = 1;
    while (pool->running < pool->count && start_helper(pool, pool->running)) {
        pool->running++;
    }
}

// A child of fork has the pool's memory but none of its helpers, which may have held its lock.
static bool was_forked(const cb_workers *pool) {
    return pool->process != getpid();
}

cb_workers *cb_workers_create(int count) {
    count = count > 1 ? count : 1;
    cb_workers *pool = calloc(1, sizeof *pool + (size_t)count * sizeof(member));
    if (!pool) {
        return NULL;
    }
    pool->count = count;
    start_helpers(pool);
    pool->count = pool->running;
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

static void stop_helpers(cb_workers *pool) {
    announce(pool, true);
    for (int i = 1; i < pool->running; i++) {
        pthread_join(pool->members[i].thread, NULL);
    }
    pthread_cond_destroy(&pool->finished);
    pthread_cond_destroy(&pool->started);
    pthread_mutex_destroy(&pool->lock);
}

void cb_workers_destroy(cb_workers *workers) {
    if (workers && !was_forked(workers)) {
        stop_helpers(workers);
    }
    free(workers);
}

int cb_workers_count(const cb_workers *workers) {
    return workers->count;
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
    deal_jobs(workers, job_count);
    bool shared = job_count > 1 && workers->count > 1;
    if (shared && was_forked(workers)) {
        start_helpers(workers);
    }
    if (shared) {
        announce(workers, false);
    }
    take_jobs(workers, 0);
    if (shared) {
        finish_run(workers);
    }
    fesetenv(&host);
}
