// Input, as the poser sees it whatever the window system.
#ifndef CB_POSER_UI_EVENT_H
#define CB_POSER_UI_EVENT_H

#include <cubist/vector.h>

#include <stdbool.h>

typedef enum cb_event_kind {
    CB_EVENT_NONE,
    CB_EVENT_MOVE,
    CB_EVENT_PRESS,
    CB_EVENT_RELEASE,
    CB_EVENT_WHEEL,
    CB_EVENT_LEAVE,  // the pointer left the window
    CB_EVENT_CANCEL, // what it has done since the press was not meant
    CB_EVENT_KEY,
    CB_EVENT_TEXT,
    CB_EVENT_BLUR, // the text field being typed in is to finish
    CB_EVENT_DROP,
    CB_EVENT_CLOSE,
} cb_event_kind;

typedef enum cb_button { CB_BUTTON_LEFT, CB_BUTTON_MIDDLE, CB_BUTTON_RIGHT } cb_button;

enum { CB_SHIFT = 1, CB_CTRL = 2, CB_ALT = 4 };

// A key that prints is its lower-case ASCII character.
enum {
    CB_KEY_ENTER = 256,
    CB_KEY_ESCAPE,
    CB_KEY_TAB,
    CB_KEY_BACKSPACE,
    CB_KEY_DELETE,
    CB_KEY_LEFT,
    CB_KEY_RIGHT,
    CB_KEY_UP,
    CB_KEY_DOWN,
    CB_KEY_HOME,
    CB_KEY_END,
    CB_KEY_F1,
};

typedef struct cb_keys {
    int key, modifiers;
} cb_keys;

enum { CB_KEYS_NAME_SIZE = 32 };

// As in "Ctrl+Shift+S", or with "Cmd". Returns `name`, or NULL if there is no key.
const char *cb_name_keys(cb_keys keys, bool has_command_key, char name[CB_KEYS_NAME_SIZE]);

// What a notch of the wheel scrolls by, and multiplies a camera's distance by.
enum { CB_NOTCH_POINTS = 44 };
#define CB_NOTCH_ZOOM 0.88

// The points that the pointer may wander during a click, before that becomes a drag.
enum { CB_SHAKY_CLICK = 3 };

typedef struct cb_event {
    cb_event_kind kind;
    cb_vec2 pixel; // of a move, press or release
    cb_button button;
    int clicks;   // 2 for the second press of a double click
    double wheel; // notches, positive away from the user
    int key;
    bool repeat; // the key is being held down
    int modifiers;
    bool by_finger;
    const char *text; // what was typed, or the path of what was dropped
} cb_event;

#endif
