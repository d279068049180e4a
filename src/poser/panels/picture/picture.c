#include "poser/panels/picture/picture.h"

#include "poser/edit/keys/pinning.h"
#include "poser/panels/picture/landmarks.h"
#include "scene/rig/ik.h"

#include <math.h>
#include <stdio.h>

// ---- The pointer ----

static void look_under_pointer(cb_picture *picture, const cb_panel *panel,
                               const cb_handles *handles) {
    const cb_ui *ui = panel->ui;
    picture->grab = cb_grab_at(panel->editor, &picture->sight, handles, ui->pointer);
    picture->grab.whole |= picture->grab.kind == CB_GRAB_PART && (ui->modifiers & CB_SHIFT);
    picture->grab.swing_only = ui->modifiers & CB_CTRL;
    picture->looked_at = ui->now;
    picture->looked_revision = panel->editor->revision;
}

// Searching a skinned mesh takes a good part of a frame. While it plays, ten times a second will
// do.
static bool has_just_looked(const cb_picture *picture, const cb_panel *panel) {
    return panel->editor->playing && panel->editor->revision == picture->looked_revision &&
           panel->ui->now < picture->looked_at + 0.1;
}

static cb_action_request press(cb_picture *picture, const cb_panel *panel,
                               const cb_handles *handles) {
    picture->moved = false;
    picture->last_pointer = panel->ui->pointer;
    picture->grab.kind = CB_GRAB_NOTHING;
    if (panel->ui->active_button == CB_BUTTON_LEFT) {
        look_under_pointer(picture, panel, handles);
    }
    return (cb_action_request){.action = picture->grab.kind ? CB_DO_GRAB : CB_DO_NOTHING};
}

static cb_action_request drag(cb_picture *picture, const cb_ui *ui) {
    picture->moved |=
        hypot(ui->pointer.x - ui->pressed_at.x, ui->pointer.y - ui->pressed_at.y) > CB_SHAKY_CLICK;
    if (!picture->moved) {
        return (cb_action_request){0};
    }
    cb_vec2 by = {ui->pointer.x - picture->last_pointer.x, ui->pointer.y - picture->last_pointer.y};
    picture->last_pointer = ui->pointer;
    if (picture->grab.kind != CB_GRAB_NOTHING) {
        return (cb_action_request){CB_DO_DRAG,
                                   .point = cb_sight_pixel(&picture->sight, ui->pointer)};
    }
    if (ui->active_button == CB_BUTTON_LEFT && !(ui->modifiers & CB_SHIFT)) {
        return (cb_action_request){CB_DO_ORBIT, .point = {-0.4 * by.x, 0.4 * by.y}};
    }
    double height = picture->sight.frame.height;
    return (cb_action_request){CB_DO_PAN, .point = {by.x / height, by.y / height}};
}

static cb_action_request follow_pointer(cb_picture *picture, const cb_panel *panel,
                                        const cb_handles *handles, cb_touch touch) {
    cb_ui *ui = panel->ui;
    if (touch.pressed) {
        return press(picture, panel, handles);
    }
    if (touch.dragged) {
        return drag(picture, ui);
    }
    if (touch.released && !picture->moved && picture->grab.kind == CB_GRAB_NOTHING &&
        ui->active_button == CB_BUTTON_LEFT) {
        return (cb_action_request){.action = CB_DO_DESELECT};
    }
    bool pinched = touch.held && ui->by_finger;
    double notches =
        (touch.hovered && !touch.held) || pinched ? cb_ui_wheel(ui, picture->sight.area) : 0;
    return (cb_action_request){notches != 0 ? CB_DO_ZOOM : CB_DO_NOTHING,
                               .number = pow(CB_NOTCH_ZOOM, notches)};
}

// ---- Painting ----

static void label(cb_ui *ui, cb_area row, const char *text, bool at_right) {
    double width = fmin(cb_ui_width(ui, CB_TEXT_SMALL, text) + 18, row.width);
    cb_area pill = at_right ? cb_cut_right(&row, width) : cb_cut_left(&row, width);
    cb_paint_rounded(&ui->canvas, pill, 10, cb_with_alpha(CB_COLOR_WELL, 185));
    cb_ui_text(ui, cb_area_inset(pill, 8, 0), text, CB_TEXT_SMALL, CB_ALIGN_CENTER, CB_COLOR_TEXT);
}

static const char *hint(const cb_grab *grab, const cb_editor *editor, char *text, size_t size) {
    if (grab->kind == CB_GRAB_NOTHING) {
        return "Drag a part to pose  ·  Drag here to orbit  ·  Right-drag to pan  ·  Scroll to "
               "zoom";
    }
    if (grab->kind != CB_GRAB_PART) {
        snprintf(text, size, "Drag to %s %c",
                 grab->kind == CB_GRAB_RING ? "turn about" : "move along", 'X' + grab->axis);
        return text;
    }
    if (grab->whole || grab->hit.joint == CB_NONE) {
        return "Drag to move the figure";
    }
    const cb_model *model = cb_scene_figure(editor->scene, grab->hit.figure)->model;
    bool carries = grab->hit.figure == editor->figure && cb_carries_a_pin(editor, grab->hit.joint);
    snprintf(text, size, "%s: drag to %s  ·  Shift moves the figure",
             model->joints[grab->hit.joint].name,
             cb_ik_is_limb_end(model, grab->hit.joint) ? "reach, Ctrl to swing"
             : carries                                 ? "carry, Ctrl to swing"
                                                       : "swing");
    return text;
}

