#include "poser/ui/pickers.h"

#include <math.h>
#include <string.h>

enum { MOST_BALL_PIXELS = 512 }; // across

bool cb_ui_swatch(cb_ui *ui, cb_area area, const char *name, cb_color own, cb_color *chosen) {
    cb_touch touch = cb_ui_touch_plane(ui, name, area);
    cb_ui_tooltip(ui, name, area, name, NULL);
    bool on = memcmp(&own, chosen, sizeof own) == 0;
    double edge = on ? 2 : 1;
    cb_paint_rounded(&ui->canvas, area, 5,
                     on              ? CB_COLOR_BRIGHT
                     : touch.hovered ? CB_COLOR_TEXT
                                     : CB_COLOR_FAINT);
    cb_paint_rounded(&ui->canvas, cb_area_inset(area, edge, edge), 5 - edge, own);
    *chosen = touch.clicked ? own : *chosen;
    return touch.clicked;
}

static double clamped(double value) {
    return fmin(fmax(value, 0), 1);
}

// HSL, at a saturation that suits a backdrop.
static cb_color color_at(double hue, double lightness) {
    double spread = 0.75 * fmin(lightness, 1 - lightness);
    uint8_t levels[3];
    for (int i = 0; i < 3; i++) {
        double k = fmod(12 - 4 * i + 12 * hue, 12);
        levels[i] =
            (uint8_t)lround(255 * (lightness - spread * fmax(-1, fmin(fmin(k - 3, 9 - k), 1))));
    }
    return (cb_color){levels[0], levels[1], levels[2], 255};
}

// The inverse, whatever the saturation. False for a grey, which has no hue.
static bool place_of(cb_color c, cb_vec2 *place) {
    double most = fmax(c.r, fmax(c.g, c.b)), least = fmin(c.r, fmin(c.g, c.b));
    double range = fmax(most - least, 1);
    double sixths = most == c.r   ? (c.g - c.b) / range
                    : most == c.g ? 2 + (c.b - c.r) / range
                                  : 4 + (c.r - c.g) / range;
    *place = (cb_vec2){fmod(sixths + 6, 6) / 6, 1 - (most + least) / 510};
    return most > least;
}

bool cb_ui_color_plane(cb_ui *ui, cb_area area, const char *name, cb_color *color) {
    enum { CELL = 2 };
    cb_touch touch = cb_ui_touch_plane(ui, name, area);
    bool moved = (touch.pressed || touch.dragged) && area.width > 0 && area.height > 0;
    if (moved) {
        *color = color_at(clamped((ui->pointer.x - area.x) / area.width),
                          1 - clamped((ui->pointer.y - area.y) / area.height));
    }
    for (int y = 0; ui->canvas.image && y < area.height; y += CELL) {
        for (int x = 0; x < area.width; x += CELL) {
            cb_paint_rect(&ui->canvas, (cb_area){area.x + x, area.y + y, CELL, CELL},
                          color_at((x + 1) / area.width, clamped(1 - (y + 1) / area.height)));
        }
    }
    cb_vec2 at;
    if (place_of(*color, &at) && color->a > 0) {
        at = (cb_vec2){area.x + at.x * area.width, area.y + at.y * area.height};
        cb_paint_circle(&ui->canvas, at, 4, 3.5, CB_COLOR_WELL);
        cb_paint_circle(&ui->canvas, at, 4, 1.5, CB_COLOR_TEXT);
    }
    return moved;
}

// A row at a time, as the coverage of a light colour over a dark disc.
static void paint_ball(const cb_canvas *canvas, cb_vec2 centre, double radius, cb_ball_def def) {
    cb_vec3 light = cb_vec3_normalize(def.light);
    cb_rect box = cb_canvas_pixels(
        canvas, (cb_area){centre.x - radius, centre.y - radius, 2 * radius, 2 * radius});
    uint8_t row[MOST_BALL_PIXELS];
    double pixels = box.width / 2.0;
    for (int y = 0; box.width <= MOST_BALL_PIXELS && y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            cb_vec3 n = {(x + 0.5) / pixels - 1, 1 - (y + 0.5) / pixels, 0};
            double out = cb_vec3_length(n);
            n.z = sqrt(fmax(0, 1 - out * out));
            double lit = def.ambient + (1 - def.ambient) * fmax(0, cb_vec3_dot(n, light));
            row[x] = (uint8_t)(255 * clamped(0.1 + 0.9 * lit) * clamped((1 - out) * pixels));
        }
        cb_paint_mask(canvas, (cb_rect){box.x, box.y + y, box.width, 1}, row, CB_COLOR_TEXT);
    }
}

static void paint_sun(const cb_canvas *canvas, cb_vec2 at, double radius) {
    cb_paint_disc(canvas, at, radius + 1.5, CB_COLOR_WELL);
    cb_paint_disc(canvas, at, radius, CB_COLOR_KEY);
}

bool cb_ui_lit_ball(cb_ui *ui, cb_area area, const char *name, cb_ball_def def, cb_vec2 *sun) {
    cb_touch touch = cb_ui_touch_plane(ui, name, area);
    cb_ui_tooltip(ui, name, area, "Beyond the ball's edge, the light comes from behind", NULL);
    cb_vec2 centre = cb_area_center(area);
    double outer = fmin(area.width, area.height) / 2, radius = (outer - 4) / def.reach;
    bool moved = (touch.pressed || touch.dragged) && radius > 0;
    if (moved) {
        *sun = (cb_vec2){(ui->pointer.x - centre.x) / radius, (centre.y - ui->pointer.y) / radius};
    }
    if (ui->canvas.image && radius > 0) {
        cb_paint_disc(&ui->canvas, centre, outer, CB_COLOR_WELL);
        paint_ball(&ui->canvas, centre, radius, def);
        paint_sun(&ui->canvas, (cb_vec2){centre.x + sun->x * radius, centre.y - sun->y * radius},
                  touch.hovered || touch.held ? 6.5 : 5.5);
    }
    return moved;
}
