#include "poser/edit/cast.h"

#include "io/path.h"
#include "poser/edit/figures.h"
#include "poser/edit/measure.h"
#include "poser/edit/orbit.h"
#include "poser/edit/outfit.h"
#include "poser/edit/paths.h"
#include "poser/edit/placement.h"
#include "poser/edit/rings.h"
#include "poser/edit/settings.h"
#include "scene/person/person.h"
#include "scene/person/stage.h"

#include <math.h>
#include <string.h>

static const double person_height = 32, units_a_metre = 16;

// ---- Sizes ----

static cb_bounds rest_bounds(const cb_figure *figure) {
    return cb_figure_bounds(figure, cb_mat4_identity(), NAN);
}

// How many of the model's units make one of the cube-person's. A model is taken at its word,
// unless that would make it a speck or a giant. Then it counts as a person's height.
static double unit_of(const cb_figure *figure) {
    cb_bounds box = rest_bounds(figure);
    cb_vec3 size = cb_vec3_sub(box.max, box.min);
    double stated = figure->model->origin.in_metres ? 1 / units_a_metre : 1;
    double measured = fmax(size.y, 0.6 * fmax(size.x, size.z)) / person_height;
    return measured > 0 && (measured < stated / 4 || measured > stated * 3) ? measured : stated;
}

// A built-in or a scene's own model has its soles at 0.
static double soles_of(const cb_figure *figure) {
    return figure->model->origin.is_file ? rest_bounds(figure).min.y : 0;
}

// The world as the figure that is being edited shows it to be.
typedef struct ground {
    double unit, level;
} ground;

static ground ground_under(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    if (!figure) {
        return (ground){1, 0};
    }
    cb_placement placement = cb_placement_of(figure->source);
    return (ground){unit_of(figure) * placement.scale,
                    placement.at.y + soles_of(figure) * placement.scale};
}

// With nothing but the floor.
static bool is_alone(const cb_editor *editor) {
    const cb_model *root = editor->scene->root;
    for (int i = 0; i < root->node_count; i++) {
        if (root->nodes[i].mesh) {
            return false;
        }
    }
    return !cb_editor_has_several_figures(editor);
}

// ---- Names ----

static bool is_taken(const cb_scene *scene, const char *name) {
    for (size_t i = 0; i < cb_scene_figure_count(scene); i++) {
        if (strcmp(cb_json_text(cb_scene_figure(scene, i)->source, "name"), name) == 0) {
            return true;
        }
    }
    return false;
}

// "person", or else "person 2" and so on, in place of any number that it has.
static json_t *fresh_name(const cb_scene *scene, const char *name, size_t length) {
    size_t stem = length;
    while (stem > 0 && name[stem - 1] >= '0' && name[stem - 1] <= '9') {
        stem--;
    }
    stem = stem > 0 && stem < length && name[stem - 1] == ' ' ? stem - 1 : length;
    json_t *fresh = json_stringn(name, length);
    for (int number = 2; fresh && is_taken(scene, json_string_value(fresh)); number++) {
        json_decref(fresh);
        fresh = json_sprintf("%.*s %d", (int)stem, name, number);
    }
    return fresh;
}

static const char *name_for_model(const char *model, size_t *length) {
    const char *name = strcmp(model, CB_PERSON_NAME) == 0 ? "person" : cb_path_name(model);
    const char *ending = strrchr(name, '.');
    *length = ending && ending > name ? (size_t)(ending - name) : strlen(name);
    return name;
}

// A name that the user gave stays.
static bool name_after_model(const cb_scene *scene, json_t *node, const char *model) {
    size_t length;
    const char *given = cb_json_text(node, "name");
    const char *usual = name_for_model(cb_json_text(node, "model"), &length);
    if (given[0] && (strncmp(given, usual, length) != 0 ||
                     given[length + strspn(given + length, " 0123456789")])) {
        return true;
    }
    usual = name_for_model(model, &length);
    return json_object_set_new(node, "name", fresh_name(scene, usual, length)) == 0;
}

bool cb_editor_rename_figure(cb_editor *editor, const char *name) {
    json_t *text = json_string(name);
    if (!name[0] || !text) {
        json_decref(text);
        return cb_fail(&editor->error, CB_ERROR_INVALID, "A figure needs a name");
    }
    return cb_editor_commit_node(editor, cb_json_with(cb_editor_node(editor), "name", text));
}

