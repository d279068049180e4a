// Colours as people type them.
#ifndef CB_IO_COLOR_H
#define CB_IO_COLOR_H

#include <cubist/image.h>

// "transparent", a name from CSS, or 3, 4, 6 or 8 hexadecimal digits, with or without the "#".
bool cb_color_parse(const char *text, cb_color *color);

#endif
