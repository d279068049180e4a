#include "poser/panels/side/joint_tree.h"

#include "poser/edit/posing.h"
#include "scene/rig/ik.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TREE_ROW = 20, LONG_LIST = 20 };

void cb_joint_tree_destroy(cb_joint_tree *tree) {
    free(tree->rows);
    *tree = (cb_joint_tree){0};
}

// Up to the colon of a namespace, which exporters put before every bone's name.
static size_t namespace_length(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon && colon[1] ? (size_t)(colon + 1 - name) : 0;
}

// In a long list a chain of only children does not step in, or the names would have no room.
// Fingers and toes start folded.
static void lay_out(cb_joint_tree *tree, const cb_model *model) {
    bool is_long = tree->count > LONG_LIST;
    for (int node = 0, nth = 0; node < model->node_count && nth < tree->count; node++) {
        if (model->nodes[node].joint != CB_NONE) {
            tree->rows[nth++].listed = model->nodes[node].joint;
        }
    }
    for (int i = 0; i < tree->count; i++) {
        if (model->joints[i].parent != CB_NONE) {
            tree->rows[model->joints[i].parent].children++;
        }
    }
    for (int i = 0; i < tree->count; i++) {
        int parent = model->joints[i].parent;
        cb_tree_row *row = &tree->rows[i];
        if (parent != CB_NONE) {
            int above = model->joints[parent].parent;
            bool steps = !is_long || tree->rows[parent].children > 1 ||
                         (above != CB_NONE && tree->rows[above].children > 1);
            row->indent = tree->rows[parent].indent + steps;
        }
        row->folded = is_long && row->children > 1 && cb_ik_is_limb_end(model, i);
    }
}

// Most loads leave the joints as they were, and what is folded then stays so.
static void follow_model(cb_joint_tree *tree, const cb_editor *editor) {
    const cb_model *model = cb_editor_figure(editor)->model;
    if (tree->loads == editor->loads && tree->figure == editor->figure) {
        return;
    }
    uint32_t rig = 0;
    for (int i = 0; i < model->joint_count; i++) {
        rig = rig * 31 + cb_ui_id(model->joints[i].name) + (uint32_t)model->joints[i].parent;
    }
    if (rig != tree->rig || model->joint_count != tree->count) {
        cb_joint_tree_destroy(tree);
        tree->rows = calloc((size_t)model->joint_count + 1, sizeof *tree->rows);
        tree->count = tree->rows ? model->joint_count : 0;
        tree->rig = rig;
        tree->revealed = CB_NONE;
        lay_out(tree, model);
    }
    tree->loads = editor->loads;
    tree->figure = editor->figure;
}

static void fold_arrow(cb_tree_row *state, cb_ui *ui, cb_area area, const char *joint) {
    char name[300];
    snprintf(name, sizeof name, "fold %s", joint);
    cb_touch touch = cb_ui_touch(ui, name, area);
    state->folded ^= touch.pressed;
    cb_vec2 c = cb_area_center(area);
    cb_vec2 open[] = {{c.x - 4, c.y - 2}, {c.x + 4, c.y - 2}, {c.x, c.y + 3}};
    cb_vec2 shut[] = {{c.x - 2, c.y - 4}, {c.x - 2, c.y + 4}, {c.x + 3, c.y}};
    cb_paint_convex(&ui->canvas, state->folded ? shut : open, 3,
                    touch.hovered ? CB_COLOR_TEXT : CB_COLOR_MUTED);
}