// ---- Adding and deleting ----

// Takes over the node.
static bool insert_and_select(cb_editor *editor, json_t *list, size_t index, json_t *node) {
    if (!cb_editor_commit(editor, cb_tree_insert(editor->document.json, list, index, node))) {
        return false;
    }
    for (size_t i = 0; i < cb_scene_figure_count(editor->scene); i++) {
        if (cb_scene_figure(editor->scene, i)->source == node) {
            cb_editor_select(editor, i, CB_NONE);
            break;
        }
    }
    return true;
}

static cb_bounds world_bounds(const cb_editor *editor) {
    cb_mat4 placement = cb_scene_figure_matrix(editor->scene, editor->figure, editor->time);
    return cb_figure_bounds(cb_editor_figure(editor), placement, editor->time);
}

static bool is_in_picture(const cb_editor *editor, cb_bounds box) {
    const cb_scene *scene = editor->scene;
    cb_frame_def view;
    bool inside = cb_scene_frame_def(scene, (cb_shot){.time = editor->time}, scene->width,
                                     scene->height, &view, NULL);
    for (int i = 0; inside && i < 8; i++) {
        cb_vec2 at;
        inside = cb_to_pixels(&view, cb_bounds_corner(box, i), &at) && at.x >= 0 &&
                 at.x <= scene->width && at.y >= 0 && at.y <= scene->height;
    }
    return inside;
}

// Moves the figure along the world's X, until it is clear of `others`.
static bool stand_beside(cb_editor *editor, cb_bounds others) {
    cb_bounds own = world_bounds(editor);
    double gap = fmax(own.max.y - own.min.y, others.max.y - others.min.y) / 8;
    cb_mat4 from_world = cb_mat4_identity();
    cb_mat4_inverse(cb_figure_surroundings(editor), &from_world);
    cb_vec3 by =
        cb_mat4_apply_direction(from_world, (cb_vec3){others.max.x + gap - own.min.x, 0, 0});
    cb_placement placement = cb_placement_of(cb_editor_node(editor));
    placement.at = cb_vec3_add(placement.at, cb_vec3_rounded(by, gap > 2 ? 1 : 1000));
    if (!cb_editor_place_figure(editor, placement)) {
        return false;
    }
    if (!is_in_picture(editor, world_bounds(editor))) {
        cb_frame_all(editor);
    }
    return true;
}

// For a figure whose model is new.
static bool suit_scene(cb_editor *editor, ground world, bool faced_back) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_placement placement = cb_placement_of(figure->source);
    bool alone = is_alone(editor);
    placement.scale = alone ? 1 : world.unit / unit_of(figure);
    placement.at.y = world.level - soles_of(figure) * placement.scale;
    placement.at = alone ? (cb_vec3){0, 0, 0} : placement.at;
    if (figure->model->origin.faces_back != faced_back) {
        placement.degrees.y += placement.degrees.y > 0 ? -180 : 180;
    }
    if (!cb_editor_place_figure(editor, placement) || (alone && !cb_editor_refit_floor(editor))) {
        return false;
    }
    if (alone) {
        cb_frame_selection(editor, true);
    }
    return true;
}

// It goes after the last of the figures in the scene's own list, and so before the floor.
static bool add(cb_editor *editor, const char *model) {
    json_t *nodes = json_object_get(editor->document.json, "nodes");
    size_t index = json_array_size(nodes), length;
    index -= strcmp(cb_json_text(json_array_get(nodes, index - 1), "model"), CB_STAGE_NAME) == 0;
    cb_bounds others = cb_figures_bounds(editor->scene, editor->time);
    ground world = ground_under(editor);
    const char *name = name_for_model(model, &length);
    json_t *node =
        json_pack("{soss}", "name", fresh_name(editor->scene, name, length), "model", model);
    return insert_and_select(editor, nodes, index, node) && suit_scene(editor, world, false) &&
           (!cb_editor_has_several_figures(editor) || stand_beside(editor, others));
}

bool cb_editor_add_person(cb_editor *editor) {
    return add(editor, CB_PERSON_NAME);
}

