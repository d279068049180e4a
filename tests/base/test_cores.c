#include "support/testing.h"

#include "base/cores.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int enter_folder(void **state) {
    char *folder = strdup("/tmp/cubist-cores-XXXXXX");
    *state = folder;
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static int leave_folder(void **state) {
    int failed = chdir("/") || nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return failed;
}

static void put(const char *path, const char *text) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[64];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        mkdir(folder, 0700);
    }
    FILE *file = fopen(path, "w");
    assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int quota(void) {
    return cb_cpu_quota("groups", "fs");
}

TEST(version_2_takes_the_least_quota_on_the_way_up) {
    assert_int_equal(quota(), INT_MAX);
    put("groups", "0::/pod/box\n");
    put("fs/pod/box/cpu.max", "max 100000\n");
    assert_int_equal(quota(), INT_MAX);
    put("fs/pod/box/cpu.max", "400000 100000\n");
    assert_int_equal(quota(), 4);
    put("fs/pod/cpu.max", "125000 50000\n");
    assert_int_equal(quota(), 3);
    put("groups", "0::/\n");
    put("fs/cpu.max", "1000 100000\n");
    assert_int_equal(quota(), 1);
}

TEST(version_1_is_read_where_a_container_mounts_it) {
    put("groups", "5:cpuset:/other\nnonsense\n4:cpuacct,cpu:/docker/1f\n0::/\n");
    put("fs/cpu/other/cpu.cfs_quota_us", "100000\n");
    put("fs/cpu/other/cpu.cfs_period_us", "100000\n");
    put("fs/cpu/cpu.cfs_quota_us", "-1\n");
    put("fs/cpu/cpu.cfs_period_us", "100000\n");
    assert_int_equal(quota(), INT_MAX);
    put("fs/cpu/cpu.cfs_quota_us", "150000\n");
    assert_int_equal(quota(), 2);
    put("fs/cpu/cpu.cfs_period_us", "0\n");
    assert_int_equal(quota(), INT_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(version_2_takes_the_least_quota_on_the_way_up, enter_folder,
                                        leave_folder),
        cmocka_unit_test_setup_teardown(version_1_is_read_where_a_container_mounts_it, enter_folder,
                                        leave_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
