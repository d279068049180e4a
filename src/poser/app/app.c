#include "poser/app/app.h"

#include "io/path.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const cb_color cb_axis_colors[3] = {{240, 84, 84, 255}, {92, 200, 96, 255}, {84, 140, 255, 255}};

static bool open_first_scene(cb_app *app, const char *path, const cb_options *options) {
    cb_overrides overrides = options->load.overrides;
    if (!path && !overrides.clip && !overrides.pose && !overrides.model) {
        overrides.clip = "walk";
    }
    app->editor.fps = options->fps;
    if (!cb_editor_open(&app->editor, path, &overrides)) {
        return false;
    }
    app->editor.time = fmax(0, cb_first_shot(options).time);
    app->editor.playing = isnan(options->time) && options->frames.step == 0 &&
                          (overrides.clip || !path) && cb_editor_duration(&app->editor) > 0;
    return true;
}

cb_app *cb_app_create(const char *path, const cb_options *options, cb_error *error) {
    cb_app *app = calloc(1, sizeof *app);
    if (!app || !(app->ui.font = cb_font_create(getenv("CUBIST_FONT")))) {
        cb_fail_memory(error);
    } else if (!open_first_scene(app, path, options)) {
        *error = app->editor.error;
    } else {
        app->renderer = cb_renderer_create(&options->renderer, error);
    }
    if (!app || !app->renderer) {
        cb_app_destroy(app);
        return NULL;
    }
    app->ui.pointer = (cb_vec2){-1, -1};
    app->show = options->view;
    app->pipeline = options->view != CB_VIEW_SHADED;
    app->samples = app->editor.scene->samples;
    app->view.moving_samples = 4;
    app->view.magnified = (cb_vec2){NAN, NAN};
    app->dragged_key = app->revealed_joint = CB_NONE;
    app->ticked_at = NAN;
    app->autosave_due = INFINITY;
    app->overrides = options->load.overrides;
    app->abandoned = cb_autosave_find_abandoned(path);
    app->dialog = app->abandoned.process ? CB_DIALOG_RECOVER : CB_DIALOG_NONE;
    cb_app_resize(app, 1280, 720, 1);
    cb_app_check(app, true);
    return app;
}

// The autosave stays if the poser is ended without being asked, as by a signal.
void cb_app_destroy(cb_app *app) {
    if (!app) {
        return;
    }
    cb_drag_end(&app->drag, &app->editor, true);
    if (app->quitting && app->has_autosave) {
        cb_autosave_remove(getpid());
    }
    cb_editor_close(&app->editor);
    cb_renderer_destroy(app->renderer);
    cb_font_destroy(app->ui.font);
    cb_image_destroy(&app->view.image);
    cb_stencils_clear(&app->view.stencils);
    cb_paths_destroy(&app->chooser.entries);
    free(app);
}

void cb_app_say(cb_app *app, bool is_error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->message, sizeof app->message, format, arguments);
    va_end(arguments);
    app->message_is_error = is_error;
    app->message_until = NAN; // counted from when it first shows
}

bool cb_app_check(cb_app *app, bool done) {
    if (!done) {
        cb_app_say(app, true, "%s", app->editor.error.message);
    } else if (app->editor.warning[0]) {
        cb_app_say(app, false, "%s", app->editor.warning);
    }
    app->editor.warning[0] = '\0';

    return done;
}

void cb_heading(cb_ui *ui, cb_area *panel, const char *text) {
    cb_cut_top(panel, 6);
    cb_ui_text(ui, cb_cut_top(panel, 24), text, CB_TEXT_BOLD, CB_ALIGN_LEFT, CB_COLOR_MUTED);
}

