// Anti-aliased 2D shapes for the interface, painted onto an opaque image.
// Lengths are in points; a point is `scale` pixels.
#ifndef CB_POSER_UI_CANVAS_H
#define CB_POSER_UI_CANVAS_H

#include "poser/ui/area.h"

#include <cubist/image.h>
#include <cubist/render.h>
#include <cubist/vector.h>

typedef struct cb_canvas {
    cb_image *image; // NULL paints nothing
    double scale;
    cb_area clip;
} cb_canvas;

// The whole pixels that an area is painted on, before clipping.
cb_rect cb_canvas_pixels(const cb_canvas *canvas, cb_area area);

void cb_paint_rect(const cb_canvas *canvas, cb_area area, cb_color color);
void cb_paint_rounded(const cb_canvas *canvas, cb_area area, double radius, cb_color color);
void cb_paint_border(const cb_canvas *canvas, cb_area area, cb_color color);
void cb_paint_line(const cb_canvas *canvas, cb_vec2 from, cb_vec2 to, double width, cb_color color);
void cb_paint_disc(const cb_canvas *canvas, cb_vec2 center, double radius, cb_color color);
void cb_paint_circle(const cb_canvas *canvas, cb_vec2 center, double radius, double width,
                     cb_color color);
void cb_paint_convex(const cb_canvas *canvas, const cb_vec2 *corners, int count, cb_color color);

// These two are placed in pixels. A mask has one byte of coverage a pixel.
void cb_paint_mask(const cb_canvas *canvas, cb_rect place, const uint8_t *mask, cb_color color);
// A chequerboard shows through where the image is not opaque.
void cb_paint_image(const cb_canvas *canvas, int x, int y, const cb_image *image, bool opaque);

static inline cb_color cb_with_alpha(cb_color color, uint8_t alpha) {
    color.a = alpha;
    return color;
}

#endif
