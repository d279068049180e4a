#include "poser/panels/message.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

CB_PRINTF(3, 0)
static void set(cb_message *message, bool is_error, const char *format, va_list arguments) {
    vsnprintf(message->text, sizeof message->text, format, arguments);
    message->is_error = is_error;
    message->until = NAN;
}

void cb_say(cb_message *message, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set(message, false, format, arguments);
    va_end(arguments);
}

void cb_complain(cb_message *message, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set(message, true, format, arguments);
    va_end(arguments);
}

void cb_drop_options(char *text) {
    for (char *clause = strstr(text, "; "); clause;) {
        char *next = strstr(clause + 2, "; "), *option = strstr(clause, " --");
        if (option && (!next || option < next)) {
            memmove(clause, next ? next : "", next ? strlen(next) + 1 : 1);
            next = next ? clause : NULL;
        }
        clause = next;
    }
}

void cb_show_message(cb_message *message, cb_ui *ui, cb_area over) {
    if (isnan(message->until)) {
        message->until = ui->now + (message->is_error ? 15 : 5);
    }
    cb_ui_mark(ui, "last message", over, message->text);
    if (ui->now >= message->until) {
        return;
    }
    cb_ui_wake_at(ui, message->until);
    double width =
        fmin(cb_ui_width(ui, CB_TEXT_NORMAL, message->text) + 4, fmin(620, over.width - 60));
    cb_area text = {cb_area_center(over).x - width / 2, over.y + 24, width, 400};
    text.height = cb_ui_paragraph(ui, text, message->text, CB_TEXT_NORMAL, (cb_color){0});
    cb_area sheet = cb_area_inset(text, -14, -9);
    cb_ui_sheet(ui, sheet, message->is_error ? CB_COLOR_DANGER : CB_COLOR_POPUP);
    cb_ui_paragraph(ui, text, message->text, CB_TEXT_NORMAL, CB_COLOR_TEXT);
    message->until = cb_ui_touch(ui, "message", sheet).clicked ? 0 : message->until;
}
