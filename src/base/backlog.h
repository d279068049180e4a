// Numbered jobs that other threads work off, oldest first, while the caller goes on with its own
// work and adds more.
#ifndef CB_BASE_BACKLOG_H
#define CB_BASE_BACKLOG_H

#include <stdint.h>

typedef struct cb_backlog cb_backlog;
typedef void cb_backlog_fn(void *context, int64_t job);

// At most `depth` jobs may be added and not yet finished. With no helpers, or none that starts, the
// caller does each job when it finishes it. NULL means no memory.
cb_backlog *cb_backlog_create(int helpers, int depth, cb_backlog_fn *work, void *context);

// Jobs that are under way run to their end, and the others never start.
void cb_backlog_destroy(cb_backlog *backlog);

// The first job is number 0.
void cb_backlog_add(cb_backlog *backlog);

// Returns once the job is done, and until then works as the helpers do.
void cb_backlog_finish(cb_backlog *backlog, int64_t job);

#endif
