#include "poser/app/actions.h"

#include "poser/app/do_animating.h"
#include "poser/app/do_camera.h"
#include "poser/app/do_export.h"
#include "poser/app/do_files.h"
#include "poser/app/do_keys.h"
#include "poser/app/do_posing.h"
#include "poser/app/do_scene.h"
#include "poser/app/handover.h"

enum {
    REPEATS = 1,       // while its key is held
    RUNS_ON = 2,       // several in a row are one step
    MID_DRAG = 4,      // its key does not end a drag
    ON_DISK = 8,       // it is left out where a courier carries the files
    BROWSERS_KEY = 16, // a browser keeps its key
};

typedef struct action {
    const char *label; // NULL for one that has no button or menu item of its own
    cb_action_fn *run;
    cb_keys keys, other_keys;
    cb_icon icon, icon_when_on;
    const char *tip;                 // the label, if NULL
    cb_test_fn *is_possible, *is_on; // NULL for always, and for never
    const char *refusal;             // said if it is asked for when it is not possible
    int flags;
} action;

#define CTRL(key) \
    { key, CB_CTRL }
#define SHIFT(key) \
    { key, CB_SHIFT }
#define CTRL_SHIFT(key) \
    { key, CB_CTRL | CB_SHIFT }

static bool toggle_pipeline(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->pipeline.open = !app->pipeline.open;
    return true;
}

static bool shows_pipeline(const cb_app *app) {
    return app->pipeline.open;
}

static bool open_help(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->help = (cb_help){.open = true};
    return true;
}

