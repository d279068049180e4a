// Rendering a loaded scene to a file, a frame at a time: what `cubist render` and the poser's
// export both do.
//
//     cb_rendering *rendering = cb_rendering_open(&destination, &options, scene, renderer, error);
//     bool going = rendering;
//     while (going && !cb_rendering_is_complete(rendering)) {
//         going = cb_rendering_step(rendering, error);
//     }
//     cb_rendering_close(rendering);
//
// Any one thread may run it. To cancel, close it early: a file that is not complete is left as it
// was.
#ifndef CB_JOB_RENDERING_H
#define CB_JOB_RENDERING_H

#include "io/animation/sequence.h"
#include "io/folder.h"
#include "options/options.h"

typedef struct cb_rendering cb_rendering;

// Of the options it copies `time`, `fps`, `frames`, `turntable`, `view`, and the source's budget
// and warnings. The destination's path, the scene and the renderer must last until it is closed.
cb_rendering *cb_rendering_open(const cb_destination *destination, const cb_options *options,
                                const cb_scene *scene, cb_renderer *renderer, cb_error *error);

// Draws one frame. The last step completes the file.
bool cb_rendering_step(cb_rendering *rendering, cb_error *error);
bool cb_rendering_is_complete(const cb_rendering *rendering);
cb_frame_count cb_rendering_progress(const cb_rendering *rendering);
void cb_rendering_close(cb_rendering *rendering);

// Fails if a rendering to the destination would replace one of these files.
bool cb_rendering_spares(const cb_paths *inputs, const cb_destination *destination,
                         const cb_options *options, const cb_scene *scene, cb_error *error);

#endif
