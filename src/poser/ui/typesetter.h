// What a host may offer for text that the interface's own font cannot show letter by letter: it
// finds fonts for it, puts it in its order on the screen, and joins its letters.
#ifndef CB_POSER_UI_TYPESETTER_H
#define CB_POSER_UI_TYPESETTER_H

#include <cubist/render.h>

#include <stddef.h>
#include <stdint.h>

// Lengths are in ems, with y upwards.
typedef struct cb_set_glyph {
    const uint8_t *file; // a font's bytes, which last as the typesetter does
    int face, glyph;     // within it
    double advance, x, y;
} cb_set_glyph;

// The width is in ems. The mask is for free(), or NULL, and its place is in pixels from the left
// end of the baseline.
typedef double cb_measure_line_fn(const char *text, size_t length);
typedef uint8_t *cb_draw_line_fn(const char *text, size_t length, double em_pixels, cb_rect *place);

// All NULL for none. It has the first three, or else the last two.
typedef struct cb_typesetter {
    // `font` is the file to use wherever it has the letters, or NULL.
    void *(*open)(const char *font);
    void (*close)(void *self);

    // One line of UTF-8, from left to right. Returns how many glyphs it wrote, up to `room`.
    size_t (*set)(void *self, const char *text, size_t length, cb_set_glyph *glyphs, size_t room);

    // For a host that can draw a line, but does not show its fonts.
    cb_measure_line_fn *measure;
    cb_draw_line_fn *draw;
} cb_typesetter;

#endif
