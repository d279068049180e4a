// Scene files: from bytes to a JSON document, and from that and the options to a scene.
#ifndef CB_FORMATS_SCENE_SCENE_FILE_H
#define CB_FORMATS_SCENE_SCENE_FILE_H

#include "io/json.h"
#include "scene/scene.h"

// The options that cubist and the poser share. Zero leaves the scene's own setting. Strings are
// as typed, and the loader checks them; paths in them are relative to the working folder.
typedef struct cb_overrides {
    int width, height, samples;
    const char *background;
    const char *shadows; // --shadows on|off

    // Of the first figure. `model` is a name or a file.
    const char *model, *skin, *arms;
    const char *cape, *elytra, *right_hand, *left_hand;
    const char *armor;      // --armor OUTER[,LEGGINGS]
    const char *overlay;    // --overlay on|off
    const char *pose;       // a preset, or a scene file whose first figure has the pose
    const char *clip;       // a clip's name or number, a BVH file, or a scene file as for `pose`
    const char *joint_map;  // --joint-map left_elbow=NAME,... or a JSON file of such an object
    const char *clip_up;    // --clip-up auto|x|y|z|-x|-y|-z
    const char *clip_range; // --clip-range FROM:TO in seconds, of which either may be left out
    const char *clip_blend; // --clip-blend SECONDS
    bool plant_feet;        // --plant-feet
    bool alone;             // --alone: nothing else is drawn, and the background is transparent

    // Of the camera. The first two replace the scene's own with an automatic one.
    const char *crop;   // --crop full|bust|head|face
    const char *angle;  // --angle NAME|TURN,TILT
    const char *camera; // --camera NAME|NUMBER, in place of the scene's
    bool follow;        // --follow
    bool turntable;     // an automatic camera leaves room for the whole turn
} cb_overrides;

// All zeros is the default.
typedef struct cb_load_options {
    cb_overrides overrides;
    cb_source source; // its budget must outlast the scene
    bool for_export;  // the camera is not read, so no flat face takes the figures' place
} cb_load_options;

// Reads and loads a scene file; NULL is the default scene. `options` may be NULL. For files of any
// kind, see inputs.h.
cb_scene *cb_scene_open(const char *path, const cb_load_options *options, cb_error *error);

// Loads a document whose paths are relative to `folder` (NULL for the working folder), with `name`
// (or NULL) for it in messages. The default stage, if it applies, and the overrides are first
// written into the document, their paths made absolute, so that saving it saves what is shown.
// Each figure's `source` points into the document; nothing else of the scene needs it.
cb_scene *cb_scene_from_json(json_t *document, const char *name, const char *folder,
                             const cb_load_options *options, cb_error *error);

// The document of a scene file, or of the default scene, and the folder of its paths, for free().
json_t *cb_scene_document(const cb_source *source, const char *path, char **folder,
                          cb_error *error);

// For a figure from a model file: turns its `node` to face the front, and fits the `stage` node,
// which may be NULL, under it. Both get a new "transform".
bool cb_stand_on_stage(cb_scene *scene, const cb_figure *figure, json_t *node, json_t *stage,
                       cb_error *error);

#endif
