// A window that shows images, pixel for pixel.
#ifndef CB_POSER_WINDOW_SCREEN_H
#define CB_POSER_WINDOW_SCREEN_H

#include <cubist/image.h>

#include <SDL.h>

// All zeros is closed.
typedef struct cb_screen {
    SDL_Window *window;
    SDL_Renderer *renderer; // NULL where the window's own surface serves
    SDL_Texture *texture;
    cb_image image;       // to paint in
    double pixels_a_unit; // of SDL's window coordinates
    double desktop_scale; // where those coordinates are pixels already
} cb_screen;

// A width of 0 takes the usual size. `least` is in points. Close the screen even if this fails.
bool cb_screen_open(cb_screen *screen, SDL_Point size, SDL_Point least, cb_error *error);
void cb_screen_close(cb_screen *screen);

// Gives the image the window's present size. False if there is nothing to paint in.
bool cb_screen_prepare(cb_screen *screen);
void cb_screen_show(cb_screen *screen);

#endif