// On a small screen, advice is in the way once it has been taken.
static void paint_advice(const cb_picture *picture, const cb_panel *panel, cb_area row, bool held) {
    cb_ui *ui = panel->ui;
    char text[400];
    if (!ui->by_finger) {
        label(ui, row,
              held ? "Esc takes it back" : hint(&picture->grab, panel->editor, text, sizeof text),
              false);
    } else if (!cb_editor_can_undo(panel->editor)) {
        label(ui, row, "Drag a part to pose  ·  Pinch to zoom and pan", false);
    }
}

// Dims what an export would leave out.
static void paint_margins(const cb_canvas *canvas, const cb_sight *sight) {
    cb_area rest = sight->area;
    double side = sight->frame.x - rest.x, end = sight->frame.y - rest.y;
    cb_color dim = cb_with_alpha(CB_COLOR_WELL, 120);
    cb_paint_rect(canvas, cb_cut_left(&rest, side), dim);
    cb_paint_rect(canvas, cb_cut_right(&rest, side), dim);
    cb_paint_rect(canvas, cb_cut_top(&rest, end), dim);
    cb_paint_rect(canvas, cb_cut_bottom(&rest, end), dim);
}

static void paint_rate(cb_picture *picture, cb_ui *ui, cb_area row, bool moving) {
    double span = ui->now - picture->rate_since;
    picture->rate_frames++;
    if (span >= 0.5) {
        bool steady = moving && (span < 1 || picture->rate_frames > 2);
        picture->rate = steady ? picture->rate_frames / span : 0;
        picture->rate_since = ui->now;
        picture->rate_frames = 0;
    }
    if (moving && picture->rate > 0) {
        char text[32];
        snprintf(text, sizeof text, "%.0f fps", picture->rate);
        label(ui, row, text, true);
    }
}

static void paint_scene(cb_picture *picture, const cb_panel *panel, int samples, bool held) {
    const cb_editor *editor = panel->editor;
    const cb_grab *grab = &picture->grab;
    cb_highlight hovered = {0}, selected = {0};
    if (grab->kind == CB_GRAB_PART && !held) {
        hovered = cb_highlight_of(editor->scene, grab->hit.figure,
                                  grab->whole ? CB_NONE : grab->hit.joint);
        hovered.color = (cb_color){255, 255, 255, 28};
    }
    if (editor->joint != CB_NONE) {
        selected = cb_highlight_of(editor->scene, editor->figure, editor->joint);
        selected.color = (cb_color){40, 140, 255, 48};
    }
    cb_paint_scene_image(&picture->shown, panel, &picture->sight, samples, hovered, selected);
}

static void paint(cb_picture *picture, const cb_panel *panel, const cb_handles *handles,
                  int samples, bool held) {
    cb_ui *ui = panel->ui;
    const cb_sight *sight = &picture->sight;
    cb_area outer = ui->canvas.clip, inside = cb_area_inset(sight->area, 8, 8);
    ui->canvas.clip = cb_area_overlap(sight->area, outer);
    paint_scene(picture, panel, samples, held);
    paint_margins(&ui->canvas, sight);
    cb_paint_handles(&ui->canvas, sight, handles, &picture->grab);
    paint_advice(picture, panel, cb_cut_bottom(&inside, 20), held);
    paint_rate(picture, ui, cb_cut_top(&inside, 20), panel->editor->playing || ui->active);
    ui->canvas.clip = outer;
}

cb_action_request cb_show_picture(cb_picture *picture, cb_panel panel, cb_area area, cb_view show,
                                  int samples) {
    cb_ui *ui = panel.ui;
    cb_shot shot = {.time = panel.editor->time, .show = show};
    picture->sight = cb_aim(panel.editor->scene, shot, &ui->canvas, area);
    if (!picture->sight.aimed) {
        cb_paint_rect(&ui->canvas, area, CB_COLOR_WELL);
        return panel.asked;
    }
    cb_touch touch = cb_ui_touch_any(ui, "picture", area);
    cb_handles handles =
        cb_find_handles(panel.editor, &picture->sight, picture->move_tool, ui->by_finger);
    cb_mark_landmarks(&panel, &picture->sight, &handles);
    cb_ui_mark(ui, "haste", area, cb_haste_name(picture->shown.pace.haste));
    cb_ask(&panel, follow_pointer(picture, &panel, &handles, touch));
    if (ui->canvas.image) {
        if (!touch.held && !touch.hovered) {
            picture->grab.kind = CB_GRAB_NOTHING;
        } else if (!touch.held && !has_just_looked(picture, &panel)) {
            look_under_pointer(picture, &panel, &handles);
        }
        paint(picture, &panel, &handles, samples, touch.held);
    }
    return panel.asked;
}

void cb_picture_destroy(cb_picture *picture) {
    cb_scene_image_destroy(&picture->shown);
}

int cb_picture_hovered_joint(const cb_picture *picture, const cb_editor *editor) {
    const cb_grab *grab = &picture->grab;
    return grab->kind == CB_GRAB_PART && grab->hit.figure == editor->figure ? grab->hit.joint
                                                                            : CB_NONE;
}
