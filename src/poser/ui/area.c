#include "poser/ui/area.h"

#include <math.h>

bool cb_area_contains(cb_area area, cb_vec2 point) {
    return point.x >= area.x && point.x < area.x + area.width && point.y >= area.y &&
           point.y < area.y + area.height;
}

cb_area cb_area_inset(cb_area area, double x, double y) {
    return (cb_area){area.x + x, area.y + y, fmax(0, area.width - 2 * x),
                     fmax(0, area.height - 2 * y)};
}

cb_area cb_area_overlap(cb_area a, cb_area b) {
    double x = fmax(a.x, b.x), y = fmax(a.y, b.y);
    return (cb_area){x, y, fmax(0, fmin(a.x + a.width, b.x + b.width) - x),
                     fmax(0, fmin(a.y + a.height, b.y + b.height) - y)};
}

cb_area cb_area_centered(cb_area area, double width, double height) {
    return cb_area_inset(area, (area.width - width) / 2, (area.height - height) / 2);
}

cb_vec2 cb_area_center(cb_area area) {
    return (cb_vec2){area.x + area.width / 2, area.y + area.height / 2};
}

cb_area cb_cut_left(cb_area *area, double width) {
    cb_area strip = {area->x, area->y, fmin(width, area->width), area->height};
    area->x += strip.width;
    area->width -= strip.width;
    return strip;
}

cb_area cb_cut_right(cb_area *area, double width) {
    width = fmin(width, area->width);
    area->width -= width;
    return (cb_area){area->x + area->width, area->y, width, area->height};
}

cb_area cb_cut_top(cb_area *area, double height) {
    cb_area strip = {area->x, area->y, area->width, fmin(height, area->height)};
    area->y += strip.height;
    area->height -= strip.height;
    return strip;
}

cb_area cb_cut_bottom(cb_area *area, double height) {
    height = fmin(height, area->height);
    area->height -= height;
    return (cb_area){area->x, area->y + area->height, area->width, height};
}