// Over everything, dialogs too. A click puts it away.
static void show_message(cb_app *app, cb_area over) {
    cb_ui *ui = &app->ui;
    if (isnan(app->message_until)) {
        app->message_until = ui->now + (app->message_is_error ? 15 : 5);
    }
    if (ui->now >= app->message_until) {
        return;
    }
    cb_ui_wake_at(ui, app->message_until);
    double width =
        fmin(cb_ui_width(ui, CB_TEXT_NORMAL, app->message) + 4, fmin(620, ui->window.width - 60));
    cb_area text = {fmax(20, cb_area_center(over).x - width / 2), over.y + 24, width, 400};
    text.height = cb_ui_paragraph(ui, text, app->message, CB_TEXT_NORMAL, (cb_color){0});
    cb_area sheet = cb_area_inset(text, -14, -9);
    cb_ui_sheet(ui, sheet, app->message_is_error ? CB_COLOR_DANGER : CB_COLOR_POPUP);
    cb_ui_paragraph(ui, text, app->message, CB_TEXT_NORMAL, CB_COLOR_TEXT);
    app->message_until = cb_ui_touch(ui, "message", sheet).clicked ? 0 : app->message_until;
}

static void describe(void *context) {
    cb_app *app = context;
    cb_ui *ui = &app->ui;
    cb_menu menu = app->menu;
    cb_dialog dialog = app->dialog;
    cb_area rest = ui->window;
    ui->blocked = menu || dialog;
    cb_area toolbar = cb_cut_top(&rest, 42), timeline = cb_cut_bottom(&rest, 84);
    cb_area panel = cb_cut_right(&rest, ui->window.width < 1000 ? 224 : 256);
    cb_area pipeline = cb_cut_left(&rest, app->pipeline ? 268 : 0);
    cb_viewport_region(app, rest);
    if (pipeline.width > 0) {
        cb_pipeline_panel(app, pipeline);
    }
    cb_joint_panel(app, panel);
    cb_timeline(app, timeline);
    cb_toolbar(app, toolbar);
    if (!ui->focus) {
        cb_take_shortcuts(app);
    }
    ui->blocked = false;
    if (dialog) {
        cb_open_dialog(app);
    } else if (menu) {
        cb_open_menu(app);
    }
    show_message(app, rest);
}

void cb_app_resize(cb_app *app, int width, int height, double scale) {
    cb_ui_resize(&app->ui, width, height, scale);
}

void cb_app_handle(cb_app *app, cb_event event, double now) {
    app->ui.now = now;
    cb_ui_handle(&app->ui, event, describe, app);
    if (event.kind == CB_EVENT_DROP) {
        cb_take_file(app, event.text);
    } else if (event.kind == CB_EVENT_CLOSE) {
        cb_act(app, CB_DO_QUIT);
    }
    // A slider or a key may have gone from the screen while it was held.
    if (!app->ui.active && app->editor.history.grouping) {
        cb_drag_end(&app->drag, &app->editor, true);
        cb_editor_end_group(&app->editor, true);
    }
}

cb_area cb_app_find(cb_app *app, const char *name) {
    return cb_ui_find(&app->ui, name, describe, app);
}

bool cb_app_tick(cb_app *app, double now) {
    bool was_playing = app->editor.playing;
    // A long sleep, as while minimized, or just before playing began, is not playing time.
    cb_editor_advance(&app->editor, now - app->ticked_at < 0.25 ? now - app->ticked_at : 0);
    app->ticked_at = was_playing ? now : NAN;
    bool reloaded = cb_watch_files(app, now), complained = cb_keep_autosave(app, now);
    return was_playing || reloaded || complained || now >= app->ui.wake_at;
}

double cb_app_next_tick(const cb_app *app) {
    bool watching = app->editor.files.count > 0 || app->editor.document.path;
    double files = watching ? app->files_due : INFINITY;
    return app->editor.playing ? 0 : fmin(fmin(files, app->autosave_due), app->ui.wake_at);
}

static void count_frame(cb_app *app, double now) {
    double span = now - app->rate_since;
    app->rate_frames++;
    if (span >= 0.5) {
        app->rate = app->editor.playing || app->ui.active ? app->rate_frames / span : 0;
        app->rate = span < 1 || app->rate_frames > 2 ? app->rate : 0;
        app->rate_since = now;
        app->rate_frames = 0;
    }
}

void cb_app_paint(cb_app *app, cb_image *image, double now) {
    app->ui.now = now;
    count_frame(app, now);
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
