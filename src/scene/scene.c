#include "scene/scene.h"

#include "base/fail.h"

#include <stdlib.h>

static void release_mesh(void *mesh) {
    cb_mesh_destroy(mesh);
}

static void release_texture(void *texture) {
    cb_texture_destroy(texture);
}

static void release_clip(void *clip) {
    cb_clip_destroy(clip);
}

// Passes on a NULL from a failed creation.
static void *keep(cb_scene *scene, void *object, cb_release_fn *release, cb_error *error) {
    return object && cb_store_keep(&scene->store, object, release, error) ? object : NULL;
}

const cb_mesh *cb_scene_add_mesh(cb_scene *scene, const cb_mesh_def *def, cb_error *error) {
    return keep(scene, cb_mesh_create(def, error), release_mesh, error);
}

const cb_texture *cb_scene_add_texture(cb_scene *scene, const cb_image *image, cb_error *error) {
    return keep(scene, cb_texture_create(image, error), release_texture, error);
}

cb_clip *cb_scene_add_clip(cb_scene *scene, int joint_count, int morph_count, cb_error *error) {
    cb_clip *clip = cb_clip_create(joint_count, morph_count, &scene->store.budget, error);
    return keep(scene, clip, release_clip, error);
}

const cb_material *cb_scene_add_material(cb_scene *scene, const cb_material *material,
                                         cb_error *error) {
    cb_material *copy = cb_store_allocate(&scene->store, 1, sizeof *copy, error);
    if (copy) {
        *copy = *material;
    }
    return copy;
}

cb_scene *cb_scene_create(cb_error *error) {
    static const cb_model nothing = {.name = ""};
    cb_scene *scene = malloc(sizeof *scene);
    if (!scene) {
        cb_fail_memory(error);
        return NULL;
    }
    cb_frame_def frame = cb_frame_def_default();
    *scene = (cb_scene){.width = 1280,
                        .height = 720,
                        .samples = frame.samples,
                        .background = frame.background,
                        .light = frame.light,
                        .camera = cb_camera_default(),
                        .root = &nothing,
                        .default_material = cb_material_default()};
    scene->cube = keep(scene, cb_mesh_create_cube(error), release_mesh, error);
    scene->plane =
        scene->cube ? keep(scene, cb_mesh_create_plane(error), release_mesh, error) : NULL;
    if (!scene->plane) {
        cb_scene_destroy(scene);
        return NULL;
    }
    return scene;
}

void cb_scene_destroy(cb_scene *scene) {
    if (scene) {
        cb_store_destroy(&scene->store);
        free(scene);
    }
}

int cb_scene_width(const cb_scene *scene) {
    return scene->width;
}

int cb_scene_height(const cb_scene *scene) {
    return scene->height;
}
