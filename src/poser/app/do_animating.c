#include "poser/app/do_animating.h"

#include "io/path.h"
#include "poser/edit/figures.h"
#include "poser/edit/keys/keys.h"
#include "poser/edit/keys/length.h"
#include "poser/edit/playback.h"
#include "poser/edit/posing.h"
#include "scene/person/person.h"

bool cb_can_play(const cb_app *app) {
    return app->editor.playing || cb_editor_duration(&app->editor) > 0;
}

bool cb_is_playing(const cb_app *app) {
    return app->editor.playing;
}

bool cb_loops(const cb_app *app) {
    return cb_editor_loops(&app->editor);
}

bool cb_shows_skeleton(const cb_app *app) {
    return cb_is_skeleton(cb_editor_node(&app->editor));
}

bool cb_has_skeleton(const cb_app *app) {
    const json_t *node = cb_editor_node(&app->editor);
    return (cb_is_skeleton(node) || cb_is_person(node)) &&
           cb_names_a_file(cb_json_text(node, "clip"));
}

bool cb_has_clip(const cb_app *app) {
    return cb_editor_figure(&app->editor) && cb_editor_figure(&app->editor)->clip;
}

bool cb_has_named_clip(const cb_app *app) {
    return cb_editor_has_named_clip(&app->editor);
}

bool cb_holds_joints(const cb_app *app) {
    return cb_has_clip(app) && json_object_get(cb_editor_node(&app->editor), "pose");
}

bool cb_plants_feet(const cb_app *app) {
    return json_is_true(json_object_get(cb_editor_node(&app->editor), "plant_feet"));
}

bool cb_can_plant_feet(const cb_app *app) {
    return cb_plants_feet(app) || (cb_has_named_clip(app) && !cb_shows_skeleton(app));
}

bool cb_smooths_loop(const cb_app *app) {
    return cb_has_clip(app) && cb_editor_figure(&app->editor)->clip_blend > 0;
}

bool cb_shows_onion_skins(const cb_app *app) {
    return app->editor.onion_skins;
}

bool cb_shows_path(const cb_app *app) {
    return app->editor.shows_path;
}

bool cb_do_play(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_editor_play(&app->editor, !app->editor.playing);
    return true;
}

bool cb_do_step(cb_app *app, const cb_action_request *request) {
    double frame = cb_editor_frame(&app->editor) + (request->action == CB_DO_STEP ? 1 : -1);
    cb_editor_seek(&app->editor, frame / app->editor.fps);
    return true;
}

bool cb_do_seek(cb_app *app, const cb_action_request *request) {
    cb_editor_seek(&app->editor, request->number);
    return true;
}

bool cb_do_speed(cb_app *app, const cb_action_request *request) {
    app->editor.speed = request->number;
    return true;
}

// These are judged by watching, so the clip plays on.
bool cb_do_clip_option(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    bool playing = editor->playing;
    bool done = request->action == CB_DO_LOOP ? cb_editor_set_looping(editor, !cb_loops(app))
                : request->action == CB_DO_SMOOTH_LOOP
                    ? cb_editor_smooth_loop(editor, !cb_smooths_loop(app))
                    : cb_editor_plant_feet(editor, !cb_plants_feet(app));
    if (playing) {
        cb_editor_run(editor);
    }
    return done;
}

// Trimming shows the frame at the cut.
bool cb_do_cut_start(cb_app *app, const cb_action_request *request) {
    cb_editor_seek(&app->editor, 0);
    cb_timeline_deselect(&app->timeline);
    return cb_editor_cut_start(&app->editor, request->number);
}

bool cb_do_length(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    bool done = cb_editor_set_length(editor, request->number);
    if (cb_editor_has_named_clip(editor)) {
        cb_editor_seek(editor, cb_editor_length(editor) - 1 / editor->fps);
    }
    return done;
}

bool cb_do_onion_skins(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->editor.onion_skins = !app->editor.onion_skins;
    app->editor.revision++;
    return true;
}

bool cb_do_path(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->editor.shows_path = !app->editor.shows_path;
    if (app->editor.shows_path && app->editor.joint == CB_NONE) {
        cb_say(&app->message, "Click a hand, a foot or any other part to see its path");
    }
    return true;
}

bool cb_do_clip(cb_app *app, const cb_action_request *request) {
    if (!(request->text ? cb_editor_set_name(&app->editor, "clip", request->text)
                        : cb_editor_play_own_clip(&app->editor, request->index))) {
        return false;
    }
    cb_editor_seek(&app->editor, 0);
    cb_editor_run(&app->editor);
    return true;
}

bool cb_do_release_held(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_release_held(&app->editor);
}

bool cb_do_carry_on(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_carry_on(&app->editor);
}

bool cb_do_freeze(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_freeze(&app->editor);
}

bool cb_do_skeleton(cb_app *app, const cb_action_request *request) {
    (void)request;
    return cb_editor_set_name(&app->editor, "model",
                              cb_shows_skeleton(app) ? CB_PERSON_NAME : "skeleton");
}
