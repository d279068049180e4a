// A sprite given thickness: its picture on both sides, and walls around its opaque texels.
#include "scene/person/worn.h"

#include "base/array.h"
#include "base/fail.h"
#include "scene/person/part.h"

#include <stdlib.h>

enum { UNITS = 16, LEAST_ALPHA = 140 };

bool cb_sprite_check_shape(int width, int height, cb_error *error) {
    return (width == height && width <= CB_MAX_SPRITE_SIDE) ||
           cb_fail(error, width == height ? CB_ERROR_LIMIT : CB_ERROR_INVALID,
                   "the image is %dx%d, but a sprite is square: 16x16, 32x32 or any other size up "
                   "to %dx%d",
                   width, height, CB_MAX_SPRITE_SIDE, CB_MAX_SPRITE_SIDE);
}

static bool is_solid(const cb_image *sprite, int x, int y) {
    return x >= 0 && y >= 0 && x < sprite->width && y < sprite->height &&
           sprite->pixels[y * sprite->width + x].a >= LEAST_ALPHA;
}

// With no arrays, the quads are only counted.
typedef struct extrusion {
    const cb_image *sprite;
    size_t quads;
    cb_vec3 *positions;
    cb_vec2 *uvs;
    uint32_t *triangles;
} extrusion;

// Corners are in texels, with z in units. Each shows the texel that `inwards` leads to.
static void add_quad(extrusion *e, const cb_vec3 corners[4], cb_vec2 inwards) {
    static const uint32_t fan[6] = {0, 1, 2, 0, 2, 3};
    double side = e->sprite->width;
    size_t quad = e->quads++;
    for (size_t i = 0; e->positions && i < 4; i++) {
        cb_vec3 c = corners[i];
        e->positions[4 * quad + i] =
            (cb_vec3){(c.x / side - 0.5) * UNITS, (0.5 - c.y / side) * UNITS, c.z};
        e->uvs[4 * quad + i] = (cb_vec2){(c.x + inwards.x) / side, (c.y + inwards.y) / side};
    }
    for (size_t i = 0; e->positions && i < 6; i++) {
        e->triangles[6 * quad + i] = (uint32_t)(4 * quad) + fan[i];
    }
}

// The walls that face (dx, dy) in the image. Those in one run are one face.
static void add_walls(extrusion *e, int dx, int dy) {
    const cb_image *sprite = e->sprite;
    for (int line = 0; line < sprite->width; line++) {
        double edge = line + (dx + dy > 0);
        for (int at = 0, start = 0; at <= sprite->width; at++) {
            int x = dx ? line : at, y = dx ? at : line;
            if (is_solid(sprite, x, y) && !is_solid(sprite, x + dx, y + dy)) {
                continue;
            }
            cb_vec2 a = dx ? (cb_vec2){edge, start} : (cb_vec2){start, edge};
            cb_vec2 b = dx ? (cb_vec2){edge, at} : (cb_vec2){at, edge};
            double z = (dx - dy) / 2.0; // so that the corners run counter-clockwise from outside
            if (at > start) {
                add_quad(e,
                         (cb_vec3[]){{a.x, a.y, z}, {b.x, b.y, z}, {b.x, b.y, -z}, {a.x, a.y, -z}},
                         (cb_vec2){-dx / 2.0, -dy / 2.0});
            }
            start = at + 1;
        }
    }
}

static void extrude(extrusion *e) {
    double n = e->sprite->width;
    e->quads = 0;
    add_quad(e, (cb_vec3[]){{0, 0, 0.5}, {0, n, 0.5}, {n, n, 0.5}, {n, 0, 0.5}}, (cb_vec2){0});
    add_quad(e, (cb_vec3[]){{0, 0, -0.5}, {n, 0, -0.5}, {n, n, -0.5}, {0, n, -0.5}}, (cb_vec2){0});
    add_walls(e, 1, 0);
    add_walls(e, -1, 0);
    add_walls(e, 0, 1);
    add_walls(e, 0, -1);
}

