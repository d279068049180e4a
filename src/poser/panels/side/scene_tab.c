#include "poser/panels/side/scene_tab.h"

#include "base/array.h"
#include "io/color.h"
#include "poser/edit/settings.h"
#include "poser/ui/pickers.h"
#include "scene/person/stage.h"

#include <math.h>
#include <stdio.h>

// ---- Size ----

static void fill_size_menu(cb_panel *panel) {
    static const struct {
        const char *name;
        int width, height;
    } sizes[] = {{"Small", 640, 360},    {"HD", 1280, 720},        {"Full HD", 1920, 1080},
                 {"4K", 3840, 2160},     {"Icon", 256, 256},       {"Avatar", 512, 512},
                 {"Square", 1080, 1080}, {"Portrait", 1080, 1350}, {"Phone", 1080, 1920}};
    const cb_scene *scene = panel->editor->scene;
    for (size_t i = 0; i < CB_COUNT(sizes); i++) {
        char label[64];
        int width = sizes[i].width, height = sizes[i].height;
        snprintf(label, sizeof label, "%d × %d", width, height);
        if (i > 0 && (width > height) != (sizes[i - 1].width > sizes[i - 1].height)) {
            cb_menu_end_group(panel->menu);
        }
        cb_menu_add(panel->menu,
                    (cb_menu_item){label,
                                   sizes[i].name,
                                   {CB_DO_SIZE, .point = {width, height}},
                                   .checked = scene->width == width && scene->height == height});
    }
}

void cb_size_row(cb_panel *panel, cb_area row) {
    cb_ui *ui = panel->ui;
    cb_vec2 size = {panel->editor->scene->width, panel->editor->scene->height};
    cb_button_def presets = {.label = "Presets", .menu = true};
    if (cb_menu_button(panel, cb_cut_right(&row, cb_ui_button_width(ui, presets)), presets)) {
        fill_size_menu(panel);
    }
    cb_cut_right(&row, 6);
    double width = (row.width - 16) / 2;
    bool typed = cb_ui_number(ui, cb_cut_left(&row, width), "width", &size.x, 0, "");
    cb_ui_text(ui, cb_cut_left(&row, 16), "×", CB_TEXT_NORMAL, CB_ALIGN_CENTER, CB_COLOR_MUTED);
    if (cb_ui_number(ui, row, "height", &size.y, 0, "") || typed) {
        cb_ask(panel, (cb_action_request){CB_DO_SIZE, .point = size});
    }
}

// ---- Background ----

static bool swatches(cb_ui *ui, cb_area row, cb_color *color) {
    const struct {
        const char *name;
        cb_color color;
    } all[] = {{"Sky", cb_stage_background()},    {"White", CB_RGB(0xffffff)},
               {"Grey", CB_RGB(0x8b909a)},        {"Black", CB_RGB(0x000000)},
               {"Night", CB_RGB(0x1b2040)},       {"Sunset", CB_RGB(0xf2a56b)},
               {"Green screen", CB_RGB(0x00b140)}};
    bool picked = false;
    size_t count = CB_COUNT(all);
    for (size_t i = 0; i < count; i++) {
        cb_area cell = cb_cut_left(&row, row.width / (double)(count - i));
        picked |= cb_ui_swatch(ui, cb_area_inset(cell, 2, 0), all[i].name, all[i].color, color);
    }
    return picked;
}

static void background_rows(cb_scene_tab *tab, cb_panel *panel, cb_area *rows) {
    cb_ui *ui = panel->ui;
    cb_color color = panel->editor->scene->background;
    cb_area heading = cb_heading(ui, rows, "Background");
    cb_color_spell(color, tab->color);
    tab->color[color.a == 0 ? 0 : sizeof tab->color - 1] = '\0';
    bool changed = cb_ui_field(ui, cb_area_inset(cb_cut_right(&heading, 84), 0, 1),
                               "background colour", tab->color) &&
                   ui->edit.changed;
    cb_cut_top(rows, 5);
    bool picked = swatches(ui, cb_area_inset(cb_cut_top(rows, 20), -2, 0), &color);
    cb_cut_top(rows, 5);
    if (cb_ui_color_plane(ui, cb_cut_top(rows, 40), "colours", &color) || picked) {
        cb_color_spell(color, tab->color);
        changed = true;
    }
    if (changed) {
        cb_ask(panel, (cb_action_request){CB_DO_BACKGROUND, .text = tab->color});
    }
    cb_cut_top(rows, 3);
    cb_area row = cb_cut_top(rows, CB_ROW);
    cb_action_checkbox(panel, cb_cut_left(&row, row.width * 0.6), CB_DO_TRANSPARENT);
    cb_action_checkbox(panel, row, CB_DO_FLOOR);
}

// ---- Light and lens ----

static void light_rows(cb_panel *panel, cb_area *rows) {
    cb_ui *ui = panel->ui;
    const cb_scene *scene = panel->editor->scene;
    cb_frame_def view = cb_frame_def_default();
    cb_camera_apply(&scene->camera, 1, 1, &view, NULL);
    cb_area beside = cb_cut_top(rows, 104), ball = cb_area_inset(cb_cut_right(&beside, 104), 3, 3);
    cb_heading(ui, &beside, "Light");
    cb_action_checkbox(panel, cb_cut_bottom(&beside, CB_ROW), CB_DO_SHADOWS);
    cb_ui_paragraph(ui, beside, "Drag the sun round the ball.", CB_TEXT_SMALL, CB_COLOR_MUTED);
    cb_ball_def def = {CB_LIGHT_REACH, cb_mat4_apply_direction(view.view, scene->light.direction),
                       scene->light.ambient};
    cb_vec2 sun = cb_light_on_ball(view.view, scene->light.direction);
    if (cb_ui_lit_ball(ui, ball, "light", def, &sun)) {
        cb_ask(panel,
               (cb_action_request){CB_DO_LIGHT, .vector = cb_light_from_ball(view.view, sun)});
    }
    double percent = scene->light.ambient * 100;
    cb_slider_def ambient = {"Ambient", "%", {0, 100}, 1, 0, CB_COLOR_MUTED};
    if (cb_slider_row(ui, cb_cut_top(rows, CB_ROW), ambient, &percent)) {
        cb_ask(panel, (cb_action_request){CB_DO_AMBIENT, .number = percent / 100});
    }
}

static void lens_rows(cb_panel *panel, cb_area *rows) {
    cb_area heading = cb_heading(panel->ui, rows, "Lens");
    cb_action_checkbox(panel, cb_cut_right(&heading, 112), CB_DO_ORTHOGRAPHIC);
    double degrees = panel->editor->scene->camera.lens.fov_y;
    cb_slider_def def = {"FOV", "°", {5, 120}, 1, 1, CB_COLOR_MUTED};
    if (cb_slider_row(panel->ui, cb_cut_top(rows, CB_ROW), def, &degrees)) {
        cb_ask(panel, (cb_action_request){CB_DO_FIELD_OF_VIEW, .number = degrees});
    }
}

void cb_scene_rows(cb_scene_tab *tab, cb_panel *panel, cb_area *rows) {
    cb_heading(panel->ui, rows, "Picture size");
    cb_size_row(panel, cb_area_inset(cb_cut_top(rows, CB_ROW), 0, 1));
    cb_cut_top(rows, 4);
    background_rows(tab, panel, rows);
    light_rows(panel, rows);
    lens_rows(panel, rows);
}
