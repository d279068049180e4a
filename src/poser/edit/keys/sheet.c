#include "poser/edit/keys/sheet.h"

#include "base/array.h"
#include "formats/scene/keyframes.h"
#include "formats/scene/steps.h"

#include <stdlib.h>

void cb_sheet_add(cb_sheet *sheet, int joint, int frame, json_t *json) {
    if (CB_RESERVE(sheet->keys, sheet->capacity, sheet->count + 1)) {
        sheet->keys[sheet->count] = (cb_key){joint, frame, json, sheet->count};
        sheet->count++;
    } else {
        json_decref(json);
        sheet->failed = true;
    }
}

static int compare_places(const cb_key *a, const cb_key *b) {
    return a->joint != b->joint ? (a->joint > b->joint) - (a->joint < b->joint)
                                : (a->frame > b->frame) - (a->frame < b->frame);
}

static int compare_keys(const void *first, const void *second) {
    const cb_key *a = first, *b = second;
    int places = compare_places(a, b);
    return places ? places : (a->order > b->order) - (a->order < b->order);
}

void cb_sheet_sort(cb_sheet *sheet) {
    if (sheet->count > 1) {
        qsort(sheet->keys, sheet->count, sizeof *sheet->keys, compare_keys);
    }
}

void cb_sheet_destroy(cb_sheet *sheet) {
    for (size_t i = 0; i < sheet->count; i++) {
        json_decref(sheet->keys[i].json);
    }
    free(sheet->keys);
    *sheet = (cb_sheet){0};
}

size_t cb_sheet_seek(const cb_sheet *sheet, int joint, int frame) {
    const cb_key wanted = {.joint = joint, .frame = frame};
    size_t low = 0, high = sheet->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_places(&sheet->keys[middle], &wanted) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static const cb_key *key_of(const cb_sheet *sheet, int joint, size_t index) {
    return index < sheet->count && sheet->keys[index].joint == joint ? &sheet->keys[index] : NULL;
}

const cb_key *cb_sheet_find(const cb_sheet *sheet, int joint, int frame) {
    const cb_key *key = key_of(sheet, joint, cb_sheet_seek(sheet, joint, frame));
    return key && key->frame == frame ? key : NULL;
}

const cb_key *cb_sheet_before(const cb_sheet *sheet, int joint, int frame) {
    size_t index = cb_sheet_seek(sheet, joint, frame);
    return index > 0 ? key_of(sheet, joint, index - 1) : NULL;
}

const cb_key *cb_sheet_after(const cb_sheet *sheet, int joint, int frame) {
    return key_of(sheet, joint, cb_sheet_seek(sheet, joint, frame + 1));
}

cb_frames cb_sheet_extent(const cb_sheet *sheet, cb_frames bounds) {
    cb_frames extent = {CB_NO_FRAME, CB_NO_FRAME};
    for (size_t i = 0; i < sheet->count; i++) {
        int frame = sheet->keys[i].frame;
        if (frame >= bounds.first && frame <= bounds.last) {
            extent.first =
                extent.first == CB_NO_FRAME || frame < extent.first ? frame : extent.first;
            extent.last = frame > extent.last ? frame : extent.last;
        }
    }
    return extent;
}

static void add_copy(cb_sheet *sheet, const cb_key *key) {
    cb_sheet_add(sheet, key->joint, key->frame, json_incref(key->json));
}

cb_sheet cb_sheet_pick(const cb_sheet *sheet, const cb_sheet *selection) {
    cb_sheet picked = {.failed = sheet->failed};
    for (size_t i = 0; i < sheet->count; i++) {
        if (cb_sheet_find(selection, sheet->keys[i].joint, sheet->keys[i].frame)) {
            add_copy(&picked, &sheet->keys[i]);
        }
    }
    return picked;
}

cb_sheet cb_sheet_column(const cb_sheet *sheet, int frame) {
    cb_sheet column = {.failed = sheet->failed};
    for (size_t i = 0; i < sheet->count; i++) {
        if (sheet->keys[i].frame == frame) {
            add_copy(&column, &sheet->keys[i]);
        }
    }
    return column;
}

cb_sheet cb_sheet_merge(const cb_sheet *sheet, cb_sheet *changes) {
    cb_sheet merged = {.failed = sheet->failed || changes->failed};
    cb_sheet_sort(changes);
    for (size_t i = 0; i < sheet->count; i++) {
        if (!cb_sheet_find(changes, sheet->keys[i].joint, sheet->keys[i].frame)) {
            add_copy(&merged, &sheet->keys[i]);
        }
    }
    for (size_t i = 0; i < changes->count; i++) {
        const cb_key *key = &changes->keys[i];
        if (key->json && (i + 1 == changes->count || compare_places(key, key + 1) != 0)) {
            add_copy(&merged, key);
        }
    }
    cb_sheet_sort(&merged);
    return merged;
}

// What is in the document has been loaded, and so cannot fail to be read.
cb_ease cb_key_ease(const cb_key *key) {
    cb_error unused;
    cb_ease ease = {0};
    cb_read_ease(cb_field_root(json_object_get(key->json, "ease"), NULL, &unused), &ease);
    return ease;
}

cb_joint_pose cb_step_pose(json_t *step) {
    cb_error unused;
    cb_joint_pose pose;
    cb_field field = cb_field_root(step, NULL, &unused);
    return cb_read_joint_pose(&field, &pose) ? pose : CB_JOINT_AT_REST;
}

json_t *cb_sheet_pin(const cb_sheet *sheet, int joint, int frame) {
    const cb_key *here = cb_sheet_find(sheet, joint, frame);
    const cb_key *before = cb_sheet_before(sheet, joint, frame),
                 *after = cb_sheet_after(sheet, joint, frame);
    if (here || !before) {
        return cb_key_pin(here ? here : after);
    }
    return !after || cb_key_pin(after) ? cb_key_pin(before) : NULL;
}
