// The poser with no window, driven by events as a window would send them; and its editor alone.
#ifndef CB_TESTS_POSER_DESK_H
#define CB_TESTS_POSER_DESK_H

#include "support/shell.h"

#include "poser/app/app.h"

// With no path, the default scene at a small size, playing `clip` unless that is NULL.
cb_editor open_editor(const char *path, const char *clip);
int joint_named(const cb_editor *editor, const char *name);

// One seeded edit of the pose or the keys.
void pose_at_random(cb_editor *editor, uint64_t *seed);

typedef struct desk {
    cb_app *app;
    cb_editor *editor;
    cb_image window;
    double now, scale;
    int modifiers; // held during clicks and drags
} desk;

// A window of 800 by 600 points, with its state in the working folder, which is also its home.
desk open_desk(const char *path, double scale);
desk open_desk_on(cb_host host, const char *path, double scale);
void close_desk(desk *d);
void resize(desk *d, int width, int height);
void paint(desk *d);

// Returns the frames that were painted.
int let_time_pass(desk *d, int tenths);

// Inline, so that it does not stand in for the C library's.
static inline void send(desk *d, cb_event event) {
    event.modifiers |= d->modifiers;
    cb_app_handle(d->app, event, d->now);
}

void press_key(desk *d, int key, int modifiers);
void type_text(desk *d, const char *text);
void drop(desk *d, const char *path);

// Controls and landmarks go by name, as for cb_app_find. Places and distances are in pixels.
bool shows(desk *d, const char *name);
const char *text_of(desk *d, const char *name); // lasts until the next call
cb_vec2 place_of(desk *d, const char *name);    // after scrolling to it

void click_at(desk *d, cb_vec2 at, int clicks);
void click(desk *d, const char *name);
void drag_from(desk *d, cb_vec2 from, cb_vec2 by);
void drag(desk *d, const char *name, cb_vec2 by);
void type_in(desk *d, const char *field, const char *text); // and press Enter

#endif
