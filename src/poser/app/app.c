#include "poser/app/app.h"

#include "io/path.h"
#include "poser/app/actions.h"
#include "poser/app/arrivals.h"
#include "poser/app/do_export.h"
#include "poser/app/do_files.h"
#include "poser/app/layout.h"
#include "poser/app/upkeep.h"
#include "poser/edit/playback.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static bool open_first_scene(cb_editor *editor, const char *path, const cb_options *options) {
    cb_overrides overrides = options->load.overrides;
    if (!path && !overrides.clip && !overrides.pose && !overrides.model) {
        overrides.clip = "walk";
    }
    editor->fps = options->fps;
    editor->document.source = options->load.source;
    if (!cb_editor_open(editor, path, &overrides)) {
        return false;
    }
    editor->time = fmax(0, cb_first_shot(options).time);
    if (isnan(options->time) && options->frames.step == 0 && (overrides.clip || !path)) {
        cb_editor_run(editor);
    }
    return true;
}

cb_app *cb_app_create(const cb_host *host, const char *path, const cb_options *options,
                      cb_error *error) {
    cb_app *app = calloc(1, sizeof *app);
    if (!app || !(app->ui.font = cb_font_create(host->font, host->typesetter))) {
        cb_fail_memory(error);
    } else if (!open_first_scene(&app->editor, path, options)) {
        *error = app->editor.error;
    } else {
        app->renderer =
            cb_renderer_create_within(&options->renderer, options->load.source.budget, error);
    }
    if (!app || !app->renderer) {
        cb_app_destroy(app);
        return NULL;
    }
    app->host = *host;
    app->renderer_def = options->renderer;
    app->overrides = options->load.overrides;
    app->ui.pointer = (cb_vec2){-1, -1};
    app->pipeline.first_view = options->view;
    app->pipeline.open = options->view != CB_VIEW_SHADED;
    app->picture.shown.pace.prefers_size = host->is_browser; // which may have just one thread
    app->ticked_at = NAN;
    app->upkeep.autosave_due = INFINITY;
    cb_app_resize(app, 1280, 720, 1);
    cb_name_shortcuts(app);
    cb_report(app, cb_start_with_file(app, path));
    return app;
}

// The autosave stays if the poser is ended without being asked, as by a signal.
void cb_app_destroy(cb_app *app) {
    if (!app) {
        return;
    }
    cb_drag_end(&app->drag, &app->editor, true);
    if (app->quitting && app->upkeep.has_autosave) {
        cb_autosave_remove(&app->host, app->host.process);
    }
    cb_abandon_export(app);
    cb_editor_close(&app->editor);
    cb_side_panel_destroy(&app->side);
    cb_timeline_destroy(&app->timeline);
    cb_picture_destroy(&app->picture);
    cb_pipeline_destroy(&app->pipeline);
    cb_menu_destroy(&app->menu);
    cb_chooser_destroy(&app->chooser);
    cb_renderer_destroy(app->renderer);
    cb_font_destroy(app->ui.font);
    free(app);
}

// Nothing changes while the panels are shown. What they ask for is done afterwards.
static void describe(void *context) {
    cb_app *app = context;
    cb_update_looks(app);
    cb_action_request asked = cb_show_panels(app);
    if (app->ui.complaint[0]) {
        cb_complain(&app->message, "%s", app->ui.complaint);
        app->ui.complaint[0] = '\0';
    }
    if (asked.action != CB_DO_NOTHING) {
        cb_perform(app, &asked);
    } else if (!app->ui.focus && !cb_is_covered(app)) {
        cb_take_shortcut(app);
    }
}

void cb_app_resize(cb_app *app, int width, int height, double scale) {
    double across = (double)width / CB_LEAST_WIDTH, down = (double)height / CB_LEAST_HEIGHT;
    double fitting = app->host.is_browser
                         ? fmin(fmax(across, down), fmin(width, height) / CB_LEAST_PHONE_SIDE)
                         : fmin(across, down);
    cb_ui_resize(&app->ui, width, height, fmin(scale, fmax(fitting, 0.25)));
}

static void interrupt(cb_app *app) {
    cb_let_go(app, true);
    app->menu.open = false;
}

bool cb_app_handle(cb_app *app, cb_event event, double now) {
    app->ui.now = now;
    cb_ui_handle(&app->ui, event, describe, app);
    if (event.kind == CB_EVENT_DROP || event.kind == CB_EVENT_CLOSE) {
        interrupt(app);
        cb_perform(app,
                   &(cb_action_request){event.kind == CB_EVENT_DROP ? CB_DO_TAKE_FILE : CB_DO_QUIT,
                                        .text = event.text});
    }
    if (event.kind == CB_EVENT_CANCEL && app->ui.active) {
        cb_let_go(app, !app->holding);
    } else if (app->holding && !app->ui.active) {
        cb_let_go(app, true);
    }
    return app->ui.event.kind != event.kind;
}

static void send(void *context, cb_event event) {
    cb_app *app = context;
    cb_app_handle(app, event, app->ui.now);
}

void cb_app_touch(cb_app *app, cb_finger finger, double now) {
    app->ui.now = now;
    cb_follow_finger(&app->fingers, &app->ui, finger, send, app);
}

void cb_app_take_files(cb_app *app, const cb_paths *files, bool picked, double now) {
    cb_app_handle(app, (cb_event){.kind = CB_EVENT_BLUR}, now);
    interrupt(app);
    cb_take_arrivals(app, files,
                     picked ? app->picking : (cb_action_request){.action = CB_DO_TAKE_FILE});
}

cb_found cb_app_find(cb_app *app, const char *name) {
    cb_found found = cb_ui_find(&app->ui, name, describe, app);
    cb_area area = found.area;
    double scale = app->ui.canvas.scale;
    found.area = (cb_area){area.x * scale, area.y * scale, area.width * scale, area.height * scale};
    return found;
}

bool cb_app_tick(cb_app *app, double now) {
    bool was_playing = app->editor.playing;
    // A long sleep, as while minimized, or just before playing began, is not playing time.
    cb_editor_advance(&app->editor, now - app->ticked_at < 0.25 ? now - app->ticked_at : 0);
    app->ticked_at = was_playing ? now : NAN;
    bool reloaded = cb_watch_files(app, now), complained = cb_keep_autosave(app, now);
    bool exported = cb_follow_export(app);
    return was_playing || exported || reloaded || complained || now >= app->ui.wake_at;
}

double cb_app_next_tick(const cb_app *app) {
    return app->editor.playing || app->export ? 0 : fmin(cb_upkeep_due(app), app->ui.wake_at);
}

void cb_app_keep_work(cb_app *app) {
    cb_keep_autosave(app, app->ui.now);
    if (app->upkeep.autosave_due < INFINITY) {
        cb_keep_autosave(app, app->upkeep.autosave_due);
    }
}

void cb_app_paint(cb_app *app, cb_image *image, double now) {
    app->ui.now = now;
    cb_ui_paint(&app->ui, image, describe, app);
}

void cb_app_title(const cb_app *app, char *title, size_t size) {
    const cb_editor *editor = &app->editor;
    const char *joint = editor->joint == CB_NONE
                            ? NULL
                            : cb_editor_figure(editor)->model->joints[editor->joint].name;
    snprintf(title, size, "%s%s%s%s%s - cubist-poser",
             editor->document.path ? cb_path_name(editor->document.path) : "Untitled",
             cb_editor_is_unsaved(editor) ? "*" : "", joint ? " - " : "", joint ? joint : "",
             editor->playing ? " (playing)" : "");
}
