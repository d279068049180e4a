// The whole poser but its window: events go in, and pictures come out.
#ifndef CB_POSER_APP_APP_H
#define CB_POSER_APP_APP_H

#include "options/options.h"
#include "poser/app/state.h"

// In points. In a smaller window, everything is scaled down to fit. A browser's may be as small as
// a phone in one direction.
enum { CB_LEAST_WIDTH = 640, CB_LEAST_HEIGHT = 480, CB_LEAST_PHONE_SIDE = 340 };

// `path` may be NULL, and `options` must outlast the app. Times are seconds on any steady clock.
cb_app *cb_app_create(const cb_host *host, const char *path, const cb_options *options,
                      cb_error *error);
void cb_app_destroy(cb_app *app);

// `scale` is the pixels to a point.
void cb_app_resize(cb_app *app, int width, int height, double scale);

// True if something took the event, as a shortcut takes its key.
bool cb_app_handle(cb_app *app, cb_event event, double now);
void cb_app_touch(cb_app *app, cb_finger finger, double now);

// Files that were dropped together, or else `picked` through the host's courier.
void cb_app_take_files(cb_app *app, const cb_paths *files, bool picked, double now);

// Advances playback, watches files and autosaves. True if there is something new to paint.
bool cb_app_tick(cb_app *app, double now);
double cb_app_next_tick(const cb_app *app);

// For a host that may end without warning: autosaves at once, if there is anything new.
void cb_app_keep_work(cb_app *app);

// `image` has the size last given to cb_app_resize.
void cb_app_paint(cb_app *app, cb_image *image, double now);
void cb_app_title(const cb_app *app, char *title, size_t size);

// For a program that drives the poser: where a control or a landmark is, in pixels.
cb_found cb_app_find(cb_app *app, const char *name);

#endif
