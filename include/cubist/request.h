// What the commands do, with files on disk or in memory. A request is a command line: give it the
// same options, and it gives the same pixels and the same messages.
//
//     cb_request *request = cb_request_create(&error);
//     const char *skin = cb_request_add_file(request, "me.png", data, size, &error);
//     cb_request_set(request, "skin", skin, &error);
//     cb_request_set(request, "size", "512x512", &error);
//     cb_request_encode(request, "png", &png, &error);
//
// One thread at a time may use a request.
#ifndef CUBIST_REQUEST_H
#define CUBIST_REQUEST_H

#include <cubist/png.h>
#include <cubist/scene.h>

CB_BEGIN_C

typedef struct cb_request cb_request;

// With no options: the cube-person on the default stage.
CB_API cb_request *cb_request_create(cb_error *error);
CB_API void cb_request_destroy(cb_request *request);

// Forgets the options, the files and the scene. It keeps the renderer, which makes it quicker than
// a new request.
CB_API void cb_request_reset(cb_request *request);

// Sets an option of `cubist render` or `cubist export`, named without its dashes and with "_" or
// "-" inside: "size", "max_memory", "root". A flag takes "on" or "off". The option "file" stands
// for an operand: a scene, a model, a skin or a BVH file, known by its content.
//
// These keep a loaded scene, and a NULL `value` restores their defaults: "time", "frames", "fps",
// "view", "threads", "simd", "smallest" and "scale". For any other, NULL is an error.
CB_API bool cb_request_set(cb_request *request, const char *option, const char *value,
                           cb_error *error);

// Copies a file, and returns the path to give an option for it, which lasts until the reset. Such
// files can name one another, by `name`, but nothing on disk.
CB_API const char *cb_request_add_file(cb_request *request, const char *name, const void *data,
                                       size_t size, cb_error *error);

// Loads the scene, if need be, for listing and posing its figures. It is the request's, and lasts
// until a file is added or an option is set, other than those that keep it.
CB_API cb_scene *cb_request_scene(cb_request *request, cb_error *error);

// Draws the one moment that the options name. A zeroed `target` is created at the scene's size, for
// you to destroy; any other keeps its size.
CB_API bool cb_request_draw(cb_request *request, cb_image *target, cb_error *error);

// The file that the command would write, as "png", "apng", "gif", "rgba", "glb", "gltf" or "bvh".
CB_API bool cb_request_encode(cb_request *request, const char *format, cb_buffer *file,
                              cb_error *error);

// The warnings since the reset, each ending in a newline. It lasts until the next call.
CB_API const char *cb_request_warnings(const cb_request *request);

CB_END_C

#endif
