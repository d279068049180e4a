#include "poser/panels/clip_menu.h"

#include "scene/person/motions.h"

#include <stdio.h>
#include <string.h>

static void add_clip(cb_panel *panel, const char *name) {
    const char *now = cb_json_text(cb_editor_node(panel->editor), "clip");
    cb_menu_add(panel->menu, (cb_menu_item){.label = name,
                                            .request = {CB_DO_CLIP, .text = name},
                                            .checked = strcmp(name, now) == 0,
                                            .disabled = panel->looks[CB_DO_CLIP].disabled});
}

// A model file's own, which may have no names, or the same one.
static void add_own_clips(cb_panel *panel, const cb_figure *figure) {
    for (int i = 0; figure && i < figure->model->origin.clip_count; i++) {
        const cb_named_clip *own = &figure->model->origin.clips[i];
        char number[32];
        snprintf(number, sizeof number, "Animation %d", i + 1);
        cb_menu_add(panel->menu, (cb_menu_item){.label = own->name[0] ? own->name : number,
                                                .request = {CB_DO_OWN_CLIP, .index = i},
                                                .checked = own->clip == figure->clip});
    }
    cb_menu_end_group(panel->menu);
}

void cb_fill_clip_menu(cb_panel *panel) {
    add_own_clips(panel, cb_editor_figure(panel->editor));
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        add_clip(panel, cb_builtin_clip_name(i));
    }
    cb_menu_add_actions(panel,
                        (const cb_action[]){CB_DO_CARRY_ON, CB_DO_FREEZE, CB_DO_RELEASE_HELD, 0});
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_PLANT_FEET, CB_DO_SMOOTH_LOOP, 0});
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_ONION_SKINS, CB_DO_PATH, 0});
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_CHOOSE_CAPTURE, CB_DO_SKELETON, 0});
}
