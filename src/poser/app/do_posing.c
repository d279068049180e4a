#include "poser/app/do_posing.h"

#include "poser/edit/figures.h"
#include "poser/edit/posing.h"
#include "poser/edit/position.h"

bool cb_can_undo(const cb_app *app) {
    return cb_editor_can_undo(&app->editor);
}

bool cb_can_redo(const cb_app *app) {
    return cb_editor_can_redo(&app->editor);
}

bool cb_has_figure(const cb_app *app) {
    return cb_editor_figure(&app->editor) != NULL;
}

bool cb_has_person(const cb_app *app) {
    return cb_is_person(cb_editor_node(&app->editor));
}

bool cb_has_joint(const cb_app *app) {
    return app->editor.joint != CB_NONE;
}

bool cb_has_joints(const cb_app *app) {
    return cb_has_figure(app) && cb_editor_figure(&app->editor)->model->joint_count > 0;
}

bool cb_uses_move_tool(const cb_app *app) {
    return app->picture.move_tool;
}

bool cb_snaps(const cb_app *app) {
    return app->editor.snap;
}

bool cb_has_limits(const cb_app *app) {
    return app->editor.limits;
}

bool cb_do_undo(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_undo(&app->editor);
}

bool cb_do_redo(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_redo(&app->editor);
}

bool cb_do_mirror(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_mirror(&app->editor);
}

bool cb_do_reset_joint(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_reset_joint(&app->editor, app->editor.joint);
}

bool cb_do_reset_all(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_apply_preset(&app->editor, "rest");
}

bool cb_do_preset(cb_app *app, const cb_action_request *request) {
    return cb_editor_apply_preset(&app->editor, request->text);
}

bool cb_do_set_angles(cb_app *app, const cb_action_request *request) {
    return cb_editor_set_angles(&app->editor, app->editor.joint, request->vector);
}

bool cb_do_type_angles(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    if (!cb_editor_set_angles(editor, editor->joint, request->vector)) {
        return false;
    }
    if (cb_vec3_distance(cb_editor_angles(editor, editor->joint), request->vector) > 0.01) {
        cb_say(&app->message, "That is past this joint's limit. Switch off Limits to go further.");
    }
    return cb_editor_key_long_turns(editor, editor->joint);
}

bool cb_do_set_position(cb_app *app, const cb_action_request *request) {
    return cb_editor_set_position(&app->editor, request->vector);
}

bool cb_do_grab(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_drag_begin(&app->drag, &app->editor, &app->picture.grab);
    return true;
}

bool cb_do_drag(cb_app *app, const cb_action_request *request) {
    return cb_drag_to(&app->drag, &app->editor, request->point);
}

bool cb_do_move_tool(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->picture.move_tool = !app->picture.move_tool;
    return true;
}

bool cb_do_snap(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->editor.snap = !app->editor.snap;
    return true;
}

bool cb_do_limits(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->editor.limits = !app->editor.limits;
    return true;
}

bool cb_do_select_joint(cb_app *app, const cb_action_request *request) {
    cb_editor_select(&app->editor, app->editor.figure, request->index);
    return true;
}

bool cb_do_deselect(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_editor_deselect(&app->editor);
    return true;
}

bool cb_do_step_joint(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    const cb_model *model = cb_editor_figure(editor)->model;
    int by = request->action == CB_DO_NEXT_JOINT ? 1 : -1;
    int node = editor->joint == CB_NONE ? -(by > 0) : model->joints[editor->joint].node;
    do {
        node = (node + by + model->node_count) % model->node_count;
    } while (model->nodes[node].joint == CB_NONE);
    cb_editor_select(editor, editor->figure, model->nodes[node].joint);
    return true;
}
