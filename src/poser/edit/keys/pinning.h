// Pinning hands and feet. A pin is a part of the joint's keys, so it is moved and copied with them.
#ifndef CB_POSER_EDIT_KEYS_PINNING_H
#define CB_POSER_EDIT_KEYS_PINNING_H

#include "poser/edit/keys/keying.h"

bool cb_can_pin(const cb_model *model, int joint);

// From this frame on. The figure must have keyframes.
bool cb_editor_pin(cb_editor *editor, int joint, bool pinned);

// Whether the joint is above a limb that is pinned at this frame, so that moving it bends that.
bool cb_carries_a_pin(const cb_editor *editor, int joint);

// The joint that moves the whole body, hips and all, of which this one is a part.
int cb_body_root(const cb_model *model, int joint);

// Posing a pinned limb itself moves the pin. Call `before` and `after` around keying `steps`,
// which has them by their joints' names.
void cb_before_posing_pins(cb_keying *k, const json_t *steps);
void cb_after_posing_pins(cb_keying *k, const json_t *steps);

#endif
