// What a cube-person wears and holds: a file in each slot.
#ifndef CB_POSER_EDIT_OUTFIT_H
#define CB_POSER_EDIT_OUTFIT_H

#include "poser/edit/editor.h"

typedef enum cb_slot {
    CB_SLOT_SKIN,
    CB_SLOT_CAPE,
    CB_SLOT_ELYTRA,
    CB_SLOT_ARMOR,
    CB_SLOT_LEGGINGS,
    CB_SLOT_RIGHT_HAND,
    CB_SLOT_LEFT_HAND,
    CB_SLOTS,
} cb_slot;

const char *cb_slot_name(cb_slot slot); // for a user
bool cb_slot_takes_models(cb_slot slot);
const char *cb_slot_file(const json_t *node, cb_slot slot); // as the scene names it; NULL if empty

// `path` is as the user gave it, or NULL to empty the slot.
bool cb_editor_wear(cb_editor *editor, cb_slot slot, const char *path);

bool cb_editor_set_arms(cb_editor *editor, const char *kind);
bool cb_editor_show_overlay(cb_editor *editor, bool shows);

// Takes all of it off a copy of a node.
void cb_remove_outfit(json_t *node);

#endif
