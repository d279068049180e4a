// Line drawings kept as short strings: the icons, and the letters used when no font is found.
//
// A drawing is a list of figures with spaces between them. A point is two digits, x then y, in
// base 17 (0 to 9, a to g), with y downwards. "2225" is a line, and more points continue it.
// A leading "*" fills a convex outline, and "(884" is a circle at (8, 8) of radius 4.
#ifndef CB_POSER_UI_STROKES_H
#define CB_POSER_UI_STROKES_H

#include "poser/ui/canvas.h"

typedef struct cb_pen {
    cb_vec2 origin;
    double unit; // points to a step of the grid
    double width;
    cb_color color;
} cb_pen;

void cb_paint_strokes(const cb_canvas *canvas, const char *drawing, cb_pen pen);

// Letters are 4 steps wide, with capitals from y = 1 to the baseline at y = 7.
const char *cb_stroke_letter(uint32_t code);

typedef enum cb_icon {
    CB_ICON_NONE,
    CB_ICON_CHECK,
    CB_ICON_CLOSE,
    CB_ICON_CUBE,
    CB_ICON_DOWN,
    CB_ICON_EXPORT,
    CB_ICON_FILE,
    CB_ICON_FOLDER,
    CB_ICON_FRAME,
    CB_ICON_HELP,
    CB_ICON_KEY,
    CB_ICON_LOOP,
    CB_ICON_MIRROR,
    CB_ICON_MOVE,
    CB_ICON_NEXT,
    CB_ICON_PAUSE,
    CB_ICON_PERSON,
    CB_ICON_PLAY,
    CB_ICON_PREVIOUS,
    CB_ICON_REDO,
    CB_ICON_RESET,
    CB_ICON_REWIND,
    CB_ICON_SAVE,
    CB_ICON_TRASH,
    CB_ICON_UNDO,
    CB_ICON_UP,
} cb_icon;

// Icons are 16 points square.
void cb_paint_icon(const cb_canvas *canvas, cb_icon icon, cb_vec2 center, cb_color color);

#endif