static bool with_file(cb_editor *editor, const char *path,
                      bool (*edit)(cb_editor *editor, const char *model)) {
    json_t *name = cb_json_path(editor->document.folder, path, &editor->error);
    bool done = name && edit(editor, json_string_value(name));
    json_decref(name);
    return done;
}

bool cb_editor_add_model_file(cb_editor *editor, const char *path) {
    return with_file(editor, path, add);
}

// The list that the figure is in; or NULL, with the error.
static json_t *list_of_figure(cb_editor *editor, size_t *index) {
    json_t *list = cb_tree_list_of(editor->document.json, cb_editor_node(editor), index);
    if (!list) {
        cb_fail(&editor->error, CB_ERROR_INVALID,
                "This figure is the whole of one of the scene's models, so it stays as one");
    }
    return list;
}

bool cb_editor_duplicate_figure(cb_editor *editor) {
    size_t index = 0, length;
    json_t *list = list_of_figure(editor, &index);
    if (!list) {
        return false;
    }
    json_t *old = cb_editor_node(editor), *copy = json_deep_copy(old);
    const char *name = cb_json_text(old, "name");
    length = strlen(name);
    name = length > 0 ? name : name_for_model(cb_json_text(old, "model"), &length);
    json_object_set_new(copy, "name", fresh_name(editor->scene, name, length));
    cb_bounds others = cb_figures_bounds(editor->scene, editor->time);
    return insert_and_select(editor, list, index + 1, copy) && stand_beside(editor, others);
}

bool cb_editor_delete_figure(cb_editor *editor) {
    size_t index;
    bool done =
        list_of_figure(editor, &index) &&
        cb_editor_commit(editor, cb_tree_remove(editor->document.json, cb_editor_node(editor)));
    if (done) {
        cb_editor_deselect(editor);
    }
    return done;
}

// ---- Models ----

// A copy of the figure's node, without what belonged to the old model. NULL means no memory.
static json_t *node_for_model(const cb_editor *editor, const char *model, bool keeps_clip) {
    json_t *node = json_copy(cb_editor_node(editor));
    cb_remove_outfit(node);
    json_object_del(node, "pose");
    json_object_del(node, "morphs");
    json_object_del(node, "bones");
    json_object_del(node, "corrections");
    if (!keeps_clip) {
        json_object_del(node, "clip");
        cb_remove_clip_hints(node);
    }
    if (!name_after_model(editor->scene, node, model) ||
        json_object_set_new(node, "model", json_string(model)) != 0) {
        json_decref(node);
        return NULL;
    }
    return node;
}

bool cb_editor_set_model(cb_editor *editor, const char *name) {
    const cb_figure *figure = cb_editor_figure(editor);
    if (!figure) {
        return add(editor, name);
    }
    if (strcmp(cb_json_text(figure->source, "model"), name) == 0) {
        return true;
    }
    bool faced_back = figure->model->origin.faces_back;
    bool captured = cb_path_ends_with(cb_json_text(figure->source, "clip"), ".bvh");
    ground world = ground_under(editor);
    if (!(captured && cb_editor_commit_node(editor, node_for_model(editor, name, true))) &&
        !cb_editor_commit_node(editor, node_for_model(editor, name, false))) {
        return false;
    }
    editor->joint = CB_NONE;
    if (!cb_editor_figure(editor)->clip && editor->playing) {
        cb_editor_run(editor); // which stops, unless another figure moves
    }
    return suit_scene(editor, world, faced_back);
}

bool cb_editor_set_model_file(cb_editor *editor, const char *path) {
    return with_file(editor, path, cb_editor_set_model);
}

static bool become_skeleton(cb_editor *editor, const char *clip) {
    bool faced_back = cb_editor_figure(editor)->model->origin.faces_back;
    ground world = ground_under(editor);
    json_t *node = node_for_model(editor, "skeleton", false);
    return cb_edit_end(editor, node, json_object_set_new(node, "clip", json_string(clip)) == 0) &&
           suit_scene(editor, world, faced_back);
}

bool cb_editor_show_bones(cb_editor *editor, const char *path) {
    return with_file(editor, path, become_skeleton);
}
