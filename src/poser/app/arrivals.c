#include "poser/app/arrivals.h"

#include "formats/scene/inputs.h"
#include "io/file.h"
#include "poser/app/actions.h"

typedef enum kind { SCENE, MODEL, PICTURE, MOTION, UNKNOWN, KINDS } kind;

static kind kind_of(const cb_editor *editor, const char *path) {
    cb_content content = cb_content_at(&editor->document.source, path);
    return content == CB_CONTENT_JSON     ? SCENE
           : cb_content_is_model(content) ? MODEL
           : content == CB_CONTENT_IMAGE  ? PICTURE
           : content == CB_CONTENT_BVH    ? MOTION
                                          : UNKNOWN;
}

static bool is_in_use(const cb_editor *editor, const char *path) {
    const cb_paths *read = &editor->loaded.files;
    for (size_t i = 0; i < read->count; i++) {
        if (cb_same_file(read->at[i], path)) {
            return true;
        }
    }
    return false;
}

// A file of no known kind is tried only if there is no other, for the message that it then gets.
void cb_take_arrivals(cb_app *app, const cb_paths *files, cb_action_request request) {
    const char *first[KINDS] = {0};
    for (size_t i = files->count; i-- > 0;) {
        first[kind_of(&app->editor, files->at[i])] = files->at[i];
    }
    bool began = false, ended = false;
    app->message = (cb_message){0};
    for (kind k = 0; k < KINDS && !ended; k++) {
        request.text = first[k];
        if (first[k] && !(began && (k == UNKNOWN || is_in_use(&app->editor, first[k])))) {
            cb_perform(app, &request);
            began = true;
            ended =
                request.action != CB_DO_TAKE_FILE || app->question.open || app->message.is_error;
        }
    }
}
