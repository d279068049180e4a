// Text: a system font through stb_truetype, or the built-in stroke letters when there is none.
// A line in a script that needs more than that goes to the typesetter.
#ifndef CB_POSER_UI_FONT_H
#define CB_POSER_UI_FONT_H

#include "poser/ui/canvas.h"
#include "poser/ui/typesetter.h"

typedef enum cb_text_style { CB_TEXT_NORMAL, CB_TEXT_BOLD, CB_TEXT_SMALL } cb_text_style;

typedef struct cb_font cb_font;

// `path` names a TrueType file; NULL looks in the usual places. NULL is returned only when memory
// runs out.
cb_font *cb_font_create(const char *path, cb_typesetter typesetter);
void cb_font_destroy(cb_font *font);

// The width in points of the first `length` bytes of some UTF-8.
double cb_text_width(const cb_font *font, cb_text_style style, const char *text, size_t length);

// The most bytes of `text`, in whole characters, that fit in `width`.
size_t cb_text_fit(const cb_font *font, cb_text_style style, const char *text, double width);

// `at` is the left end of the line, halfway up its capitals.
void cb_paint_text(const cb_canvas *canvas, cb_font *font, cb_text_style style, cb_vec2 at,
                   const char *text, size_t length, cb_color color);

#endif
