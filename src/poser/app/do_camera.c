#include "poser/app/do_camera.h"

#include "poser/edit/orbit.h"

#include <math.h>

bool cb_is_orthographic(const cb_app *app) {
    return cb_lens_is_orthographic(&app->editor.scene->camera.lens);
}

bool cb_follows(const cb_app *app) {
    return app->editor.scene->camera.follow;
}

bool cb_do_orbit(cb_app *app, const cb_action_request *request) {
    cb_orbit(&app->editor, request->point.x, request->point.y);
    return true;
}

bool cb_do_pan(cb_app *app, const cb_action_request *request) {
    cb_pan(&app->editor, request->point);
    return true;
}

bool cb_do_zoom(cb_app *app, const cb_action_request *request) {
    cb_zoom(&app->editor, request->number);
    return true;
}

bool cb_do_frame(cb_app *app, const cb_action_request *request) {
    cb_frame_selection(&app->editor, request->action == CB_DO_FRAME_MOTION);
    return true;
}

bool cb_do_look_from(cb_app *app, const cb_action_request *request) {
    cb_action side = request->action;
    cb_look_from(&app->editor,
                 (cb_vec3){side == CB_DO_SIDE, side == CB_DO_TOP, side == CB_DO_FRONT});
    return true;
}

bool cb_do_orthographic(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_set_orthographic(&app->editor, !cb_is_orthographic(app));
    return true;
}

bool cb_do_field_of_view(cb_app *app, const cb_action_request *request) {
    cb_set_field_of_view(&app->editor, fmin(fmax(request->number, 1), 170));
    return true;
}

bool cb_do_follow(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_set_follow(&app->editor, !cb_follows(app));
    return true;
}
