// The rasterizer's features: one still life, drawn with each setting in turn.
#include "gallery.h"

#include "base/array.h"

#include <cubist/projection.h>
#include <cubist/stack.h>

#include <math.h>

enum { SHARDS = 24, SWARM = 600 };

typedef struct props {
    cb_mesh *cube, *plane, *shards;
    cb_texture *square, *odd, *holes;
} props;

typedef struct sitting {
    int width, height;
    cb_frame_def def;
    cb_filter filter;
    cb_wrap wrap;
    int swarm; // tiny cubes, enough to be shared among the threads
} sitting;

// Loose triangles with normals to interpolate.
static cb_mesh *create_shards(gallery *g) {
    cb_vec3 positions[3 * SHARDS], normals[3 * SHARDS];
    cb_vec2 uvs[3 * SHARDS];
    uint32_t triangles[3 * SHARDS];
    uint64_t seed = 7;
    for (uint32_t i = 0; i < 3 * SHARDS; i++) {
        positions[i] = random_point(&seed, 1);
        normals[i] = random_point(&seed, 1);
        uvs[i] = (cb_vec2){positions[i].x, positions[i].z};
        triangles[i] = i;
    }
    cb_mesh_def def = {CB_COUNT(positions), positions, uvs, normals, SHARDS, triangles};
    return cb_mesh_create(&def, &g->error);
}

static cb_texture *create_texture(gallery *g, int width, int height, bool holes) {
    cb_image image = noise_image(g, width, height, holes);
    cb_texture *texture = cb_texture_create(&image, &g->error);
    cb_image_destroy(&image);
    return texture;
}

static cb_mat4 placed(cb_vec3 at, double size, cb_vec3 turn) {
    return cb_mat4_mul(
        cb_mat4_translate(at),
        cb_mat4_mul(cb_mat4_from_exp_map(turn), cb_mat4_scale((cb_vec3){size, size, size})));
}

static void draw(cb_frame *frame, const cb_mesh *mesh, cb_mat4 model, cb_material material) {
    cb_draw(frame, mesh, &model, &material);
}

// The floor runs behind the eye and past the far plane. A decal lies exactly in it.
static void draw_opaque_things(cb_frame *frame, const props *p, cb_material m) {
    const cb_vec3 level = {0, 0.3, 0};
    m.texture = p->square;
    m.uv_scale = (cb_vec2){3, 2};
    draw(frame, p->plane, placed((cb_vec3){0, 0, 0}, 40, level), m);
    m.texture = p->odd;
    m.uv_scale = (cb_vec2){1.5, -2};
    draw(frame, p->cube, placed((cb_vec3){-2, 0.8, 0}, 1, (cb_vec3){0.3, 0.5, 0.1}), m);
    m.depth_bias = 4;
    m.lit = false;
    draw(frame, p->plane, placed((cb_vec3){2, 0, 2}, 1.2, level), m);
    m.lit = true;
    m.double_sided = true;
    m.color = (cb_color){255, 220, 150, 255};
    draw(frame, p->shards, placed((cb_vec3){0, 2.5, -2}, 1.6, level), m);
    m = cb_material_default();
    m.color = (cb_color){40, 160, 90, 255};
    draw(frame, p->cube, placed((cb_vec3){-1, 0.5, 1}, -0.6, (cb_vec3){1, 0, 1}), m); // mirrored
}

static void draw_clear_things(cb_frame *frame, const props *p, cb_material m) {
    m.texture = p->holes;
    m.double_sided = true;
    m.alpha = CB_ALPHA_MASK;
    draw(frame, p->cube, placed((cb_vec3){2.5, 1.3, -0.5}, 1, (cb_vec3){0, 0.7, 0.2}), m);
    m.alpha = CB_ALPHA_BLEND;
    draw(frame, p->cube, placed((cb_vec3){0.5, 1.2, 1.5}, 0.8, (cb_vec3){0.4, 0.2, 0}), m);
    m.texture = NULL;
    m.color = (cb_color){60, 120, 255, 110};
    draw(frame, p->shards, placed((cb_vec3){1, 2, 1}, 1.3, (cb_vec3){2, 0, 0}), m);
}

static void draw_hard_cases(cb_frame *frame, const props *p, cb_material m) {
    const cb_vec3 turn = {0.1, 0.2, 0.3};
    draw(frame, p->cube, cb_mat4_scale((cb_vec3){0.05, 1e6, 0.05}), m);
    draw(frame, p->cube, placed((cb_vec3){1, 1, 1}, 0, turn), m);
    draw(frame, p->cube, placed((cb_vec3){1, 1, 1}, 1e-42, turn), m); // subnormal as a float
    draw(frame, p->cube, placed((cb_vec3){NAN, 1, 1}, 1, turn), m);
    draw(frame, p->cube, placed((cb_vec3){1e300, 1, 1}, 1, turn), m);
}

