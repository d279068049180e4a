#include "poser/edit/outfit.h"

#include "poser/edit/paths.h"

#include <string.h>

static const struct {
    const char *key, *name;
} slots[CB_SLOTS] = {{"skin", "Skin"},          {"cape", "Cape"},      {"elytra", "Elytra"},
                     {"armor", "Armor"},        {"armor", "Leggings"}, {"right_hand", "Right hand"},
                     {"left_hand", "Left hand"}};

const char *cb_slot_name(cb_slot slot) {
    return slots[slot].name;
}

bool cb_slot_takes_models(cb_slot slot) {
    return slot == CB_SLOT_RIGHT_HAND || slot == CB_SLOT_LEFT_HAND;
}

const char *cb_slot_file(const json_t *node, cb_slot slot) {
    const json_t *value = json_object_get(node, slots[slot].key);
    return json_string_value(slot == CB_SLOT_ARMOR || slot == CB_SLOT_LEGGINGS
                                 ? json_array_get(value, slot == CB_SLOT_LEGGINGS)
                                 : value);
}

static bool put(cb_editor *editor, json_t *node, const char *key, bool wanted, json_t *value) {
    return cb_edit_end(editor, node, cb_json_put_if(node, key, wanted, value));
}

static bool put_armor(cb_editor *editor, json_t *node, cb_slot slot, const char *file) {
    const char *outer = slot == CB_SLOT_ARMOR ? file : cb_slot_file(node, CB_SLOT_ARMOR);
    const char *leggings = slot == CB_SLOT_LEGGINGS ? file : cb_slot_file(node, CB_SLOT_LEGGINGS);
    return put(editor, node, "armor", outer || leggings, json_pack("[s?s*]", outer, leggings));
}

// Another skin may have other arms, and a back has room for a cape or for wings.
bool cb_editor_wear(cb_editor *editor, cb_slot slot, const char *path) {
    json_t *name = path ? cb_json_path(editor->document.folder, path, &editor->error) : NULL;
    if (path && !name) {
        return false;
    }
    json_t *node = json_copy(cb_editor_node(editor));
    if (slot == CB_SLOT_SKIN) {
        json_object_del(node, "arms");
    } else if (path && (slot == CB_SLOT_CAPE || slot == CB_SLOT_ELYTRA)) {
        json_object_del(node, slot == CB_SLOT_CAPE ? "elytra" : "cape");
    }
    bool done = slot == CB_SLOT_ARMOR || slot == CB_SLOT_LEGGINGS
                    ? put_armor(editor, node, slot, json_string_value(name))
                    : put(editor, node, slots[slot].key, name != NULL, json_incref(name));
    json_decref(name);
    return done;
}

bool cb_editor_set_arms(cb_editor *editor, const char *kind) {
    return put(editor, json_copy(cb_editor_node(editor)), "arms", strcmp(kind, "auto") != 0,
               json_string(kind));
}

bool cb_editor_show_overlay(cb_editor *editor, bool shows) {
    return put(editor, json_copy(cb_editor_node(editor)), "overlay", !shows, json_false());
}

void cb_remove_outfit(json_t *node) {
    for (int slot = 0; slot < CB_SLOTS; slot++) {
        json_object_del(node, slots[slot].key);
    }
    json_object_del(node, "arms");
    json_object_del(node, "overlay");
}
