#include "poser/panels/pipeline/camera_lessons.h"

#include <cubist/decompose.h>

#include <math.h>
#include <stdio.h>

static const struct {
    const char *name, *sentence;
} spaces[] = {
    {"World", "The camera sees only what is inside its frustum, so drag the near or the far plane "
              "through the figure."},
    {"View", "The view matrix changes no shape: it only puts the origin at the eye, with the line "
             "of sight down -Z."},
    {"Cube",
     "The projection and the divide by w make the frustum a cube, so what is near grows and "
     "what is far shrinks."},
    {"Screen", "The viewport stretches the cube to the picture's size, and depth is kept only to "
               "decide what is in front."},
};

static const char *sentence(const cb_two_views *views, const cb_scene *scene) {
    int space = (int)ceil(views->space);
    return space == CB_SPACE_CUBE && cb_lens_is_orthographic(&scene->camera.lens)
               ? "An orthographic projection only stretches its box into the cube, so near and far "
                 "things keep the same size."
               : spaces[space].sentence;
}

static int nearest_space(const cb_two_views *views) {
    return (int)round(views->space);
}

// The origin and axes of the space that the scene is in: the world's, the eye's, or between them.
static void paint_origin(cb_ui *ui, const cb_two_views *views) {
    cb_mat4 eye;
    cb_affine_parts parts;
    if (!cb_mat4_inverse(views->outside.camera.view, &eye) || !cb_mat4_decompose(eye, &parts)) {
        return;
    }
    cb_vec2 at;
    if (cb_sight_place(&views->onlooker, parts.translation, &at)) {
        cb_paint_tag(ui, (cb_vec2){at.x + 6, at.y + 30}, "Eye", CB_COLOR_TEXT);
    }
    parts.translation = cb_vec3_scale(parts.translation, views->space);
    parts.rotation = cb_quat_slerp(CB_JOINT_AT_REST.rotation, parts.rotation, views->space);
    cb_paint_axes(ui, &views->onlooker, cb_mat4_compose(parts), 36, true);
}

static void tag_corner(cb_ui *ui, const cb_two_views *views, cb_vec3 corner, const char *text) {
    cb_vec3 world =
        cb_frustum_point(&views->outside, corner.x, corner.y, views->outside.planes[corner.z > 0]);
    cb_vec2 at;
    if (cb_sight_place(&views->onlooker, world, &at)) {
        cb_paint_tag(ui, at, text, CB_COLOR_TEXT);
    }
}

static void paint_coordinates(cb_ui *ui, const cb_two_views *views) {
    cb_area outer = ui->canvas.clip;
    ui->canvas.clip = cb_area_overlap(views->onlooker.area, outer);
    if (views->space <= CB_SPACE_VIEW) {
        paint_origin(ui, views);
    } else if (views->space == CB_SPACE_CUBE) {
        tag_corner(ui, views, (cb_vec3){-1, -1, -1}, "Near: -1, -1, -1");
        tag_corner(ui, views, (cb_vec3){1, 1, 1}, "Far: 1, 1, 1");
    } else if (views->space == CB_SPACE_SCREEN) {
        cb_rect v = views->outside.camera.viewport;
        char text[2][40];
        snprintf(text[0], sizeof text[0], "%d, %d", v.x, v.y);
        snprintf(text[1], sizeof text[1], "%d, %d", v.x + v.width, v.y + v.height);
        tag_corner(ui, views, (cb_vec3){-1, 1, -1}, text[0]);
        tag_corner(ui, views, (cb_vec3){1, -1, -1}, text[1]);
    }
    ui->canvas.clip = outer;
}

// The slider holds at each space for a little way, so that it is easy to stop there.
static void space_rows(cb_two_views *views, cb_ui *ui, cb_area *rows) {
    cb_cut_top(rows, 8);
    cb_area names = cb_cut_top(rows, CB_ROW - 2), track = cb_cut_top(rows, 22);
    double width = names.width / 4;
    for (int i = 0; i < 4; i++) {
        char name[32];
        snprintf(name, sizeof name, "%s space", spaces[i].name);
        cb_button_def look = {
            .name = name, .label = spaces[i].name, .on = views->space == i, .flat = true};
        if (cb_ui_button(ui, cb_cut_left(&names, width), look)) {
            views->space = i;
        }
    }
    if (cb_ui_slider(ui, cb_area_inset(track, width / 2 - 7, 0), "spaces", &views->space,
                     (cb_interval){CB_SPACE_WORLD, CB_SPACE_SCREEN}, CB_COLOR_ACCENT) &&
        fabs(views->space - nearest_space(views)) < 0.07) {
        views->space = nearest_space(views);
    }
}

// The one that leads to the present space stands out.
static void matrix_rows(const cb_two_views *views, cb_ui *ui, cb_area *rows) {
    static const char *const titles[] = {"View: world to view space",
                                         "Projection: view to clip space, then ÷ w",
                                         "Viewport: cube to screen"};
    const cb_frame_def *def = &views->outside.camera;
    cb_rect v = def->viewport;
    const cb_mat4 matrices[] = {def->view, def->projection,
                                cb_mat4_viewport((cb_viewport){v.x, v.y, v.width, v.height, 0, 1})};
    for (int i = 0; i < 3; i++) {
        cb_matrix_rows(ui, rows, titles[i],
                       ceil(views->space) == i + 1 ? CB_COLOR_KEY : CB_COLOR_BRIGHT, matrices[i]);
    }
}

void cb_show_camera_lesson(cb_two_views *views, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    cb_notice(lesson, sentence(views, lesson->panel.editor->scene));
    if (!cb_aim_two_views(views, lesson, (cb_two_views_def){{-1.6, 1.4}, .turn = -58})) {
        return;
    }
    cb_show_two_views(views, lesson, (cb_drawing){0});
    paint_coordinates(ui, views);
    cb_area rows = cb_column_begin(lesson);
    space_rows(views, ui, &rows);
    cb_plane_rows(views, ui, &rows);
    matrix_rows(views, ui, &rows);
    cb_column_end(lesson, rows);
}