static const cb_mesh *create_mesh(cb_scene *scene, const cb_image *sprite, cb_error *error) {
    extrusion e = {.sprite = sprite};
    extrude(&e);
    cb_store scratch = {.budget.outer = &scene->store.budget};
    e.positions = cb_store_allocate(&scratch, 4 * e.quads, sizeof *e.positions, error);
    e.uvs = e.positions ? cb_store_allocate(&scratch, 4 * e.quads, sizeof *e.uvs, error) : NULL;
    e.triangles =
        e.uvs ? cb_store_allocate(&scratch, 6 * e.quads, sizeof *e.triangles, error) : NULL;
    const cb_mesh *mesh = NULL;
    if (e.triangles) {
        extrude(&e);
        cb_mesh_def def = {4 * e.quads, e.positions, e.uvs, NULL, 2 * e.quads, e.triangles};
        mesh = cb_scene_add_mesh(scene, &def, error);
    }
    cb_store_destroy(&scratch);
    return mesh;
}

// Tools and weapons are drawn from the lower left corner up the diagonal. So they have a handle in
// that corner, next to nothing in the two beside it, and they leave most of the picture empty.
static bool looks_like_a_tool(const cb_image *sprite) {
    int n = sprite->width, handle = 0, beside = 0, all = 0;
    for (int i = 0; i < n * n; i++) {
        int x = i % n, y = i / n, solid = is_solid(sprite, x, y);
        int from_lower_left = x + (n - 1 - y), off_diagonal = abs(x + y - (n - 1));
        handle += solid && 16 * from_lower_left < 7 * n;
        beside += solid && 16 * off_diagonal > 9 * n;
        all += solid;
    }
    return handle > 2 * beside && 5 * all < 2 * n * n;
}

// From the sprite to the wrist. In the fist's own frame, y is forwards and z is up the arm.
static cb_mat4 placement(bool tool) {
    const cb_vec3 x = {1, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1};
    double scale = tool ? 0.85 : 0.55;
    const cb_mat4 steps[] = {
        cb_mat4_translate((cb_vec3){0, -2, 2}),
        cb_mat4_rotate(y, CB_PI),
        cb_mat4_rotate(x, -CB_PI / 2),
        cb_mat4_translate(tool ? (cb_vec3){0, 4, 0.5} : (cb_vec3){0, 3, 1}),
        cb_mat4_rotate(y, tool ? -CB_PI / 2 : 0),
        cb_mat4_rotate(z, tool ? cb_radians(55) : 0),
        cb_mat4_scale((cb_vec3){scale, scale, scale}),
    };
    cb_mat4 all = cb_mat4_identity();
    for (size_t i = 0; i < CB_COUNT(steps); i++) {
        all = cb_mat4_mul(all, steps[i]);
    }
    return all;
}

const cb_model *cb_item_from_sprite(cb_scene *scene, const cb_image *sprite, cb_error *error) {
    const cb_texture *texture = cb_sprite_check_shape(sprite->width, sprite->height, error)
                                    ? cb_scene_add_texture(scene, sprite, error)
                                    : NULL;
    cb_material material = cb_coat_material(texture, CB_COAT_SOLID, CB_RANK_LOOSE);
    material.alpha_cutoff = (LEAST_ALPHA - 0.5) / 255;
    material.double_sided = false;
    cb_mat4 place = placement(texture && looks_like_a_tool(sprite));
    cb_node_def node = {.transform = &place,
                        .mesh = texture ? create_mesh(scene, sprite, error) : NULL};
    node.material = node.mesh ? cb_scene_add_material(scene, &material, error) : NULL;
    if (!node.material) {
        return NULL;
    }
    cb_builder builder = cb_builder_begin(scene, "sprite");
    cb_builder_add(&builder, &node);
    return cb_builder_end(&builder, error);
}
