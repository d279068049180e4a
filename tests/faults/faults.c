#include "faults.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

// A sanitizer allocates before it is ready to check anything.
#ifdef __clang__
#define UNCHECKED __attribute__((disable_sanitizer_instrumentation))
#else
#define UNCHECKED __attribute__((no_sanitize("address", "thread")))
#endif
#define REPLACEMENT UNCHECKED __attribute__((visibility("default")))

// The function that is replaced: a sanitizer's if there is one, and otherwise glibc's.
#define ORIGINALS(name)                                                      \
    extern __typeof__(name) sanitizer_##name __asm__("__interceptor_" #name) \
        __attribute__((weak));                                               \
    extern __typeof__(name) glibc_##name __asm__("__libc_" #name)
#define ORIGINAL(name) (sanitizer_##name ? sanitizer_##name : glibc_##name)

ORIGINALS(malloc);
ORIGINALS(calloc);
ORIGINALS(realloc);
ORIGINALS(memalign);
ORIGINALS(free);
ORIGINALS(pthread_create);

static long calls, first_failure = LONG_MAX, last_failure, live_blocks;

// False while a sanitizer sets a new thread up, which it cannot do without memory.
static _Thread_local bool thread_has_begun;

void faults_begin(long first, bool lasting) {
    thread_has_begun = true;
    calls = 0;
    first_failure = first;
    last_failure = lasting ? LONG_MAX : first;
}

bool faults_end(void) {
    bool any_failed = calls > first_failure;
    first_failure = LONG_MAX;
    return any_failed;
}

long faults_live_blocks(void) {
    return sanitizer_malloc ? 0 : live_blocks;
}

UNCHECKED static bool should_fail(void) {
    if (!thread_has_begun) {
        return false;
    }
    long call = __atomic_fetch_add(&calls, 1, __ATOMIC_RELAXED);
    if (call < first_failure || call > last_failure) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

UNCHECKED static void *counted(void *block) {
    __atomic_fetch_add(&live_blocks, block != NULL, __ATOMIC_RELAXED);
    return block;
}

REPLACEMENT void *malloc(size_t size) {
    return should_fail() ? NULL : counted(ORIGINAL(malloc)(size));
}

REPLACEMENT void *calloc(size_t nmemb, size_t size) {
    return should_fail() ? NULL : counted(ORIGINAL(calloc)(nmemb, size));
}

REPLACEMENT void *realloc(void *ptr, size_t size) {
    if (!ptr) {
        return malloc(size);
    }
    return should_fail() ? NULL : ORIGINAL(realloc)(ptr, size);
}

REPLACEMENT void *aligned_alloc(size_t alignment, size_t size) {
    return should_fail() ? NULL : counted(ORIGINAL(memalign)(alignment, size));
}

REPLACEMENT int posix_memalign(void **memptr, size_t alignment, size_t size) {
    *memptr = aligned_alloc(alignment, size);
    return *memptr ? 0 : ENOMEM;
}

REPLACEMENT void free(void *ptr) {
    __atomic_fetch_sub(&live_blocks, ptr != NULL, __ATOMIC_RELAXED);
    ORIGINAL(free)(ptr);
}

// Thousands of runs would each wait for the disk.
REPLACEMENT int fsync(int fd) {
    return fd < 0 ? -1 : 0;
}

typedef struct launch {
    void *(*routine)(void *);
    void *argument;
} launch;

static void *begin_thread(void *context) {
    launch own = *(launch *)context;
    free(context);
    thread_has_begun = true;
    return own.routine(own.argument);
}

REPLACEMENT int pthread_create(pthread_t *newthread, const pthread_attr_t *attr,
                               void *(*start_routine)(void *), void *arg) {
    __typeof__(&pthread_create) original = sanitizer_pthread_create;
    if (!original) {
        *(void **)&original = dlsym(RTLD_NEXT, "pthread_create");
    }
    launch *context = malloc(sizeof *context); // so this is the call that may fail
    if (!context) {
        return EAGAIN;
    }
    *context = (launch){start_routine, arg};
    int result = original(newthread, attr, begin_thread, context);
    if (result != 0) {
        free(context);
    }
    return result;
}
