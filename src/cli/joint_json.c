// Each function here returns NULL when memory runs out, and Jansson passes that upwards.
#include "cli/joint_report.h"

#include "base/fail.h"
#include "scene/trace.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>

// Both take over `item`, and give up `parent` on failure.
static json_t *append(json_t *parent, json_t *item) {
    if (json_array_append_new(parent, item) == 0) {
        return parent;
    }
    json_decref(parent);
    return NULL;
}

static json_t *with(json_t *parent, const char *key, json_t *item) {
    if (json_object_set_new(parent, key, item) == 0) {
        return parent;
    }
    json_decref(parent);
    return NULL;
}

// A file's name need not be UTF-8, as JSON must be.
static json_t *path_text(const char *path) {
    cb_error printable;
    cb_error_set(&printable, CB_OK, "%s", path);
    json_t *text = json_string(path);
    return text ? text : json_string(printable.message);
}

static json_t *numbers(const double *values, int count) {
    json_t *list = json_array();
    for (int i = 0; i < count; i++) {
        list = append(list, isfinite(values[i]) ? json_real(values[i] + 0.0) : json_null());
    }
    return list;
}

static json_t *point(cb_vec3 p, int count) {
    return numbers((double[]){p.x, p.y, p.z}, count);
}

static json_t *matrix(cb_mat4 m) {
    json_t *rows = json_array();
    for (int row = 0; row < 4; row++) {
        rows = append(rows, numbers(m.m[row], 4));
    }
    return rows;
}

static json_t *chain(const cb_inspection *report, size_t figure, int joint) {
    cb_link links[CB_MAX_NESTING];
    int count = cb_scene_joint_chain(report->scene, figure, joint, report->time, links);
    json_t *list = json_array();
    for (int i = 0; i < count; i++) {
        list = append(list, json_pack("{sssososo}", "name", cb_link_name(links[i].node),
                                      "transform", matrix(links[i].node->transform), "pose",
                                      matrix(cb_joint_pose_matrix(&links[i].pose)), "world",
                                      matrix(links[i].world)));
    }
    return list;
}

static json_t *rotation(const cb_figure *figure, int joint, double time) {
    cb_rotation_form forms[4];
    cb_rotation_forms(
        cb_figure_joint_pose(figure, joint, cb_figure_clip_time(figure, time)).rotation, forms);
    json_t *object = json_object();
    for (int i = 0; i < 4; i++) {
        object = with(object, forms[i].name, numbers(forms[i].values, forms[i].count));
    }
    return object;
}

// Keys must differ, so a joint after the first of its name gets its place in the list: "Spine#7".
static json_t *key_of(const cb_model *model, int joint) {
    if (joint == CB_NONE) {
        return json_null();
    }
    const char *name = model->joints[joint].name;
    return cb_model_find_joint(model, name) == joint ? json_string(name)
                                                     : json_sprintf("%s#%d", name, joint);
}

static json_t *joint_object(const cb_inspection *report, size_t index, int joint, cb_spaces at) {
    const cb_figure *figure = cb_scene_figure(report->scene, index);
    int parent = figure->model->joints[joint].parent;
    json_t *object =
        json_pack("{sosososososososo}", "parent", key_of(figure->model, parent), "object",
                  point(at.object, 3), "world", point(at.world, 3), "view", point(at.view, 3),
                  "clip", numbers((double[]){at.clip.x, at.clip.y, at.clip.z, at.clip.w}, 4),
                  "normalized", at.in_front ? point(at.normalized, 3) : json_null(), "screen",
                  at.in_front ? point(at.screen, 2) : json_null(), "rotation",
                  rotation(figure, joint, report->time));
    bool detailed = index == report->figure && joint == report->joint;
    return detailed ? with(object, "chain", chain(report, index, joint)) : object;
}

static json_t *clips(const cb_model_origin *origin) {
    json_t *list = json_array();
    for (int i = 0; i < origin->clip_count; i++) {
        const cb_named_clip *own = &origin->clips[i];
        list =
            append(list, json_pack("{sssf}", "name", own->name, "duration", own->clip->duration));
    }
    return list;
}

