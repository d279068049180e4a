// What the timeline remembers, and which keys are selected.
#ifndef CB_POSER_PANELS_TIMELINE_STATE_H
#define CB_POSER_PANELS_TIMELINE_STATE_H

#include "poser/edit/keys/clipboard.h"
#include "poser/panels/panel.h"

// In seconds from the start of the untrimmed clip. It holds still while something on it is dragged.
typedef struct cb_ruler {
    double length, zoom;
    double start, span; // of the part that shows
    double followed;    // the time that was last brought into view
} cb_ruler;

typedef enum cb_key_drag { CB_KEYS_IDLE, CB_KEYS_HELD, CB_KEYS_MOVING, CB_KEYS_BOXING } cb_key_drag;

// All zeros is how it starts.
typedef struct cb_timeline {
    cb_ruler ruler;
    bool open;
    bool shows_details; // in place of the rows, in a window too narrow for both
    int kind;           // of the figure's clip when it was last shown
    double height;      // of the rows, once the user has chosen one
    cb_scroll scroll;
    int revealed; // the joint whose row was last scrolled to

    // The figure's keys, and the version of its node that they were read from.
    cb_sheet sheet;
    json_t *node;
    size_t figure;
    uint64_t loads;

    cb_sheet selection;
    bool whole; // it was made of whole frames, on the ruler
    cb_clipboard clipboard;
    cb_ease ease; // for CB_DO_EASE

    // As they were when the pointer went down.
    cb_key_drag drag;
    cb_sheet held_sheet, held_keys;
    int held_joint;
    double held_at; // the frame, or the seconds, of what was taken
} cb_timeline;

// Brings `sheet` up to date.
void cb_timeline_refresh(cb_timeline *timeline, const cb_editor *editor);
void cb_timeline_destroy(cb_timeline *timeline);

// The keys that a command is for: the selected ones, or else those at this frame.
cb_sheet cb_timeline_chosen(const cb_timeline *timeline, const cb_editor *editor);

// Keys by their joints and frames, with the ends included.
typedef struct cb_key_block {
    int first_joint, last_joint;
    cb_frames frames;
} cb_key_block;

#define CB_EVERY_JOINT(frames) ((cb_key_block){0, INT_MAX, frames})

bool cb_timeline_has_selected(const cb_timeline *timeline, cb_key_block block); // all of its keys
void cb_timeline_select(cb_timeline *timeline, cb_key_block block, bool selected);
void cb_timeline_deselect(cb_timeline *timeline);

#endif
