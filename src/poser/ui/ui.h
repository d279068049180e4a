// An immediate-mode interface. One function describes every widget, and is run once for each
// event, painting nothing, and once more to paint. No click is lost however slow a frame is.
#ifndef CB_POSER_UI_UI_H
#define CB_POSER_UI_UI_H

#include "poser/ui/event.h"
#include "poser/ui/font.h"
#include "poser/ui/strokes.h"

#include <cubist/error.h>

#define CB_RGB(hex) ((cb_color){(hex) >> 16, ((hex) >> 8) & 255, (hex)&255, 255})
#define CB_COLOR_WELL CB_RGB(0x16181d)
#define CB_COLOR_PANEL CB_RGB(0x22252c)
#define CB_COLOR_POPUP CB_RGB(0x2b2f38)
#define CB_COLOR_BUTTON CB_RGB(0x353a45)
#define CB_COLOR_HOVER CB_RGB(0x454c5a)
#define CB_COLOR_FAINT CB_RGB(0x666e7e)
#define CB_COLOR_MUTED CB_RGB(0xa0a8b7)
#define CB_COLOR_TEXT CB_RGB(0xe6e9ef)
#define CB_COLOR_ACCENT CB_RGB(0x3574e0)
#define CB_COLOR_BRIGHT CB_RGB(0x6ea8ff)
#define CB_COLOR_KEY CB_RGB(0xffc14d)
#define CB_COLOR_DANGER CB_RGB(0xb5403f)

enum { CB_UI_TEXT_SIZE = 1024 };

typedef struct cb_text_edit {
    char text[CB_UI_TEXT_SIZE];
    size_t caret, anchor; // the selection lies between them
    bool changed;
} cb_text_edit;

typedef struct cb_tooltip {
    uint32_t owner;
    cb_area area;
    char text[160], shortcut[32];
    double since;
    bool wanted; // by some widget in this run
} cb_tooltip;

// Where a widget or a landmark is, for a program that drives the interface.
typedef struct cb_found {
    bool exists;
    cb_area area; // the part that shows. If it is scrolled out of sight, a line at the nearest edge
    int scroll;   // and then 1 if it lies further down, or -1
    char text[sizeof(cb_error)]; // what it says, or else "on", "off" or "disabled"
} cb_found;

// A widget is known by its name, which must be unique among those showing.
typedef struct cb_ui {
    cb_font *font;
    cb_canvas canvas;
    cb_area window;
    double now;     // seconds
    double wake_at; // when the picture will next change without any input

    cb_event event; // CB_EVENT_NONE once a widget has used it
    cb_vec2 pointer, pressed_at;
    int clicks; // 2 from the second press of a double click until the next press
    int modifiers;
    bool by_finger;              // the pointer was last moved so
    bool scrolls, drags_any_way; // something that is under the pointer does
    bool blocked;                // set while describing what lies under a menu or dialog

    uint32_t active; // the widget on which a button is held
    cb_button active_button;
    uint32_t hot, next_hot; // the topmost widget under the pointer
    uint32_t focus;         // the text field being typed in
    cb_area focus_area;
    bool focus_seen, focus_next;
    cb_text_edit edit;
    cb_tooltip tooltip;
    char complaint[160]; // about what was just typed; empty if none

    const char *sought; // see cb_ui_find
    cb_found found;
} cb_ui;

// As on a phone that is held upright, and on one that is on its side.
bool cb_ui_is_narrow(const cb_ui *ui);
bool cb_ui_is_short(const cb_ui *ui);

typedef void cb_ui_fn(void *context);

void cb_ui_resize(cb_ui *ui, int width, int height, double scale);
void cb_ui_handle(cb_ui *ui, cb_event event, cb_ui_fn *describe, void *context);
void cb_ui_paint(cb_ui *ui, cb_image *image, cb_ui_fn *describe, void *context);

cb_found cb_ui_find(cb_ui *ui, const char *name, cb_ui_fn *describe, void *context);

// Lets cb_ui_find see something that is not a widget, or what a widget says.
void cb_ui_mark(cb_ui *ui, const char *name, cb_area area, const char *text);

// What the pointer is doing to a widget.
typedef struct cb_touch {
    bool hovered;
    bool pressed; // the left button went down just now
    bool held;
    bool dragged; // held, and moved just now
    bool released;
    bool clicked; // released over the widget
} cb_touch;

uint32_t cb_ui_id(const char *name);
cb_touch cb_ui_touch(cb_ui *ui, const char *name, cb_area area);

// The same for any button; `active_button` tells which.
cb_touch cb_ui_touch_any(cb_ui *ui, const char *name, cb_area area);

// For one that is dragged up and down too, so that a finger on it scrolls nothing.
cb_touch cb_ui_touch_plane(cb_ui *ui, const char *name, cb_area area);

bool cb_ui_is_under_pointer(const cb_ui *ui, cb_area area);

// These take the event if it matches. Only the second answers again while the key is held down.
bool cb_ui_key(cb_ui *ui, int key, int modifiers);
bool cb_ui_key_repeating(cb_ui *ui, int key, int modifiers);
double cb_ui_wheel(cb_ui *ui, cb_area area);

void cb_ui_wake_at(cb_ui *ui, double time);

// Shows a tip once the pointer has rested on the named widget. `shortcut` may be NULL.
void cb_ui_tooltip(cb_ui *ui, const char *name, cb_area area, const char *text,
                   const char *shortcut);

typedef enum cb_align { CB_ALIGN_LEFT, CB_ALIGN_CENTER, CB_ALIGN_RIGHT } cb_align;

double cb_ui_width(const cb_ui *ui, cb_text_style style, const char *text);

// One line, centred vertically, and cut short with an ellipsis if it is too wide.
void cb_ui_text(cb_ui *ui, cb_area area, const char *text, cb_text_style style, cb_align align,
                cb_color color);

// The same for a path, which is cut short at its start.
void cb_ui_path(cb_ui *ui, cb_area area, const char *path, cb_color color);

// Wrapped from the top of `area`. Returns its height; a colour with no alpha only measures.
double cb_ui_paragraph(cb_ui *ui, cb_area area, const char *text, cb_text_style style,
                       cb_color color);

// A raised sheet with a shadow, which covers what is under it.
void cb_ui_sheet(cb_ui *ui, cb_area area, cb_color color);

#endif
