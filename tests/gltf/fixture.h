// One model at a time, read from memory, and ways to look at it. pack.h has the notation.
#ifndef CB_TESTS_GLTF_FIXTURE_H
#define CB_TESTS_GLTF_FIXTURE_H

#include "pack.h"
#include "support/shell.h"

#include "base/array.h"
#include "base/fail.h"
#include "scene/scene.h"

#define GLTF_TEST(name) cmocka_unit_test_teardown(name, forget_model)
int forget_model(void **state);

// Its corners are at (0,0), (1,0) and (0,1).
#define TRIANGLE "'POSITION': {'VEC3': [0,0,0, 1,0,0, 0,1,0]}"
#define TRIANGLE_MESH "'meshes': [{'primitives': [{'attributes': {" TRIANGLE "}}]}]"
#define ONE_NODE "'nodes': [{'mesh': 0}]"

// A file that the model may name, until the test ends. Nothing is copied.
void hold(const char *name, const void *data, size_t size);

// Reads these bytes as "model.glb". NULL means that they were refused, with `reason`.
const cb_model *try_bytes(const void *data, size_t size);
const char *reason(void);

// Both pack the text into a GLB.
const cb_model *load(const char *format, ...) CB_PRINTF(1, 2);
#define assert_refused(part, ...) assert_contains(refusal(__VA_ARGS__), part)
const char *refusal(const char *format, ...) CB_PRINTF(1, 2);

// `item`, so many times and with commas between, for free(). Each %d in it counts from `first`.
char *repeat(const char *item, int first, int count);

// ---- Of the last model that was read ----

cb_figure *figure(void);
void play(int clip, double time);
bool has_note(const char *note);

// As they are drawn. A parallelogram is two again.
size_t triangle_count(void);
cb_vec3 corner(size_t triangle, int corner);

// At this point of a view from +Z, with the light from there too and none from elsewhere.
cb_color color_at(double x, double y);

#define assert_at(point, x, y, z) check_point(point, (cb_vec3){x, y, z}, __FILE__, __LINE__)
void check_point(cb_vec3 actual, cb_vec3 expected, const char *file, int line);

#define assert_color(color, r, g, b, a) \
    check_color(color, (cb_color){r, g, b, a}, __FILE__, __LINE__)
void check_color(cb_color actual, cb_color expected, const char *file, int line);

#endif
