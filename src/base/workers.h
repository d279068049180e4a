// A pool of threads that runs numbered jobs. In a child of fork, it starts new ones when first run.
#ifndef CB_BASE_WORKERS_H
#define CB_BASE_WORKERS_H

#include "base/cores.h"

#include <stddef.h>

typedef struct cb_workers cb_workers;

// `worker` is below cb_workers_count, and no two jobs that run at once share one.
typedef void cb_job_fn(void *context, size_t job, int worker);

// `count` includes the caller. Threads that fail to start are done without; NULL means no memory.
cb_workers *cb_workers_create(int count);
void cb_workers_destroy(cb_workers *workers);
int cb_workers_count(const cb_workers *workers);

// Runs jobs 0 to job_count - 1, in any order, and returns when all are done. The caller takes
// part, as worker 0. Every job runs in the default floating-point environment.
void cb_workers_run(cb_workers *workers, size_t job_count, cb_job_fn *job, void *context);

#endif
