#include "poser/panels/pipeline/camera_lessons.h"

#include <stdio.h>

enum { MOST_DOTS = 4000 };

static const cb_color dot_color = {255, 236, 60, 255};

typedef struct marked_scene {
    const cb_fates *fates;
    const cb_editor *editor;
} marked_scene;

static void draw_marked(const void *context, cb_frame *frame, const cb_frame_def *def) {
    (void)def;
    const marked_scene *marked = context;
    cb_fates_draw(marked->fates, marked->editor->scene, marked->editor->time, frame);
}

static void paint_dot(const cb_canvas *canvas, cb_vec2 at, double radius, cb_color color) {
    cb_paint_disc(canvas, at, radius + 1, CB_COLOR_WELL);
    cb_paint_disc(canvas, at, radius, color);
}

static void paint_new_corners(cb_canvas canvas, const cb_sight *sight, const cb_points *corners) {
    canvas.clip = cb_area_overlap(sight->area, canvas.clip);
    double radius = sight->area.height < 300 || corners->count > 400 ? 1.25 : 2.25;
    for (size_t i = 0; canvas.image && i < corners->count && i < MOST_DOTS; i++) {
        cb_vec2 at;
        if (cb_sight_place(sight, corners->at[i], &at)) {
            paint_dot(&canvas, at, radius, dot_color);
        }
    }
}

static void legend_row(cb_ui *ui, cb_area *rows, const char *label, cb_color color, size_t count) {
    cb_area row = cb_cut_top(rows, 22);
    char text[32];
    snprintf(text, sizeof text, "%zu", count);
    cb_ui_mark(ui, label, row, text);
    paint_dot(&ui->canvas, cb_area_center(cb_cut_left(&row, 16)), 6, cb_with_alpha(color, 255));
    cb_cut_left(&row, 7);
    cb_ui_text(ui, cb_cut_right(&row, 50), text, CB_TEXT_NORMAL, CB_ALIGN_RIGHT, CB_COLOR_TEXT);
    cb_ui_text(ui, row, label, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
}

static void show_controls(cb_clipping_lesson *state, cb_lesson *lesson) {
    static const char *const labels[CB_FATES] = {"Kept whole", "Cut", "Culled: facing away",
                                                 "Culled: outside"};
    cb_ui *ui = lesson->panel.ui;
    const cb_fates *fates = &state->fates;
    cb_area rows = cb_column_begin(lesson);
    cb_heading(ui, &rows, "Planes");
    cb_plane_rows(&state->views, ui, &rows);
    cb_heading(ui, &rows, "Faces");
    for (int fate = 0; fate < CB_FATES; fate++) {
        legend_row(ui, &rows, labels[fate], cb_fate_colors[fate], fates->faces[fate]);
    }
    legend_row(ui, &rows, "New corners", dot_color, fates->new_corners.count);
    cb_cut_top(&rows, 4);
    cb_toggle_row(ui, &rows, "Mark the scenery too", "And not only the figures", &state->scenery);
    cb_note_row(ui, &rows,
                "The clipper cuts at the near and far planes. At the sides it cuts only "
                "far off the picture, since what lies there covers no sample anyway.");
    if (fates->end_place < cb_scene_places(lesson->panel.editor->scene).end) {
        cb_note_row(ui, &rows, "There are too many faces to mark them all.");
    }
    cb_column_end(lesson, rows);
}

void cb_show_clipping_lesson(cb_clipping_lesson *state, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    const cb_editor *editor = lesson->panel.editor;
    cb_two_views *views = &state->views;
    cb_notice(lesson, "Faces that look away or lie outside are dropped whole, and one that crosses "
                      "a plane is cut there and gets new corners.");
    if (!cb_aim_two_views(views, lesson,
                          (cb_two_views_def){{-0.24, 1}, .turn = -44, .close_up = true})) {
        return;
    }
    bool figures_only = !state->scenery && cb_scene_figure_count(editor->scene) > 0;
    cb_vec3 choice = {figures_only, 0, 0};
    if (ui->canvas.image &&
        cb_has_changed(&state->judged, editor, &views->outside.camera, choice)) {
        cb_fates_find(&state->fates, editor->scene, editor->time, &views->outside.camera,
                      figures_only);
    }
    cb_show_two_views(views, lesson,
                      (cb_drawing){draw_marked, &(marked_scene){&state->fates, editor}, choice});
    paint_new_corners(ui->canvas, &views->onlooker, &state->fates.new_corners);
    paint_new_corners(ui->canvas, &views->own, &state->fates.new_corners);
    show_controls(state, lesson);
}