static cb_image paint(gallery *g, const props *p, sitting s) {
    cb_material material = cb_material_default();
    material.filter = s.filter;
    material.wrap = s.wrap;
    cb_frame *frame = cb_frame_begin(g->renderer, &s.def);
    draw_opaque_things(frame, p, material);
    draw_clear_things(frame, p, material);
    draw_hard_cases(frame, p, material);
    uint64_t seed = 3;
    for (int i = 0; i < s.swarm; i++) {
        cb_vec3 at = random_point(&seed, 6);
        material.texture = i % 2 ? p->square : NULL;
        draw(frame, p->cube, placed(at, 0.02 * (1 + i % 8), random_point(&seed, 2)), material);
    }
    cb_image image;
    expect(g, cb_image_create(&image, s.width, s.height, &g->error) &&
                  cb_frame_end(frame, &image, &g->error));
    return image;
}

static sitting usual_sitting(gallery *g) {
    sitting s = {161, 101, cb_frame_def_default(), CB_FILTER_TRILINEAR, CB_WRAP_REPEAT, 0};
    s.def.samples = 4;
    s.def.background = (cb_color){40, 48, 60, 255};
    expect(g, cb_look_at((cb_vec3){2, 3.5, 7}, (cb_vec3){0, 1.3, 0}, (cb_vec3){0.1, 1, 0},
                         &s.def.view, &g->error) &&
                  cb_perspective(cb_radians(42), 1.6, 0.5, 30, &s.def.projection, &g->error));
    return s;
}

static void add_filters_and_views(gallery *g, const props *p) {
    for (int i = 0; i < 9; i++) {
        sitting s = usual_sitting(g);
        s.filter = (cb_filter)(i / 3);
        s.wrap = (cb_wrap)(i % 3);
        cb_image image = paint(g, p, s);
        add_picture(g, &image, "filter-%d-wrap-%d", i / 3, i % 3);
    }
    for (int view = CB_VIEW_WIREFRAME; view <= CB_VIEW_AFFINE; view++) {
        sitting s = usual_sitting(g);
        s.def.show = (cb_view)view;
        cb_image image = paint(g, p, s);
        add_picture(g, &image, "view-%d", view);
    }
}

// Every sample count, at sizes that fit no tile or vector, on clear and translucent backgrounds.
static void add_sizes(gallery *g, const props *p) {
    static const int SIZES[][3] = {{331, 209, 1}, {421, 263, 4}, {67, 43, 9},  {65, 33, 16},
                                   {31, 23, 25},  {29, 17, 36},  {23, 13, 49}, {19, 17, 64},
                                   {1, 1, 16},    {3, 5, 4}};
    for (size_t i = 0; i < CB_COUNT(SIZES); i++) {
        sitting s = usual_sitting(g);
        s.width = SIZES[i][0];
        s.height = SIZES[i][1];
        s.def.samples = SIZES[i][2];
        s.def.background.a = (uint8_t)(i % 3 * 127);
        s.swarm = i < 2 ? SWARM : 0;
        cb_image image = paint(g, p, s);
        add_picture(g, &image, "size-%dx%dx%d", s.width, s.height, s.def.samples);
    }
}

// Near and far planes that cut through the middle of things, and viewports in and past the image.
static void add_lenses(gallery *g, const props *p) {
    sitting s[4] = {usual_sitting(g), usual_sitting(g), usual_sitting(g), usual_sitting(g)};
    cb_view_volume frustum = {-5, 3, -2, 3, 5.8, 9.5}, box = {-4, 5, -3, 2.5, 5.5, 11};
    expect(g, cb_perspective_off_centre(frustum, &s[0].def.projection, &g->error) &&
                  cb_orthographic_off_centre(box, &s[1].def.projection, &g->error));
    s[1].def.viewport = (cb_rect){7, 5, 140, 90};
    s[2].def.viewport = (cb_rect){-400, -300, 900, 600};
    s[3].def.light = (cb_light){{-0.5, 0.7, 0.2}, 0.2, true};
    for (int i = 0; i < 4; i++) {
        cb_image image = paint(g, p, s[i]);
        add_picture(g, &image, "%s",
                    (const char *[]){"frustum", "orthographic", "close", "shadows"}[i]);
    }
}

void add_pipeline_pictures(gallery *g) {
    props p = {
        cb_mesh_create_cube(&g->error),
        cb_mesh_create_plane(&g->error),
        create_shards(g),
        create_texture(g, 64, 64, false),
        create_texture(g, 13, 7, false),
        create_texture(g, 8, 6, true),
    };
    expect(g, p.cube && p.plane && p.shards && p.square && p.odd && p.holes);
    add_filters_and_views(g, &p);
    add_sizes(g, &p);
    add_lenses(g, &p);
    cb_mesh_destroy(p.cube);
    cb_mesh_destroy(p.plane);
    cb_mesh_destroy(p.shards);
    cb_texture_destroy(p.square);
    cb_texture_destroy(p.odd);
    cb_texture_destroy(p.holes);
}
