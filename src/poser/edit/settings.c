#include "poser/edit/settings.h"

#include "io/color.h"
#include "poser/edit/placement.h"
#include "scene/person/stage.h"

#include <math.h>
#include <string.h>

bool cb_editor_set_size(cb_editor *editor, int width, int height) {
    if (width < 1 || height < 1 || width > CB_MAX_IMAGE_SIDE || height > CB_MAX_IMAGE_SIDE) {
        return cb_fail(&editor->error, CB_ERROR_INVALID, "A side is from 1 to %d pixels long",
                       CB_MAX_IMAGE_SIDE);
    }
    return cb_editor_commit(
        editor, cb_json_with(editor->document.json, "size", json_pack("[ii]", width, height)));
}

// ---- The floor ----

static json_t *find_stage(json_t *nodes) {
    json_t *found = NULL;
    for (size_t i = 0; !found && i < json_array_size(nodes); i++) {
        json_t *node = json_array_get(nodes, i);
        found = strcmp(cb_json_text(node, "model"), CB_STAGE_NAME) == 0
                    ? node
                    : find_stage(json_object_get(node, "children"));
    }
    return found;
}

static json_t *stage_of(const cb_editor *editor) {
    return find_stage(json_object_get(editor->document.json, "nodes"));
}

bool cb_editor_has_floor(const cb_editor *editor) {
    const cb_model *root = editor->scene->root;
    for (int i = root->node_count; i-- > 0;) {
        if (root->nodes[i].figure && root->nodes[i].figure->model->scenery) {
            return true;
        }
    }
    return false;
}

// Gives a copy of the stage's node the transform that suits the first figure. One that has been
// scaled has been made to suit the stage instead.
static bool fit(cb_editor *editor, json_t *stage) {
    const cb_figure *figure = cb_scene_figure(editor->scene, 0);
    json_t *unused = json_object();
    json_object_del(stage, "transform");
    bool done = !figure || cb_placement_of(figure->source).scale != 1 ||
                cb_stand_on_stage(editor->scene, figure, unused, stage, &editor->error);
    json_decref(unused);
    if (!done) {
        json_decref(stage);
    }
    return done;
}

bool cb_editor_refit_floor(cb_editor *editor) {
    json_t *old = stage_of(editor), *stage = json_copy(old);
    if (old && !fit(editor, stage)) {
        return false;
    }
    if (!old || json_equal(old, stage)) {
        json_decref(stage);
        return true;
    }
    return cb_editor_commit(editor, cb_tree_replace(editor->document.json, old, stage));
}

// What stands on the stage as its children stays.
static json_t *without_stage(json_t *root, json_t *stage) {
    if (!json_object_get(stage, "children")) {
        return cb_tree_remove(root, stage);
    }
    json_t *group = json_copy(stage);
    json_object_del(group, "model");
    return cb_tree_replace(root, stage, group);
}

bool cb_editor_set_floor(cb_editor *editor, bool wanted) {
    json_t *root = editor->document.json, *nodes = json_object_get(root, "nodes");
    if (wanted == cb_editor_has_floor(editor)) {
        return true;
    }
    if (!wanted) {
        return cb_editor_commit(editor, without_stage(root, stage_of(editor)));
    }
    json_t *stage = json_pack("{ss}", "model", CB_STAGE_NAME);
    return fit(editor, stage) &&
           cb_editor_commit(editor, cb_tree_insert(root, nodes, json_array_size(nodes), stage));
}

// ---- Colour and light ----

bool cb_editor_set_background(cb_editor *editor, cb_color color) {
    char text[CB_COLOR_TEXT_SIZE];
    json_t *name = json_string(color.a == 0 ? "transparent" : cb_color_spell(color, text));
    json_t *root = cb_json_with(editor->document.json, "background", name);
    if (!cb_editor_commit_roughly(editor, root)) {
        return false;
    }
    editor->scene->background = color;
    return color.a > 0 || cb_editor_set_floor(editor, false);
}

bool cb_editor_set_light(cb_editor *editor, cb_light light) {
    const cb_light old = editor->scene->light;
    json_t *written = json_object_get(editor->document.json, "light");
    json_t *object = written ? json_copy(written) : json_object();
    bool complete = true;
    if (cb_vec3_distance(light.direction, old.direction) > 0) {
        light.direction = cb_vec3_rounded(cb_vec3_normalize(light.direction), 1000);
        complete = json_object_set_new(object, "direction", cb_json_vec3(light.direction)) == 0;
    }
    if (light.ambient != old.ambient) {
        light.ambient = round(fmin(fmax(light.ambient, 0), 1) * 1000) / 1000;
        complete &= json_object_set_new(object, "ambient", cb_json_number(light.ambient)) == 0;
    }
    if (light.shadows != old.shadows) {
        complete &= json_object_set_new(object, "shadows", json_boolean(light.shadows)) == 0;
    }
    json_t *root =
        complete ? cb_json_with(editor->document.json, "light", json_incref(object)) : NULL;
    json_decref(object);
    if (!cb_editor_commit_roughly(editor, root)) {
        return false;
    }
    editor->scene->light = light;
    return true;
}

// The band beyond the ball's edge spans this much more, so the light never goes straight behind.
static const double behind_degrees = 80;

cb_vec3 cb_light_from_ball(cb_mat4 view, cb_vec2 point) {
    double radius = hypot(point.x, point.y),
           band = (fmin(radius, CB_LIGHT_REACH) - 1) / (CB_LIGHT_REACH - 1);
    double angle = radius <= 1 ? asin(radius) : cb_radians(90 + behind_degrees * band);
    double across = radius > 0 ? sin(angle) / radius : 0;
    return cb_mat4_apply_direction(cb_mat4_transpose(view),
                                   (cb_vec3){point.x * across, point.y * across, cos(angle)});
}

cb_vec2 cb_light_on_ball(cb_mat4 view, cb_vec3 direction) {
    cb_vec3 seen = cb_vec3_normalize(cb_mat4_apply_direction(view, direction));
    double across = hypot(seen.x, seen.y);
    if (seen.z >= 0) {
        return (cb_vec2){seen.x, seen.y};
    }
    double band = fmin((cb_degrees(atan2(across, seen.z)) - 90) / behind_degrees, 1);
    double radius = 1 + band * (CB_LIGHT_REACH - 1);
    return across > 0 ? (cb_vec2){seen.x * radius / across, seen.y * radius / across}
                      : (cb_vec2){0, radius};
}