static json_t *morphs(const cb_figure *figure, double time) {
    double clip_time = cb_figure_clip_time(figure, time);
    json_t *list = json_array();
    for (int i = 0; i < figure->model->morph_count; i++) {
        double weight = cb_figure_morph_weight(figure, i, clip_time);
        list = append(list, json_pack("{sssf}", "name", figure->model->morphs[i].name, "weight",
                                      isfinite(weight) ? weight : 0));
    }
    return list;
}

static json_t *cameras(const cb_model *model) {
    json_t *list = json_array();
    for (int i = 0; i < model->origin.camera_count; i++) {
        list = append(list, key_of(model, model->origin.cameras[i].joint));
    }
    return list;
}

static json_t *not_drawn(const cb_model_origin *origin) {
    json_t *list = json_array();
    for (int i = 0; i < origin->note_count; i++) {
        list = append(list, json_string(origin->notes[i]));
    }
    return list;
}

static json_t *figure_object(const cb_inspection *report, size_t index) {
    const cb_figure *figure = cb_scene_figure(report->scene, index);
    cb_spaces *spaces = cb_joints_in_spaces(report, index);
    json_t *joints = spaces ? json_object() : NULL;
    for (int joint = 0; joints && joint < figure->model->joint_count; joint++) {
        json_t *key = key_of(figure->model, joint);
        joints =
            with(joints, json_string_value(key), joint_object(report, index, joint, spaces[joint]));
        json_decref(key);
    }
    free(spaces);
    const cb_model *model = figure->model;
    return json_pack("{sososososososo}", "name", path_text(cb_link_name(figure->node)), "model",
                     path_text(model->name), "joints", joints, "clips", clips(&model->origin),
                     "morphs", morphs(figure, report->time), "cameras", cameras(model), "not_drawn",
                     not_drawn(&model->origin));
}

static json_t *pick_object(const cb_inspection *report) {
    const cb_hit *hit = &report->hit;
    if (!report->has_hit || hit->joint == CB_NONE) {
        return json_null();
    }
    const cb_model *model = cb_scene_figure(report->scene, hit->figure)->model;
    return json_pack("{sIsoso}", "figure", (json_int_t)hit->figure, "joint",
                     key_of(model, hit->joint), "world", point(hit->world, 3));
}

// Takes over `value`.
static bool print(const char *before, json_t *value) {
    fputs(before, stdout);
    bool printed = value && (json_dumpf(value, stdout, JSON_ENCODE_ANY) == 0 || ferror(stdout));
    json_decref(value);
    return printed;
}

static bool print_step(void *context, const cb_trace_step *step) {
    (void)context;
    bool first = step->place == 0 && step->op == CB_OP_PUSH;
    return print(first ? "\n" : ",\n",
                 json_pack("{sssoso}", "op", cb_op_names[step->op], "node",
                           path_text(cb_link_name(step->node)), "top", matrix(step->top)));
}

static bool print_trace(const cb_inspection *report) {
    fputs(",\n\"trace\": [", stdout);
    bool printed = cb_scene_trace(report->scene, report->time, (cb_mistakes){0}, print_step, NULL);
    fputs("]", stdout);
    return printed;
}

// A figure at a time, so that a crowd needs no more memory than one.
bool cb_print_inspection_json(const cb_inspection *report, cb_error *error) {
    bool printed = print("{\"time\": ", json_real(report->time));
    fputs(", \"figures\": [", stdout);
    for (size_t figure = 0; printed && figure < cb_scene_figure_count(report->scene); figure++) {
        printed = print(figure > 0 ? ",\n" : "\n", figure_object(report, figure));
    }
    fputs("]", stdout);
    printed = printed && (!report->picked || print(",\n\"pick\": ", pick_object(report)));
    printed = printed && (!report->traced || print_trace(report));
    puts("}");
    return printed || cb_fail_memory(error);
}
