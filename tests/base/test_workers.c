#include "support/testing.h"

#include "base/workers.h"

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

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_job_runs_once_a_round)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
