// Arbitrary floats through the public API. Nothing may crash or hang, and every SIMD level must
// give the pixels of the scalar one.
#include "harness.h"

#include "base/array.h"
#include "raster/raster.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MAX_SIDE = 40, MAX_DRAWS = 6, MAX_VERTICES = 8, MAX_TRIANGLES = 8, MAX_TEXTURE_SIDE = 9 };

// Zeros once it runs out.
typedef struct source {
    const uint8_t *at, *end;
} source;

static void take(source *s, void *value, size_t size) {
    size_t left = (size_t)(s->end - s->at), count = size < left ? size : left;
    memset(value, 0, size);
    memcpy(value, s->at, count);
    s->at += count;
}

static int take_below(source *s, int limit) {
    uint8_t byte;
    take(s, &byte, 1);
    return byte % limit;
}

// Mostly `usual` or near it, so that something lands on the screen; otherwise anything at all.
static double take_number(source *s, double usual) {
    static const double extremes[] = {0,     -0.0,   NAN,   INFINITY, -INFINITY, FLT_MAX, FLT_MIN,
                                      1e-42, 1e-320, 1e-20, 1e20,     -1e9,      0x1p31,  DBL_MAX};
    int kind = take_below(s, 256);
    if (kind < 224) {
        return usual + (kind < 112 ? kind : 111 - kind) / 32.0;
    }
    if (kind < 240) {
        return extremes[(size_t)kind % CB_COUNT(extremes)];
    }
    if (kind < 250) {
        float value;
        take(s, &value, sizeof value);
        return value;
    }
    double value;
    take(s, &value, sizeof value);
    return value;
}

static cb_vec3 take_vec3(source *s, cb_vec3 usual) {
    usual.x = take_number(s, usual.x);
    usual.y = take_number(s, usual.y);
    usual.z = take_number(s, usual.z);
    return usual;
}

static cb_mat4 take_matrix(source *s, cb_mat4 usual) {
    for (int changes = take_below(s, 17); changes > 0; changes--) {
        int at = take_below(s, 16);
        usual.m[at / 4][at % 4] = take_number(s, usual.m[at / 4][at % 4]);
    }
    return usual;
}

static cb_mesh *take_mesh(source *s) {
    int kind = take_below(s, 6);
    if (kind < 2) {
        return kind ? cb_mesh_create_plane(NULL) : cb_mesh_create_cube(NULL);
    }
    cb_vec3 positions[MAX_VERTICES], normals[MAX_VERTICES];
    cb_vec2 uvs[MAX_VERTICES];
    uint32_t triangles[3 * MAX_TRIANGLES];
    int vertices = 1 + take_below(s, MAX_VERTICES), count = take_below(s, MAX_TRIANGLES + 1);
    for (int i = 0; i < vertices; i++) {
        positions[i] = take_vec3(s, (cb_vec3){i & 1, i >> 1 & 1, i >> 2});
        normals[i] = take_vec3(s, (cb_vec3){0, 0, 1});
        uvs[i].x = take_number(s, i & 1);
        uvs[i].y = take_number(s, i >> 1);
    }
    for (int i = 0; i < 3 * count; i++) {
        triangles[i] = (uint32_t)((i + take_below(s, vertices)) % vertices);
    }
    cb_mesh_def def = {(size_t)vertices,          positions,     kind & 1 ? uvs : NULL,
                       kind & 2 ? normals : NULL, (size_t)count, triangles};
    return cb_mesh_create(&def, NULL);
}

static cb_texture *take_texture(source *s) {
    cb_color texels[MAX_TEXTURE_SIDE * MAX_TEXTURE_SIDE];
    cb_image image = {.pixels = texels};
    image.width = 1 + take_below(s, MAX_TEXTURE_SIDE);
    image.height = 1 + take_below(s, MAX_TEXTURE_SIDE);
    int pattern = take_below(s, 256);
    for (int i = 0; i < image.width * image.height; i++) {
        texels[i] = (cb_color){(uint8_t)(i * 97), (uint8_t)(i * 53), (uint8_t)(i * 29),
                               (uint8_t)(255 - i * pattern)};
    }
    return cb_texture_create(&image, NULL);
}

static cb_material take_material(source *s, const cb_texture *texture) {
    cb_material material = cb_material_default();
    int flags = take_below(s, 16);
    material.texture = flags & 1 ? NULL : texture;
    material.lit = !(flags & 2);
    material.double_sided = flags & 4;
    material.color.a = (uint8_t)(255 - take_below(s, 256));
    material.filter = (cb_filter)take_below(s, 3);
    material.wrap = (cb_wrap)take_below(s, 3);
    material.alpha = (cb_alpha)take_below(s, 3);
    if (flags & 8) {
        material.uv_scale.x = take_number(s, 1);
        material.uv_scale.y = take_number(s, 1);
        material.alpha_cutoff = take_number(s, 0.5);
        take(s, &material.depth_bias, sizeof material.depth_bias);
        material.depth_bias >>= take_below(s, 32);
    }
    return material;
}