static void tree_row(cb_joint_tree *tree, cb_panel *panel, cb_area row, int joint, bool hovered) {
    const cb_editor *editor = panel->editor;
    const char *own = cb_editor_figure(editor)->model->joints[joint].name;
    cb_tree_row *state = &tree->rows[joint];
    cb_ui *ui = panel->ui;
    char name[300];
    snprintf(name, sizeof name, "joint %s", own);
    cb_touch touch = cb_ui_touch(ui, name, row);
    if (joint == editor->joint || hovered || touch.hovered) {
        cb_paint_rounded(&ui->canvas, row, 4,
                         joint == editor->joint ? CB_COLOR_ACCENT : CB_COLOR_BUTTON);
    }
    bool is_long = tree->count > LONG_LIST, searching = tree->sought[0];
    cb_cut_left(&row,
                2 + fmin(searching ? 0 : state->indent * (is_long ? 9 : 12), row.width / 2.5));
    cb_area arrow = cb_cut_left(&row, is_long && !searching ? 14 : 4);
    if (is_long && !searching && state->children > 0) {
        fold_arrow(state, ui, arrow, own);
    }
    bool posed =
        cb_quat_angle(cb_editor_joint_pose(editor, joint).rotation, cb_quat_identity()) > 1e-6;
    cb_paint_disc(&ui->canvas, cb_area_center(cb_cut_left(&row, 8)), 2.5,
                  posed ? CB_COLOR_KEY : CB_COLOR_FAINT);
    cb_cut_left(&row, 5);
    const char *shown = own + namespace_length(own);
    if (shown != own || cb_ui_width(ui, CB_TEXT_NORMAL, shown) > row.width) {
        cb_ui_tooltip(ui, name, row, own, NULL);
    }
    cb_ui_text(ui, row, shown, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    if (touch.pressed) {
        cb_ask(panel, (cb_action_request){CB_DO_SELECT_JOINT, .index = joint});
    }
}

// Returns the place of the selected joint among those that show.
static int hide_rows(cb_joint_tree *tree, const cb_editor *editor) {
    const cb_joint *joints = cb_editor_figure(editor)->model->joints;
    int showing = 0, selected = 0;
    for (int nth = 0; nth < tree->count; nth++) {
        int i = tree->rows[nth].listed;
        const cb_tree_row *parent =
            joints[i].parent == CB_NONE ? NULL : &tree->rows[joints[i].parent];
        tree->rows[i].hidden = tree->sought[0] ? !strcasestr(joints[i].name, tree->sought)
                                               : parent && (parent->folded || parent->hidden);
        selected = i == editor->joint ? showing : selected;
        showing += !tree->rows[i].hidden;
    }
    return selected;
}

static void unfold_to(cb_joint_tree *tree, const cb_model *model, int joint) {
    while ((joint = model->joints[joint].parent) != CB_NONE) {
        tree->rows[joint].folded = false;
    }
}

// The list narrows with each letter.
static void search_field(cb_joint_tree *tree, cb_ui *ui, cb_area area) {
    cb_ui_field(ui, area, "find joint", tree->sought);
    if (ui->focus == cb_ui_id("find joint")) {
        memcpy(tree->sought, ui->edit.text, sizeof tree->sought);
    } else if (!tree->sought[0]) {
        cb_ui_text(ui, cb_area_inset(area, 6, 0), "Find a joint", CB_TEXT_NORMAL, CB_ALIGN_LEFT,
                   CB_COLOR_FAINT);
    }
}

void cb_joint_tree_rows(cb_joint_tree *tree, cb_panel *panel, cb_area *rows, double room,
                        int hovered) {
    const cb_editor *editor = panel->editor;
    cb_ui *ui = panel->ui;
    follow_model(tree, editor);
    if (tree->count > LONG_LIST) {
        search_field(tree, ui, cb_cut_top(rows, 24));
        room -= 24 + cb_cut_top(rows, 4).height;
    }
    bool reveals = editor->joint != tree->revealed && editor->joint != CB_NONE && tree->count > 0;
    if (reveals) {
        unfold_to(tree, cb_editor_figure(editor)->model, editor->joint);
    }
    int selected = hide_rows(tree, editor);
    cb_area area = cb_cut_top(rows, fmin(fmax(room, 4 * TREE_ROW), tree->count * TREE_ROW + 6));
    cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
    if (reveals) {
        tree->scroll.content = INFINITY; // until it is measured again, unfolded
        cb_scroll_reveal(&tree->scroll, selected * TREE_ROW, TREE_ROW);
    }
    tree->revealed = editor->joint;
    cb_area list = cb_ui_scroll_begin(ui, cb_area_inset(area, 3, 3), &tree->scroll);
    for (int nth = 0; nth < tree->count; nth++) {
        int joint = tree->rows[nth].listed;
        cb_area row = cb_cut_top(&list, tree->rows[joint].hidden ? 0 : TREE_ROW);
        if (row.height > 0 && (cb_area_overlap(row, area).height > 0 || ui->sought)) {
            tree_row(tree, panel, row, joint, joint == hovered);
        }
    }
    cb_ui_scroll_end(ui, "tree", &tree->scroll, list);
}
