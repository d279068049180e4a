#include "base/cores.h"

#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_PATH = 1024 };

static int lesser(int a, int b) {
    return a < b ? a : b;
}

// The first two numbers of a small file. One that is missing, or is the word "max", reads as 0.
static void read_numbers(const char *folder, const char *name, long long numbers[2]) {
    char path[2 * LONGEST_PATH], line[64] = "", *rest;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (file) {
        if (!fgets(line, sizeof line, file)) {
            line[0] = '\0';
        }
        fclose(file);
    }
    numbers[0] = strtoll(line, &rest, 10);
    numbers[1] = strtoll(rest, NULL, 10);
}

// A quota is so many microseconds in each period. Version 2 keeps both in one file.
static int quota_of(const char *folder, bool version_2) {
    long long quota[2], period[2];
    read_numbers(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us", quota);
    period[0] = quota[1];
    if (!version_2 && quota[0] > 0) {
        read_numbers(folder, "cpu.cfs_period_us", period);
    }
    if (quota[0] <= 0 || period[0] <= 0 || quota[0] / period[0] >= INT_MAX) {
        return INT_MAX;
    }
    return (int)((quota[0] - 1) / period[0] + 1);
}

// Going up also finds a container's own group, which is mounted as the top whatever its path.
static int quota_up_from(const char *mount, char *group, bool version_2) {
    int cores = INT_MAX;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        char folder[LONGEST_PATH];
        snprintf(folder, sizeof folder, "%s%s%s", mount, version_2 ? "" : "/cpu", group);
        cores = lesser(cores, quota_of(folder, version_2));
    }
    return cores;
}

static bool lists_cpu(char *controllers) {
    for (char *rest, *name = strtok_r(controllers, ",", &rest); name;
         name = strtok_r(NULL, ",", &rest)) {
        if (strcmp(name, "cpu") == 0) {
            return true;
        }
    }
    return false;
}

// A line is NUMBER:CONTROLLERS:PATH, with no controllers in version 2.
static int quota_of_line(char *line, const char *mount) {
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group) {
        return INT_MAX;
    }
    *group++ = '\0';
    bool version_2 = *controllers == '\0';
    return version_2 || lists_cpu(controllers) ? quota_up_from(mount, group, version_2) : INT_MAX;
}

int cb_cpu_quota(const char *groups, const char *mount) {
    int cores = INT_MAX;
    FILE *file = fopen(groups, "re");
    if (file) {
        for (char line[LONGEST_PATH / 2]; fgets(line, sizeof line, file);) {
            cores = lesser(cores, quota_of_line(line, mount));
        }
        fclose(file);
    }
    return cores;
}

int cb_core_count(void) {
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    int cores = online > 0 ? (int)online : 1;
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cores = CPU_COUNT(&allowed);
    }
    cores = lesser(cores, cb_cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup"));
#endif
    return cores;
}