// clang-format off
static const action actions[CB_ACTIONS] = {
    // Files
    [CB_DO_NEW] = {"New", cb_do_new, CTRL('n'), .icon = CB_ICON_FILE, .flags = BROWSERS_KEY},
    [CB_DO_OPEN] = {"Open...", cb_do_open, CTRL('o'), .icon = CB_ICON_FOLDER},
    [CB_DO_CHOOSE_SKIN] = {"Load skin...", cb_do_choose_worn, CTRL('k'),
        .is_possible = cb_has_person, .refusal = "Only the cube-person takes a skin"},
    [CB_DO_CHOOSE_CAPTURE] = {"Load BVH motion...", cb_do_choose_capture, CTRL('b'),
        .is_possible = cb_has_figure},
    [CB_DO_TAKE_FILE] = {.run = cb_do_take_file},
    [CB_DO_TAKE_BONES] = {.run = cb_do_take_bones, .is_possible = cb_has_figure},
    [CB_DO_SAVE] = {"Save", cb_do_save, CTRL('s'), .icon = CB_ICON_SAVE, .tip = "Save the scene"},
    [CB_DO_SAVE_AS] = {"Save as...", cb_do_save_as, .keys = CTRL_SHIFT('s'), .flags = ON_DISK},
    [CB_DO_SAVE_TO] = {.run = cb_do_save_to},
    [CB_DO_REPLACE] = {.run = cb_do_replace},
    [CB_DO_DISCARD] = {.run = cb_do_discard},
    [CB_DO_STAY] = {.run = cb_do_stay},
    [CB_DO_RECOVER] = {.run = cb_do_recover},
    [CB_DO_FORGET_AUTOSAVE] = {.run = cb_do_forget_autosave},
    [CB_DO_QUIT] = {"Quit", cb_do_quit, .keys = CTRL('q'), .flags = ON_DISK},

    // Exporting
    [CB_DO_EXPORT] = {"Export...", cb_do_export, CTRL_SHIFT('e'), .icon = CB_ICON_EXPORT,
        .tip = "Make a picture, an animation or a model file"},
    [CB_DO_EXPORT_PNG] = {"Quick PNG", cb_do_export_png, .keys = CTRL('e')},
    [CB_DO_CHOOSE_EXPORT_FOLDER] = {"Change...", cb_do_choose_export_folder,
        .tip = "Choose the folder"},
    [CB_DO_EXPORT_FOLDER] = {.run = cb_do_export_folder},
    [CB_DO_EXPORT_RATE] = {.run = cb_do_export_rate},
    [CB_DO_START_EXPORT] = {.run = cb_do_start_export},
    [CB_DO_REPLACE_EXPORT] = {.run = cb_do_replace_export},
    [CB_DO_CANCEL_EXPORT] = {.run = cb_do_cancel_export},

    // The scene
    [CB_DO_SIZE] = {.run = cb_do_size},
    [CB_DO_BACKGROUND] = {.run = cb_do_background},
    [CB_DO_TRANSPARENT] = {"Transparent", cb_do_transparent, .tip = "No background, and no floor",
        .is_on = cb_is_transparent},
    [CB_DO_FLOOR] = {"Floor", cb_do_floor, .tip = "A floor for shadows to fall on",
        .is_on = cb_has_floor},
    [CB_DO_LIGHT] = {.run = cb_do_light},
    [CB_DO_AMBIENT] = {.run = cb_do_light},
    [CB_DO_SHADOWS] = {"Shadows", cb_do_light, .is_on = cb_has_shadows},

    // Figures
    [CB_DO_SELECT_FIGURE] = {.run = cb_do_select_figure},
    [CB_DO_ADD_PERSON] = {.label = "A cube-person", .run = cb_do_add_person},
    [CB_DO_CHOOSE_NEW_MODEL] = {.label = "A model from a file...", .run = cb_do_choose_model},
    [CB_DO_ADD_MODEL] = {.run = cb_do_add_model},
    [CB_DO_DUPLICATE] = {"Duplicate", cb_do_duplicate, CTRL('d'), .tip = "Add a copy of this figure",
        .is_possible = cb_has_figure},
    [CB_DO_DELETE_FIGURE] = {"Delete figure", cb_do_delete_figure, SHIFT(CB_KEY_DELETE),
        .icon = CB_ICON_TRASH, .is_possible = cb_has_figure},
    [CB_DO_RENAME] = {.run = cb_do_rename, .is_possible = cb_has_figure},
    [CB_DO_CHOOSE_MODEL] = {.label = "Load model...", .run = cb_do_choose_model},
    [CB_DO_MODEL] = {.run = cb_do_model},
    [CB_DO_CHOOSE_WORN] = {.run = cb_do_choose_worn, .is_possible = cb_has_person},
    [CB_DO_WEAR] = {.run = cb_do_wear, .is_possible = cb_has_person},
    [CB_DO_ARMS] = {.run = cb_do_arms, .is_possible = cb_has_person},
    [CB_DO_OVERLAY] = {"Outer layer", cb_do_overlay, .tip = "The skin's hat, jacket and sleeves",
        .is_possible = cb_has_person, .is_on = cb_shows_overlay},
    [CB_DO_TURN_FIGURE] = {.run = cb_do_turn_figure, .is_possible = cb_has_figure},
    [CB_DO_SCALE_FIGURE] = {.run = cb_do_scale_figure, .is_possible = cb_has_figure},

    // Posing
    [CB_DO_UNDO] = {"Undo", cb_do_undo, CTRL('z'), .icon = CB_ICON_UNDO,
        .is_possible = cb_can_undo, .flags = REPEATS},
    [CB_DO_REDO] = {"Redo", cb_do_redo, CTRL('y'), CTRL_SHIFT('z'), CB_ICON_REDO,
        .is_possible = cb_can_redo, .flags = REPEATS},
    [CB_DO_MIRROR] = {"Mirror", cb_do_mirror, {'m', 0}, .icon = CB_ICON_MIRROR,
        .tip = "Swap left and right", .is_possible = cb_has_figure},
    [CB_DO_RESET_JOINT] = {"Reset joint", cb_do_reset_joint, {'r', 0}, .icon = CB_ICON_RESET,
        .is_possible = cb_has_joint},
    [CB_DO_RESET_ALL] = {"Reset all", cb_do_reset_all, SHIFT('r'), .is_possible = cb_has_figure},
    [CB_DO_PRESET] = {.run = cb_do_preset, .is_possible = cb_has_figure},
    [CB_DO_SET_ANGLES] = {.run = cb_do_set_angles, .is_possible = cb_has_joint},
    [CB_DO_TYPE_ANGLES] = {.run = cb_do_type_angles, .is_possible = cb_has_joint},
    [CB_DO_SET_POSITION] = {.run = cb_do_set_position, .is_possible = cb_has_figure},
    [CB_DO_GRAB] = {.run = cb_do_grab},
    [CB_DO_DRAG] = {.run = cb_do_drag},
    [CB_DO_MOVE_TOOL] = {"Move figure", cb_do_move_tool, {'g', 0}, .icon = CB_ICON_MOVE,
        .tip = "Move and turn the whole figure", .is_possible = cb_has_figure,
        .is_on = cb_uses_move_tool},
    [CB_DO_SNAP] = {"Snap 15°", cb_do_snap, {'s', 0}, .tip = "Turn in steps of 15°",
        .is_on = cb_snaps, .flags = MID_DRAG},
    [CB_DO_LIMITS] = {"Limits", cb_do_limits, {'l', 0},
        .tip = "Keep joints within their natural range", .is_on = cb_has_limits, .flags = MID_DRAG},
    [CB_DO_SELECT_JOINT] = {.run = cb_do_select_joint},
    [CB_DO_DESELECT] = {"Deselect", cb_do_deselect, .keys = {CB_KEY_ESCAPE, 0}},
    [CB_DO_NEXT_JOINT] = {"Next joint", cb_do_step_joint, {CB_KEY_DOWN, 0},
        .is_possible = cb_has_joints, .flags = REPEATS},
    [CB_DO_PREVIOUS_JOINT] = {"Previous joint", cb_do_step_joint, {CB_KEY_UP, 0},
        .is_possible = cb_has_joints, .flags = REPEATS},

    // The camera
    [CB_DO_ORBIT] = {.run = cb_do_orbit},
    [CB_DO_PAN] = {.run = cb_do_pan},
    [CB_DO_ZOOM] = {.run = cb_do_zoom, .flags = RUNS_ON},
    [CB_DO_FRAME] = {"Frame the figure", cb_do_frame, {'f', 0}, .icon = CB_ICON_FRAME,
        .tip = "Frame the selected figure, or else all of them"},
    [CB_DO_FRAME_MOTION] = {"Frame the whole motion", cb_do_frame, .keys = SHIFT('f')},
    [CB_DO_FRONT] = {"Front", cb_do_look_from, .keys = {'1', 0}},
    [CB_DO_SIDE] = {"Side", cb_do_look_from, .keys = {'3', 0}},
    [CB_DO_TOP] = {"Top", cb_do_look_from, .keys = {'7', 0}},
    [CB_DO_ORTHOGRAPHIC] = {"Orthographic", cb_do_orthographic, {'5', 0},
        .tip = "No perspective: distance does not shrink things", .is_on = cb_is_orthographic},
    [CB_DO_FIELD_OF_VIEW] = {.run = cb_do_field_of_view},
    [CB_DO_FOLLOW] = {"Follow the figure", cb_do_follow, .is_possible = cb_has_figure,
        .is_on = cb_follows},

    // Animating
    [CB_DO_PLAY] = {"Play or pause", cb_do_play, {' ', 0}, .icon = CB_ICON_PLAY,
        .icon_when_on = CB_ICON_PAUSE, .is_possible = cb_can_play, .is_on = cb_is_playing},
    [CB_DO_REWIND] = {"To the start", cb_do_seek, {CB_KEY_HOME, 0}, .icon = CB_ICON_REWIND},
    [CB_DO_STEP_BACK] = {"Previous frame", cb_do_step, {CB_KEY_LEFT, 0}, .icon = CB_ICON_PREVIOUS,
        .flags = REPEATS},
    [CB_DO_STEP] = {"Next frame", cb_do_step, {CB_KEY_RIGHT, 0}, .icon = CB_ICON_NEXT,
        .flags = REPEATS},
    [CB_DO_SEEK] = {.run = cb_do_seek},
    [CB_DO_SPEED] = {.run = cb_do_speed},
    [CB_DO_LOOP] = {"Loop", cb_do_clip_option, .icon = CB_ICON_LOOP,
        .tip = "Repeat the clip, here and wherever the scene is played",
        .is_possible = cb_has_clip, .is_on = cb_loops},
    [CB_DO_CLIP] = {.run = cb_do_clip, .is_possible = cb_has_figure},
    [CB_DO_OWN_CLIP] = {.run = cb_do_clip, .is_possible = cb_has_figure},
    [CB_DO_CUT_START] = {.run = cb_do_cut_start, .is_possible = cb_has_clip},
    [CB_DO_LENGTH] = {.run = cb_do_length, .is_possible = cb_has_clip},
    [CB_DO_SMOOTH_LOOP] = {"Smooth loop", cb_do_clip_option, .tip = "Ease the end back into the start",
        .is_possible = cb_has_clip, .is_on = cb_smooths_loop},
    [CB_DO_PLANT_FEET] = {"Plant feet", cb_do_clip_option, .tip = "Stop the feet sliding or sinking",
        .is_possible = cb_can_plant_feet, .is_on = cb_plants_feet},
    [CB_DO_ONION_SKINS] = {"Onion skins", cb_do_onion_skins, {'o', 0},
        .tip = "Show the frames before and after", .is_on = cb_shows_onion_skins},
    [CB_DO_PATH] = {"Joint's path", cb_do_path, .tip = "Show where the selected joint goes",
        .is_on = cb_shows_path},
    [CB_DO_RELEASE_HELD] = {"Release held joints", cb_do_release_held, .is_possible = cb_holds_joints},
    [CB_DO_CARRY_ON] = {"Carry on from this frame", cb_do_carry_on, {'c', 0},
        .is_possible = cb_has_clip},
    [CB_DO_FREEZE] = {"Keep this frame as a pose", cb_do_freeze, .is_possible = cb_has_clip},
    [CB_DO_SKELETON] = {"Show the file's skeleton", cb_do_skeleton,
        .is_possible = cb_has_skeleton, .is_on = cb_shows_skeleton},

    // Keys
    [CB_DO_KEY_ROWS] = {"Timeline", cb_do_key_rows, {'t', 0}, .tip = "Keys, trimming and corrections",
        .is_on = cb_shows_key_rows},
    [CB_DO_KEY] = {"Set key", cb_do_key, {'k', 0}, .icon = CB_ICON_KEY,
        .tip = "Keep this pose at this frame", .is_possible = cb_has_joints},
    [CB_DO_KEY_JOINT] = {.run = cb_do_key_joint},
    [CB_DO_GO_TO_KEY] = {.run = cb_do_go_to_key},
    [CB_DO_SELECT_KEYS] = {"Select all", cb_do_select_keys, CTRL('a'), .tip = "Select every key",
        .is_possible = cb_has_any_keys},
    [CB_DO_RETIME_KEYS] = {.run = cb_do_retime_keys, .is_possible = cb_has_any_keys},
    [CB_DO_EASE] = {.run = cb_do_ease},
    [CB_DO_DELETE_KEY] = {"Delete keys", cb_do_delete_key, {CB_KEY_DELETE, 0}, .icon = CB_ICON_TRASH,
        .tip = "Delete the selected keys, or else this frame's", .is_possible = cb_has_any_keys},
    [CB_DO_COPY_KEYS] = {"Copy", cb_do_copy_keys, CTRL('c'),
        .tip = "Copy the selected keys, or else this frame's pose", .is_possible = cb_has_joints},
    [CB_DO_PASTE_KEYS] = {"Paste", cb_do_paste_keys, CTRL('v'), .tip = "Paste at this frame",
        .is_possible = cb_has_copied_keys},
    [CB_DO_PASTE_MIRRORED] = {"Paste mirrored", cb_do_paste_keys, CTRL_SHIFT('v'),
        .tip = "Paste with left and right swapped", .is_possible = cb_has_copied_keys},
    [CB_DO_PIN] = {.run = cb_do_pin, .is_possible = cb_has_joints},
    [CB_DO_UNPIN] = {.run = cb_do_pin, .is_possible = cb_has_joints},
    [CB_DO_CORRECT] = {"Correct", cb_do_correct, .tip = "Mend the clip over a range of frames",
        .is_possible = cb_has_named_clip, .is_on = cb_is_correcting},
    [CB_DO_CORRECT_RANGE] = {.run = cb_do_correct_range, .is_possible = cb_is_correcting},

    // The window
    [CB_DO_PIPELINE] = {"Pipeline", toggle_pipeline, {'p', 0}, .icon = CB_ICON_CUBE,
        .tip = "See how the picture is made", .is_on = shows_pipeline},
    [CB_DO_HELP] = {"Controls", open_help, {CB_KEY_F1, 0}, .icon = CB_ICON_HELP},
};
// clang-format on

