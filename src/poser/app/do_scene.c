#include "poser/app/do_scene.h"

#include "io/color.h"
#include "poser/edit/cast.h"
#include "poser/edit/outfit.h"
#include "poser/edit/placement.h"
#include "poser/edit/settings.h"
#include "scene/person/stage.h"

#include <math.h>

bool cb_is_transparent(const cb_app *app) {
    return app->editor.scene->background.a == 0;
}

bool cb_has_floor(const cb_app *app) {
    return cb_editor_has_floor(&app->editor);
}

bool cb_has_shadows(const cb_app *app) {
    return app->editor.scene->light.shadows;
}

bool cb_shows_overlay(const cb_app *app) {
    return !json_is_false(json_object_get(cb_editor_node(&app->editor), "overlay"));
}

bool cb_do_size(cb_app *app, const cb_action_request *request) {
    return cb_editor_set_size(&app->editor, (int)lround(request->point.x),
                              (int)lround(request->point.y));
}

bool cb_do_background(cb_app *app, const cb_action_request *request) {
    cb_color color;
    return cb_color_parse(request->text, &color)
               ? cb_editor_set_background(&app->editor, color)
               : cb_fail(&app->editor.error, CB_ERROR_INVALID,
                         "\"%.100s\" is not a colour. Try #3574e0, or a name such as white.",
                         request->text);
}

// Switching it off again brings back the colour and the floor that switching it on took away.
bool cb_do_transparent(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_editor *editor = &app->editor;
    cb_backdrop before = app->backdrop;
    if (cb_is_transparent(app)) {
        app->backdrop = (cb_backdrop){0};
        return cb_editor_set_background(editor,
                                        before.color.a ? before.color : cb_stage_background()) &&
               (!before.has_floor || cb_editor_set_floor(editor, true));
    }
    app->backdrop = (cb_backdrop){editor->scene->background, cb_has_floor(app)};
    return cb_editor_set_background(editor, (cb_color){0});
}

bool cb_do_floor(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_set_floor(&app->editor, !cb_has_floor(app));
}

bool cb_do_light(cb_app *app, const cb_action_request *request) {
    cb_light light = app->editor.scene->light;
    light.direction = request->action == CB_DO_LIGHT ? request->vector : light.direction;
    light.ambient = request->action == CB_DO_AMBIENT ? request->number : light.ambient;
    light.shadows ^= request->action == CB_DO_SHADOWS;
    return cb_editor_set_light(&app->editor, light);
}

bool cb_do_select_figure(cb_app *app, const cb_action_request *request) {
    if ((size_t)request->index < cb_scene_figure_count(app->editor.scene)) {
        cb_editor_select(&app->editor, (size_t)request->index, CB_NONE);
    }
    return true;
}

bool cb_do_add_person(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_add_person(&app->editor);
}

bool cb_do_duplicate(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_duplicate_figure(&app->editor);
}

bool cb_do_delete_figure(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_delete_figure(&app->editor);
}

bool cb_do_rename(cb_app *app, const cb_action_request *request) {
    return cb_editor_rename_figure(&app->editor, request->text);
}

bool cb_do_model(cb_app *app, const cb_action_request *request) {
    return cb_editor_set_model(&app->editor, request->text);
}

bool cb_do_arms(cb_app *app, const cb_action_request *request) {
    return cb_editor_set_arms(&app->editor, request->text);
}

bool cb_do_overlay(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_show_overlay(&app->editor, !cb_shows_overlay(app));
}

bool cb_do_turn_figure(cb_app *app, const cb_action_request *request) {
    return cb_editor_turn_figure(&app->editor, request->vector);
}

bool cb_do_scale_figure(cb_app *app, const cb_action_request *request) {
    return cb_editor_scale_figure(&app->editor, request->number);
}
