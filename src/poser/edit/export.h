// Writing the scene out as a picture, an animation or a model, with the commands' own code.
// It works on a copy of the scene, so the editing may go on meanwhile.
#ifndef CB_POSER_EDIT_EXPORT_H
#define CB_POSER_EDIT_EXPORT_H

#include "poser/edit/editor.h"
#include "poser/host/host.h"

typedef enum cb_export_kind {
    CB_EXPORT_PNG,
    CB_EXPORT_NUMBERED,
    CB_EXPORT_GIF,
    CB_EXPORT_APNG,
    CB_EXPORT_MP4,
    CB_EXPORT_GLTF,
    CB_EXPORT_BVH, // of the figure that is being edited
    CB_EXPORT_KINDS,
} cb_export_kind;

typedef struct cb_export_def {
    cb_export_kind kind;
    char folder[PATH_MAX];
    char name[256]; // with its ending or without
    double fps;
    bool turntable; // the camera goes once round
} cb_export_def;

const char *cb_export_ending(cb_export_kind kind); // as it follows the name
bool cb_export_is_available(cb_export_kind kind);
bool cb_export_is_picture(cb_export_kind kind);
int64_t cb_export_frames(const cb_editor *editor, const cb_export_def *def);

// The file that it writes, or the first of them. False if the path is too long.
bool cb_export_path(const cb_editor *editor, const cb_export_def *def, char path[PATH_MAX]);

typedef struct cb_export cb_export;

// NULL, with the editor's error, if it cannot start. `renderer` says how to make one of its own.
cb_export *cb_export_start(cb_editor *editor, const cb_export_def *def, const cb_host *host,
                           const cb_renderer_def *renderer);

typedef struct cb_export_progress {
    int64_t done, total; // frames
    bool ended;
} cb_export_progress;

// On a host with no threads, this also does the work, for about that long.
cb_export_progress cb_export_poll(cb_export *job, double seconds);

// Asks it to stop. A file that is not complete is then left as it was.
void cb_export_cancel(cb_export *job);

// Waits for the end, and frees the job. `report` gets the error, or else any warning.
typedef enum cb_export_outcome {
    CB_EXPORT_DONE,
    CB_EXPORT_CANCELLED,
    CB_EXPORT_FAILED
} cb_export_outcome;
cb_export_outcome cb_export_finish(cb_export *job, cb_error *report);

#endif
