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
    return cb_scene_add_mesh_data(scene, &(cb_mesh_data){.in_doubles = def}, error);
}

const cb_mesh *cb_scene_add_mesh_data(cb_scene *scene, const cb_mesh_data *data, cb_error *error) {
    return keep(scene, cb_mesh_build(data, &scene->store.budget, error), release_mesh, error);
}

cb_binding *cb_scene_add_binding(cb_scene *scene, size_t joint_count, cb_error *error) {
    // The head takes less room than one more joint.
    cb_binding *binding =
        cb_store_allocate(&scene->store, joint_count + 1, sizeof *binding->joints, error);
    for (size_t i = 0; binding && i < joint_count; i++) {
        binding->joints[binding->count++] = (cb_bound_joint){CB_NONE, cb_mat4_identity()};
    }
    return binding;
}

const cb_texture *cb_scene_add_texture(cb_scene *scene, const cb_image *image, cb_error *error) {
    return keep(scene, cb_texture_copy(image, &scene->store.budget, error), release_texture, error);
}

const cb_texture *cb_scene_take_texture(cb_scene *scene, cb_image *image, cb_error *error) {
    return keep(scene, cb_texture_adopt(image, &scene->store.budget, error), release_texture,
                error);
}

cb_clip *cb_scene_add_clip(cb_scene *scene, int joint_count, int morph_count, cb_error *error) {
    cb_clip *clip = cb_clip_create(joint_count, morph_count, &scene->store.budget, error);
    return keep(scene, clip, release_clip, error);
}

const cb_surface *cb_scene_add_material(cb_scene *scene, const cb_material *material,
                                        cb_error *error) {
    cb_surface surface = cb_surface_of(material);
    return cb_scene_add_surface(scene, &surface, error);
}

const cb_surface *cb_scene_add_surface(cb_scene *scene, const cb_surface *surface,
                                       cb_error *error) {
    return cb_scene_add_flipbook(scene, surface, (cb_flipbook){&surface->texture, 1, 0}, error);
}

const cb_surface *cb_scene_add_flipbook(cb_scene *scene, const cb_surface *surface,
                                        cb_flipbook flipbook, cb_error *error) {
    cb_store *store = &scene->store;
    cb_surface *frames =
        cb_store_allocate(store, (size_t)flipbook.frame_count, sizeof *frames, error);
    for (int i = 0; frames && i < flipbook.frame_count; i++) {
        frames[i] = *surface;
        frames[i].texture = flipbook.frames[i];
        frames[i].frame_count = i == 0 ? flipbook.frame_count : 1;
        frames[i].frame_seconds = flipbook.frame_seconds;
        cb_texture *own = (cb_texture *)flipbook.frames[i]; // constant only to the scene's users
        if (own && !cb_texture_prepare(own, surface, &store->budget, error)) {
            return NULL;
        }
    }
    return frames;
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
                        .default_material = cb_surface_default()};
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
