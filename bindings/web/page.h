// The poser as the scripts in page/ see it. What has more than a few numbers in it goes as JSON,
// whose members are listed in page/poser.js.
#ifndef CB_WEB_PAGE_H
#define CB_WEB_PAGE_H

#include "poser/ui/typesetter.h"

#include <stdbool.h>

// Emscripten exports the functions that are marked so.
#define CB_EXPORTED __attribute__((used))

typedef struct cb_page cb_page;

// Takes what the poser's courier is asked to do.
typedef void cb_errand_fn(const char *errand);

// There is no way to close it: it lasts as the page does. NULL for want of memory.
CB_EXPORTED cb_page *cb_page_open(const char *settings, cb_errand_fn *run_errand,
                                  cb_measure_line_fn *measure, cb_draw_line_fn *draw);

// True if the poser took it, and so the browser should not.
CB_EXPORTED bool cb_page_input(cb_page *page, const char *input);

// True if there is something new to paint.
CB_EXPORTED bool cb_page_tick(cb_page *page);

// The pixels last until the next call. NULL for want of memory.
CB_EXPORTED const cb_color *cb_page_paint(cb_page *page, int width, int height, double scale);

// The text of either lasts until one of them is next called.
CB_EXPORTED const char *cb_page_state(cb_page *page);
CB_EXPORTED const char *cb_page_find(cb_page *page, const char *name);

#endif
