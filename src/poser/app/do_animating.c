#include "poser/app/do_animating.h"

#include "io/path.h"
#include "poser/edit/figures.h"
#include "poser/edit/keys.h"
#include "poser/edit/playback.h"
#include "poser/edit/posing.h"

bool cb_can_play(const cb_app *app) {
    return app->editor.playing || cb_editor_duration(&app->editor) > 0;
}

bool cb_is_playing(const cb_app *app) {
    return app->editor.playing;
}

bool cb_loops(const cb_app *app) {
    return app->editor.looping;
}

bool cb_shows_skeleton(const cb_app *app) {
    return cb_is_skeleton(cb_editor_node(&app->editor));
}

bool cb_has_skeleton(const cb_app *app) {
    const json_t *node = cb_editor_node(&app->editor);
    return (cb_is_skeleton(node) || cb_is_person(node)) &&
           cb_names_a_file(cb_json_text(node, "clip"));
}

bool cb_takes_keys(const cb_app *app) {
    return cb_editor_figure(&app->editor) && !cb_shows_skeleton(app);
}

bool cb_is_at_key(const cb_app *app) {
    return cb_editor_key_now(&app->editor) != CB_NONE;
}

bool cb_has_clip(const cb_app *app) {
    return cb_editor_figure(&app->editor) && cb_editor_figure(&app->editor)->clip;
}

bool cb_can_carry_on(const cb_app *app) {
    return cb_has_clip(app) && cb_takes_keys(app);
}

bool cb_do_play(cb_app *app, const cb_request *request) {
    (void)request;
    cb_editor_play(&app->editor, !app->editor.playing);
    return true;
}

bool cb_do_step(cb_app *app, const cb_request *request) {
    double frame = cb_editor_frame(&app->editor) + (request->action == CB_DO_STEP ? 1 : -1);
    cb_editor_seek(&app->editor, frame / app->editor.fps);
    return true;
}

bool cb_do_seek(cb_app *app, const cb_request *request) {
    cb_editor_seek(&app->editor, request->number);
    return true;
}

bool cb_do_speed(cb_app *app, const cb_request *request) {
    app->editor.speed = request->number;
    return true;
}

bool cb_do_loop(cb_app *app, const cb_request *request) {
    (void)request;
    app->editor.looping = !app->editor.looping;
    return true;
}

bool cb_do_clip(cb_app *app, const cb_request *request) {
    if (!(request->text ? cb_editor_set_name(&app->editor, "clip", request->text)
                        : cb_editor_play_own_clip(&app->editor, request->index))) {
        return false;
    }
    cb_editor_seek(&app->editor, 0);
    cb_editor_run(&app->editor);
    return true;
}

bool cb_do_key(cb_app *app, const cb_request *request) {
    (void)request;
    return cb_editor_set_key(&app->editor);
}

bool cb_do_move_key(cb_app *app, const cb_request *request) {
    int key = request->index;
    bool moved = cb_editor_move_key(&app->editor, &key, request->number);
    app->timeline.dragged_key = key;
    cb_editor_seek(&app->editor, cb_editor_key_time(&app->editor, (size_t)key));
    return moved;
}

bool cb_do_delete_key(cb_app *app, const cb_request *request) {
    (void)request;
    return cb_editor_delete_key(&app->editor, cb_editor_key_now(&app->editor));
}

bool cb_do_carry_on(cb_app *app, const cb_request *request) {
    (void)request;
    return cb_editor_carry_on(&app->editor);
}

bool cb_do_freeze(cb_app *app, const cb_request *request) {
    (void)request;
    return cb_editor_freeze(&app->editor);
}

bool cb_do_skeleton(cb_app *app, const cb_request *request) {
    (void)request;
    return cb_editor_set_name(&app->editor, "model",
                              cb_shows_skeleton(app) ? "cube-person" : "skeleton");
}
