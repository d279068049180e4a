#include "poser/window/input.h"

static int modifiers_of(unsigned held) {
    return (held & KMOD_SHIFT ? CB_SHIFT : 0) | (held & (KMOD_CTRL | KMOD_GUI) ? CB_CTRL : 0) |
           (held & KMOD_LALT ? CB_ALT : 0);
}

// On a keyboard for another alphabet, shortcuts go by where the Latin letters would be.
static int letter_at(SDL_Scancode place) {
    return place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z ? 'a' + (int)(place - SDL_SCANCODE_A)
                                                              : 0;
}

// A Greek or Hebrew keyboard has ASCII punctuation where Q is, so one key alone cannot tell.
static bool layout_is_latin(void) {
    return SDL_GetKeyFromScancode(SDL_SCANCODE_D) < 127 ||
           SDL_GetKeyFromScancode(SDL_SCANCODE_K) < 127;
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
    int letter = letter_at(key.scancode);
    return code >= ' ' && code < 127 && (!letter || layout_is_latin()) ? code : letter;
}

static cb_vec2 pixel_of(const cb_input *input, int x, int y) {
    return (cb_vec2){(x + 0.5) * input->pixels_a_unit, (y + 0.5) * input->pixels_a_unit};
}

static cb_event button_event(const cb_input *input, const SDL_MouseButtonEvent *e) {
    return (cb_event){.kind = e->state == SDL_PRESSED ? CB_EVENT_PRESS : CB_EVENT_RELEASE,
                      .pixel = pixel_of(input, e->x, e->y),
                      .clicks = e->clicks,
                      .button = e->button == SDL_BUTTON_LEFT     ? CB_BUTTON_LEFT
                                : e->button == SDL_BUTTON_MIDDLE ? CB_BUTTON_MIDDLE
                                                                 : CB_BUTTON_RIGHT};
}

static cb_event translate(cb_input *input, const SDL_Event *e) {
    switch (e->type) {
    case SDL_MOUSEMOTION:
        return (cb_event){.kind = CB_EVENT_MOVE,
                          .pixel = pixel_of(input, e->motion.x, e->motion.y)};
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return button_event(input, &e->button);
    case SDL_MOUSEWHEEL:
        return (cb_event){.kind = CB_EVENT_WHEEL, .wheel = e->wheel.y};
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        input->modifiers = modifiers_of(e->key.keysym.mod);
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
        return (cb_event){.kind = e->window.event == SDL_WINDOWEVENT_LEAVE ? CB_EVENT_LEAVE
                                                                           : CB_EVENT_NONE};
    default:
        return (cb_event){.kind = CB_EVENT_NONE};
    }
}

cb_event cb_translate_event(cb_input *input, const SDL_Event *event) {
    cb_event translated = translate(input, event);
    translated.modifiers = input->modifiers;
    return translated;
}
