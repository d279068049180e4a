#include "poser/window/screen.h"

#include "base/fail.h"

#include <stdlib.h>
#include <string.h>

static bool is_x11(void) {
    return strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0;
}

// With no display, SDL falls back on a driver that shows nothing.
static bool start_video(cb_error *error) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_MOUSE_DOUBLE_CLICK_RADIUS, "6"); // less than a row of a list
    const char *asked = getenv("SDL_VIDEODRIVER"),
               *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : NULL;
    bool blind = driver && (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 ||
                            strcmp(driver, "evdev") == 0);
    if (!driver || (blind && !(asked && asked[0]))) {
        return cb_fail(
            error, CB_ERROR_UNSUPPORTED,
            "there is no display to open a window on; 'cubist render -o person.png' needs none");
    }
    if (is_x11()) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION,
                    "0"); // X11 takes pixels without a GPU's help
    }
    return true;
}

// X11 has no scale of its own. Desktops pass one on to programs through the environment.
static double find_desktop_scale(void) {
    const char *names[] = {"CUBIST_SCALE", "GDK_SCALE", "QT_SCALE_FACTOR"};
    size_t count = is_x11() ? SDL_arraysize(names) : 1;
    for (size_t i = 0; i < count; i++) {
        const char *text = getenv(names[i]);
        double scale = text ? SDL_atof(text) : 0;
        if (scale >= 0.5 && scale <= 4) {
            return scale;
        }
    }
    return 1;
}

// Where the desktop scales windows, SDL's surface may have only a pixel a point, and text would be
// coarse. A renderer gets every pixel.
bool cb_screen_open(cb_screen *screen, SDL_Point size, SDL_Point least, cb_error *error) {
    if (!start_video(error)) {
        return false;
    }
    SDL_Rect room = {0, 0, CB_MAX_IMAGE_SIDE, CB_MAX_IMAGE_SIDE};
    SDL_GetDisplayUsableBounds(0, &room);
    screen->desktop_scale = find_desktop_scale();
    double scale = screen->desktop_scale;
    least = (SDL_Point){SDL_min((int)(least.x * scale), room.w),
                        SDL_min((int)(least.y * scale), room.h)};
    int width = size.x ? SDL_max(size.x, least.x) : (int)(1280 * scale);
    int height = size.x ? SDL_max(size.y, least.y) : (int)(720 * scale);
    screen->window = SDL_CreateWindow(
        "cubist-poser", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, SDL_min(width, room.w),
        SDL_min(height, room.h), SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!screen->window) {
        return cb_fail(error, CB_ERROR_UNSUPPORTED, "cannot open a window: %s", SDL_GetError());
    }
    SDL_SetWindowMinimumSize(screen->window, least.x, least.y);
    screen->renderer = is_x11() ? NULL : SDL_CreateRenderer(screen->window, -1, 0);
    return true;
}

static void drop_image(cb_screen *screen) {
    if (screen->texture) {
        SDL_DestroyTexture(screen->texture);
    }
    screen->texture = NULL;
    cb_image_destroy(&screen->image);
}

// The window is left to go with the process. On X11, SDL wakes its own wait with a message over a
// second connection. If the window is destroyed before that arrives, Xlib exits with status 1.
void cb_screen_close(cb_screen *screen) {
    drop_image(screen);
}

// Zero if the window has no pixels to show.
static SDL_Point size_in_pixels(const cb_screen *screen) {
    SDL_Point size = {0, 0};
    if (screen->renderer) {
        SDL_GetRendererOutputSize(screen->renderer, &size.x, &size.y);
        return size;
    }
    const SDL_Surface *surface = SDL_GetWindowSurface(screen->window);
    return surface ? (SDL_Point){surface->w, surface->h} : size;
}

bool cb_screen_prepare(cb_screen *screen) {
    SDL_Point size = size_in_pixels(screen);
    if (size.x != screen->image.width || size.y != screen->image.height) {
        drop_image(screen);
        if (cb_image_create(&screen->image, size.x, size.y, NULL) && screen->renderer) {
            screen->texture = SDL_CreateTexture(screen->renderer, SDL_PIXELFORMAT_RGBA32,
                                                SDL_TEXTUREACCESS_STREAMING, size.x, size.y);
        }
    }
    int units = 1;
    SDL_GetWindowSize(screen->window, &units, NULL);
    screen->pixels_a_unit = (double)size.x / SDL_max(units, 1);
    return screen->image.pixels != NULL;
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

void cb_screen_show(cb_screen *screen) {
    if (screen->renderer) {
        SDL_UpdateTexture(screen->texture, NULL, screen->image.pixels, screen->image.width * 4);
        SDL_RenderCopy(screen->renderer, screen->texture, NULL, NULL);
        SDL_RenderPresent(screen->renderer);
    } else {
        copy_to_surface(&screen->image, SDL_GetWindowSurface(screen->window));
        SDL_UpdateWindowSurface(screen->window);
    }
}
