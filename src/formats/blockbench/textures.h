// A file's textures. Each is loaded when a face first shows it.
#ifndef CB_FORMATS_BLOCKBENCH_TEXTURES_H
#define CB_FORMATS_BLOCKBENCH_TEXTURES_H

#include "formats/blockbench/opacity.h"
#include "formats/blockbench/project.h"
#include "io/table.h"

// Over all the textures that a model shows.
#define CB_BB_MAX_TEXELS 20000000
#define CB_BB_MAX_FRAMES 200000 // counted again for each look

typedef struct cb_bb_texture {
    cb_material material; // all but the texture
    cb_flipbook flipbook; // has no frames until it is loaded
    cb_vec2 uv_size;      // of the image, or of one frame, in the file's units
    cb_bb_opacity opacity;
} cb_bb_texture;

// All zeros is empty.
typedef struct cb_bb_textures {
    cb_bb_project *project;
    cb_field list;
    cb_bb_texture *at;
    int count;
    int usual; // for formats that have one texture throughout, or CB_NONE
    cb_table by_uuid;
    cb_vec2 resolution;
    size_t texels, frames;
} cb_bb_textures;

bool cb_bb_list_textures(cb_bb_project *project, cb_bb_textures *textures);
void cb_bb_textures_destroy(cb_bb_textures *textures);

// An index, or CB_NONE for a face that has no texture.
int cb_bb_texture_of_face(const cb_bb_textures *textures, const cb_field *face);
const cb_bb_texture *cb_bb_load_texture(cb_bb_textures *textures, int index);

// A face with no texture has its element's marker colour.
#define CB_BB_MARKER_COLORS 10

// Faces that agree in all of these share a material.
typedef struct cb_bb_look {
    int texture; // its index; or below zero, -1 - the element's marker colour
    cb_alpha alpha;
    bool double_sided;
    int depth_bias;
} cb_bb_look;

const cb_surface *cb_bb_add_surface(cb_bb_textures *textures, cb_bb_look look);

// For the above. The first sets the texture's flipbook and opacity.
bool cb_bb_cut_frames(cb_bb_textures *textures, const cb_field *field, const cb_image *image,
                      cb_bb_texture *texture);
bool cb_bb_count_frames(cb_bb_textures *textures, size_t count);

#endif
