#include "poser/edit/placement.h"

#include "scene/walk.h"

#include <math.h>

enum { TRANSLATE, EULER, SCALE, KINDS };

static const char *const step_names[KINDS] = {"translate", "euler", "scale"};

static bool is_plain_step(const json_t *step, int kind) {
    const json_t *value = json_object_get(step, step_names[kind]);
    return json_object_size(step) == 1u + (json_object_get(step, "comment") != NULL) &&
           (kind == SCALE ? json_is_number(value) : json_is_array(value));
}

// The values of the three steps, with NULL for one that is not there.
static void find_steps(const json_t *steps, json_t *values[KINDS]) {
    size_t next = 0;
    for (int kind = 0; kind < KINDS; kind++) {
        const json_t *step = json_array_get(steps, next);
        values[kind] = is_plain_step(step, kind) ? json_object_get(step, step_names[kind]) : NULL;
        next += values[kind] != NULL;
    }
}

static cb_vec3 vector_of(const json_t *list) {
    return (cb_vec3){json_number_value(json_array_get(list, 0)),
                     json_number_value(json_array_get(list, 1)),
                     json_number_value(json_array_get(list, 2))};
}

cb_placement cb_placement_of(const json_t *node) {
    json_t *values[KINDS];
    find_steps(json_object_get(node, "transform"), values);
    return (cb_placement){vector_of(values[TRANSLATE]), vector_of(values[EULER]),
                          values[SCALE] ? json_number_value(values[SCALE]) : 1};
}

static double four_digits(double value) {
    double steps = pow(10, fmax(0, 3 - floor(log10(fabs(value) + 1e-30))));
    return round(value * steps) / steps;
}

static json_t *step_value(cb_placement placement, int kind) {
    return kind == SCALE ? cb_json_number(four_digits(placement.scale))
                         : cb_json_thousandths(kind == EULER ? placement.degrees : placement.at);
}

bool cb_put_placement(json_t *node, cb_placement placement) {
    cb_placement old = cb_placement_of(node);
    const bool differs[KINDS] = {cb_vec3_distance(old.at, placement.at) > 0,
                                 cb_vec3_distance(old.degrees, placement.degrees) > 0,
                                 old.scale != placement.scale};
    json_t *written = json_object_get(node, "transform"), *values[KINDS];
    json_t *steps = written ? json_deep_copy(written) : json_array();
    find_steps(steps, values);
    bool done = true;
    size_t next = 0;
    for (int kind = 0; kind < KINDS; kind++) {
        if (differs[kind]) {
            done = done &&
                   (values[kind] || json_array_insert_new(steps, next, json_object()) == 0) &&
                   json_object_set_new(json_array_get(steps, next), step_names[kind],
                                       step_value(placement, kind)) == 0;
        }
        next += values[kind] || differs[kind];
    }
    done = done && (next == 0 || json_object_set(node, "transform", steps) == 0);
    json_decref(steps);
    return done;
}

bool cb_editor_place_figure(cb_editor *editor, cb_placement placement) {
    json_t *node = json_copy(cb_editor_node(editor));
    return cb_edit_end(editor, node, node && cb_put_placement(node, placement));
}

bool cb_editor_turn_figure(cb_editor *editor, cb_vec3 degrees) {
    cb_placement placement = cb_placement_of(cb_editor_node(editor));
    placement.degrees = degrees;
    return cb_editor_place_figure(editor, placement);
}

bool cb_editor_scale_figure(cb_editor *editor, double scale) {
    cb_placement placement = cb_placement_of(cb_editor_node(editor));
    placement.scale = scale;
    return scale > 0 ? cb_editor_place_figure(editor, placement)
                     : cb_fail(&editor->error, CB_ERROR_INVALID, "A size must be more than zero");
}

cb_mat4 cb_figure_surroundings(const cb_editor *editor) {
    cb_link links[CB_MAX_NESTING];
    size_t own_place = cb_scene_figure_places(editor->scene, editor->figure).first - 1;
    int count = cb_scene_chain(editor->scene, own_place, editor->time, links);
    return count > 1 ? links[count - 2].world : cb_mat4_identity();
}
