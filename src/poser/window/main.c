// cubist-poser: the loop that takes events to the poser, and its pictures to the screen.
#include "base/clock.h"
#include "poser/app/app.h"
#include "poser/window/input.h"
#include "poser/window/probe.h"
#include "poser/window/screen.h"
#include "terminal/arguments.h"

#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const double frame_seconds = 1.0 / 60;

typedef struct window {
    cb_screen screen;
    cb_input input;
    cb_app *app;
    bool stale, probed;
    char title[512];
} window;

static void present(window *w, double now) {
    cb_screen *screen = &w->screen;
    w->stale = false;
    if (!cb_screen_prepare(screen)) {
        return;
    }
    w->input.pixels_a_unit = screen->pixels_a_unit;
    cb_app_resize(w->app, screen->image.width, screen->image.height,
                  screen->pixels_a_unit * screen->desktop_scale);
    cb_app_paint(w->app, &screen->image, now);
    cb_screen_show(screen);
    char title[sizeof w->title];
    cb_app_title(w->app, title, sizeof title);
    if (strcmp(title, w->title) != 0) {
        SDL_SetWindowTitle(w->screen.window, memcpy(w->title, title, sizeof title));
    }
}

static void take_event(window *w, const SDL_Event *e) {
    if (w->probed && cb_is_probe(e)) {
        if (w->stale) {
            present(w, cb_now());
        }
        cb_answer_probe(w->app, w->input.pixels_a_unit);
        return;
    }
    cb_event event = cb_translate_event(&w->input, e);
    w->stale |= e->type == SDL_WINDOWEVENT;
    bool pastes = w->app->ui.focus && event.kind == CB_EVENT_KEY && event.key == 'v' &&
                  event.modifiers == CB_CTRL;
    char *pasted = pastes ? SDL_GetClipboardText() : NULL;
    event = pasted ? (cb_event){.kind = CB_EVENT_TEXT, .text = pasted} : event;
    if (event.kind != CB_EVENT_NONE) {
        cb_app_handle(w->app, event, cb_now());
        w->stale = true;
    }
    SDL_free(pasted);
    if (e->type == SDL_DROPFILE || e->type == SDL_DROPTEXT) {
        SDL_free(e->drop.file);
    }
}

static void wait_until(window *w, double time) {
    SDL_Event event;
    double milliseconds = fmin(ceil((time - cb_now()) * 1000), 1e6);
    for (bool more = milliseconds > 0 ? SDL_WaitEventTimeout(&event, (int)milliseconds)
                                      : SDL_PollEvent(&event);
         more; more = SDL_PollEvent(&event)) {
        take_event(w, &event);
    }
}

// A frame comes before the first wait, and after that only when something has changed, at most
// sixty times a second. With nothing to do, the wait lasts until the next event.
static void run(window *w) {
    for (double next_frame = 0; !w->app->quitting;) {
        double now = cb_now();
        bool hidden =
            SDL_GetWindowFlags(w->screen.window) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN);
        if (now >= next_frame) {
            w->stale |= cb_app_tick(w->app, now);
        }
        if (now >= next_frame && w->stale && !hidden) {
            present(w, now);
            next_frame = fmax(next_frame, now - frame_seconds / 2) + frame_seconds;
        }
        wait_until(w, hidden ? now + 1 : fmax(next_frame, w->stale ? 0 : cb_app_next_tick(w->app)));
    }
}

int main(int argc, char **argv) {
    signal(SIGXFSZ, SIG_IGN);
    cb_command command = {
        .name = "cubist-poser",
        .operands = "[SCENE] [MODEL] [SKIN] [BVH]",
        .most_operands = INT_MAX,
        .about = "Opens a window in which to pose and animate a figure. F1 lists the controls."};
    cb_options options;
    cb_options_add(&options, &command);
    int status, count = cb_parse_arguments(&command, argc, argv, &status);
    if (count < 0) {
        return status;
    }
    cb_error error;
    cb_host host = cb_desktop_host();
    bool known = cb_options_take_inputs(&options, argv, count, &error);
    window w = {.app = known ? cb_app_create(&host, options.inputs.scene, &options, &error) : NULL,
                .input.pixels_a_unit = 1,
                .stale = true,
                .probed = getenv("CUBIST_PROBE") != NULL};
    const cb_overrides *given = &options.load.overrides;
    bool opened = w.app && cb_screen_open(&w.screen, (SDL_Point){given->width, given->height},
                                          (SDL_Point){CB_LEAST_WIDTH, CB_LEAST_HEIGHT}, &error);
    if (opened) {
        run(&w);
    }
    cb_screen_close(&w.screen);
    cb_app_destroy(w.app);
    cb_options_destroy(&options);
    return opened ? CB_EXIT_OK : cb_report_error(&error);
}
