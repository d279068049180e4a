// Tinting a part of a figure, by drawing it again as a see-through coat.
#ifndef CB_POSER_PANELS_PICTURE_HIGHLIGHT_H
#define CB_POSER_PANELS_PICTURE_HIGHLIGHT_H

#include "poser/edit/editor.h"
#include "scene/walk.h"

enum { CB_MOST_STENCILS = 16 };

// White copies of the textures that give a coat its holes. All zeros is empty.
typedef struct cb_stencils {
    uint64_t load; // of the editor's scene that they belong to
    int count;
    const cb_surface *of[CB_MOST_STENCILS];
    cb_texture *white[CB_MOST_STENCILS];
} cb_stencils;

// Call before each frame that has highlights.
void cb_stencils_prepare(cb_stencils *stencils, const cb_editor *editor);
void cb_stencils_clear(cb_stencils *stencils);

typedef struct cb_highlight {
    cb_places places;
    int part; // CB_NONE for all of them
    cb_color color;
} cb_highlight;

// Of one joint's part or, given CB_NONE, of the whole figure. It has no colour yet.
cb_highlight cb_highlight_of(const cb_scene *scene, size_t figure, int joint);

void cb_draw_highlight(cb_frame *frame, const cb_editor *editor, cb_stencils *stencils,
                       cb_highlight highlight);

// Faint copies of the edited figure a little before and after, if they are switched on.
void cb_draw_onion_skins(cb_frame *frame, const cb_editor *editor, cb_stencils *stencils);

#endif
