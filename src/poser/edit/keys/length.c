#include "poser/edit/keys/length.h"

#include "poser/edit/keys/clock.h"

#include <math.h>

static const double smoothing_seconds = 0.25;

static double pace_of(const cb_figure *figure) {
    return figure->clip_speed != 0 ? fabs(figure->clip_speed) : 1;
}

double cb_editor_length(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_clip_span span = figure ? cb_figure_span(figure) : (cb_clip_span){0};
    return figure ? fmin((span.end - span.start) / pace_of(figure), CB_MAX_SECONDS) : 0;
}

double cb_editor_cut_before(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    return figure ? fmin(cb_figure_span(figure).start / pace_of(figure), CB_MAX_SECONDS) : 0;
}

double cb_editor_cut_after(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    return figure && figure->clip
               ? fmin((figure->clip->duration - cb_figure_span(figure).end) / pace_of(figure),
                      CB_MAX_SECONDS)
               : 0;
}

// Keyframes hold their last key while paused, so it is the file that says.
bool cb_editor_loops(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    if (!figure || !figure->clip) {
        return true;
    }
    return cb_figure_span(figure).loops ||
           (cb_editor_has_keys(editor) && figure->clip_loop != CB_PLAY_ONCE &&
            !json_is_false(json_object_get(json_object_get(figure->source, "clip"), "loop")));
}

// `to` is 0 for the clip's end.
static bool put_range(json_t *node, double from, double to) {
    return cb_json_put_if(
        node, "clip_range", from > 0 || to > 0,
        json_pack("[oo]", cb_json_number(from), to > 0 ? cb_json_number(to) : json_null()));
}

static bool put_in_keyframes(json_t *node, const char *key, bool wanted, json_t *value) {
    json_t *clip = json_copy(json_object_get(node, "clip"));
    bool put = cb_json_put_if(clip, key, wanted, value);
    return json_object_set_new(node, "clip", clip) == 0 && put;
}

bool cb_editor_cut_start(cb_editor *editor, double seconds) {
    const cb_figure *figure = cb_editor_figure(editor);
    double most = ceil(cb_figure_span(figure).end / pace_of(figure) * editor->fps - 1e-3) - 1;
    double frames = fmax(0, fmin(round(seconds * editor->fps), most));
    json_t *node = cb_edit_begin(editor);
    return cb_edit_end(editor, node,
                       put_range(node, frames / editor->fps * pace_of(figure), figure->clip_to));
}

bool cb_editor_set_length(cb_editor *editor, double seconds) {
    const cb_figure *figure = cb_editor_figure(editor);
    double from = figure->clip_from, frames = fmax(1, round(seconds * editor->fps));
    double end = fmin(from + frames / editor->fps * pace_of(figure), CB_MAX_SECONDS);
    json_t *node = cb_edit_begin(editor);
    return cb_edit_end(
        editor, node,
        cb_editor_has_keys(editor)
            ? put_range(node, from, 0) &&
                  put_in_keyframes(node, "duration", true, cb_json_number(end))
            : put_range(node, from, end < figure->clip->duration - 1e-3 / editor->fps ? end : 0));
}

bool cb_editor_set_looping(cb_editor *editor, bool loops) {
    json_t *node = json_copy(cb_editor_node(editor));
    bool keyed = cb_editor_has_keys(editor);
    json_object_del(node, "clip_blend");
    return cb_edit_end(editor, node,
                       cb_json_put_if(node, "clip_loop",
                                      !keyed && loops != cb_editor_figure(editor)->clip->loops,
                                      json_boolean(loops)) &&
                           (!keyed || put_in_keyframes(node, "loop", !loops, json_false())));
}

bool cb_editor_smooth_loop(cb_editor *editor, bool on) {
    json_t *node = json_copy(cb_editor_node(editor));
    json_object_del(node, "clip_loop");
    return cb_edit_end(editor, node,
                       cb_json_put_if(node, "clip_blend", on, json_real(smoothing_seconds)));
}

bool cb_editor_plant_feet(cb_editor *editor, bool on) {
    json_t *node = json_copy(cb_editor_node(editor));
    return cb_edit_end(editor, node, cb_json_put_if(node, "plant_feet", on, json_true()));
}
