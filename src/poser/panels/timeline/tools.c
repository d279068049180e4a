#include "poser/panels/timeline/tools.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/correcting.h"
#include "poser/edit/keys/length.h"
#include "poser/edit/keys/pinning.h"
#include "poser/panels/timeline/ease_box.h"

enum { GAP = 4, GROUP_GAP = 10 };

static const cb_action edits[] = {CB_DO_SELECT_KEYS, CB_DO_COPY_KEYS, CB_DO_PASTE_KEYS,
                                  CB_DO_PASTE_MIRRORED, CB_DO_NOTHING};

static void tool(cb_panel *panel, cb_area *row, cb_action action) {
    cb_button_def look = panel->looks[action];
    look.flat = action != CB_DO_CORRECT;
    if (cb_ui_button(panel->ui, cb_cut_left(row, cb_ui_button_width(panel->ui, look)), look)) {
        cb_ask(panel, (cb_action_request){.action = action});
    }
}

static void pin_menu(cb_panel *panel, const cb_timeline *timeline, cb_area *row) {
    const cb_figure *figure = cb_editor_figure(panel->editor);
    cb_button_def look = {.label = "Pin",
                          .menu = true,
                          .disabled = !figure,
                          .tip = "Keep a hand or a foot in place, from this frame on"};
    if (!cb_menu_button(panel, cb_cut_left(row, cb_ui_button_width(panel->ui, look)), look) ||
        !figure) {
        return;
    }
    for (int joint = 0; joint < figure->model->joint_count; joint++) {
        if (cb_can_pin(figure->model, joint)) {
            bool pinned = cb_sheet_pin(&timeline->sheet, joint, cb_key_frame_now(panel->editor));
            cb_menu_add(panel->menu, (cb_menu_item){.label = figure->model->joints[joint].name,
                                                    .request = {pinned ? CB_DO_UNPIN : CB_DO_PIN,
                                                                .index = joint},
                                                    .checked = pinned});
        }
    }
    if (panel->menu->count == 0) {
        cb_menu_add(panel->menu,
                    (cb_menu_item){.label = "This figure has no hand or foot on two bones",
                                   .disabled = true});
    }
}

static void correction_tools(cb_panel *panel, cb_area *row) {
    tool(panel, row, CB_DO_CORRECT);
    if (!cb_editor_is_correcting(panel->editor)) {
        return;
    }
    cb_frames frames = cb_corrected_frames(panel->editor);
    cb_vec2 range = {frames.first, frames.last};
    cb_cut_left(row, GAP);
    bool first = cb_ui_number(panel->ui, cb_area_inset(cb_cut_left(row, 46), 0, 2), "first frame",
                              &range.x, 0, "");
    cb_ui_text(panel->ui, cb_cut_left(row, 20), "to", CB_TEXT_NORMAL, CB_ALIGN_CENTER,
               CB_COLOR_MUTED);
    if (cb_ui_number(panel->ui, cb_area_inset(cb_cut_left(row, 46), 0, 2), "last frame", &range.y,
                     0, "") ||
        first) {
        cb_ask(panel, (cb_action_request){CB_DO_CORRECT_RANGE, .point = range});
    }
}

// Where they do not fit, these two are still in the Clip menu.
static void show_aids(cb_panel *panel, cb_area row) {
    double width =
        cb_action_width(panel, CB_DO_ONION_SKINS) + cb_action_width(panel, CB_DO_PATH) + GAP;
    if (width + GAP <= row.width) {
        row = cb_cut_right(&row, width);
        tool(panel, &row, CB_DO_ONION_SKINS);
        cb_cut_left(&row, GAP);
        tool(panel, &row, CB_DO_PATH);
    }
}

static void narrow_tools(cb_panel *panel, cb_timeline *timeline, cb_area row) {
    cb_ui *ui = panel->ui;
    cb_button_def more = {
        .label = "More", .tip = "Eases, and the clip's options", .on = timeline->shows_details};
    cb_button_def keys = {.label = "Keys", .menu = true};
    timeline->shows_details ^=
        cb_ui_button(ui, cb_cut_right(&row, cb_ui_button_width(ui, more)), more);
    cb_cut_right(&row, GAP);
    if (cb_menu_button(panel, cb_cut_right(&row, cb_ui_button_width(ui, keys)), keys)) {
        cb_menu_add_actions(panel, edits);
        cb_menu_add_actions(panel, (const cb_action[]){CB_DO_DELETE_KEY, 0});
    }
}

void cb_show_key_tools(cb_panel *panel, cb_timeline *timeline, cb_area row) {
    if (cb_editor_has_named_clip(panel->editor)) {
        correction_tools(panel, &row);
    } else {
        pin_menu(panel, timeline, &row);
    }
    if (cb_ui_is_narrow(panel->ui)) {
        narrow_tools(panel, timeline, row);
        return;
    }
    cb_cut_left(&row, GROUP_GAP);
    for (const cb_action *edit = edits; *edit != CB_DO_NOTHING; edit++) {
        tool(panel, &row, *edit);
    }
    cb_action_button(panel, cb_cut_left(&row, 30), CB_DO_DELETE_KEY, false);
    show_aids(panel, row);
}

static void seconds_field(cb_panel *panel, cb_area row, const char *label, cb_action action,
                          double seconds) {
    row = cb_area_inset(row, 0, 1);
    cb_cut_right(&row, 6);
    if (cb_ui_number(panel->ui, cb_cut_right(&row, 62), label, &seconds, 2, " s")) {
        cb_ask(panel, (cb_action_request){action, .number = seconds});
    }
    cb_cut_left(&row, 8);
    cb_ui_text(panel->ui, row, label, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_MUTED);
}

void cb_show_length_fields(cb_panel *panel, cb_area area) {
    seconds_field(panel, cb_cut_top(&area, 24), "Start", CB_DO_CUT_START,
                  cb_editor_cut_before(panel->editor));
    seconds_field(panel, cb_cut_top(&area, 24), "Length", CB_DO_LENGTH,
                  cb_editor_length(panel->editor));
}

void cb_show_key_details(cb_timeline *timeline, cb_panel *panel, cb_area area) {
    bool named = cb_editor_has_named_clip(panel->editor);
    bool has_none = timeline->selection.count == 0 && (named || panel->editor->playing);
    cb_sheet chosen = has_none ? (cb_sheet){0} : cb_timeline_chosen(timeline, panel->editor);
    if (chosen.count > 0) {
        cb_show_ease_box(timeline, panel, area, &chosen);
    } else if (named) {
        cb_action_checkbox(panel, cb_cut_top(&area, 24), CB_DO_PLANT_FEET);
        cb_action_checkbox(panel, cb_cut_top(&area, 24), CB_DO_SMOOTH_LOOP);
    } else {
        cb_ui_paragraph(panel->ui, cb_area_inset(area, 2, 4),
                        "Click a key, or drag a box around several, to ease them.", CB_TEXT_NORMAL,
                        CB_COLOR_FAINT);
    }
    cb_sheet_destroy(&chosen);
}
