#include "poser/edit/playback.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/length.h"

#include <math.h>

double cb_editor_duration(const cb_editor *editor) {
    return cb_scene_duration(editor->scene);
}

double cb_editor_frame(const cb_editor *editor) {
    return round(editor->time * editor->fps);
}

void cb_editor_play(cb_editor *editor, bool playing) {
    double duration = cb_editor_duration(editor);
    cb_editor_seek(editor,
                   playing && editor->time >= duration - 1.5 / editor->fps ? 0 : editor->time);
    if (playing) {
        cb_editor_run(editor);
    }
}

// Each repeat starts where the clip's own does, after any calibration frame.
void cb_editor_advance(cb_editor *editor, double seconds) {
    if (!editor->playing) {
        return;
    }
    int64_t first, last;
    cb_scene_whole_clip(editor->scene, editor->fps, &first, &last);
    double start = (double)first / editor->fps, end = cb_editor_duration(editor);
    editor->time += seconds * editor->speed;
    if (editor->time >= end && cb_editor_loops(editor) && end > start) {
        editor->time = start + fmod(editor->time - end, end - start);
    } else if (editor->time >= end) {
        cb_editor_seek(editor, cb_editor_has_keys(editor) ? end : (double)last / editor->fps);
    }
}
