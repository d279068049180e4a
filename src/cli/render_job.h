// Rendering one scene to one output: what `cubist render` does once, or for each skin of a batch.
#ifndef CB_CLI_RENDER_JOB_H
#define CB_CLI_RENDER_JOB_H

#include "io/animation/sequence.h"
#include "options/options.h"

// Called after each frame. Returning false stops the job, with no message.
typedef bool cb_progress_fn(void *context, int64_t done, int64_t total);

typedef struct cb_render_job {
    const char *scene, *output; // `scene` may be NULL
    cb_format format;
    bool numbered; // `output` is a pattern
    cb_options options;
    cb_progress_fn *progress;
    void *context;
} cb_render_job;

bool cb_run_render_job(const cb_render_job *job, cb_renderer *renderer, cb_error *error);

// Runs the job for each skin, or each PNG in a folder, with `job->output` as the folder to write
// to. Returns the exit status.
int cb_run_batch(const cb_render_job *job, char **skins, int count);

#endif
