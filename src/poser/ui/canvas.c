// A curved or slanted edge is smoothed by its distance from each pixel's centre: a pixel half a
// pixel inside is fully covered, and one half a pixel outside not at all.
#include "poser/ui/canvas.h"

#include <math.h>
#include <string.h>

typedef struct span {
    int left, top, right, bottom; // right and bottom are excluded
} span;

static int to_pixel(double value) {
    return (int)floor(fmin(fmax(value, -1e6), 1e6) + 0.5);
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

cb_rect cb_canvas_pixels(const cb_canvas *canvas, cb_area area) {
    int x = to_pixel(area.x * canvas->scale), y = to_pixel(area.y * canvas->scale);
    return (cb_rect){x, y, to_pixel((area.x + area.width) * canvas->scale) - x,
                     to_pixel((area.y + area.height) * canvas->scale) - y};
}

static span clipped(const cb_canvas *canvas, cb_rect rect) {
    if (!canvas->image) {
        return (span){0};
    }
    cb_rect clip = cb_canvas_pixels(canvas, canvas->clip);
    span s = {larger(larger(rect.x, clip.x), 0), larger(larger(rect.y, clip.y), 0),
              smaller(smaller(rect.x + rect.width, clip.x + clip.width), canvas->image->width),
              smaller(smaller(rect.y + rect.height, clip.y + clip.height), canvas->image->height)};
    return s.left < s.right && s.top < s.bottom ? s : (span){0};
}

// The pixels within `margin` pixels of the box that has the corners a and b, also in pixels.
static span around(const cb_canvas *canvas, cb_vec2 a, cb_vec2 b, double margin) {
    int x = to_pixel(fmin(a.x, b.x) - margin), y = to_pixel(fmin(a.y, b.y) - margin);
    return clipped(canvas, (cb_rect){x, y, to_pixel(fmax(a.x, b.x) + margin) - x,
                                     to_pixel(fmax(a.y, b.y) + margin) - y});
}

static cb_vec2 in_pixels(const cb_canvas *canvas, cb_vec2 point) {
    return (cb_vec2){point.x * canvas->scale, point.y * canvas->scale};
}

static cb_color *row_of(const cb_image *image, int y) {
    return image->pixels + (size_t)y * (size_t)image->width;
}

static uint8_t mix(uint8_t under, uint8_t over, int alpha) {
    return (uint8_t)((under * (255 - alpha) + over * alpha + 127) / 255);
}

static cb_color blended(cb_color under, cb_color over, int alpha) {
    return (cb_color){mix(under.r, over.r, alpha), mix(under.g, over.g, alpha),
                      mix(under.b, over.b, alpha), 255};
}

// `inside` is how far the pixel's centre lies within the shape.
static void cover(cb_color *pixel, cb_color color, double inside) {
    if (inside > -0.5) {
        *pixel = blended(*pixel, color, inside >= 0.5 ? color.a : (int)((inside + 0.5) * color.a));
    }
}

static void fill_run(cb_color *row, int from, int to, cb_color color) {
    if (color.a == 255) {
        for (int x = from; x < to; x++) {
            row[x] = color;
        }
    } else {
        for (int x = from; x < to; x++) {
            row[x] = blended(row[x], color, color.a);
        }
    }
}

static void fill_pixels(const cb_canvas *canvas, cb_rect rect, cb_color color) {
    span s = clipped(canvas, rect);
    for (int y = s.top; y < s.bottom; y++) {
        fill_run(row_of(canvas->image, y), s.left, s.right, color);
    }
}

void cb_paint_rect(const cb_canvas *canvas, cb_area area, cb_color color) {
    fill_pixels(canvas, cb_canvas_pixels(canvas, area), color);
}

void cb_paint_border(const cb_canvas *canvas, cb_area area, cb_color color) {
    cb_rect r = cb_canvas_pixels(canvas, area);
    int t = larger(1, (int)canvas->scale);
    fill_pixels(canvas, (cb_rect){r.x, r.y, r.width, t}, color);
    fill_pixels(canvas, (cb_rect){r.x, r.y + r.height - t, r.width, t}, color);
    fill_pixels(canvas, (cb_rect){r.x, r.y + t, t, r.height - 2 * t}, color);
    fill_pixels(canvas, (cb_rect){r.x + r.width - t, r.y + t, t, r.height - 2 * t}, color);
}

void cb_paint_rounded(const cb_canvas *canvas, cb_area area, double radius, cb_color color) {
    cb_rect rect = cb_canvas_pixels(canvas, area);
    span s = clipped(canvas, rect);
    int r = smaller(to_pixel(radius * canvas->scale), smaller(rect.width, rect.height) / 2);
    span core = {rect.x + r, rect.y + r, rect.x + rect.width - r, rect.y + rect.height - r};
    for (int y = s.top; y < s.bottom; y++) {
        cb_color *row = row_of(canvas->image, y);
        double dy = fmax(core.top - (y + 0.5), y + 0.5 - core.bottom);
        if (dy <= 0) {
            fill_run(row, s.left, s.right, color);
            continue;
        }
        for (int x = s.left; x < smaller(core.left, s.right); x++) {
            cover(&row[x], color, r - hypot(core.left - (x + 0.5), dy));
        }
        fill_run(row, larger(core.left, s.left), smaller(core.right, s.right), color);
        for (int x = larger(core.right, s.left); x < s.right; x++) {
            cover(&row[x], color, r - hypot(x + 0.5 - core.right, dy));
        }
    }
}

void cb_paint_line(const cb_canvas *canvas, cb_vec2 from, cb_vec2 to, double width,
                   cb_color color) {
    cb_vec2 a = in_pixels(canvas, from), b = in_pixels(canvas, to);
    double dx = b.x - a.x, dy = b.y - a.y, squared = dx * dx + dy * dy;
    if (!isfinite(squared)) {
        return;
    }
    double half = width * canvas->scale / 2;
    span s = around(canvas, a, b, half + 1);
    for (int y = s.top; y < s.bottom; y++) {
        int left = s.left, right = s.right;
        if (fabs(dy) > 1) { // only the stretch of this row that the line passes through
            double middle = a.x + (y + 0.5 - a.y) * dx / dy;
            double reach = (half + 1) * sqrt(squared) / fabs(dy);
            left = larger(left, to_pixel(middle - reach));
            right = smaller(right, to_pixel(middle + reach));
        }
        for (int x = left; x < right; x++) {
            double px = x + 0.5 - a.x, py = y + 0.5 - a.y;
            double t = squared > 0 ? (px * dx + py * dy) / squared : 0;
            t = t < 0 ? 0 : t > 1 ? 1 : t;
            px -= t * dx;
            py -= t * dy;
            cover(&row_of(canvas->image, y)[x], color, half - sqrt(px * px + py * py));
        }
    }
}

void cb_paint_disc(const cb_canvas *canvas, cb_vec2 center, double radius, cb_color color) {
    cb_paint_line(canvas, center, center, 2 * radius, color);
}

void cb_paint_circle(const cb_canvas *canvas, cb_vec2 center, double radius, double width,
                     cb_color color) {
    cb_vec2 c = in_pixels(canvas, center);
    double r = radius * canvas->scale, half = width * canvas->scale / 2;
    span s = around(canvas, c, c, r + half + 1);
    for (int y = s.top; y < s.bottom; y++) {
        for (int x = s.left; x < s.right; x++) {
            double distance = hypot(x + 0.5 - c.x, y + 0.5 - c.y);
            cover(&row_of(canvas->image, y)[x], color, half - fabs(distance - r));
        }
    }
}

// Either winding is accepted: the point is inside when it is on the same side of every edge.
static double depth_in_convex(const cb_vec2 *corners, int count, cb_vec2 point) {
    double least = INFINITY, most = -INFINITY;
    for (int i = 0; i < count; i++) {
        cb_vec2 a = corners[i], b = corners[(i + 1) % count];
        double dx = b.x - a.x, dy = b.y - a.y;
        double side = (dx * (point.y - a.y) - dy * (point.x - a.x)) / sqrt(dx * dx + dy * dy);
        least = fmin(least, side);
        most = fmax(most, side);
    }
    return fmax(least, -most);
}

void cb_paint_convex(const cb_canvas *canvas, const cb_vec2 *corners, int count, cb_color color) {
    cb_vec2 low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        low = (cb_vec2){fmin(low.x, corners[i].x), fmin(low.y, corners[i].y)};
        high = (cb_vec2){fmax(high.x, corners[i].x), fmax(high.y, corners[i].y)};
    }
    span s = around(canvas, in_pixels(canvas, low), in_pixels(canvas, high), 1);
    for (int y = s.top; y < s.bottom; y++) {
        for (int x = s.left; x < s.right; x++) {
            cb_vec2 point = {(x + 0.5) / canvas->scale, (y + 0.5) / canvas->scale};
            cover(&row_of(canvas->image, y)[x], color,
                  depth_in_convex(corners, count, point) * canvas->scale);
        }
    }
}

