// The lessons' pictures, and what the pointer does in them.
#include "poser/panels/pipeline/lesson.h"

#include "base/array.h"
#include "math/space.h"

#include <math.h>

bool cb_has_changed(cb_depends *last, const cb_editor *editor, const cb_frame_def *def,
                    cb_vec3 more) {
    const cb_frame_def frame = def ? *def : (cb_frame_def){0};
    cb_depends now = {{1, (double)editor->revision, (double)editor->loads, editor->time, more.x,
                       more.y, more.z, frame.viewport.width, frame.viewport.height, frame.samples}};
    double *matrices = now.on + CB_COUNT(now.on) - 32;
    for (int i = 0; i < 16; i++) {
        matrices[i] = frame.view.m[i / 4][i % 4];
        matrices[16 + i] = frame.projection.m[i / 4][i % 4];
    }
    bool changed = false;
    for (size_t i = 0; i < CB_COUNT(now.on); i++) {
        changed |= now.on[i] != last->on[i];
    }
    *last = now;
    return changed;
}

void cb_easel_clear(cb_easel *easel) {
    for (size_t i = 0; i < CB_COUNT(easel->plates); i++) {
        cb_image_destroy(&easel->plates[i].image);
    }
    *easel = (cb_easel){.samples = easel->samples};
}

cb_sight cb_sight_of(const cb_lesson *lesson, cb_area area, cb_frame_def def) {
    const cb_canvas *canvas = &lesson->panel.ui->canvas;
    cb_rect pixels = cb_canvas_pixels(canvas, area);
    def.viewport = (cb_rect){0, 0, pixels.width, pixels.height};
    def.samples = lesson->samples;
    return (cb_sight){.aimed = pixels.width > 0 && pixels.height > 0,
                      .area = area,
                      .frame = area,
                      .pixels = pixels,
                      .scale = canvas->scale,
                      .def = def};
}

cb_sight cb_aim_closely(const cb_lesson *lesson, cb_area area) {
    const cb_editor *editor = lesson->panel.editor;
    cb_scene narrow = *editor->scene;
    cb_lens_kind lens = narrow.camera.lens.kind;
    if ((lens == CB_LENS_PERSPECTIVE || lens == CB_LENS_ORTHOGRAPHIC) &&
        narrow.width > narrow.height) {
        narrow.width = narrow.height;
    }
    cb_sight sight =
        cb_aim(&narrow, (cb_shot){.time = editor->time}, &lesson->panel.ui->canvas, area);
    sight.def.samples = lesson->samples;
    return sight;
}

static bool develop(cb_plate *plate, const cb_panel *panel, cb_frame_def def, cb_drawing drawing) {
    if (!cb_fit_image(&plate->image, def.viewport.width, def.viewport.height, &plate->error)) {
        return false;
    }
    def.samples = plate->rough ? 1 : def.samples;
    cb_frame *frame = cb_frame_begin(panel->renderer, &def);
    if (drawing.draw) {
        drawing.draw(drawing.context, frame, &def);
    } else {
        cb_scene_draw(panel->editor->scene, panel->editor->time, frame);
    }
    return cb_frame_end(frame, &plate->image, &plate->error);
}

static void refresh(cb_plate *plate, const cb_panel *panel, const cb_frame_def *def,
                    cb_drawing drawing) {
    cb_ui *ui = panel->ui;
    bool changed = cb_has_changed(&plate->depends, panel->editor, def, drawing.depends);
    plate->changed_at = changed ? ui->now : plate->changed_at;
    if (changed || (plate->rough && ui->now >= plate->changed_at + CB_SETTLE_SECONDS)) {
        plate->rough = changed && plate->image.pixels && def->samples > 1;
        plate->failed = !develop(plate, panel, *def, drawing);
    }
    if (plate->rough) {
        cb_ui_wake_at(ui, plate->changed_at + CB_SETTLE_SECONDS);
    }
}

void cb_paint_plate(cb_lesson *lesson, int plate, const cb_sight *sight, cb_drawing drawing) {
    cb_ui *ui = lesson->panel.ui;
    cb_plate *shown = &lesson->easel->plates[plate];
    if (!ui->canvas.image || !sight->aimed) {
        return;
    }
    refresh(shown, &lesson->panel, &sight->def, drawing);
    if (shown->failed) {
        cb_ui_paragraph(ui, cb_area_inset(sight->area, 20, 40), shown->error.message,
                        CB_TEXT_NORMAL, CB_COLOR_TEXT);
    } else {
        cb_paint_image(&ui->canvas, sight->pixels.x, sight->pixels.y, &shown->image,
                       sight->def.background.a == 255);
    }
}

