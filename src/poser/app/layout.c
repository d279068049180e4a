#include "poser/app/layout.h"

#include "poser/panels/timeline/overlay.h"
#include "poser/panels/toolbar.h"

bool cb_is_covered(const cb_app *app) {
    return app->question.open || app->chooser.open || app->export_dialog.open || app->help.open ||
           app->menu.open;
}

// Only the topmost shows. Those under it come back as it closes.
static cb_action_request show_dialog(cb_app *app, cb_panel panel) {
    if (app->question.open) {
        return cb_show_question(&app->question, panel.ui);
    }
    if (app->chooser.open) {
        return cb_show_chooser(&app->chooser, panel);
    }
    if (app->export_dialog.open) {
        return cb_show_export_dialog(&app->export_dialog, panel);
    }
    if (app->help.open) {
        cb_show_help(&app->help, panel);
    }
    return panel.asked;
}

// A browser may have one thread for a phone's many pixels, which are too small to show more.
static int samples_of_still(const cb_app *app) {
    int samples = app->editor.scene->samples;
    return app->host.is_browser && app->ui.canvas.scale >= 2 && samples > 4 ? 4 : samples;
}

static cb_action_request show_middle(cb_app *app, cb_panel panel, cb_area area) {
    return app->pipeline.open
               ? cb_show_pipeline(&app->pipeline, &app->picture, panel, area)
               : cb_show_picture(&app->picture, panel, area, CB_VIEW_SHADED, samples_of_still(app));
}

static bool is_still(const cb_app *app) {
    return cb_pipeline_has_own_pictures(&app->pipeline)
               ? cb_pipeline_is_still(&app->pipeline)
               : cb_is_still(&app->picture.shown, &app->editor);
}

// In a narrow window it lies under the picture. No area at all is none.
static cb_area cut_side_panel(const cb_app *app, cb_area *rest) {
    const cb_ui *ui = &app->ui;
    bool narrow = cb_ui_is_narrow(ui), small = narrow || cb_ui_is_short(ui);
    if ((small && app->pipeline.open) ||
        (ui->window.width < 1200 && cb_pipeline_has_own_pictures(&app->pipeline))) {
        return (cb_area){0};
    }
    return narrow ? cb_cut_bottom(rest, cb_side_panel_height(&app->side, rest->height))
                  : cb_cut_right(rest, ui->window.width < 1000 ? 232 : 256);
}

cb_action_request cb_show_panels(cb_app *app) {
    cb_ui *ui = &app->ui;
    const cb_panel panel = {ui, &app->editor, app->looks, &app->menu, app->renderer, {0}};
    cb_panel all = panel;
    bool covered = cb_is_covered(app), has_menu = app->menu.open;
    cb_area rest = ui->window;
    ui->blocked = covered;
    cb_ask(&all, cb_show_toolbar(panel, &rest));
    cb_ask(&all, cb_show_timeline(&app->timeline, panel, &rest));
    cb_area side = cut_side_panel(app, &rest);
    cb_ask(&all, show_middle(app, panel, rest));
    if (!app->pipeline.open) {
        cb_paint_motion_marks(&app->timeline, &panel, &app->picture.sight);
    }
    if (side.width > 0) {
        cb_ask(&all, cb_show_side_panel(&app->side, panel, side,
                                        cb_picture_hovered_joint(&app->picture, &app->editor)));
    }
    ui->blocked = has_menu;
    cb_ask(&all, show_dialog(app, panel));
    ui->blocked = false;
    cb_ui_mark(ui, "window", ui->window, "");
    cb_ui_mark(ui, "rendering", rest, is_still(app) ? "still" : "");
    cb_show_message(&app->message, ui, covered && !has_menu ? ui->window : rest);
    if (has_menu) {
        cb_ask(&all, cb_show_menu(&app->menu, ui));
    }
    return all.asked;
}
