// "crop": "face". The flat avatar takes the place of the scene's nodes, and needs no framing.
#include "formats/scene/face.h"

#include "formats/scene/models.h"
#include "scene/builder.h"
#include "scene/framing.h"

#include <math.h>

enum { DEFAULT_SIDE = 512 };

bool cb_shows_face(const cb_loader *loader) {
    const json_t *camera = json_object_get(loader->root.json, "camera");
    const char *crop = json_string_value(json_object_get(camera, "crop"));
    return crop && !loader->options.for_export &&
           cb_choose_typed(crop, cb_crop_names, "crop", NULL) == CB_CROP_FACE &&
           !json_object_get(camera, "eye");
}

static bool place_face(cb_loader *loader, const cb_field *node) {
    cb_field use = cb_figure_member(loader, node, "model");
    if (!cb_names_the_person(loader, json_string_value(use.json))) {
        return cb_reject(&use, "the crop \"face\" is for the built-in cube-person; try \"head\"");
    }
    const cb_model *face = cb_load_person(loader, node, true);
    cb_figure *figure = face ? cb_figure_create(loader->scene, face, node->error) : NULL;
    if (!figure) {
        return false;
    }
    figure->source = node->json;
    cb_builder builder = cb_builder_begin(loader->scene, "");
    cb_builder_add(&builder, &(cb_node_def){.name = "face", .figure = figure});
    const cb_model *root = cb_builder_end(&builder, node->error);
    loader->scene->root = root ? root : loader->scene->root;
    return root != NULL;
}

// Walks down to the figure, so that an error names its place.
static bool find_and_place(cb_loader *loader, cb_field list, const json_t *figure) {
    for (size_t i = 0;; i++) {
        cb_field node = cb_item(&list, i), children = cb_member(&node, "children");
        if (node.json == figure) {
            return place_face(loader, &node);
        }
        if (cb_first_figure(children.json) == figure) {
            return find_and_place(loader, children, figure);
        }
    }
}

// With one sample, each pixel is exactly a texel at any size.
bool cb_load_face(cb_loader *loader) {
    cb_field nodes = cb_member(&loader->root, "nodes");
    const json_t *figure = cb_first_figure(nodes.json);
    loader->scene->is_flat_face = true;
    if (!cb_member(&loader->root, "size").json) {
        loader->scene->width = loader->scene->height = DEFAULT_SIDE;
    }
    if (!cb_member(&loader->root, "samples").json) {
        loader->scene->samples = 1;
    }
    return figure ? find_and_place(loader, nodes, figure)
                  : cb_reject(&nodes, "the crop \"face\" needs a node with a \"model\"");
}

// The face spans -1..1, and fills the shorter side.
void cb_aim_at_face(cb_scene *scene) {
    cb_rect view = cb_camera_viewport(&scene->camera, scene->width, scene->height);
    scene->camera = (cb_camera){.eye = {0, 0, 2},
                                .up = {0, 1, 0},
                                .lens = {CB_LENS_ORTHOGRAPHIC,
                                         .height = 2 * fmax(1, (double)view.height / view.width),
                                         .volume = {.z_near = 0, .z_far = 4}},
                                .viewport = scene->camera.viewport};
}
