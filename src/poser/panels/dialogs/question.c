#include "poser/panels/dialogs/question.h"

#include "io/path.h"

#include <math.h>
#include <stdio.h>

enum { WIDTH = 420 };

void cb_question_open(cb_question *question, cb_question wording, const char *text,
                      const char *path) {
    snprintf(wording.text, sizeof wording.text, "%s", text);
    snprintf(wording.path, sizeof wording.path, "%s", path);
    wording.open = true;
    *question = wording;
}

void cb_ask_to_replace(cb_question *question, const char *path, cb_action replace) {
    char text[400];
    snprintf(text, sizeof text, "There is already a file named %.255s.", cb_path_name(path));
    cb_question wording = {
        .title = "Replace the file?",
        .answers = {{"Replace", 0, replace}, {"Cancel", CB_KEY_ESCAPE, CB_DO_NOTHING}}};
    cb_question_open(question, wording, text, path);
}

cb_action_request cb_show_question(cb_question *question, cb_ui *ui) {
    cb_action_request asked = {.text = question->path};
    double height = cb_ui_paragraph(ui, (cb_area){.width = cb_ui_dialog_width(ui, WIDTH)},
                                    question->text, CB_TEXT_NORMAL, (cb_color){0});
    cb_area inside = cb_ui_dialog(ui, question->title, WIDTH, fmax(height, 36) + 52);
    cb_area row = cb_cut_bottom(&inside, 30);
    cb_ui_paragraph(ui, inside, question->text, CB_TEXT_NORMAL, CB_COLOR_MUTED);
    for (const cb_answer *answer = question->answers; answer < question->answers + 3; answer++) {
        if (answer->label && cb_ui_dialog_button(ui, &row, answer->label, answer->key)) {
            asked.action = answer->action;
            question->open = false;
        }
    }
    return asked;
}
