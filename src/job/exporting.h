// Exporting a loaded scene's figures as glTF or BVH: what `cubist export`, the poser and the
// packages all do.
#ifndef CB_JOB_EXPORTING_H
#define CB_JOB_EXPORTING_H

#include "options/options.h"

typedef enum cb_rig_format { CB_RIG_GLB, CB_RIG_GLTF, CB_RIG_BVH } cb_rig_format;

// As files end, and then NULL.
extern const char *const cb_rig_format_names[];

// Fills an empty `file`, whose data is for free(). `scale` multiplies lengths; 0 is the format's
// default. Of the options it reads `time`, `fps`, `frames`, and the source's budget and warnings.
// Any thread may call it.
bool cb_scene_export(const cb_scene *scene, cb_rig_format format, double scale,
                     const cb_options *options, cb_bytes *file, cb_error *error);

// For --scale: a double above 0.
cb_parse_fn cb_parse_scale;

#endif
