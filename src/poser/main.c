// cubist-poser: the only file that knows SDL. It turns SDL's events into the poser's, and shows the
// pictures that the poser paints.
#include "base/clock.h"
#include "poser/app/app.h"

#include <SDL.h>

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static const double frame_seconds = 1.0 / 60;

typedef struct window {
    SDL_Window *sdl;
    cb_app *app;
    cb_image image;
    double pixels_a_unit; // of SDL's window coordinates
    double desktop_scale; // where those coordinates are pixels already
    int modifiers;
    bool stale;
    char title[512];
} window;

static int modifiers_of(unsigned held) {
    return (held & KMOD_SHIFT ? CB_SHIFT : 0) | (held & (KMOD_CTRL | KMOD_GUI) ? CB_CTRL : 0) |
           (held & KMOD_LALT ? CB_ALT : 0);
}

// On a keyboard for another alphabet, shortcuts go by where the Latin letters would be.
static int letter_at(SDL_Scancode place) {
    return place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z ? 'a' + (int)(place - SDL_SCANCODE_A)
                                                              : 0;
}

static int key_of(SDL_Keysym key) {
    SDL_Keycode code = key.sym;
    static const int named[][2] = {{SDLK_RETURN, CB_KEY_ENTER},
                                   {SDLK_KP_ENTER, CB_KEY_ENTER},
                                   {SDLK_ESCAPE, CB_KEY_ESCAPE},
                                   {SDLK_TAB, CB_KEY_TAB},
                                   {SDLK_BACKSPACE, CB_KEY_BACKSPACE},
                                   {SDLK_DELETE, CB_KEY_DELETE},
                                   {SDLK_LEFT, CB_KEY_LEFT},
                                   {SDLK_RIGHT, CB_KEY_RIGHT},
                                   {SDLK_UP, CB_KEY_UP},
                                   {SDLK_DOWN, CB_KEY_DOWN},
                                   {SDLK_HOME, CB_KEY_HOME},
                                   {SDLK_END, CB_KEY_END},
                                   {SDLK_F1, CB_KEY_F1},
                                   {SDLK_KP_1, '1'},
                                   {SDLK_KP_3, '3'},
                                   {SDLK_KP_5, '5'},
                                   {SDLK_KP_7, '7'}};
    for (size_t i = 0; i < SDL_arraysize(named); i++) {
        if (named[i][0] == code) {
            return named[i][1];
        }
    }
    return code >= ' ' && code < 127 ? code : letter_at(key.scancode);
}

static cb_vec2 pixel_of(const window *w, int x, int y) {
    return (cb_vec2){(x + 0.5) * w->pixels_a_unit, (y + 0.5) * w->pixels_a_unit};
}

static cb_event button_event(const window *w, const SDL_MouseButtonEvent *e) {
    return (cb_event){.kind = e->state == SDL_PRESSED ? CB_EVENT_PRESS : CB_EVENT_RELEASE,
                      .pixel = pixel_of(w, e->x, e->y),
                      .clicks = e->clicks,
                      .button = e->button == SDL_BUTTON_LEFT     ? CB_BUTTON_LEFT
                                : e->button == SDL_BUTTON_MIDDLE ? CB_BUTTON_MIDDLE
                                                                 : CB_BUTTON_RIGHT};
}

static cb_event translate(window *w, const SDL_Event *e) {
    switch (e->type) {
    case SDL_MOUSEMOTION:
        return (cb_event){.kind = CB_EVENT_MOVE, .pixel = pixel_of(w, e->motion.x, e->motion.y)};
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return button_event(w, &e->button);
    case SDL_MOUSEWHEEL:
        return (cb_event){.kind = CB_EVENT_WHEEL, .wheel = e->wheel.y};
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        w->modifiers = modifiers_of(e->key.keysym.mod);
        return (cb_event){.kind = e->type == SDL_KEYDOWN && key_of(e->key.keysym) ? CB_EVENT_KEY
                                                                                  : CB_EVENT_NONE,
                          .key = key_of(e->key.keysym),
                          .repeat = e->key.repeat};
    case SDL_TEXTINPUT:
        return (cb_event){.kind = CB_EVENT_TEXT, .text = e->text.text};
    case SDL_DROPFILE:
        return (cb_event){.kind = CB_EVENT_DROP, .text = e->drop.file};
    case SDL_QUIT:
        return (cb_event){.kind = CB_EVENT_CLOSE};
    case SDL_WINDOWEVENT:
        w->stale = true;
        return (cb_event){.kind = e->window.event == SDL_WINDOWEVENT_LEAVE ? CB_EVENT_LEAVE
                                                                           : CB_EVENT_NONE};
    default:
        return (cb_event){.kind = CB_EVENT_NONE};
    }
}

