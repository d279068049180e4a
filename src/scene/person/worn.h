// What the cube-person wears, and what any humanoid holds. Each thing is a small model of its own,
// to be attached to a joint. Images are copied.
#ifndef CB_SCENE_PERSON_WORN_H
#define CB_SCENE_PERSON_WORN_H

#include "scene/attach.h"
#include "scene/builder.h"
#include "scene/person/anatomy.h"

// Each refuses an image of any other shape, with its size and the sizes accepted.
bool cb_cape_check_shape(int width, int height, cb_error *error);
bool cb_elytra_check_shape(int width, int height, cb_error *error);
bool cb_armor_check_shape(int width, int height, cb_error *error);
bool cb_sprite_check_shape(int width, int height, cb_error *error);

// ---- Armour ----

typedef enum cb_armor_layer { CB_ARMOR_OUTER, CB_ARMOR_LEGGINGS, CB_ARMOR_LAYERS } cb_armor_layer;

typedef struct cb_armor {
    cb_attachment pieces[CB_PART_COUNT];
    int count;
    double thickness; // on the torso
} cb_armor;

// The scene owns it. It fits every person whose arms are as wide.
const cb_armor *cb_armor_create(cb_scene *scene, const cb_image *image, cb_armor_layer layer,
                                bool slim, cb_error *error);
bool cb_person_is_slim(const cb_model *person);

// ---- On the torso ----

// `standoff` is the thickness of what is worn under it.
const cb_model *cb_cape_create(cb_scene *scene, const cb_image *image, double standoff,
                               cb_error *error);
const cb_model *cb_elytra_create(cb_scene *scene, const cb_image *image, double standoff,
                                 cb_error *error);

// How much further out wings go over a cape.
#define CB_CAPE_STANDOFF 2.25

// ---- In a hand ----

#define CB_MAX_SPRITE_SIDE 512

// Each is placed as for the cube-person's wrist.
const cb_model *cb_item_from_sprite(cb_scene *scene, const cb_image *sprite, cb_error *error);
const cb_model *cb_item_from_model(cb_scene *scene, const cb_model *model, const char *name,
                                   cb_error *error);

// Adds the item's one node, with the wrist placed so.
void cb_item_add(cb_builder *builder, const cb_model *item, cb_mat4 wrist);

// The cube-person holds it by a joint, "right_item" or "left_item", that steers it clear of the
// body.
bool cb_person_hold(cb_scene *scene, bool right, const cb_model *item, cb_attachment *held,
                    cb_error *error);

// Finds any other humanoid's hand, and turns and scales the item to suit the arm.
bool cb_humanoid_hold(cb_scene *scene, const cb_model *holder, bool right, const cb_model *item,
                      cb_attachment *held, cb_error *error);

#endif
