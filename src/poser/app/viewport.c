// The picture's region of the window, and what the pointer does there.
#include "poser/app/app.h"

#include "poser/edit/orbit.h"
#include "scene/rig/ik.h"

#include <math.h>
#include <stdio.h>

enum { RING_POINTS = 62, RING_REACH = 6, SHAKY_CLICK = 3 };

// A lens that fixes its own shape is letterboxed. Any other fills the region, with the scene's
// field of view from top to bottom.
static cb_area picture_area(const cb_scene *scene, cb_area area) {
    cb_lens_kind kind = scene->camera.lens.kind;
    if (kind == CB_LENS_PERSPECTIVE || kind == CB_LENS_ORTHOGRAPHIC) {
        return area;
    }
    cb_rect own = cb_camera_viewport(&scene->camera, scene->width, scene->height);
    double scale = fmin(area.width / own.width, area.height / own.height);
    return cb_area_centered(area, own.width * scale, own.height * scale);
}

static void aim(cb_app *app, cb_area area) {
    cb_viewport_state *view = &app->view;
    view->area = area;
    view->pixels = cb_canvas_pixels(&app->ui.canvas, picture_area(app->editor.scene, area));
    cb_scene filling = *app->editor.scene;
    filling.camera.viewport = (cb_rect){0};
    cb_shot shot = {.time = app->editor.time, .show = app->pipeline ? app->show : CB_VIEW_SHADED};
    view->aimed = view->pixels.width > 0 && view->pixels.height > 0 &&
                  cb_scene_frame_def(&filling, shot, view->pixels.width, view->pixels.height,
                                     &view->def, NULL);
}

static cb_vec2 in_picture(const cb_app *app, cb_vec2 point) {
    double scale = app->ui.canvas.scale;
    return (cb_vec2){point.x * scale - app->view.pixels.x, point.y * scale - app->view.pixels.y};
}

static void find_hover(cb_app *app, bool possible) {
    cb_viewport_state *view = &app->view;
    view->hovering = possible &&
                     cb_scene_pick(app->editor.scene, app->editor.time, &view->def,
                                   in_picture(app, app->ui.pointer), &view->hover) &&
                     view->hover.figure != CB_NO_FIGURE;
}

// Rings that are seen edge-on cross the part that they turn. Well inside them, the part comes
// first.
static int ring_under_pointer(cb_app *app, const cb_ring rings[3], double *degrees) {
    cb_vec2 at = in_picture(app, app->ui.pointer), centre;
    double scale = app->ui.canvas.scale;
    int ring = cb_ring_at(rings, &app->view.def, at, RING_REACH * scale, degrees);
    bool inside = ring != CB_NONE && cb_to_pixels(&app->view.def, rings[ring].centre, &centre) &&
                  hypot(at.x - centre.x, at.y - centre.y) < 0.8 * RING_POINTS * scale;
    find_hover(app, inside);
    return app->view.hovering ? CB_NONE : ring;
}

static void press(cb_app *app, const cb_ring rings[3], int ring, double degrees) {
    cb_viewport_state *view = &app->view;
    cb_vec2 at = in_picture(app, app->ui.pointer);
    view->moved = false;
    view->last_pointer = app->ui.pointer;
    if (app->ui.active_button != CB_BUTTON_LEFT) {
        return;
    }
    find_hover(app, ring == CB_NONE);
    if (ring != CB_NONE) {
        cb_drag_ring(&app->drag, &app->editor, &view->def, at, &rings[ring], ring, degrees);
    } else if (view->hovering) {
        bool whole = app->moving_figure || (app->ui.modifiers & CB_SHIFT);
        cb_drag_part(&app->drag, &app->editor, &view->def, at, &view->hover, whole,
                     app->ui.modifiers & CB_CTRL);
    }
}

static void drag(cb_app *app) {
    cb_ui *ui = &app->ui;
    cb_viewport_state *view = &app->view;
    view->moved |=
        hypot(ui->pointer.x - ui->pressed_at.x, ui->pointer.y - ui->pressed_at.y) > SHAKY_CLICK;
    if (!view->moved) {
        return;
    }
    cb_vec2 by = {ui->pointer.x - view->last_pointer.x, ui->pointer.y - view->last_pointer.y};
    view->last_pointer = ui->pointer;
    if (app->drag.kind != CB_DRAG_NONE) {
        cb_app_check(app, cb_drag_to(&app->drag, &app->editor, in_picture(app, ui->pointer)));
    } else if (ui->active_button == CB_BUTTON_LEFT && !(ui->modifiers & CB_SHIFT)) {
        cb_orbit(&app->editor, -0.4 * by.x, 0.4 * by.y);
    } else {
        double height = view->pixels.height / ui->canvas.scale;
        cb_pan(&app->editor, (cb_vec2){by.x / height, by.y / height});
    }
}

