#include "poser/ui/event.h"

#include <ctype.h>
#include <stdio.h>

const char *cb_name_keys(cb_keys keys, bool has_command_key, char name[CB_KEYS_NAME_SIZE]) {
    static const char *const named[] = {"Enter", "Esc", "Tab",  "Backspace", "Del", "Left",
                                        "Right", "Up",  "Down", "Home",      "End", "F1"};
    if (!keys.key) {
        return NULL;
    }
    const char letter[] = {(char)toupper(keys.key & 127), 0};
    const char *control = has_command_key ? "Cmd+" : "Ctrl+";
    snprintf(name, CB_KEYS_NAME_SIZE, "%s%s%s%s", keys.modifiers & CB_CTRL ? control : "",
             keys.modifiers & CB_ALT ? "Alt+" : "", keys.modifiers & CB_SHIFT ? "Shift+" : "",
             keys.key >= CB_KEY_ENTER ? named[keys.key - CB_KEY_ENTER]
             : keys.key == ' '        ? "Space"
                                      : letter);
    return name;
}