void cb_paint_mask(const cb_canvas *canvas, cb_rect place, const uint8_t *mask, cb_color color) {
    span s = clipped(canvas, place);
    for (int y = s.top; y < s.bottom; y++) {
        cb_color *row = row_of(canvas->image, y);
        const uint8_t *coverage = mask + (size_t)(y - place.y) * (size_t)place.width;
        for (int x = s.left; x < s.right; x++) {
            row[x] = blended(row[x], color, coverage[x - place.x] * color.a / 255);
        }
    }
}

void cb_paint_image(const cb_canvas *canvas, int x, int y, const cb_image *image, bool opaque) {
    static const cb_color squares[2] = {{118, 121, 128, 255}, {138, 141, 148, 255}};
    span s = clipped(canvas, (cb_rect){x, y, image->width, image->height});
    int shift = canvas->scale < 1.5 ? 4 : 5;
    for (int j = s.top; j < s.bottom; j++) {
        cb_color *to = row_of(canvas->image, j);
        const cb_color *from = row_of(image, j - y);
        if (opaque) {
            memcpy(to + s.left, from + (s.left - x), (size_t)(s.right - s.left) * sizeof *to);
            continue;
        }
        for (int i = s.left; i < s.right; i++) {
            cb_color over = from[i - x], under = squares[((i ^ j) >> shift) & 1];
            to[i] = over.a == 0 ? under : blended(under, over, over.a);
        }
    }
}