void cb_name_shortcuts(cb_app *app) {
    const cb_host *host = &app->host;
    for (int i = 0; i < CB_ACTIONS; i++) {
        const action *row = &actions[i];
        bool hidden = host->courier && row->flags & ON_DISK;
        bool has_key = !hidden && !(host->is_browser && row->flags & BROWSERS_KEY);
        const char *keys = cb_name_keys(row->keys, host->has_command_key, app->shortcuts[i]);
        app->looks[i] = (cb_button_def){.name = row->label,
                                        .label = row->label,
                                        .tip = row->tip ? row->tip : row->label,
                                        .shortcut = has_key ? keys : NULL,
                                        .hidden = hidden};
    }
}

// An action that has a second icon shows that it is on by that alone.
void cb_update_looks(cb_app *app) {
    for (int i = 0; i < CB_ACTIONS; i++) {
        const action *row = &actions[i];
        bool on = row->is_on && row->is_on(app);
        app->looks[i].icon = on && row->icon_when_on ? row->icon_when_on : row->icon;
        app->looks[i].on = on && !row->icon_when_on;
        app->looks[i].disabled = row->is_possible && !row->is_possible(app);
    }
}

void cb_report(cb_app *app, bool done) {
    cb_editor *editor = &app->editor;
    cb_error *news = done ? &editor->warning : &editor->error;
    cb_drop_options(news->message);
    if (app->host.courier) {
        cb_reword_paths(&app->host, news);
    }
    if (!done) {
        cb_complain(&app->message, "%s", editor->error.message);
    } else if (editor->warning.message[0]) {
        cb_say(&app->message, "%s", editor->warning.message);
    }
    editor->warning.message[0] = '\0';
}