static cb_frame_def take_frame_def(source *s) {
    static const cb_mat4 perspective = {
        {{1.5, 0, 0, 0}, {0, 1.5, 0, 0}, {0, 0, -1.1, -1}, {0, 0, -1, 0}}};
    cb_frame_def def = cb_frame_def_default();
    int flags = take_below(s, 16), grid = 1 + take_below(s, 8);
    def.samples = grid * grid;
    def.show = flags & 1 ? (cb_view)take_below(s, CB_VIEW_AFFINE + 1) : CB_VIEW_SHADED;
    def.light.shadows = flags & 2;
    def.background = (cb_color){40, 90, 160, (uint8_t)take_below(s, 256)};
    def.projection =
        take_matrix(s, flags & 4 ? cb_mat4_scale((cb_vec3){0.4, 0.4, -0.1}) : perspective);
    def.view = take_matrix(s, cb_mat4_translate((cb_vec3){0, -0.5, -3}));
    def.light.direction = take_vec3(s, def.light.direction);
    def.light.ambient = take_number(s, def.light.ambient);
    if (flags & 8) {
        int *fields[] = {&def.viewport.x, &def.viewport.y, &def.viewport.width,
                         &def.viewport.height};
        for (size_t i = 0; i < CB_COUNT(fields); i++) {
            take(s, fields[i], sizeof(int));
            *fields[i] >>= 31 - take_below(s, 32);
        }
    }
    return def;
}

typedef struct picture {
    int width, height, draw_count;
    cb_frame_def def;
    cb_mesh *meshes[MAX_DRAWS];
    cb_mat4 matrices[MAX_DRAWS];
    cb_material materials[MAX_DRAWS];
} picture;

static bool draw(const picture *p, cb_simd simd, cb_color *pixels) {
    static cb_renderer *renderers[CB_SIMD_NEON + 1]; // kept, so that stale scratch memory shows
    if (!renderers[simd]) {
        renderers[simd] = cb_renderer_create(&(cb_renderer_def){.threads = 1, .simd = simd}, NULL);
    }
    cb_frame *frame = cb_frame_begin(renderers[simd], &p->def);
    for (int i = 0; i < p->draw_count; i++) {
        if (p->meshes[i]) {
            cb_draw(frame, p->meshes[i], &p->matrices[i], &p->materials[i]);
        }
    }
    cb_error error = {0};
    bool ok = cb_frame_end(frame, &(cb_image){p->width, p->height, pixels}, &error);
    if (!ok) {
        require_reason(&error);
    }
    return ok;
}

static void compare_levels(const picture *p) {
    size_t size = (size_t)p->width * (size_t)p->height * sizeof(cb_color);
    cb_image expected, actual; // on the heap at their exact size, for the sanitizer
    require(cb_image_create(&expected, p->width, p->height, NULL));
    require(cb_image_create(&actual, p->width, p->height, NULL));
    bool ok = draw(p, CB_SIMD_SCALAR, expected.pixels);
    for (cb_simd simd = CB_SIMD_SSE2; simd <= CB_SIMD_NEON; simd++) {
        if (cb_simd_available(simd)) {
            memset(actual.pixels, 0x55, size);
            require(draw(p, simd, actual.pixels) == ok);
            require_that(!ok || memcmp(expected.pixels, actual.pixels, size) == 0,
                         cb_simd_name(simd));
        }
    }
    cb_image_destroy(&expected);
    cb_image_destroy(&actual);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    source s = {data, data + size};
    picture p = {0};
    p.width = 1 + take_below(&s, MAX_SIDE);
    p.height = 1 + take_below(&s, MAX_SIDE / 2);
    p.def = take_frame_def(&s);
    cb_texture *texture = take_texture(&s);
    do {
        p.materials[p.draw_count] = take_material(&s, texture);
        p.matrices[p.draw_count] = take_matrix(&s, cb_mat4_identity());
        p.meshes[p.draw_count++] = take_mesh(&s);
    } while (p.draw_count < MAX_DRAWS && s.at < s.end);
    compare_levels(&p);
    for (int i = 0; i < p.draw_count; i++) {
        cb_mesh_destroy(p.meshes[i]);
    }
    cb_texture_destroy(texture);
    return 0;
}
