// How many threads are worth running.
#ifndef CB_BASE_CORES_H
#define CB_BASE_CORES_H

// The cores that this process may run on, or fewer if its container has a CPU quota.
int cb_core_count(void);

// The least CPU quota of a Linux control group and its ancestors, in cores rounded up; INT_MAX if
// there is none. `groups` is a file like /proc/self/cgroup, and `mount` a folder like
// /sys/fs/cgroup.
int cb_cpu_quota(const char *groups, const char *mount);

#endif