void cb_let_go(cb_app *app, bool keep) {
    cb_drag_end(&app->drag, &app->editor, keep);
    cb_editor_end_group(&app->editor, keep);
    cb_report(app, true);
    app->holding = false;
    app->ui.active = 0;
}

// An error stays up while the user looks around, and goes with the next edit that works.
static void run(cb_app *app, const action *row, const cb_action_request *request) {
    json_t *before = json_incref(app->editor.document.json);
    bool done = row->run(app, request);
    if (app->message.is_error && before != app->editor.document.json) {
        app->message = (cb_message){0};
    }
    json_decref(before);
    cb_report(app, done);
    if (!done && !app->holding) {
        cb_editor_end_group(&app->editor, false); // whatever part of it had worked
    }
}

void cb_perform(cb_app *app, const cb_action_request *request) {
    const action *row = &actions[request->action];
    if (row->is_possible && !row->is_possible(app)) {
        if (row->refusal) {
            cb_say(&app->message, "%s", row->refusal);
        }
        return;
    }
    bool runs_on = row->flags & RUNS_ON;
    if (!app->editor.grouping ||
        !(app->holding || (runs_on && request->action == app->last_action))) {
        cb_editor_begin_group(&app->editor);
    }
    run(app, row, request);
    app->last_action = request->action;
    app->holding = app->ui.active != 0;
    if (!app->holding && !runs_on) {
        cb_editor_end_group(&app->editor, true);
    }
}

static bool is_pressed(cb_ui *ui, cb_keys keys, int flags) {
    return keys.key &&
           (flags & REPEATS ? cb_ui_key_repeating : cb_ui_key)(ui, keys.key, keys.modifiers);
}

// A key ends a drag first, and Esc does no more than take it back.
void cb_take_shortcut(cb_app *app) {
    for (int i = 0; i < CB_ACTIONS && app->ui.event.kind == CB_EVENT_KEY; i++) {
        const action *row = &actions[i];
        if (!app->looks[i].shortcut || (!is_pressed(&app->ui, row->keys, row->flags) &&
                                        !is_pressed(&app->ui, row->other_keys, row->flags))) {
            continue;
        }
        bool cancels = app->holding && i == CB_DO_DESELECT;
        if (app->holding && !(row->flags & MID_DRAG)) {
            cb_let_go(app, !cancels);
        }
        if (!cancels) {
            cb_perform(app, &(cb_action_request){.action = (cb_action)i});
        }
    }
}
