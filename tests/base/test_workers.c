#include "support/testing.h"

#include "base/workers.h"

#include <sched.h>
#include <stdatomic.h>

enum { JOBS = 50, ROUNDS = 200 };

static void count_job(void *context, size_t job, int worker) {
    int *runs = context;
    runs[job] += worker >= 0;
}

TEST(every_job_runs_once_a_round) {
    for (int threads = 1; threads <= 8; threads *= 2) {
        cb_workers *workers = cb_workers_create(threads);
        int runs[JOBS] = {0};
        for (int round = 0; round < ROUNDS; round++) {
            cb_workers_run(workers, JOBS, count_job, runs);
        }
        cb_workers_destroy(workers);
        for (int job = 0; job < JOBS; job++) {
            assert_int_equal(runs[job], ROUNDS);
        }
    }
}

TEST(fewer_jobs_than_threads_run_once_too) {
    cb_workers *workers = cb_workers_create(7);
    for (size_t count = 0; count <= 15; count++) {
        int runs[JOBS] = {0};
        cb_workers_run(workers, count, count_job, runs);
        for (size_t job = 0; job < JOBS; job++) {
            assert_int_equal(runs[job], job < count);
        }
    }
    cb_workers_destroy(workers);
}

// Job 0 stands for a slow one: it ends only after all the others.
static void wait_for_the_rest(void *context, size_t job, int worker) {
    (void)worker;
    atomic_int *done = context;
    while (job == 0 && *done < JOBS - 1) {
        sched_yield();
    }
    ++*done;
}

TEST(a_slow_job_does_not_hold_up_those_behind_it) {
    cb_workers *workers = cb_workers_create(2);
    assert_int_equal(cb_workers_count(workers), 2);
    atomic_int done = 0;
    cb_workers_run(workers, JOBS, wait_for_the_rest, &done);
    cb_workers_destroy(workers);
    assert_int_equal(done, JOBS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_job_runs_once_a_round),
        cmocka_unit_test(fewer_jobs_than_threads_run_once_too),
        cmocka_unit_test(a_slow_job_does_not_hold_up_those_behind_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
