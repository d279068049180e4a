#include "poser/panels/picture/highlight.h"

#include "raster/raster.h"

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
static const cb_texture *stencil_of(cb_stencils *stencils, const cb_texture *texture) {
    for (int i = 0; i < stencils->count; i++) {
        if (stencils->of[i] == texture) {
            return stencils->white[i];
        }
    }
    cb_texture *white =
        stencils->count < CB_MOST_STENCILS ? cb_texture_create_stencil(texture) : NULL;
    if (!white) {
        return texture;
    }
    stencils->of[stencils->count] = texture;
    stencils->white[stencils->count++] = white;
    return white;
}

typedef struct painter {
    cb_frame *frame;
    cb_stencils *stencils;
    cb_highlight highlight;
} painter;

static void coat_mesh(void *context, const cb_visit *visit) {
    const painter *p = context;
    if (p->highlight.part == CB_NONE || visit->node->part == p->highlight.part) {
        cb_material coat = *visit->node->material;
        bool has_holes = coat.texture && coat.alpha != CB_ALPHA_OPAQUE;
        coat.texture = has_holes ? stencil_of(p->stencils, coat.texture) : NULL;
        coat.color = p->highlight.color;
        coat.alpha = CB_ALPHA_BLEND;
        coat.lit = false;
        coat.depth_bias++;
        cb_draw(p->frame, visit->node->mesh, visit->world, &coat);
    }
}

cb_highlight cb_highlight_of(const cb_scene *scene, size_t figure, int joint) {
    return (cb_highlight){.places = joint == CB_NONE ? cb_scene_figure_places(scene, figure)
                                                     : cb_scene_joint_places(scene, figure, joint),
                          .part = joint};
}

void cb_draw_highlight(cb_frame *frame, const cb_editor *editor, cb_stencils *stencils,
                       cb_highlight highlight) {
    if (highlight.places.end > highlight.places.first) {
        cb_scene_walk(editor->scene, editor->time, highlight.places, coat_mesh,
                      &(painter){frame, stencils, highlight});
    }
}
