// A photo booth: one person, evenly lit on a transparent background, so that every pixel of a
// picture with one sample is exactly some texel of the skin.
#ifndef CB_TESTS_PERSON_BOOTH_H
#define CB_TESTS_PERSON_BOOTH_H

#include "scene/attach.h"
#include "scene/person/person.h"
#include "support/testing.h"

enum { PHOTO_SIDE = 160, PIXELS_A_UNIT = 4 };

typedef struct booth {
    cb_scene *scene;
    cb_figure *figure;
    cb_renderer *renderer;
    cb_image photo;
} booth;

// `skin` may be NULL.
booth booth_open(const cb_image *skin, cb_arms arms);
void booth_close(booth *b);

void booth_wear(booth *b, const cb_attachment *attachments, int count);

// Euler angles in degrees.
cb_quat degrees_xyz(double x, double y, double z);
void booth_pose(booth *b, const char *joint, cb_quat rotation);

// An orthographic picture from this direction, with (0, 16, 0) in its middle.
void booth_shoot(booth *b, cb_vec3 direction);

// The colour at a place in the picture: units right of the middle, and above the soles.
uint32_t booth_color_at(const booth *b, double right, double up);
int booth_count(const booth *b, uint32_t color);

// Colours are 0xrrggbbaa.
uint32_t packed(cb_color color);
cb_image plain_skin(int width, int height, uint32_t color);

// These take units, whatever the skin's size. A box's sides are all painted from its origin.
void paint_rect(cb_image *skin, cb_rect rect, uint32_t color);
void paint_box(cb_image *skin, int u, int v, int w, int h, int d, uint32_t color);
void paint_base(cb_image *skin, int arm_width, uint32_t color);

#endif
