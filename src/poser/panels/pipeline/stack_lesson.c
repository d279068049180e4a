#include "poser/panels/pipeline/stack_lesson.h"

#include "scene/describe.h"

#include <math.h>
#include <stdio.h>

enum { STEPS_AROUND = 3, TEXT = 200 };

static const double step_seconds = 0.3;

static const char *name_of(const cb_trace_step *step) {
    const char *name = cb_link_name(step->node);
    return *name ? name : step->node->mesh ? "(a mesh)" : "(unnamed)";
}

static void go_to(cb_stack_lesson *state, double step) {
    state->step = (size_t)fmax(0, fmin(step, (double)state->steps.count - 1));
}

// With a new tree it starts afresh, part of the way through the figure.
static void record(cb_stack_lesson *state, const cb_editor *editor) {
    cb_steps *steps = &state->steps;
    cb_mistakes *wrong = &state->mistakes;
    if (state->nodes != cb_scene_places(editor->scene).end) {
        state->nodes = cb_scene_places(editor->scene).end;
        cb_steps_record(steps, editor->scene, editor->time, (cb_mistakes){0});
        *wrong = (cb_mistakes){.place = cb_steps_telling_place(steps)};
        state->step = steps->count > 0 ? steps->placed[wrong->place] + 1 : 0;
        state->joint = CB_NONE;
    }
    if (editor->joint != state->joint && editor->joint != CB_NONE) {
        wrong->place = cb_scene_joint_places(editor->scene, editor->figure, editor->joint).first;
    }
    state->joint = editor->joint;
    bool at_end = state->step > 0 && state->step + 1 == steps->count;
    if (cb_has_changed(&state->recorded, editor, NULL,
                       (cb_vec3){(double)wrong->place, wrong->no_pop, wrong->swapped})) {
        cb_steps_record(steps, editor->scene, editor->time, *wrong);
    }
    wrong->place = wrong->place < steps->place_count ? wrong->place : 0;
    go_to(state, at_end ? INFINITY : (double)state->step);
}

static void run_on(cb_stack_lesson *state, cb_ui *ui) {
    if (state->running && ui->now >= state->next_step_at) {
        go_to(state, (double)state->step + 1);
        state->next_step_at = ui->now + step_seconds;
        state->running = state->step + 1 < state->steps.count;
    }
    if (state->running) {
        cb_ui_wake_at(ui, state->next_step_at);
    }
}

static const char *sentence(const cb_stack_lesson *state) {
    if (state->mistakes.no_pop) {
        return "Without that pop its matrix stays on the stack, so the parts that come next hang "
               "from the wrong parent.";
    }
    if (state->mistakes.swapped) {
        return "Rotating first turns the translation too, so the part swings about its parent's "
               "origin and leaves its own joint.";
    }
    return "Each part is drawn with the matrix on top of the stack, and each pop brings back the "
           "axes of its parent.";
}

// ---- The picture, and the stack beside it ----

typedef struct scene_so_far {
    const cb_stack_lesson *state;
    const cb_editor *editor;
} scene_so_far;

static void draw_so_far(const void *context, cb_frame *frame, const cb_frame_def *def) {
    (void)def;
    const scene_so_far *s = context;
    cb_steps_draw(&s->state->steps, s->state->step, s->editor->scene, s->editor->time, frame);
}

static void choose_part(cb_stack_lesson *state, const cb_panel *panel, const cb_sight *sight) {
    const cb_scene *scene = panel->editor->scene;
    cb_hit hit;
    if (cb_scene_pick(scene, panel->editor->time, &sight->def,
                      cb_sight_pixel(sight, panel->ui->pointer), &hit)) {
        size_t place = hit.joint == CB_NONE
                           ? hit.place
                           : cb_scene_joint_places(scene, hit.figure, hit.joint).first;
        state->mistakes.place = place < state->steps.place_count ? place : state->mistakes.place;
    }
}

