// The inside of a request, for the commands: they parse their arguments into its options, and send
// what it makes to files.
#ifndef CB_JOB_REQUEST_H
#define CB_JOB_REQUEST_H

#include <cubist/request.h>

#include "formats/scene/series.h"
#include "job/rendering.h"

struct cb_request {
    cb_options options;
    bool smallest;
    double scale; // of an export, or 0
    cb_bytes warnings;

    cb_scene *scene;       // or NULL until it is needed, like the renderer
    cb_budget scene_share; // give it a limit before the scene is loaded
    cb_paths files_read;   // from the disk, for the scene or the series
    bool lost_a_file;      // from that list, for lack of memory

    cb_renderer *renderer;
    cb_renderer_def renderer_def; // that it was created with
    size_t renderer_limit;        // on memory, when it last looked at the budget

    cb_series *series;      // or NULL: what its followers share
    const cb_request *lead; // or NULL
};

// Called after each frame. Returning false stops the job, with the status CB_OK.
typedef bool cb_progress_fn(void *context, int64_t done, int64_t total);

// Renders what the options name, unless that would replace an input. `progress` may be NULL.
bool cb_request_render(cb_request *request, cb_destination to, cb_progress_fn *progress,
                       void *context, cb_error *error);

// Fails if the destination is one of the files that the scene, which is loaded, was read from.
bool cb_request_spares(const cb_request *request, const cb_destination *to, cb_error *error);

// For a batch: loads once what scenes with another first figure have in common.
bool cb_request_lead(cb_request *request, bool models_vary, cb_error *error);

// A request that has the lead's options after each reset, to which you add a skin or a model. It
// counts in the lead's budget, and must be destroyed first. Each may be on a thread of its own.
cb_request *cb_request_create_follower(const cb_request *lead, cb_error *error);

#endif
