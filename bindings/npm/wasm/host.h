// Calls from C to the JavaScript of src/node/, which stands in for the operating system.
#ifndef CB_NPM_HOST_H
#define CB_NPM_HOST_H

#include <errno.h>
#include <stddef.h>
#include <unistd.h>

// src/node/host.js reads this word by word.
typedef struct cb_host_call {
    const char *name;
    const char *path, *text;
    int file, number;
    const void *bytes; // to be written, or room for the answer
    size_t size;
} cb_host_call;

// A count, or a negated errno. The count of an answer may be more than its room.
int cb_host(const cb_host_call *call);

static inline int cb_with_errno(int result) {
    errno = result < 0 ? -result : errno;
    return result < 0 ? -1 : result;
}

// Fails as a system call does.
#define CB_HOST(...) cb_with_errno(cb_host(&(cb_host_call){.name = __VA_ARGS__}))

// The host cannot wake a thread, so one that waits for it asks again after this.
static inline void cb_host_pause(void) {
    usleep(250);
}

#endif
