#include "poser/app/do_keys.h"

#include "poser/edit/keys/chosen.h"
#include "poser/edit/keys/correcting.h"
#include "poser/edit/keys/keys.h"
#include "poser/edit/keys/pinning.h"

#include <math.h>

bool cb_shows_key_rows(const cb_app *app) {
    return app->timeline.open;
}

bool cb_has_any_keys(const cb_app *app) {
    return cb_editor_has_keys(&app->editor) ||
           json_object_get(cb_editor_node(&app->editor), "corrections");
}

bool cb_has_copied_keys(const cb_app *app) {
    return app->timeline.clipboard.keys.count > 0 && cb_editor_figure(&app->editor);
}

bool cb_is_correcting(const cb_app *app) {
    return cb_editor_is_correcting(&app->editor);
}

bool cb_do_key_rows(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->timeline.open = !app->timeline.open;
    return true;
}

bool cb_do_key(cb_app *app, const cb_action_request *request) {
    (void)request;
    if (cb_editor_has_named_clip(&app->editor)) {
        cb_say(&app->message, "The clip has been turned into keys");
    }
    cb_timeline_deselect(&app->timeline);
    return cb_editor_set_key(&app->editor);
}

bool cb_do_go_to_key(cb_app *app, const cb_action_request *request) {
    cb_editor_seek(&app->editor, request->number);
    if (request->index != CB_NONE) {
        cb_editor_select(&app->editor, app->editor.figure, request->index);
    }
    return true;
}

bool cb_do_key_joint(cb_app *app, const cb_action_request *request) {
    return cb_do_go_to_key(app, request) && cb_editor_key_joint(&app->editor, request->index);
}

// ---- The chosen keys ----

bool cb_do_select_keys(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_timeline_deselect(&app->timeline);
    cb_timeline_select(&app->timeline, CB_EVERY_JOINT(CB_ALL_FRAMES), true);
    app->timeline.open = true;
    return true;
}

bool cb_do_retime_keys(cb_app *app, const cb_action_request *request) {
    cb_timeline *timeline = &app->timeline;
    if (!isnan(request->number)) {
        cb_editor_seek(&app->editor, request->number);
    }
    return cb_editor_retime_keys(&app->editor, &timeline->held_sheet, &timeline->held_keys,
                                 (cb_frames){(int)request->point.x, (int)request->point.y},
                                 &timeline->selection);
}

bool cb_do_ease(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_sheet chosen = cb_timeline_chosen(&app->timeline, &app->editor);
    bool playing = app->editor.playing;
    bool done = chosen.count == 0 || cb_editor_ease_keys(&app->editor, &chosen, app->timeline.ease);
    cb_sheet_destroy(&chosen);
    if (playing) {
        cb_editor_run(&app->editor); // an ease is judged by watching it
    }
    return done;
}

bool cb_do_delete_key(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_sheet chosen = cb_timeline_chosen(&app->timeline, &app->editor);
    if (chosen.count == 0) {
        cb_say(&app->message, "There is no key at this frame. Click one to select it.");
    }
    bool done = chosen.count == 0 || cb_editor_delete_keys(&app->editor, &chosen);
    cb_sheet_destroy(&chosen);
    return done;
}

bool cb_do_copy_keys(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_timeline *timeline = &app->timeline;
    cb_sheet chosen = cb_timeline_chosen(timeline, &app->editor);
    cb_frames frames = cb_sheet_extent(&chosen, CB_ALL_FRAMES);
    bool whole = timeline->whole || timeline->selection.count == 0;
    bool done = cb_editor_copy_keys(&app->editor, &chosen, whole, &timeline->clipboard);
    if (whole && frames.first == frames.last) {
        cb_say(&app->message, "Copied the pose of frame %d. Go to another, and paste it there.",
               chosen.count > 0 ? frames.first : cb_key_frame_now(&app->editor));
    } else {
        cb_say(&app->message, "Copied %zu %s. Go to a frame, and paste there.", chosen.count,
               chosen.count == 1 ? "key" : "keys");
    }
    cb_sheet_destroy(&chosen);
    return done;
}

bool cb_do_paste_keys(cb_app *app, const cb_action_request *request) {
    cb_timeline *timeline = &app->timeline;
    timeline->whole = timeline->clipboard.whole;
    app->message = (cb_message){0};
    return cb_editor_paste_keys(&app->editor, &timeline->clipboard,
                                request->action == CB_DO_PASTE_MIRRORED, &timeline->selection);
}

// ---- Pins and corrections ----

bool cb_do_pin(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    bool pins = request->action == CB_DO_PIN;
    if (request->index >= cb_editor_figure(editor)->model->joint_count) {
        return true; // the file has changed since they were listed
    }
    if (!(cb_editor_has_keys(editor) || cb_editor_set_key(editor)) ||
        !cb_editor_pin(editor, request->index, pins)) {
        return false;
    }
    cb_say(&app->message,
           pins ? "%s stays here from frame %d. Drag the body, and the limb bends."
                : "%s is free from frame %d",
           cb_editor_figure(editor)->model->joints[request->index].name, cb_key_frame_now(editor));
    return true;
}

bool cb_do_correct(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_editor_correct(&app->editor, !app->editor.correcting);
    return true;
}

bool cb_do_correct_range(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    return cb_editor_move_correction(editor,
                                     (cb_frames){cb_key_frame_within(editor, request->point.x),
                                                 cb_key_frame_within(editor, request->point.y)});
}
