// How long a scene plays.
#include "scene/scene.h"

#include <math.h>

// One playing of a figure's clip, in the scene's time.
typedef struct span {
    double loop_start, end;
    bool loops;
} span;

static double bounded(double seconds) {
    return seconds < 0 ? 0 : seconds < CB_MAX_SECONDS ? seconds : CB_MAX_SECONDS;
}

static span span_of(const cb_figure *figure) {
    cb_clip_span part = cb_figure_span(figure);
    double speed = figure->clip_speed, length = part.end - part.start;
    if (!figure->clip || speed == 0) {
        return (span){0};
    }
    if (speed < 0) {
        length = part.loops ? part.end - part.loop_start : figure->clip_offset;
        return (span){0, bounded(length / -speed), part.loops};
    }
    if (part.loops) {
        return (span){bounded((part.loop_start - part.start) / speed), bounded(length / speed),
                      true};
    }
    return (span){.end = bounded((length - figure->clip_offset) / speed)};
}

static span longest_span(const cb_model *model, span longest) {
    for (int i = 0; model->totals.figures > 0 && i < model->node_count; i++) {
        const cb_figure *figure = model->nodes[i].figure;
        if (figure) {
            span own = span_of(figure);
            longest = longest_span(figure->model, own.end > longest.end ? own : longest);
        }
    }
    return longest;
}

double cb_scene_duration(const cb_scene *scene) {
    return longest_span(scene->root, (span){0}).end;
}

// One round of the slowest animated texture. Only model files have any.
static double flipbook_seconds(const cb_model *model) {
    double seconds = 0;
    bool may_have_one = model->origin.is_file || model->totals.figures > 0;
    for (int i = 0; may_have_one && i < model->node_count; i++) {
        const cb_node *node = &model->nodes[i];
        seconds = fmax(seconds, node->material->frame_count * node->material->frame_seconds);
        seconds = node->figure ? fmax(seconds, flipbook_seconds(node->figure->model)) : seconds;
    }
    return seconds;
}

static int64_t whole_frames(double frames) {
    return frames > 0 ? (int64_t)(frames < 1e15 ? frames : 1e15) : 0;
}

void cb_scene_whole_clip(const cb_scene *scene, double fps, int64_t *first, int64_t *last) {
    const double slack = 1e-3; // frame times in files are rounded
    span clip = longest_span(scene->root, (span){0});
    if (clip.end == 0) {
        clip = (span){.end = bounded(flipbook_seconds(scene->root)), .loops = true};
    }
    *first = whole_frames(ceil(clip.loop_start * fps - slack));
    double frames = (clip.end - clip.loop_start) * fps;
    *last = *first + whole_frames(clip.loops ? frames - 0.5 : ceil(frames - slack));
}
