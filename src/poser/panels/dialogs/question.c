#include "poser/panels/dialogs/question.h"

#include <math.h>

enum { WIDTH = 420 };

cb_request cb_show_question(cb_question *question, cb_ui *ui) {
    cb_request asked = {.text = question->path};
    double height = cb_ui_paragraph(ui, (cb_area){.width = WIDTH}, question->text, CB_TEXT_NORMAL,
                                    (cb_color){0});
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