static void take_event(window *w, const SDL_Event *e) {
    cb_event event = translate(w, e);
    event.modifiers = w->modifiers;
    bool pastes = event.kind == CB_EVENT_KEY && event.key == 'v' && event.modifiers == CB_CTRL;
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

// Nearly every desktop wants blue first, which this loop does several times faster than SDL's.
static void copy_to_surface(const cb_image *image, SDL_Surface *surface) {
    Uint32 format = surface->format->format;
    if (format != SDL_PIXELFORMAT_RGB888 && format != SDL_PIXELFORMAT_ARGB8888) {
        SDL_ConvertPixels(image->width, image->height, SDL_PIXELFORMAT_RGBA32, image->pixels,
                          image->width * 4, format, surface->pixels, surface->pitch);
        return;
    }
    for (ptrdiff_t y = 0, width = image->width; y < image->height; y++) {
        const cb_color *from = image->pixels + y * width;
        Uint32 *to = (Uint32 *)((char *)surface->pixels + y * surface->pitch);
        for (ptrdiff_t x = 0; x < width; x++) {
            Uint32 word;
            memcpy(&word, &from[x], sizeof word);
            word = SDL_SwapLE32(word);
            to[x] = 0xff000000 | (word & 0xff) << 16 | (word & 0xff00) | (word >> 16 & 0xff);
        }
    }
}

static void present(window *w, double now) {
    SDL_Surface *surface = SDL_GetWindowSurface(w->sdl);
    if (surface && (surface->w != w->image.width || surface->h != w->image.height)) {
        cb_image_destroy(&w->image);
        cb_image_create(&w->image, surface->w, surface->h, NULL);
    }
    if (!surface || !w->image.pixels) {
        return;
    }
    int units = 1;
    SDL_GetWindowSize(w->sdl, &units, NULL);
    w->pixels_a_unit = (double)surface->w / SDL_max(units, 1);
    cb_app_resize(w->app, surface->w, surface->h, w->pixels_a_unit * w->desktop_scale);
    cb_app_paint(w->app, &w->image, now);
    copy_to_surface(&w->image, surface);
    SDL_UpdateWindowSurface(w->sdl);
    char title[sizeof w->title];
    cb_app_title(w->app, title, sizeof title);
    if (strcmp(title, w->title) != 0) {
        SDL_SetWindowTitle(w->sdl, memcpy(w->title, title, sizeof title));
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
        bool hidden = SDL_GetWindowFlags(w->sdl) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN);
        if (now >= next_frame) {
            w->stale |= cb_app_tick(w->app, now);
        }
        if (now >= next_frame && w->stale && !hidden) {
            w->stale = false;
            present(w, now);
            next_frame = fmax(next_frame, now - frame_seconds / 2) + frame_seconds;
        }
        wait_until(w, hidden ? now + 1 : fmax(next_frame, w->stale ? 0 : cb_app_next_tick(w->app)));
    }
}

// With no display, SDL falls back on a driver that shows nothing.
static bool start_video(cb_error *error) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    const char *asked = getenv("SDL_VIDEODRIVER"),
               *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : NULL;
    bool blind = driver && (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 ||
                            strcmp(driver, "evdev") == 0);
    if (!driver || (blind && !(asked && asked[0]))) {
        return cb_fail(
            error, CB_ERROR_UNSUPPORTED,
            "there is no display to open a window on; 'cubist render -o person.png' needs none");
    }
    if (strcmp(driver, "x11") == 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION,
                    "0"); // X11 takes pixels without a GPU's help
    }
    return true;
}

// X11 has no scale of its own. Desktops pass one on to programs through the environment.
static double find_desktop_scale(void) {
    const char *names[] = {"CUBIST_SCALE", "GDK_SCALE", "QT_SCALE_FACTOR"};
    size_t count = strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0 ? SDL_arraysize(names) : 1;
    for (size_t i = 0; i < count; i++) {
        const char *text = getenv(names[i]);
        double scale = text ? SDL_atof(text) : 0;
        if (scale >= 0.5 && scale <= 4) {
            return scale;
        }
    }
    return 1;
}

static bool open_window(window *w, const cb_overrides *given, cb_error *error) {
    SDL_Rect room = {0, 0, CB_MAX_IMAGE_SIDE, CB_MAX_IMAGE_SIDE};
    SDL_GetDisplayUsableBounds(0, &room);
    w->desktop_scale = find_desktop_scale();
    int width = given->width ? SDL_max(given->width, 640) : (int)(1280 * w->desktop_scale);
    int height = given->height ? SDL_max(given->height, 480) : (int)(720 * w->desktop_scale);
    w->sdl = SDL_CreateWindow("cubist-poser", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                              SDL_min(width, room.w), SDL_min(height, room.h),
                              SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    return w->sdl ||
           cb_fail(error, CB_ERROR_UNSUPPORTED, "cannot open a window: %s", SDL_GetError());
}

int main(int argc, char **argv) {
    signal(SIGXFSZ, SIG_IGN);
    cb_command command = {
        .name = "cubist-poser",
        .operands = "[SCENE]",
        .most_operands = 1,
        .about = "Opens a window in which to pose and animate a figure. F1 lists the controls."};
    cb_options options;
    cb_options_add(&options, &command);
    int status, count = cb_parse_arguments(&command, argc, argv, &status);
    if (count < 0) {
        return status;
    }
    cb_error error;
    window w = {.app = cb_app_create(count > 0 ? argv[0] : NULL, &options, &error),
                .pixels_a_unit = 1,
                .stale = true};
    bool opened = w.app && start_video(&error) && open_window(&w, &options.load.overrides, &error);
    if (opened) {
        run(&w);
        SDL_DestroyWindow(w.sdl);
    }
    SDL_Quit();
    cb_image_destroy(&w.image);
    cb_app_destroy(w.app);
    return opened ? CB_EXIT_OK : cb_report_error(&error);
}
