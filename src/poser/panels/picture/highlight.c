#include "poser/panels/picture/highlight.h"

#include "poser/edit/keys/length.h"
#include "poser/edit/parts.h"

void cb_stencils_clear(cb_stencils *stencils) {
    while (stencils->count > 0) {
        cb_texture_destroy(stencils->white[--stencils->count]);
    }
}

void cb_stencils_prepare(cb_stencils *stencils, const cb_editor *editor) {
    if (stencils->load != editor->loads || stencils->count == CB_MOST_STENCILS) {
        cb_stencils_clear(stencils);
    }
    stencils->load = editor->loads;
}

// Without room or memory, the texture itself gives the holes, and a fainter tint.
static const cb_texture *stencil_of(cb_stencils *stencils, const cb_surface *surface) {
    const cb_texture *texture = surface->texture;
    for (int i = 0; i < stencils->count; i++) {
        if (stencils->of[i]->texture == texture && stencils->of[i]->filter == surface->filter) {
            return stencils->white[i];
        }
    }
    cb_texture *white =
        stencils->count < CB_MOST_STENCILS ? cb_texture_create_stencil(surface) : NULL;
    if (!white) {
        return texture;
    }
    stencils->of[stencils->count] = surface;
    stencils->white[stencils->count++] = white;
    return white;
}

typedef struct painter {
    cb_frame *frame;
    cb_stencils *stencils;
    cb_highlight highlight;
    cb_mat4 away; // for an onion skin
} painter;

static void coat_mesh(void *context, const cb_visit *visit) {
    const painter *p = context;
    cb_highlight highlight = p->highlight;
    if (!cb_visit_is_skinned(visit) && !cb_visit_is_within(visit, 0, highlight.places)) {
        return;
    }
    if (!cb_visit_is_skinned(visit) && highlight.part != CB_NONE &&
        cb_joint_meant(visit->model, visit->node->part) == highlight.part) {
        highlight.part = visit->node->part;
    }
    cb_surface coat = *visit->material;
    bool has_holes = coat.texture && coat.alpha != CB_ALPHA_OPAQUE;
    coat.texture = has_holes ? stencil_of(p->stencils, visit->material) : NULL;
    cb_color_to_linear(highlight.color, coat.color);
    coat.alpha = CB_ALPHA_BLEND;
    coat.lit = false;
    coat.depth_bias++;
    cb_visit_draw_coat(visit, highlight.places, highlight.part, coat, p->frame);
}

cb_highlight cb_highlight_of(const cb_scene *scene, size_t figure, int joint) {
    return (cb_highlight){.places = joint == CB_NONE ? cb_scene_figure_places(scene, figure)
                                                     : cb_scene_joint_places(scene, figure, joint),
                          .part = joint};
}

// A joint may move a skinned mesh that is anywhere in its model.
void cb_draw_highlight(cb_frame *frame, const cb_editor *editor, cb_stencils *stencils,
                       cb_highlight highlight) {
    if (highlight.places.end > highlight.places.first) {
        cb_scene_walk(editor->scene, editor->time,
                      cb_scene_model_places(editor->scene, highlight.places.first), coat_mesh,
                      &(painter){frame, stencils, .highlight = highlight});
    }
}

// Along the lines of sight, which leaves a thing where it is in the picture. So the figure hides an
// onion skin that nearly coincides with it, and is not stained.
static cb_mat4 away_from_the_eye(const cb_editor *editor) {
    const double share = 0.05;
    cb_camera camera = cb_scene_camera_at(editor->scene, (cb_shot){.time = editor->time});
    if (cb_lens_is_orthographic(&camera.lens)) {
        return cb_mat4_translate(cb_vec3_scale(cb_vec3_sub(camera.target, camera.eye), share));
    }
    return cb_mat4_mul(cb_mat4_translate(cb_vec3_scale(camera.eye, -share)),
                       cb_mat4_scale((cb_vec3){1 + share, 1 + share, 1 + share}));
}

static void coat_further_away(void *context, const cb_visit *visit) {
    cb_mat4 world = cb_mat4_mul(((const painter *)context)->away, *visit->world);
    cb_visit moved = *visit;
    moved.world = &world;
    coat_mesh(context, &moved);
}

void cb_draw_onion_skins(cb_frame *frame, const cb_editor *editor, cb_stencils *stencils) {
    static const struct {
        double seconds;
        cb_color color;
    } skins[] = {{-0.2, {255, 150, 60, 14}},
                 {0.2, {70, 170, 255, 16}},
                 {-0.1, {255, 150, 60, 36}},
                 {0.1, {70, 170, 255, 42}}};
    double length = editor->onion_skins && !editor->playing ? cb_editor_length(editor) : 0;
    for (int i = 0; length > 0 && i < 4; i++) {
        double time = editor->time + skins[i].seconds;
        cb_highlight ghost = cb_highlight_of(editor->scene, editor->figure, CB_NONE);
        ghost.color = skins[i].color;
        if (time >= 0 && time < length) {
            cb_scene_walk(editor->scene, time, ghost.places, coat_further_away,
                          &(painter){frame, stencils, ghost, away_from_the_eye(editor)});
        }
    }
}
