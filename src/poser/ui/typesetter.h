// What a host may offer for text that the interface's own font cannot show letter by letter: it
// finds fonts for it, puts it in its order on the screen, and joins its letters.
#ifndef CB_POSER_UI_TYPESETTER_H
#define CB_POSER_UI_TYPESETTER_H

#include <stddef.h>
#include <stdint.h>

// Lengths are in ems, with y upwards.
typedef struct cb_set_glyph {
    const uint8_t *file; // a font's bytes, which last as the typesetter does
    int face, glyph;     // within it
    double advance, x, y;
} cb_set_glyph;

// All NULL for none.
typedef struct cb_typesetter {
    // `font` is the file to use wherever it has the letters, or NULL.
    void *(*open)(const char *font);
    void (*close)(void *self);

    // One line of UTF-8, from left to right. Returns how many glyphs it wrote, up to `room`.
    size_t (*set)(void *self, const char *text, size_t length, cb_set_glyph *glyphs, size_t room);
} cb_typesetter;

#endif
