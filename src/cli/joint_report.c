#include "cli/joint_report.h"

#include "base/fail.h"
#include "scene/trace.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

cb_spaces *cb_joints_in_spaces(const cb_inspection *report, size_t index) {
    const cb_figure *figure = cb_scene_figure(report->scene, index);
    size_t count = (size_t)figure->model->joint_count;
    cb_joint_pose *pose = calloc(count + 1, sizeof *pose);
    cb_mat4 *matrices = calloc(count + 1, sizeof *matrices);
    cb_spaces *spaces = pose && matrices ? calloc(count + 1, sizeof *spaces) : NULL;
    if (spaces) {
        cb_mat4 placement = cb_scene_figure_matrix(report->scene, index, report->time);
        cb_figure_pose_at(figure, report->time, pose);
        cb_model_joint_matrices(figure->model, pose, matrices);
        for (size_t i = 0; i < count; i++) {
            spaces[i] = cb_point_in_spaces(&report->def, &placement,
                                           cb_mat4_apply_point(matrices[i], (cb_vec3){0, 0, 0}));
        }
    }
    free(pose);
    free(matrices);
    return spaces;
}

static void print_numbers(const double *values, int count) {
    for (int i = 0; i < count; i++) {
        printf(" %9.3f", fabs(values[i]) < 0.0005 ? 0 : values[i]); // never "-0.000"
    }
}

static void print_row(const char *label, const double *values, int count) {
    printf("  %-12s", label);
    print_numbers(values, count);
    putchar('\n');
}

static void print_point(const char *label, cb_vec3 p) {
    print_row(label, (double[]){p.x, p.y, p.z}, 3);
}

static void print_tree(const cb_figure *figure, const cb_spaces *spaces) {
    const cb_model *model = figure->model;
    int width = printf("%s (%s)", cb_link_name(figure->node), model->name);
    printf("%*s %9s %9s %9s %9s %9s\n", width < 28 ? 28 - width : 0, "", "world x", "y", "z",
           "screen x", "y");
    // By node, since the joints of what is worn are numbered after the body's.
    for (int node = 0; node < model->node_count; node++) {
        int joint = model->nodes[node].joint;
        if (joint == CB_NONE) {
            continue;
        }
        width = printf("%*s%s", 2 + 2 * cb_model_joint_depth(model, joint), "",
                       model->joints[joint].name);
        printf("%*s", width < 28 ? 28 - width : 0, "");
        cb_vec3 world = spaces[joint].world, screen = spaces[joint].screen;
        print_numbers((double[]){world.x, world.y, world.z, screen.x, screen.y},
                      spaces[joint].in_front ? 5 : 3);
        puts(spaces[joint].in_front ? "" : "  behind the eye");
    }
}

static void print_contents(const cb_model *model) {
    const cb_model_origin *origin = &model->origin;
    for (int i = 0; i < origin->clip_count; i++) {
        printf("  clip %d: %s (%.3g s)\n", i, origin->clips[i].name,
               origin->clips[i].clip->duration);
    }
    for (int i = 0; i < model->morph_count; i++) {
        printf("  morph: %s\n", model->morphs[i].name);
    }
    for (int i = 0; i < origin->camera_count; i++) {
        printf("  camera %d: %s\n", i, model->joints[origin->cameras[i].joint].name);
    }
    for (int i = 0; i < origin->note_count; i++) {
        printf("  not drawn: %s\n", origin->notes[i]);
    }
}

static void print_matrix(const char *label, cb_mat4 matrix) {
    for (int row = 0; row < 4; row++) {
        print_row(row == 0 ? label : "", matrix.m[row], 4);
    }
}

static void print_detail(const cb_inspection *report, cb_spaces at) {
    cb_link links[CB_MAX_NESTING];
    int count =
        cb_scene_joint_chain(report->scene, report->figure, report->joint, report->time, links);
    printf("\nMatrix chain, multiplied left to right, each node's transform × pose:\n");
    for (int i = 0; i < count; i++) {
        printf("%s\n", cb_link_name(links[i].node));
        print_matrix(i > 0 ? "*" : "",
                     cb_mat4_mul(links[i].node->transform, cb_joint_pose_matrix(&links[i].pose)));
    }
    printf("joint to world\n");
    print_matrix("=", links[count - 1].world);
    cb_rotation_form forms[4];
    cb_rotation_forms(links[count - 1].pose.rotation, forms);
    printf("\nRotation of %s:\n", cb_link_name(links[count - 1].node));
    for (int i = 0; i < 4; i++) {
        print_row(forms[i].name, forms[i].values, forms[i].count);
    }
    printf("\nPosition:\n");
    print_point("object", at.object);
    print_point("world", at.world);
    print_point("view", at.view);
    print_row("clip", (double[]){at.clip.x, at.clip.y, at.clip.z, at.clip.w}, 4);
    if (at.in_front) {
        print_point("normalized", at.normalized);
        print_point("screen", at.screen);
    }
}

static void print_pick(const cb_inspection *report) {
    const cb_hit *hit = &report->hit;
    if (!report->has_hit || hit->joint == CB_NONE) {
        puts(report->has_hit ? "\nPicked a surface that no joint moves." : "\nPicked nothing.");
    } else {
        const cb_figure *figure = cb_scene_figure(report->scene, hit->figure);
        printf("\nPicked %s of %s.\n", figure->model->joints[hit->joint].name,
               cb_link_name(figure->node));
    }
    if (report->has_hit) {
        print_point("world", hit->world);
    }
}

// A push and its pop line up, with what happens between them further in.
static bool print_step(void *context, const cb_trace_step *step) {
    (void)context;
    const char *name = cb_link_name(step->node);
    int width = printf("%*s%s %s", 2 * (step->depth + (step->op != CB_OP_PUSH)), "",
                       cb_op_names[step->op], *name ? name : "(unnamed)");
    width += step->factor_name ? printf(" by its %s", step->factor_name) : 0;
    printf("%*s", width < 56 ? 56 - width : 0, "");
    cb_vec3 origin = cb_mat4_column(step->top, 3);
    print_numbers((double[]){origin.x, origin.y, origin.z}, 3);
    putchar('\n');
    return true;
}

static void print_trace(const cb_inspection *report) {
    printf("\n%-56s %9s %9s %9s\n", "The walk, with the origin of the stack's top", "world x", "y",
           "z");
    cb_scene_trace(report->scene, report->time, (cb_mistakes){0}, print_step, NULL);
}

bool cb_print_inspection(const cb_inspection *report, cb_error *error) {
    cb_spaces chosen = {.in_front = false};
    size_t count = cb_scene_figure_count(report->scene);
    if (count == 0) {
        puts("The scene has no figures.");
    }
    for (size_t figure = 0; figure < count; figure++) {
        cb_spaces *spaces = cb_joints_in_spaces(report, figure);
        if (!spaces) {
            return cb_fail_memory(error);
        }
        print_tree(cb_scene_figure(report->scene, figure), spaces);
        print_contents(cb_scene_figure(report->scene, figure)->model);
        chosen =
            figure == report->figure && report->joint != CB_NONE ? spaces[report->joint] : chosen;
        free(spaces);
    }
    if (report->picked) {
        print_pick(report);
    }
    if (report->joint != CB_NONE) {
        print_detail(report, chosen);
    }
    if (report->traced) {
        print_trace(report);
    }
    return true;
}
