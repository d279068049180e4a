// Rendering one scene to one output: what `cubist render` does once, or for each skin of a batch.
#ifndef CB_CLI_RENDER_JOB_H
#define CB_CLI_RENDER_JOB_H

#include "job/rendering.h"

// Called after each frame. Returning false stops the job, with no message.
typedef bool cb_progress_fn(void *context, int64_t done, int64_t total);

typedef struct cb_render_job {
    cb_destination to;
    cb_options options;
    cb_progress_fn *progress;
    void *context;
} cb_render_job;

// The files that a scene reads. All zeros is none.
typedef struct cb_input_files {
    cb_paths paths;
    bool incomplete; // for lack of memory
} cb_input_files;

void cb_input_files_watch(cb_input_files *files, cb_source *source);
void cb_input_files_destroy(cb_input_files *files);

// Fails if the job would replace one of the files.
bool cb_job_spares(const cb_render_job *job, const cb_scene *scene, const cb_input_files *files,
                   cb_error *error);
bool cb_job_write(const cb_render_job *job, const cb_scene *scene, cb_renderer *renderer,
                  cb_error *error);

// Loads the scene, and does both of those.
bool cb_run_render_job(const cb_render_job *job, cb_renderer *renderer, cb_error *error);

#endif
