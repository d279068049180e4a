// Scenes: load one from the JSON of docs/scenes.md, and render it at any time.
#ifndef CUBIST_SCENE_H
#define CUBIST_SCENE_H

#include <cubist/render.h>

CB_BEGIN_C

typedef struct cb_scene cb_scene;

// Reads a scene file, and the textures, skins and clips that it names.
CB_API cb_scene *cb_scene_load(const char *path, cb_error *error);

// The same from text in memory. Paths in it are relative to `folder`; NULL is the working folder.
CB_API cb_scene *cb_scene_parse(const char *text, size_t size, const char *folder, cb_error *error);

// The cube-person on the default stage: the scene "{}".
CB_API cb_scene *cb_scene_create_default(cb_error *error);

CB_API void cb_scene_destroy(cb_scene *scene);

// The size in pixels that the scene asks for.
CB_API int cb_scene_width(const cb_scene *scene);
CB_API int cb_scene_height(const cb_scene *scene);

// The seconds that its longest clip takes; 0 when nothing moves.
CB_API double cb_scene_duration(const cb_scene *scene);

// Draws the scene as it is `time` seconds in. A zeroed `target` is created at the scene's size, for
// you to destroy; any other keeps its size. Several renderers may draw one scene at once.
CB_API bool cb_scene_render(const cb_scene *scene, cb_renderer *renderer, double time,
                            cb_image *target, cb_error *error);

CB_END_C

#endif
