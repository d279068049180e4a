// What the rasterizer's tests share: a renderer, the built-in meshes, and ways to read a picture.
#ifndef CB_TESTS_STUDIO_H
#define CB_TESTS_STUDIO_H

#include "support/testing.h"

#include "raster/raster.h"

#include <cubist/angle.h>
#include <cubist/projection.h>

typedef struct studio {
    cb_renderer *renderer;
    cb_mesh *cube, *plane;
    cb_image image;
    cb_frame_def def; // one sample, opaque black, and identity matrices until a test says otherwise
} studio;

studio studio_open(int width, int height);
void studio_close(studio *s);

// Both take the aspect from the image.
void studio_look(studio *s, cb_vec3 eye, cb_vec3 target, double fov_degrees, double z_near,
                 double z_far);
// World x and y become pixels from the top left, and z runs from -1, far, to 1.
void studio_use_pixels(studio *s);

cb_frame *studio_begin(studio *s);
void studio_end(studio *s, cb_frame *frame);
void studio_draw_one(studio *s, const cb_mesh *mesh, cb_mat4 model, cb_material material);

cb_mesh *triangle_soup(const cb_vec3 *corners, size_t triangle_count);
cb_material unlit(cb_color color);
cb_mat4 placed(cb_vec3 position, cb_vec3 scale);
cb_vec3 random_vector(uint64_t *seed, double reach);
cb_mat4 random_rotation(uint64_t *seed);
cb_image random_image(uint64_t *seed, int width, int height, bool with_alpha);
cb_texture *random_texture(uint64_t *seed, int width, int height, bool with_alpha);

cb_color pixel_at(const cb_image *image, int x, int y);
int color_distance(cb_color a, cb_color b); // the greatest difference in any channel
int count_color(const cb_image *image, cb_color color);
int level_of(double linear); // the 8-bit sRGB level, by the C library's pow

#define BLACK ((cb_color){0, 0, 0, 255})
#define WHITE ((cb_color){255, 255, 255, 255})
#define RED ((cb_color){255, 0, 0, 255})
#define GREEN ((cb_color){0, 255, 0, 255})

#endif
