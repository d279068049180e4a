// Small Blockbench files, written in the tests with ' for ".
#ifndef CB_TESTS_BLOCKBENCH_FIXTURE_H
#define CB_TESTS_BLOCKBENCH_FIXTURE_H

#include "support/shell.h"

#include "formats/model_file.h"
#include "raster/raster.h"

#define V5 "'meta': {'format_version': '5.0'}, "

// The latest file. Reading another frees it.
typedef struct fixture {
    cb_scene *scene;
    const cb_model *model; // NULL if it was refused
    cb_figure *figure;     // all that the scene holds
    cb_error error;
    char warnings[4096];
} fixture;

// `source` may be NULL.
fixture *read_bytes(const cb_source *source, const void *bytes, size_t size);
fixture *read_text(const cb_source *source, const char *format, ...) CB_PRINTF(2, 3);

// The same, for a file that must be accepted, and for one that must not.
#define load(...) accepted(read_text(NULL, __VA_ARGS__))
fixture *accepted(fixture *f);
#define assert_refused(f, words) assert_contains(refusal_of(f), words)
const char *refusal_of(const fixture *f);

// A scene of the model alone.
cb_figure *place_alone(cb_scene *scene, const cb_model *model);

// A PNG, in rows of letters: r, g, b and w for colours, h for half-clear red, and . for a hole.
// The result lasts for a few more calls.
const char *data_uri(int width, const char *letters);
cb_image letter_image(int width, const char *letters);

// What an unlit camera at `eye` sees of a square of `size` units around the origin, as such
// letters. Anything else is ?.
const char *view_from(fixture *f, cb_vec3 eye, double size, int pixels, double time);

// A face as it is drawn, in the world.
typedef struct drawn_face {
    cb_polygon polygon;
    const cb_surface *material;
} drawn_face;

// Returns the count. Free `*faces` afterwards.
size_t list_faces(const cb_scene *scene, double time, drawn_face **faces);
cb_bounds bounds_of(const cb_scene *scene, double time);

#define assert_vec3(actual, x_, y_, z_, tolerance) \
    assert_near(cb_vec3_distance(actual, (cb_vec3){x_, y_, z_}), 0, tolerance)

#endif
