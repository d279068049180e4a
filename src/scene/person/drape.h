// How a cape and wings hang when they are left alone: where weight and drag take them, and then
// out as far as it takes to clear the limbs and the floor.
#ifndef CB_SCENE_PERSON_DRAPE_H
#define CB_SCENE_PERSON_DRAPE_H

#include "scene/model.h"

// A cape is a chain of panels, each this long.
enum { CB_CAPE_PANELS = 4, CB_CAPE_PANEL = 4, CB_CAPE_WIDTH = 10 };

// For the joints of a cape and of wings, on a cube-person's torso.
cb_drive_fn cb_cape_drive, cb_wing_drive;

#endif
