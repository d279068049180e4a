// The scene's picture: drawn again only when it changes, coarsely while it keeps changing.
#include "poser/app/app.h"

#include "base/clock.h"

#include <math.h>

static const double settle_seconds = 0.12;

// Moving pictures drop to one sample when four take most of a sixtieth of a second.
static const double too_slow_seconds = 0.013, quick_seconds = 0.0035;

static cb_places places_of(const cb_scene *scene, size_t figure, int joint) {
    return joint == CB_NONE ? cb_scene_figure_places(scene, figure)
                            : cb_scene_joint_places(scene, figure, joint);
}

static int hovered_joint(const cb_app *app) {
    return app->moving_figure ? CB_NONE : app->view.hover.joint;
}

static cb_picture_key key_now(const cb_app *app) {
    const cb_editor *editor = &app->editor;
    const cb_viewport_state *view = &app->view;
    cb_picture_key key = {editor->revision,
                          editor->time,
                          view->pixels.width,
                          view->pixels.height,
                          view->def.show,
                          {0},
                          {0}};
    if (view->hovering && key.show == CB_VIEW_SHADED) {
        key.hovered = places_of(editor->scene, view->hover.figure, hovered_joint(app));
    }
    if (editor->joint != CB_NONE && key.show == CB_VIEW_SHADED) {
        key.selected = places_of(editor->scene, editor->figure, editor->joint);
    }
    return key;
}

static bool same_motion(cb_picture_key a, cb_picture_key b) {
    return a.revision == b.revision && a.time == b.time && a.width == b.width &&
           a.height == b.height && a.show == b.show;
}

static bool same_tints(cb_picture_key a, cb_picture_key b) {
    return a.hovered.first == b.hovered.first && a.hovered.end == b.hovered.end &&
           a.selected.first == b.selected.first;
}

static bool render(cb_app *app, cb_picture_key key, int samples, cb_error *error) {
    cb_viewport_state *view = &app->view;
    if (view->image.width != key.width || view->image.height != key.height) {
        cb_image_destroy(&view->image);
        if (!cb_image_create(&view->image, key.width, key.height, error)) {
            return false;
        }
    }
    cb_frame_def def = view->def;
    def.samples = samples;
    cb_frame *frame = cb_frame_begin(app->renderer, &def);
    cb_scene_draw(app->editor.scene, app->editor.time, frame);
    cb_stencils_prepare(&view->stencils, &app->editor);
    cb_draw_highlight(frame, &app->editor, &view->stencils,
                      (cb_highlight){key.selected, app->editor.joint, {40, 140, 255, 48}});
    cb_draw_highlight(frame, &app->editor, &view->stencils,
                      (cb_highlight){key.hovered, hovered_joint(app), {255, 255, 255, 28}});
    return cb_frame_end(frame, &view->image, error);
}

static void refresh(cb_app *app) {
    cb_viewport_state *view = &app->view;
    cb_picture_key key = key_now(app);
    bool slow = view->moving_samples == 1, moved = !same_motion(key, view->drawn),
         tinted = !same_tints(key, view->drawn);
    view->changed_at =
        moved || (tinted && (slow || app->samples > 16)) ? app->ui.now : view->changed_at;
    bool moving = app->ui.now < view->changed_at + settle_seconds && view->drawn_samples > 0;
    int samples =
        moving && view->moving_samples < app->samples ? view->moving_samples : app->samples;
    if (samples != app->samples) {
        cb_ui_wake_at(&app->ui, view->changed_at + settle_seconds);
    }
    if (!moved && !tinted && samples == view->drawn_samples) {
        return;
    }
    cb_error error;
    double start = cb_now();
    if (!render(app, key, samples, &error)) {
        cb_app_say(app, true, "%s", error.message);
    }
    if (samples == view->moving_samples) {
        view->moving_seconds += (fmin(cb_now() - start, 0.05) - view->moving_seconds) / 8;
        view->moving_samples = view->moving_seconds > too_slow_seconds ? 1
                               : view->moving_seconds < quick_seconds  ? 4
                                                                       : samples;
    }
    view->drawn = key;
    view->drawn_samples = samples;
}

void cb_paint_picture(cb_app *app) {
    const cb_viewport_state *view = &app->view;
    refresh(app);
    cb_rect whole = cb_canvas_pixels(&app->ui.canvas, view->area);
    if (whole.width != view->image.width || whole.height != view->image.height) {
        cb_paint_rect(&app->ui.canvas, view->area, CB_COLOR_WELL);
    }
    cb_paint_image(&app->ui.canvas, view->pixels.x, view->pixels.y, &view->image,
                   view->def.background.a == 255);
}
