// What every step of reading a Blockbench file shares.
#ifndef CB_FORMATS_BLOCKBENCH_PROJECT_H
#define CB_FORMATS_BLOCKBENCH_PROJECT_H

#include "base/counted_array.h"
#include "formats/model_file.h"
#include "io/field.h"

// The game or use that the model was made for.
typedef struct cb_bb_format {
    const char *name;
    bool java_block;     // groups turn nothing, faces have one side, and frames count in ticks
    bool one_texture;    // whatever the faces say
    bool own_uv_sizes;   // each texture has one, in place of the project's `resolution`
    bool fractional_uvs; // box UV does not round sizes down
} cb_bb_format;

// What is in the file and makes no part of the picture.
typedef enum cb_bb_omission {
    CB_BB_HIDDEN,
    CB_BB_LOCATOR,
    CB_BB_NULL_OBJECT,
    CB_BB_BOUNDING_BOX,
    CB_BB_TEXTURE_MESH,
    CB_BB_BILLBOARD,
    CB_BB_SPLINE,
    CB_BB_ARMATURE,
    CB_BB_ARMATURE_BONE,
    CB_BB_UNKNOWN_ELEMENT,
    CB_BB_EFFECT,
    CB_BB_PLAYBACK_RULE,
    CB_BB_OMISSION_COUNT,
} cb_bb_omission;

#define CB_BB_VERSION(major, minor) ((major)*1000 + (minor))

typedef struct cb_bb_project {
    const cb_model_file *file;
    cb_field root;
    cb_error *error;
    int version; // a CB_BB_VERSION
    cb_bb_format format;
    bool box_uv;      // for cubes that do not say
    cb_store scratch; // lasts while the file is read
    size_t omitted[CB_BB_OMISSION_COUNT];
    int warning_count;
} cb_bb_project;

// Reads `meta`.
bool cb_bb_read_meta(cb_bb_project *project);

// Zeroed memory that lasts while the file is read.
void *cb_bb_allocate(cb_bb_project *project, size_t count, size_t item_size);

// As CB_RESERVE, and counted in the budget while the file is read. Release with free().
#define CB_BB_RESERVE(project, items, capacity, wanted) \
    CB_RESERVE_COUNTED(items, capacity, wanted, &(project)->scratch.budget, (project)->error)

// How much of some work a file may ask for. It grows with the file, so that a small one is quick.
size_t cb_bb_allowance(const cb_bb_project *project, size_t least, size_t each_byte, size_t most);

// For a flaw that Blockbench would pass over too. Only a file's first few are reported.
void cb_bb_warn(cb_bb_project *project, const cb_field *field, const char *message);

// Notes an element by its `type`.
void cb_bb_omit_element(cb_bb_project *project, const char *type);
bool cb_bb_write_notes(const cb_bb_project *project, cb_model *model);

#endif