static void show_picture(cb_stack_lesson *state, cb_lesson *lesson, cb_area area) {
    cb_ui *ui = lesson->panel.ui;
    cb_sight sight = cb_aim_closely(lesson, area);
    if (!sight.aimed) {
        return;
    }
    if (cb_steer_camera(lesson, &sight)) {
        choose_part(state, &lesson->panel, &sight);
    }
    cb_mistakes wrong = state->mistakes;
    cb_paint_plate(
        lesson, 0, &sight,
        (cb_drawing){draw_so_far,
                     &(scene_so_far){state, lesson->panel.editor},
                     {(double)state->step, (double)wrong.place, wrong.no_pop + 2 * wrong.swapped}});
    cb_area outer = ui->canvas.clip;
    ui->canvas.clip = cb_area_overlap(area, outer);
    cb_paint_axes(ui, &sight, state->steps.at[state->step].top, fmax(44, area.height / 10), true);
    cb_paint_caption(ui, area,
                     cb_ui_is_narrow(ui) ? "The top matrix's axes"
                                         : "The axes are those of the top matrix");
    ui->canvas.clip = outer;
}

static void show_stack(cb_stack_lesson *state, cb_ui *ui, cb_area area) {
    const cb_trace_step *levels[CB_STACK_DEPTH + 1] = {0};
    cb_steps_stack(&state->steps, state->step, levels);
    int depth = state->steps.at[state->step].depth;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_area rows = cb_area_inset(cb_ui_scroll_begin(ui, area, &state->scroll), 11, 0);
    cb_area heading = cb_heading(ui, &rows, "The stack, top first");
    for (int level = depth; level >= 0; level--) {
        const cb_trace_step *step = level > 0 ? levels[level] : NULL;
        char title[TEXT];
        snprintf(title, sizeof title, "%d  %s", level, step ? name_of(step) : "the world");
        cb_matrix_rows(ui, &rows, title, level == depth ? CB_COLOR_KEY : CB_COLOR_BRIGHT,
                       step ? step->top : cb_mat4_identity());
        if (level == depth) {
            cb_ui_mark(ui, "top of the stack", heading, title);
        }
    }
    cb_cut_top(&rows, 10);
    cb_ui_scroll_end(ui, "stack", &state->scroll, rows);
}

// ---- The controls ----

static bool icon_button(cb_ui *ui, cb_area area, const char *name, cb_icon icon,
                        const char *shortcut) {
    return cb_ui_button(
        ui, cb_area_inset(area, 1, 1),
        (cb_button_def){.name = name, .icon = icon, .tip = name, .shortcut = shortcut});
}

static void transport(cb_stack_lesson *state, cb_ui *ui, cb_area *rows) {
    char text[TEXT];
    snprintf(text, sizeof text, "Step %zu of %zu", state->step + 1, state->steps.count);
    cb_heading(ui, rows, text);
    cb_area row = cb_cut_top(rows, CB_ROW + 2);
    double step = (double)state->step, last = (double)state->steps.count - 1;
    if (icon_button(ui, cb_cut_left(&row, 32), "Step back", CB_ICON_PREVIOUS, "Left")) {
        step--;
    }
    if (icon_button(ui, cb_cut_left(&row, 32), "Run the walk",
                    state->running ? CB_ICON_PAUSE : CB_ICON_PLAY, NULL)) {
        state->running = !state->running;
        state->next_step_at = ui->now + step_seconds;
        go_to(state, step = step == last ? 0 : step);
    }
    if (icon_button(ui, cb_cut_left(&row, 32), "Step on", CB_ICON_NEXT, "Right")) {
        step++;
    }
    step += cb_arrow_keys(ui, CB_KEY_LEFT, CB_KEY_RIGHT);
    cb_ui_slider(ui, cb_area_inset(row, 2, 0), "steps", &step, (cb_interval){0, last},
                 CB_COLOR_ACCENT);
    state->running &= step == (double)state->step;
    go_to(state, round(step));
}