static void release(cb_app *app) {
    if (app->drag.kind == CB_DRAG_NONE && !app->view.moved &&
        app->ui.active_button == CB_BUTTON_LEFT) {
        cb_editor_select(&app->editor, app->editor.figure, CB_NONE);
    }
    cb_drag_end(&app->drag, &app->editor, true);
}

static void label(cb_ui *ui, cb_area row, const char *text, bool at_right) {
    double width = fmin(cb_ui_width(ui, CB_TEXT_SMALL, text) + 18, row.width);
    cb_area pill = at_right ? cb_cut_right(&row, width) : cb_cut_left(&row, width);
    cb_paint_rounded(&ui->canvas, pill, 10, cb_with_alpha(CB_COLOR_WELL, 185));
    cb_ui_text(ui, cb_area_inset(pill, 8, 0), text, CB_TEXT_SMALL, CB_ALIGN_CENTER, CB_COLOR_TEXT);
}

static const char *hint(const cb_app *app, int ring, char *text, size_t size) {
    const cb_hit *hover = &app->view.hover;
    if (app->drag.kind != CB_DRAG_NONE) {
        return "Esc takes it back";
    }
    if (ring != CB_NONE) {
        snprintf(text, size, "Drag to turn about %c", 'X' + ring);
        return text;
    }
    if (!app->view.hovering) {
        return "Drag a part to pose  ·  Drag here to orbit  ·  Right-drag to pan  ·  Scroll to "
               "zoom";
    }
    if (app->moving_figure || hover->joint == CB_NONE) {
        return "Drag to move the figure";
    }
    const cb_model *model = cb_scene_figure(app->editor.scene, hover->figure)->model;
    snprintf(text, size, "%s: drag to %s  ·  Shift moves the figure",
             model->joints[hover->joint].name,
             cb_ik_is_limb_end(model, hover->joint) ? "reach, Ctrl to swing" : "swing");
    return text;
}

// Dims what an export would leave out at the sides.
static void paint_margins(cb_app *app) {
    const cb_scene *scene = app->editor.scene;
    cb_rect own = cb_camera_viewport(&scene->camera, scene->width, scene->height);
    cb_area area = picture_area(scene, app->view.area);
    double margin = (area.width - area.height * own.width / own.height) / 2;
    if (margin >= 1) {
        cb_paint_rect(&app->ui.canvas, cb_cut_left(&area, margin),
                      cb_with_alpha(CB_COLOR_WELL, 120));
        cb_paint_rect(&app->ui.canvas, cb_cut_right(&area, margin),
                      cb_with_alpha(CB_COLOR_WELL, 120));
    }
}

static void paint(cb_app *app, const cb_ring rings[3], int ring) {
    cb_ui *ui = &app->ui;
    cb_area outer = ui->canvas.clip, inside = cb_area_inset(app->view.area, 8, 8);
    ui->canvas.clip = cb_area_overlap(app->view.area, outer);
    cb_paint_picture(app);
    paint_margins(app);
    if (app->pipeline) {
        cb_paint_lessons(app);
    }
    cb_paint_rings(app, rings, ring);
    if (app->pipeline && app->magnifier) {
        cb_paint_magnifier(app);
    }
    char text[400];
    label(ui, cb_cut_bottom(&inside, 20), hint(app, ring, text, sizeof text), false);
    if (app->rate > 0 && (app->editor.playing || ui->active)) {
        snprintf(text, sizeof text, "%.0f fps", app->rate);
        label(ui, cb_cut_top(&inside, 20), text, true);
    }
    ui->canvas.clip = outer;
}

void cb_viewport_region(cb_app *app, cb_area area) {
    cb_ui *ui = &app->ui;
    cb_viewport_state *view = &app->view;
    aim(app, area);
    if (!view->aimed) {
        cb_paint_rect(&ui->canvas, area, CB_COLOR_WELL);
        return;
    }
    cb_touch touch = cb_ui_touch_any(ui, "picture", area);
    cb_ring rings[3] = {{0}};
    if (!app->moving_figure) {
        cb_find_rings(&app->editor, &view->def, RING_POINTS * ui->canvas.scale, rings);
    }
    double degrees = 0, wheel = touch.hovered ? cb_ui_wheel(ui, area) : 0;
    bool free = touch.hovered && (!touch.held || touch.pressed);
    int ring = free ? ring_under_pointer(app, rings, &degrees) : CB_NONE;
    if (touch.pressed) {
        press(app, rings, ring, degrees);
    } else if (touch.dragged) {
        drag(app);
    } else if (touch.released) {
        release(app);
    } else if (wheel != 0 && !touch.held) {
        cb_zoom(&app->editor, pow(0.88, wheel));
    }
    view->magnified = touch.hovered ? in_picture(app, ui->pointer) : view->magnified;
    if (ui->canvas.image) {
        find_hover(app, free && ring == CB_NONE);
        paint(app, rings, app->drag.kind == CB_DRAG_RING ? app->drag.axis : ring);
    }
}
