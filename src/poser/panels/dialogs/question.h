// A question with up to three answers.
#ifndef CB_POSER_PANELS_DIALOGS_QUESTION_H
#define CB_POSER_PANELS_DIALOGS_QUESTION_H

#include "poser/panels/request.h"
#include "poser/ui/widgets.h"

#include <limits.h>

typedef struct cb_answer {
    const char *label;
    int key; // or 0
    cb_action action;
} cb_answer;

// All zeros is closed. Any answer closes it.
typedef struct cb_question {
    bool open;
    const char *title;
    cb_answer answers[3]; // from the right
    char text[sizeof(cb_error) + 100];
    char path[PATH_MAX]; // that it is about: the text of the request
} cb_question;

// Opens it with the title and the answers of `wording`.
void cb_question_open(cb_question *question, cb_question wording, const char *text,
                      const char *path);
void cb_ask_to_replace(cb_question *question, const char *path, cb_action replace);

cb_action_request cb_show_question(cb_question *question, cb_ui *ui);

#endif