static void step_row(cb_stack_lesson *state, cb_ui *ui, cb_area row, size_t index) {
    const cb_trace_step *step = &state->steps.at[index];
    char text[TEXT], name[32];
    if (step->factor_name) {
        snprintf(text, sizeof text, "multiply by its %s", step->factor_name);
    } else {
        snprintf(text, sizeof text, "%s %s", cb_op_names[step->op], name_of(step));
    }
    snprintf(name, sizeof name, "step %zu", index + 1);
    cb_touch touch = cb_ui_touch(ui, name, row);
    if (index == state->step) {
        cb_paint_rounded(&ui->canvas, row, 4, CB_COLOR_ACCENT);
        cb_ui_mark(ui, "this step", row, text);
    } else if (touch.hovered) {
        cb_paint_rounded(&ui->canvas, row, 4, CB_COLOR_BUTTON);
    }
    cb_cut_left(&row, 6 + 7 * fmin(step->depth - (step->op == CB_OP_PUSH), 10));
    cb_ui_text(ui, row, text, CB_TEXT_SMALL, CB_ALIGN_LEFT,
               index <= state->step ? CB_COLOR_TEXT : CB_COLOR_MUTED);
    state->step = touch.clicked ? index : state->step;
}

static void step_list(cb_stack_lesson *state, cb_ui *ui, cb_area *rows) {
    cb_cut_top(rows, 4);
    cb_area list = cb_cut_top(rows, (2 * STEPS_AROUND + 1) * 18);
    cb_paint_rounded(&ui->canvas, list, 4, CB_COLOR_WELL);
    size_t first = state->step > STEPS_AROUND ? state->step - STEPS_AROUND : 0;
    for (size_t i = first; i < state->steps.count && list.height > 0; i++) {
        step_row(state, ui, cb_cut_top(&list, 18), i);
    }
}

// Making a mistake goes to the end of the walk, where all that it does can be seen.
static void mistake_rows(cb_stack_lesson *state, cb_ui *ui, cb_area *rows) {
    const cb_steps *steps = &state->steps;
    cb_mistakes *wrong = &state->mistakes;
    cb_heading(ui, rows, "Make a mistake at");
    cb_area row = cb_cut_top(rows, CB_ROW);
    int direction = icon_button(ui, cb_cut_right(&row, 32), "Next node", CB_ICON_NEXT, NULL);
    direction -= icon_button(ui, cb_cut_right(&row, 32), "Previous node", CB_ICON_PREVIOUS, NULL);
    if (direction != 0) {
        wrong->place = cb_steps_named_place(steps, wrong->place, direction);
    }
    const char *name = name_of(&steps->at[steps->placed[wrong->place]]);
    cb_ui_text(ui, row, name, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_BRIGHT);
    cb_ui_mark(ui, "mistaken node", row, name);
    cb_ui_tooltip(ui, "mistaken node", row, "Or click a part in the picture", NULL);
    bool made = cb_toggle_row(ui, rows, "Leave out its pop",
                              "It shows in the parts that are drawn afterwards", &wrong->no_pop);
    made |= cb_toggle_row(ui, rows, "Rotate before translating",
                          "It shows if the node is both turned and away from its parent",
                          &wrong->swapped);
    if (made) {
        go_to(state, INFINITY);
    }
}

static void show_controls(cb_stack_lesson *state, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    cb_area rows = cb_column_begin(lesson);
    transport(state, ui, &rows);
    step_list(state, ui, &rows);
    mistake_rows(state, ui, &rows);
    const cb_trace_step *step = &state->steps.at[state->step];
    if (step->factor_name) {
        char title[TEXT];
        snprintf(title, sizeof title, "top = top × this %s", step->factor_name);
        cb_matrix_rows(ui, &rows, title, CB_COLOR_KEY, step->factor);
    }
    if (lesson->panel.editor->scene->root->totals.deformed_vertices > 0) {
        cb_note_row(ui, &rows,
                    "A skinned mesh is one draw that takes many joints' matrices. Here "
                    "it appears as they get them.");
    }
    if (!state->steps.whole) {
        cb_note_row(ui, &rows, "This is only the start of a longer walk.");
    }
    cb_column_end(lesson, rows);
}

void cb_show_stack_lesson(cb_stack_lesson *state, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    record(state, lesson->panel.editor);
    if (state->steps.count == 0) {
        cb_notice(lesson, "This scene has no nodes to walk.");
        return;
    }
    run_on(state, ui);
    cb_notice(lesson, sentence(state));
    cb_area stack = cb_cut_right(&lesson->area, 200);
    show_picture(state, lesson, lesson->area);
    show_stack(state, ui, stack);
    show_controls(state, lesson);
}
