#include "poser/window/probe.h"

#include <stdio.h>
#include <string.h>

bool cb_is_probe(const SDL_Event *event) {
    return event->type == SDL_KEYDOWN && event->key.keysym.scancode == SDL_SCANCODE_F12 &&
           !event->key.repeat;
}

void cb_answer_probe(cb_app *app, double pixels_a_unit) {
    char name[PATH_MAX];
    if (!fgets(name, sizeof name, stdin)) {
        return;
    }
    name[strcspn(name, "\n")] = '\0';
    cb_found found = cb_app_find(app, name);
    if (strcmp(name, "title") == 0) {
        found.exists = true;
        cb_app_title(app, found.text, sizeof found.text);
    }
    cb_area area = found.area;
    if (found.exists) {
        printf("%.0f %.0f %.0f %.0f %d %.*s\n", area.x / pixels_a_unit, area.y / pixels_a_unit,
               area.width / pixels_a_unit, area.height / pixels_a_unit, found.scroll,
               (int)strcspn(found.text, "\n"), found.text);
    } else {
        puts("none");
    }
    fflush(stdout);
}
