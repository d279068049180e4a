#include "formats/scene/trim.h"

static bool read_range(cb_field range, cb_figure *figure) {
    if (!range.json) {
        return true;
    }
    cb_field from = cb_item(&range, 0), to = cb_item(&range, 1);
    if (json_array_size(range.json) != 2) {
        return cb_reject(&range, "expected [from, to] in seconds, with null for the clip's end");
    }
    bool has_end = !json_is_null(to.json);
    if (!cb_read_between(from, 0, CB_MAX_SECONDS, &figure->clip_from) ||
        (has_end && !cb_read_between(to, 0, CB_MAX_SECONDS, &figure->clip_to))) {
        return false;
    }
    if (has_end && figure->clip_to <= figure->clip_from) {
        return cb_reject(&range, "the range must end after it starts");
    }
    return !figure->clip || figure->clip_from == 0 || figure->clip_from < figure->clip->duration ||
           cb_reject(&range, "the range starts at %g seconds, but the clip lasts only %g",
                     figure->clip_from, figure->clip->duration);
}

static bool read_looping(cb_field field, cb_figure *figure) {
    bool loops = false, read = cb_read_bool(field, &loops);
    figure->clip_loop = !field.json ? CB_LOOP_AS_THE_CLIP_SAYS : loops ? CB_LOOP : CB_PLAY_ONCE;
    return read;
}

bool cb_load_trim(const cb_loader *loader, const cb_field *node, cb_figure *figure) {
    figure->clip_from = figure->clip_to = figure->clip_blend = 0;
    return read_looping(cb_member(node, "clip_loop"), figure) &&
           read_range(cb_figure_member(loader, node, "clip_range"), figure) &&
           cb_read_between(cb_figure_member(loader, node, "clip_blend"), 0, CB_MAX_SECONDS,
                           &figure->clip_blend);
}
