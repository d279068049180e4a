#include "formats/scene/series.h"

#include "base/array.h"
#include "base/hash.h"
#include "formats/scene/camera.h"
#include "formats/scene/contents.h"
#include "formats/scene/put.h"
#include "formats/scene/recordings.h"
#include "scene/person/person.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

struct cb_series {
    json_t *document; // as it was read
    json_t *first_copy;
    char *folder;
    cb_loader first;
    bool models_vary;

    pthread_mutex_t lock; // over the rest
    cb_table cameras;     // by the shape of the first figure
    cb_store store;
};

// Loading edits the nodes and the settings, but never the bulky parts.
static json_t *copy_to_edit(json_t *document, cb_error *error) {
    static const char *const edited[] = {"nodes", "camera", "light"};
    json_t *copy = json_copy(document);
    for (size_t i = 0; copy && i < CB_COUNT(edited); i++) {
        const json_t *part = json_object_get(document, edited[i]);
        if (part && json_object_set_new(copy, edited[i], json_deep_copy(part)) != 0) {
            json_decref(copy);
            copy = NULL;
        }
    }
    return copy || cb_fail_memory(error) ? copy : NULL;
}

static void preload_clip(cb_loader *loader, json_t *figure) {
    const cb_overrides *given = &loader->options.overrides;
    cb_error ignored;
    json_t *node = figure ? json_copy(figure) : json_object();
    if (node && cb_put_text(node, "clip", given->clip, NULL) &&
        cb_put_text(node, "clip_up", given->clip_up, NULL)) {
        cb_field field = cb_field_root(node, NULL, &ignored);
        loader->overridden = node;
        cb_preload_recording(loader, &field);
        loader->overridden = NULL;
    }
    json_decref(node);
}

// A plain person stands in for the first figure.
static bool load_all_but_figure(cb_loader *loader) {
    json_t *figure = cb_first_figure(json_object_get(loader->root.json, "nodes"));
    preload_clip(loader, figure);
    const cb_overrides given = loader->options.overrides;
    loader->options.overrides = (cb_overrides){
        .background = given.background, .shadows = given.shadows, .alone = given.alone};
    if (figure) {
        json_object_clear(figure);
    }
    return (!figure || cb_put_text(figure, "model", CB_PERSON_NAME, loader->root.error)) &&
           cb_load_contents(loader);
}

static bool load_shared(cb_loader *loader, bool models_vary) {
    return models_vary ? load_all_but_figure(loader)
                       : cb_load_contents(loader) &&
                             cb_load_camera(loader, cb_member(&loader->root, "camera"));
}

cb_series *cb_series_open(const char *path, const cb_load_options *options, bool models_vary,
                          cb_error *error) {
    cb_series *series = cb_budget_allocate(NULL, 1, sizeof *series, error);
    if (!series) {
        return NULL;
    }
    series->models_vary = models_vary;
    pthread_mutex_init(&series->lock, NULL);
    series->document = cb_scene_document(&options->source, path, &series->folder, error);
    series->first_copy = series->document ? copy_to_edit(series->document, error) : NULL;
    cb_loader *first = &series->first;
    if (!series->first_copy ||
        !cb_loader_begin(first, cb_field_root(series->first_copy, path, error), series->folder,
                         options) ||
        !load_shared(first, models_vary)) {
        cb_series_destroy(series);
        return NULL;
    }
    return series;
}

void cb_series_destroy(cb_series *series) {
    if (series) {
        cb_loader_end(&series->first, false);
        cb_table_destroy(&series->cameras);
        cb_store_destroy(&series->store);
        pthread_mutex_destroy(&series->lock);
        json_decref(series->first_copy);
        json_decref(series->document);
        free(series->folder);
        free(series);
    }
}

// All that framing sees of a skin: which meshes it gave the person, and their boxes.
static uint64_t shape_of(const cb_model *model) {
    uint64_t hash = CB_EMPTY_HASH;
    for (const cb_node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        cb_bounds box = node->mesh ? cb_mesh_bounds(node->mesh) : CB_EMPTY_BOUNDS;
        hash = cb_hash_more(hash, &box, sizeof box);
        hash = cb_hash_more(hash, &node->transform, sizeof node->transform);
        hash = cb_hash_more(hash, &node->parent, sizeof node->parent);
    }
    return hash;
}

static const cb_camera *recall_camera(cb_series *series, const char *shape) {
    pthread_mutex_lock(&series->lock);
    const cb_camera *camera = cb_table_find(&series->cameras, shape);
    pthread_mutex_unlock(&series->lock);
    return camera;
}

// Without the memory to remember it, the shape is merely framed again.
static void remember_camera(cb_series *series, const char *shape, const cb_camera *camera) {
    pthread_mutex_lock(&series->lock);
    cb_camera *copy = cb_store_allocate(&series->store, 1, sizeof *copy, NULL);
    if (copy) {
        *copy = *camera;
        cb_table_add(&series->cameras, shape, copy, NULL);
    }
    pthread_mutex_unlock(&series->lock);
}

static bool load_camera(cb_series *series, cb_loader *loader) {
    cb_field field = cb_member(&loader->root, "camera");
    const cb_figure *figure = cb_scene_figure(loader->scene, 0);
    if (!figure || !loader->options.overrides.skin || figure->model->origin.is_file) {
        return cb_load_camera(loader, field);
    }
    char shape[17];
    snprintf(shape, sizeof shape, "%" PRIx64, shape_of(figure->model));
    const cb_camera *known = recall_camera(series, shape);
    if (known) {
        loader->scene->camera = *known;
        return true;
    }
    if (!cb_load_camera(loader, field)) {
        return false;
    }
    remember_camera(series, shape, &loader->scene->camera);
    return true;
}

cb_scene *cb_series_scene(cb_series *series, const cb_load_options *options, cb_error *error) {
    json_t *document = copy_to_edit(series->document, error);
    if (!document) {
        return NULL;
    }
    cb_loader loader;
    bool loaded = cb_loader_begin(&loader, cb_field_root(document, series->first.root.key, error),
                                  series->folder, options);
    cb_loader_follow(&loader, &series->first);
    loader.stage =
        series->models_vary ? NULL : series->first.stage; // the same travel gives the same
    loaded = loaded && cb_load_contents(&loader) && load_camera(series, &loader);
    json_decref(document);
    return cb_loader_end(&loader, loaded);
}
