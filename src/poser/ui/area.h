// Rectangles in the window, in points.
#ifndef CB_POSER_UI_AREA_H
#define CB_POSER_UI_AREA_H

#include <cubist/vector.h>

#include <stdbool.h>

typedef struct cb_area {
    double x, y, width, height;
} cb_area;

bool cb_area_contains(cb_area area, cb_vec2 point);
cb_area cb_area_inset(cb_area area, double x, double y);
cb_area cb_area_overlap(cb_area a, cb_area b);
cb_area cb_area_centered(cb_area area, double width, double height);
cb_vec2 cb_area_center(cb_area area);

// Layout is done by cutting strips off an area. Each returns the strip, and leaves the rest.
cb_area cb_cut_left(cb_area *area, double width);
cb_area cb_cut_right(cb_area *area, double width);
cb_area cb_cut_top(cb_area *area, double height);
cb_area cb_cut_bottom(cb_area *area, double height);

#endif