// ---- The pointer ----

cb_gesture cb_follow_gesture(cb_lesson *lesson, const char *name, cb_area area) {
    cb_ui *ui = lesson->panel.ui;
    cb_easel *easel = lesson->easel;
    cb_touch touch = cb_ui_touch_any(ui, name, area);
    if (touch.pressed) {
        easel->moved = false;
        easel->last_pointer = ui->pointer;
    }
    cb_gesture gesture = {.zoom = pow(CB_NOTCH_ZOOM, touch.hovered ? cb_ui_wheel(ui, area) : 0),
                          .clicked = touch.clicked && !easel->moved};
    cb_vec2 by = {ui->pointer.x - easel->last_pointer.x, ui->pointer.y - easel->last_pointer.y};
    if (touch.dragged && (easel->moved || hypot(by.x, by.y) > CB_SHAKY_CLICK)) {
        easel->moved = true;
        easel->last_pointer = ui->pointer;
        gesture.drag = by;
    }
    return gesture;
}

bool cb_steer_camera(cb_lesson *lesson, const cb_sight *sight) {
    const cb_ui *ui = lesson->panel.ui;
    cb_gesture gesture = cb_follow_gesture(lesson, "camera's picture", sight->area);
    cb_vec2 by = gesture.drag;
    if (gesture.zoom != 1) {
        cb_ask(&lesson->panel, (cb_action_request){CB_DO_ZOOM, .number = gesture.zoom});
    } else if (by.x != 0 || by.y != 0) {
        double height = sight->frame.height;
        cb_ask(&lesson->panel,
               ui->active_button == CB_BUTTON_LEFT
                   ? (cb_action_request){CB_DO_ORBIT, .point = {-0.4 * by.x, 0.4 * by.y}}
                   : (cb_action_request){CB_DO_PAN, .point = {by.x / height, by.y / height}});
    }
    return gesture.clicked;
}

int cb_arrow_keys(cb_ui *ui, int less, int more) {
    return ui->focus ? 0 : cb_ui_key_repeating(ui, more, 0) - cb_ui_key_repeating(ui, less, 0);
}

// ---- Marks ----

cb_area cb_paint_tag(cb_ui *ui, cb_vec2 at, const char *text, cb_color color) {
    double width = ceil(cb_ui_width(ui, CB_TEXT_SMALL, text)) + 14;
    cb_area pill = {floor(at.x - width / 2), floor(at.y - 9), width, 18};
    cb_paint_rounded(&ui->canvas, pill, 9, cb_with_alpha(CB_COLOR_WELL, 215));
    cb_ui_text(ui, pill, text, CB_TEXT_SMALL, CB_ALIGN_CENTER, color);
    return pill;
}

void cb_paint_caption(cb_ui *ui, cb_area picture, const char *text) {
    cb_vec2 at = {picture.x + 14 + cb_ui_width(ui, CB_TEXT_SMALL, text) / 2,
                  picture.y + picture.height - 16};
    cb_paint_tag(ui, at, text, CB_COLOR_TEXT);
}

void cb_paint_axes(cb_ui *ui, const cb_sight *sight, cb_mat4 frame, double length, bool lettered) {
    cb_vec3 origin = cb_mat4_column(frame, 3);
    const cb_frame_def *def = &sight->def;
    const double *up = def->projection.m[1]; // an onlooker's projection turns the scene as well
    double turned = fabs(up[1]) / cb_vec3_length((cb_vec3){up[0], up[1], up[2]});
    double reach = length * sight->scale * cb_pixel_size(def, origin) * turned;
    for (int i = 0; i < 3; i++) {
        cb_vec3 tip =
            cb_vec3_add_scaled(origin, cb_vec3_normalize(cb_mat4_column(frame, i)), reach);
        cb_paint_segment(&ui->canvas, sight, origin, tip, 4, (cb_color){20, 22, 28, 140});
        cb_paint_segment(&ui->canvas, sight, origin, tip, 2, cb_axis_colors[i]);
        cb_vec2 at;
        if (lettered && cb_sight_place(sight, tip, &at)) {
            cb_paint_disc(&ui->canvas, at, 7, cb_axis_colors[i]);
            cb_ui_text(ui, (cb_area){at.x - 7, at.y - 7, 14, 14},
                       (const char[]){(char)('X' + i), 0}, CB_TEXT_SMALL, CB_ALIGN_CENTER,
                       CB_COLOR_WELL);
        }
    }
}
