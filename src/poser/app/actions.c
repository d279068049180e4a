// Every command, once: its name, shortcut and state, for buttons, menus, keys and the help alike.
#include "poser/app/app.h"

#include "io/path.h"
#include "poser/edit/orbit.h"

#include <string.h>

static const struct {
    const char *label;
    cb_icon icon;
    const char *shortcut;
    int key, modifiers;
    const char *tip; // the label, if NULL
} actions[CB_ACTIONS] = {
#define ROW(name, text, picture, keys, code, held, help) \
    [CB_DO_##name] = {text, CB_ICON_##picture, keys, code, held, help}
    ROW(NEW, "New", FILE, "Ctrl+N", 'n', CB_CTRL, NULL),
    ROW(OPEN, "Open scene...", FOLDER, "Ctrl+O", 'o', CB_CTRL, NULL),
    ROW(SKIN, "Load skin...", PERSON, "Ctrl+K", 'k', CB_CTRL, NULL),
    ROW(CAPTURE, "Load BVH motion...", NONE, "Ctrl+B", 'b', CB_CTRL, NULL),
    ROW(SAVE, "Save", SAVE, "Ctrl+S", 's', CB_CTRL, "Save the scene"),
    ROW(SAVE_AS, "Save as...", NONE, "Ctrl+Shift+S", 's', CB_CTRL | CB_SHIFT, NULL),
    ROW(EXPORT, "Export PNG", EXPORT, "Ctrl+E", 'e', CB_CTRL, "Render this moment to a new PNG"),
    ROW(QUIT, "Quit", NONE, "Ctrl+Q", 'q', CB_CTRL, NULL),
    ROW(UNDO, "Undo", UNDO, "Ctrl+Z", 'z', CB_CTRL, NULL),
    ROW(REDO, "Redo", REDO, "Ctrl+Y", 'y', CB_CTRL, NULL),
    ROW(MIRROR, "Mirror", MIRROR, "M", 'm', 0, "Swap left and right"),
    ROW(RESET_JOINT, "Reset joint", RESET, "R", 'r', 0, NULL),
    ROW(RESET_ALL, "Reset all", NONE, "Shift+R", 'r', CB_SHIFT, NULL),
    ROW(FREEZE, "Keep this frame as a pose", NONE, NULL, 0, 0, NULL),
    ROW(MOVE_TOOL, "Move figure", MOVE, "G", 'g', 0, "Dragging moves the whole figure"),
    ROW(SNAP, "Snap 15°", NONE, "S", 's', 0, "Turn in steps of 15°"),
    ROW(LIMITS, "Limits", NONE, "L", 'l', 0, "Keep joints within their natural range"),
    ROW(DESELECT, "Deselect", NONE, "Esc", CB_KEY_ESCAPE, 0, NULL),
    ROW(NEXT_JOINT, "Next joint", NONE, "Down", CB_KEY_DOWN, 0, NULL),
    ROW(PREVIOUS_JOINT, "Previous joint", NONE, "Up", CB_KEY_UP, 0, NULL),
    ROW(FRAME, "Frame the figure", FRAME, "F", 'f', 0, NULL),
    ROW(FRAME_MOTION, "Frame the whole motion", NONE, "Shift+F", 'f', CB_SHIFT, NULL),
    ROW(FRONT, "Front", NONE, "1", '1', 0, NULL),
    ROW(SIDE, "Side", NONE, "3", '3', 0, NULL),
    ROW(TOP, "Top", NONE, "7", '7', 0, NULL),
    ROW(ORTHOGRAPHIC, "Orthographic", NONE, "5", '5', 0,
        "No perspective: distance does not shrink things"),
    ROW(FOLLOW, "Follow the figure", NONE, NULL, 0, 0, NULL),
    ROW(PLAY, "Play or pause", PLAY, "Space", ' ', 0, NULL),
    ROW(REWIND, "To the start", REWIND, "Home", CB_KEY_HOME, 0, NULL),
    ROW(STEP_BACK, "Previous frame", PREVIOUS, "Left", CB_KEY_LEFT, 0, NULL),
    ROW(STEP, "Next frame", NEXT, "Right", CB_KEY_RIGHT, 0, NULL),
    ROW(LOOP, "Loop", LOOP, NULL, 0, 0, NULL),
    ROW(KEY, "Set key", KEY, "K", 'k', 0, "Keep this pose at this frame"),
    ROW(DELETE_KEY, "Delete key", TRASH, "Del", CB_KEY_DELETE, 0, NULL),
    ROW(CARRY_ON, "Carry on from this frame", NONE, "C", 'c', 0, NULL),
    ROW(SKELETON, "Show the file's skeleton", NONE, NULL, 0, 0, NULL),
    ROW(PIPELINE, "Pipeline", CUBE, "P", 'p', 0, "See how the picture is made"),
    ROW(HELP, "Controls", HELP, "F1", CB_KEY_F1, 0, NULL),
#undef ROW
};

static const char *figure_text(const cb_editor *editor, const char *key) {
    const cb_figure *figure = cb_editor_figure(editor);
    const char *text = figure ? json_string_value(json_object_get(figure->source, key)) : NULL;
    return text ? text : "";
}

static bool is_on(const cb_app *app, cb_action action) {
    const cb_editor *editor = &app->editor;
    switch (action) {
    case CB_DO_MOVE_TOOL:
        return app->moving_figure;
    case CB_DO_SNAP:
        return editor->snap;
    case CB_DO_LIMITS:
        return editor->limits;
    case CB_DO_ORTHOGRAPHIC:
        return cb_lens_is_orthographic(&editor->scene->camera.lens);
    case CB_DO_FOLLOW:
        return editor->scene->camera.follow;
    case CB_DO_LOOP:
        return editor->looping;
    case CB_DO_SKELETON:
        return strcmp(figure_text(editor, "model"), "skeleton") == 0;
    case CB_DO_PIPELINE:
        return app->pipeline;
    default:
        return false;
    }
}

static bool is_possible(const cb_app *app, cb_action action) {
    const cb_editor *editor = &app->editor;
    const cb_figure *figure = cb_editor_figure(editor);
    bool skeleton = is_on(app, CB_DO_SKELETON),
         person = strcmp(figure_text(editor, "model"), "cube-person") == 0;
    switch (action) {
    case CB_DO_UNDO:
        return editor->history.position > 0;
    case CB_DO_REDO:
        return editor->history.position < editor->history.count;
    case CB_DO_RESET_JOINT:
        return editor->joint != CB_NONE;
    case CB_DO_DELETE_KEY:
        return cb_editor_key_now(editor) != CB_NONE;
    case CB_DO_PLAY:
        return editor->playing || cb_editor_duration(editor) > 0;
    case CB_DO_SKIN:
        return person;
    case CB_DO_SKELETON:
        return (skeleton || person) && cb_names_a_file(figure_text(editor, "clip"));
    case CB_DO_KEY:
        return figure && !skeleton;
    case CB_DO_CARRY_ON:
        return figure && figure->clip && !skeleton;
    case CB_DO_FREEZE:
        return figure && figure->clip;
    case CB_DO_NEXT_JOINT:
    case CB_DO_PREVIOUS_JOINT:
        return figure && figure->model->joint_count > 0;
    case CB_DO_CAPTURE:
    case CB_DO_MIRROR:
    case CB_DO_RESET_ALL:
    case CB_DO_MOVE_TOOL:
    case CB_DO_FOLLOW:
        return figure;
    default:
        return true;
    }
}

cb_button_def cb_action_look(const cb_app *app, cb_action action) {
    const char *label = actions[action].label;
    return (cb_button_def){
        .name = label,
        .label = label,
        .icon = action == CB_DO_PLAY && app->editor.playing ? CB_ICON_PAUSE : actions[action].icon,
        .tip = actions[action].tip ? actions[action].tip : label,
        .shortcut = actions[action].shortcut,
        .on = is_on(app, action),
        .disabled = !is_possible(app, action)};
}

static void step_joint(cb_editor *editor, int by) {
    int count = cb_editor_figure(editor)->model->joint_count;
    int from = editor->joint == CB_NONE ? -(by > 0) : editor->joint;
    cb_editor_select(editor, editor->figure, (from + by + count) % count);
}

static bool edit(cb_app *app, cb_action action) {
    cb_editor *editor = &app->editor;
    switch (action) {
    case CB_DO_UNDO:
        return cb_editor_undo(editor);
    case CB_DO_REDO:
        return cb_editor_redo(editor);
    case CB_DO_MIRROR:
        return cb_editor_mirror(editor);
    case CB_DO_RESET_JOINT:
        return cb_editor_reset_joint(editor, editor->joint);
    case CB_DO_RESET_ALL:
        return cb_editor_apply_preset(editor, "rest");
    case CB_DO_FREEZE:
        return cb_editor_freeze(editor);
    case CB_DO_KEY:
        return cb_editor_set_key(editor);
    case CB_DO_DELETE_KEY:
        return cb_editor_delete_key(editor, cb_editor_key_now(editor));
    case CB_DO_CARRY_ON:
        return cb_editor_carry_on(editor);
    case CB_DO_SKELETON:
        return cb_editor_set_name(editor, "model", is_on(app, action) ? "cube-person" : "skeleton");
    default:
        return true;
    }
}

static void move_camera(cb_app *app, cb_action action) {
    cb_editor *editor = &app->editor;
    static const cb_vec3 sides[] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
    if (action == CB_DO_FRAME || action == CB_DO_FRAME_MOTION) {
        double aspect = (double)editor->scene->width / editor->scene->height;
        double shown =
            app->view.area.height > 0 ? app->view.area.width / app->view.area.height : aspect;
        cb_frame_figure(editor, action == CB_DO_FRAME_MOTION, shown < aspect ? shown : aspect);
    } else if (action >= CB_DO_FRONT && action <= CB_DO_TOP) {
        cb_look_from(editor, sides[action - CB_DO_FRONT]);
    } else if (action == CB_DO_ORTHOGRAPHIC) {
        cb_set_orthographic(editor, !is_on(app, action));
    } else if (action == CB_DO_FOLLOW) {
        cb_set_follow(editor, !is_on(app, action));
    }
}

static void change_setting(cb_app *app, cb_action action) {
    cb_editor *editor = &app->editor;
    app->moving_figure ^= action == CB_DO_MOVE_TOOL;
    app->pipeline ^= action == CB_DO_PIPELINE;
    editor->snap ^= action == CB_DO_SNAP;
    editor->limits ^= action == CB_DO_LIMITS;
    editor->looping ^= action == CB_DO_LOOP;
    if (action == CB_DO_HELP) {
        app->dialog = CB_DIALOG_HELP;
    } else if (action == CB_DO_DESELECT) {
        cb_editor_select(editor, editor->figure, CB_NONE);
    } else if (action == CB_DO_NEXT_JOINT || action == CB_DO_PREVIOUS_JOINT) {
        step_joint(editor, action == CB_DO_NEXT_JOINT ? 1 : -1);
    } else if (action == CB_DO_PLAY) {
        cb_editor_play(editor, !editor->playing);
    } else if (action >= CB_DO_REWIND && action <= CB_DO_STEP) {
        double frame = cb_editor_frame(editor) + (action == CB_DO_STEP ? 1 : -1);
        cb_editor_seek(editor, action == CB_DO_REWIND ? 0 : frame / editor->fps);
    }
}

// Each of the four knows its own actions, and passes over the rest. Esc takes back a drag.
void cb_act(cb_app *app, cb_action action) {
    bool cancels = action == CB_DO_DESELECT && app->drag.kind != CB_DRAG_NONE;
    if (action != CB_DO_SNAP && action != CB_DO_LIMITS && app->drag.kind != CB_DRAG_NONE) {
        cb_drag_end(&app->drag, &app->editor, !cancels);
        app->ui.active = 0;
    }
    if (!cancels && is_possible(app, action)) {
        cb_app_check(app, edit(app, action));
        move_camera(app, action);
        change_setting(app, action);
        cb_act_on_files(app, action);
    } else if (action == CB_DO_SKIN) {
        cb_app_say(app, false, "Only the cube-person takes a skin");
    } else if (action == CB_DO_KEY && is_on(app, CB_DO_SKELETON)) {
        cb_app_say(app, false, "A skeleton takes no keys, since its bones come from its clip");
    }
}

void cb_take_shortcuts(cb_app *app) {
    for (cb_action action = CB_DO_NOTHING + 1; action < CB_ACTIONS; action++) {
        if (actions[action].key &&
            cb_ui_key(&app->ui, actions[action].key, actions[action].modifiers)) {
            cb_act(app, action);
        }
    }
    if (cb_ui_key(&app->ui, 'z', CB_CTRL | CB_SHIFT)) {
        cb_act(app, CB_DO_REDO);
    }
}

void cb_action_button(cb_app *app, cb_area area, cb_action action, bool labelled) {
    cb_button_def look = cb_action_look(app, action);
    look.label = labelled ? look.label : NULL;
    look.flat = !labelled;
    if (cb_ui_button(&app->ui, area, look)) {
        cb_act(app, action);
    }
}

void cb_action_checkbox(cb_app *app, cb_area area, cb_action action) {
    if (cb_ui_checkbox(&app->ui, area, cb_action_look(app, action))) {
        cb_act(app, action);
    }
}
