// What other renderers need of the person: no two faces in one plane, and no texels to bleed.
#include "support/shell.h"

#include "scene/walk.h"

#include <stdlib.h>
#include <string.h>

#define EXAMPLES CB_SOURCE_DIR "/assets/examples/"

enum { MOST_FACES = 4000 };

typedef struct face {
    cb_polygon polygon;
    cb_vec3 normal;
    int part;
    const cb_surface *material;
} face;

typedef struct faces {
    face at[MOST_FACES];
    size_t count;
    const cb_visit *visit;
} faces;

static void take_face(void *context, size_t index, const cb_polygon *polygon) {
    (void)index;
    faces *all = context;
    const cb_vec3 *at = polygon->corners;
    cb_vec3 normal = cb_vec3_cross(cb_vec3_sub(at[1], at[0]), cb_vec3_sub(at[2], at[0]));
    assert_true(all->count < MOST_FACES);
    all->at[all->count++] =
        (face){*polygon, cb_vec3_normalize(normal), all->visit->node->part, all->visit->material};
}

static void take_mesh(void *context, const cb_visit *visit) {
    ((faces *)context)->visit = visit;
    cb_visit_faces(visit, take_face, context);
}

static cb_scene *list_faces(const char *path, faces *all) {
    cb_scene *scene = cb_scene_load(path, NULL);
    assert_non_null(scene);
    all->count = 0;
    assert_true(cb_scene_walk(scene, 0, cb_scene_places(scene), take_mesh, all));
    return scene;
}

static void export_knight(void) {
    write_text(
        "knight.json",
        "{\"nodes\": [{\"model\": \"cube-person\", \"pose\": {\"left_knee\": {\"euler\":"
        " [60, 0, 0]}, \"left_shoulder\": {\"euler\": [0, 0, -20]}}, \"skin\": \"" CB_SOURCE_DIR
        "/tests/reference/classic-front-above.skin.png\", \"armor\": [\"" EXAMPLES
        "armor.png\", \"" EXAMPLES "leggings.png\"]}]}");
    write_text("again.json", "{\"nodes\": [{\"model\": \"knight.glb\"}]}");
    run("cubist export knight.json --scale 1 -o knight.glb");
}

// Whether one of a's edges has all of b outside it.
static bool parts_from(const face *a, const face *b) {
    for (int i = 0; i < a->polygon.corner_count; i++) {
        cb_vec3 from = a->polygon.corners[i];
        cb_vec3 edge = cb_vec3_sub(a->polygon.corners[(i + 1) % a->polygon.corner_count], from);
        cb_vec3 out = cb_vec3_normalize(cb_vec3_cross(edge, a->normal));
        double nearest = INFINITY;
        for (int k = 0; k < b->polygon.corner_count; k++) {
            nearest = fmin(nearest, cb_vec3_dot(cb_vec3_sub(b->polygon.corners[k], from), out));
        }
        if (nearest > -1e-4) {
            return true;
        }
    }
    return false;
}

// Pairs of faces of one layer, on different joints, that face one way, overlap, and are too near to
// tell apart.
static int count_rivals(const faces *all) {
    int count = 0;
    for (const face *a = all->at; a < all->at + all->count; a++) {
        for (const face *b = all->at; b < a; b++) {
            cb_vec3 between = cb_vec3_sub(b->polygon.corners[0], a->polygon.corners[0]);
            count += a->part != b->part && a->material->texture == b->material->texture &&
                     cb_vec3_dot(a->normal, b->normal) > 1 - 1e-8 &&
                     fabs(cb_vec3_dot(between, a->normal)) < 5e-4 && !parts_from(a, b) &&
                     !parts_from(b, a);
        }
    }
    return count;
}

TEST(faces_that_shared_a_plane_are_apart) {
    faces *all = malloc(sizeof *all);
    assert_non_null(all);
    export_knight();
    cb_scene *scene = list_faces("knight.json", all);
    assert_true(count_rivals(all) > 20);
    cb_scene_destroy(scene);
    scene = list_faces("again.json", all);
    assert_int_equal(count_rivals(all), 0);
    cb_scene_destroy(scene);
    free(all);
}

static cb_color texel_at(const cb_image *image, double x, double y) {
    return image->pixels[(int)y * image->width + (int)x];
}

// Multisampling reads beyond a face, where it must find what is just inside.
static void check_margin(const face *f) {
    const cb_image *image = cb_texture_image(f->material->texture);
    cb_bounds box = CB_EMPTY_BOUNDS;
    for (int i = 0; i < f->polygon.corner_count; i++) {
        cb_vec2 uv = f->polygon.uvs[i];
        box = cb_bounds_with(box, (cb_vec3){uv.x * image->width, uv.y * image->height, 0});
    }
    for (int corner = 0; corner < 4; corner++) {
        cb_vec3 at = cb_bounds_corner(box, corner),
                out = {corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, 0};
        cb_color inside = texel_at(image, at.x - 0.1 * out.x, at.y - 0.1 * out.y);
        cb_color beyond = texel_at(image, at.x + 3 * out.x, at.y + 3 * out.y);
        assert_memory_equal(&inside, &beyond, sizeof inside);
    }
}

TEST(texels_are_crisp_and_have_no_strange_neighbours) {
    faces *all = malloc(sizeof *all);
    assert_non_null(all);
    export_knight();
    cb_scene *scene = list_faces("again.json", all);
    for (const face *f = all->at; f < all->at + all->count; f++) {
        assert_int_equal(f->material->filter, CB_FILTER_NEAREST);
        check_margin(f);
    }
    cb_scene_destroy(scene);
    free(all);
    run("cubist export --format gltf -o - | jq -c '[.samplers[].minFilter,"
        " .materials[].pbrMetallicRoughness.metallicFactor] | unique'");
    assert_string_equal(printed(), "[0,9728]\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(faces_that_shared_a_plane_are_apart),
        SHELL_TEST(texels_are_crisp_and_have_no_strange_neighbours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
