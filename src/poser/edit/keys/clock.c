#include "poser/edit/keys/clock.h"

#include <math.h>

static double start_of(const cb_figure *figure) {
    return figure->clip ? figure->clip_from + figure->clip_offset : 0;
}

static double speed_of(const cb_figure *figure) {
    return figure->clip && figure->clip_speed != 0 ? figure->clip_speed : 1;
}

double cb_key_time(const cb_editor *editor, int frame) {
    const cb_figure *figure = cb_editor_figure(editor);
    return fmin(fmax(start_of(figure) + speed_of(figure) * (frame / editor->fps), 0),
                CB_MAX_SECONDS);
}

int cb_key_frame(const cb_editor *editor, double clip_time) {
    const cb_figure *figure = cb_editor_figure(editor);
    double frame = (clip_time - start_of(figure)) / speed_of(figure) * editor->fps;
    return (int)round(fmin(fmax(frame, -1e8), 1e8));
}

int cb_key_frame_within(const cb_editor *editor, double frame) {
    int a = cb_key_frame(editor, 0), b = cb_key_frame(editor, CB_MAX_SECONDS);
    return (int)fmin(fmax(round(frame), fmin(a, b)), fmax(a, b));
}

int cb_key_frame_now(const cb_editor *editor) {
    return cb_editor_has_named_clip(editor)
               ? cb_key_frame(editor, cb_figure_clip_time(cb_editor_figure(editor), editor->time))
               : cb_key_frame_within(editor, editor->time * editor->fps);
}

bool cb_editor_has_keys(const cb_editor *editor) {
    return json_is_object(json_object_get(cb_editor_node(editor), "clip"));
}

bool cb_editor_has_named_clip(const cb_editor *editor) {
    return json_object_get(cb_editor_node(editor), "clip") && !cb_editor_has_keys(editor);
}
