// Colours as people type them.
#ifndef CB_IO_COLOR_H
#define CB_IO_COLOR_H

#include <cubist/image.h>

// "transparent", a name from CSS, or 3, 4, 6 or 8 hexadecimal digits, with or without the "#".
bool cb_color_parse(const char *text, cb_color *color);

enum { CB_COLOR_TEXT_SIZE = sizeof "#rrggbbaa" };

// "#rrggbb", or "#rrggbbaa" unless it is opaque. Returns `text`.
char *cb_color_spell(cb_color color, char text[CB_COLOR_TEXT_SIZE]);

#endif
