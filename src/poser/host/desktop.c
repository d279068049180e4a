#include "poser/host/host.h"

#include "poser/host/typesetting.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { STACK_BYTES = 8 << 20 };

static bool is_running(long process) {
    return kill((pid_t)process, 0) == 0 || errno != ESRCH;
}

typedef struct thread {
    pthread_t id;
    cb_work_fn *work;
    void *context;
} thread;

static void *run_thread(void *argument) {
    thread *self = argument;
    self->work(self->context);
    return NULL;
}

static void *start_thread(cb_work_fn *work, void *context) {
    thread *started = malloc(sizeof *started);
    pthread_attr_t attributes;
    if (!started || pthread_attr_init(&attributes) != 0) {
        free(started);
        return NULL;
    }
    *started = (thread){.work = work, .context = context};
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    if (pthread_create(&started->id, &attributes, run_thread, started) != 0) {
        free(started);
        started = NULL;
    }
    pthread_attr_destroy(&attributes);
    return started;
}

static void join_thread(void *started) {
    pthread_join(((thread *)started)->id, NULL);
    free(started);
}

cb_host cb_desktop_host(void) {
    cb_host host = {.home = getenv("HOME"),
                    .font = getenv("CUBIST_FONT"),
                    .typesetter = cb_system_typesetter(),
                    .process = getpid(),
                    .is_running = is_running,
                    .start_thread = start_thread,
                    .join_thread = join_thread};
    const char *state = getenv("XDG_STATE_HOME");
    if (state && state[0] == '/') {
        snprintf(host.state_folder, sizeof host.state_folder, "%s/cubist", state);
    } else {
        snprintf(host.state_folder, sizeof host.state_folder, "%s/.local/state/cubist",
                 host.home ? host.home : ".");
    }
    return host;
}
