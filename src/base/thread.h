// Starting the library's own threads.
#ifndef CB_BASE_THREAD_H
#define CB_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

// As pthread_create, with a stack of a known size. The thread blocks the signals that come from
// outside, which belong to the host's own threads.
bool cb_thread_start(pthread_t *thread, void *(*routine)(void *), void *argument);

#endif
