// cubist inspect: where a scene's joints are, in every space of the pipeline.
#include "cli/commands.h"

#include "base/array.h"
#include "base/suggest.h"
#include "cli/joint_report.h"
#include "cli/with_request.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TRACED_NODES = 100000 }; // which make some 100 MB of JSON

static bool parse_point(const char *text, void *target, cb_error *error) {
    cb_vec2 *point = target;
    char *comma;
    point->x = strtod(text, &comma);
    return (comma != text && *comma == ',' && isfinite(point->x) &&
            cb_parse_number(comma + 1, &point->y, NULL)) ||
           cb_fail(error, CB_ERROR_INVALID, "expected a pixel such as 640,360, not \"%s\"", text);
}

// Whole numbers name a pixel, and so its centre. Fractions name a point, as `screen` gives them.
static cb_vec2 point_meant(cb_vec2 typed) {
    bool whole = typed.x == floor(typed.x) && typed.y == floor(typed.y);
    return whole ? (cb_vec2){typed.x + 0.5, typed.y + 0.5} : typed;
}

static bool select_joint(cb_inspection *report, const char *name, cb_error *error) {
    cb_suggestion suggestion = {.wanted = name};
    for (size_t figure = 0; figure < cb_scene_figure_count(report->scene); figure++) {
        const cb_model *model = cb_scene_figure(report->scene, figure)->model;
        report->figure = figure;
        report->joint = cb_model_find_joint(model, name);
        if (report->joint != CB_NONE) {
            return true;
        }
        for (int joint = 0; figure == 0 && joint < model->joint_count; joint++) {
            cb_suggest(&suggestion, model->joints[joint].name);
        }
    }
    return cb_fail_unknown(error, "joint", &suggestion) || cb_fail_in(error, "--joint");
}

static void pick(cb_inspection *report, cb_vec2 point) {
    report->picked = true;
    report->has_hit =
        cb_scene_pick(report->scene, report->time, &report->def, point_meant(point), &report->hit);
    if (report->has_hit && report->hit.joint != CB_NONE) {
        report->figure = report->hit.figure;
        report->joint = report->hit.joint;
    }
}

static bool check_trace(const cb_inspection *report, cb_error *error) {
    size_t nodes = cb_scene_places(report->scene).end;
    return !report->traced || nodes <= MOST_TRACED_NODES ||
           cb_fail(error, CB_ERROR_LIMIT, "--trace: the scene has %zu nodes, and the limit is %d",
                   nodes, MOST_TRACED_NODES);
}

static int run(cb_request *request, int argc, char **argv) {
    cb_vec2 point = {NAN, NAN};
    const char *joint = NULL;
    bool json = false, traced = false;
    const cb_option own[] = {
        {"--joint", "NAME", "its matrix chain, rotation and place in each space", cb_parse_text,
         &joint},
        {"--pick", "X,Y", "the same for the part under a pixel", parse_point, &point},
        {"--trace", NULL, "each push, multiply, draw and pop of the matrix stack", cb_parse_flag,
         &traced},
        {"--json", NULL, "print JSON", cb_parse_flag, &json},
    };
    cb_command command = {
        .name = "cubist inspect",
        .operands = "[SCENE] [MODEL] [SKIN] [BVH]",
        .most_operands = 4,
        .about = "Lists each figure's joints, with their places in the world and on the screen.",
        .examples = "  cubist inspect --clip walk --time 0.25 --joint left_wrist\n  cubist inspect "
                    "scene.json --pick 640,360 --json\n",
        .groups = {{"Output", own, CB_COUNT(own)}}};
    cb_options *options = &request->options;
    cb_options_add(options, &command);
    int status, count = cb_parse_arguments(&command, argc, argv, &status);
    if (count < 0) {
        return status;
    }
    cb_error error;
    cb_shot shot = cb_first_shot(options);
    cb_scene *scene = cb_options_take_inputs(options, argv, count, &error)
                          ? cb_request_scene(request, &error)
                          : NULL;
    cb_inspection report = {.scene = scene, .time = shot.time, .joint = CB_NONE, .traced = traced};
    bool done =
        scene && cb_scene_frame_def(scene, shot, scene->width, scene->height, &report.def, &error);
    if (done && !isnan(point.x)) {
        pick(&report, point);
    }
    done =
        done && check_trace(&report, &error) && (!joint || select_joint(&report, joint, &error)) &&
        (json ? cb_print_inspection_json(&report, &error) : cb_print_inspection(&report, &error));
    return done ? cb_finish_output(CB_EXIT_OK) : cb_report_error(&error);
}

int cb_inspect_command(int argc, char **argv) {
    return cb_run_with_request(run, argc, argv);
}
