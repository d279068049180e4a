// What the parts of the glTF reader share. A file is lists of things that name each other by
// number. Reading starts at the nodes and follows the numbers, so each thing is made once, when it
// is first needed, and what nothing draws is never opened.
#ifndef CB_FORMATS_GLTF_READER_H
#define CB_FORMATS_GLTF_READER_H

#include "formats/gltf/container.h"
#include "formats/model_file.h"
#include "io/field.h"
#include "io/table.h"

// Nothing in the format ties a file's size to its cost: an accessor need have no bytes, and all
// that has some can be used any number of times. So a file may expand to this many bytes, and to
// so many more for each byte that is read.
#define CB_GLTF_FREE_EXPANSION ((uint64_t)300 << 20)
#define CB_GLTF_EXPANSION_RATIO 128

typedef enum cb_gltf_kind {
    CB_GLTF_ACCESSORS,
    CB_GLTF_ANIMATIONS,
    CB_GLTF_BUFFERS,
    CB_GLTF_VIEWS,
    CB_GLTF_CAMERAS,
    CB_GLTF_IMAGES,
    CB_GLTF_MATERIALS,
    CB_GLTF_MESHES,
    CB_GLTF_NODES,
    CB_GLTF_SAMPLERS,
    CB_GLTF_SCENES,
    CB_GLTF_SKINS,
    CB_GLTF_TEXTURES,
    CB_GLTF_TIMES, // the accessors again, as the times of keys
    CB_GLTF_KINDS
} cb_gltf_kind;

// What is counted for the model's notes.
typedef enum cb_gltf_omission {
    CB_GLTF_NORMAL_MAP,
    CB_GLTF_ROUGHNESS_MAP,
    CB_GLTF_OCCLUSION_MAP,
    CB_GLTF_EMISSIVE_MAP,
    CB_GLTF_GLOW,
    CB_GLTF_POINTS,
    CB_GLTF_LINES,
    CB_GLTF_LIGHT,
    CB_GLTF_BAD_CAMERA,
    CB_GLTF_OTHER_SCENE,
    CB_GLTF_OTHER_CHANNEL,
    CB_GLTF_OMISSIONS
} cb_gltf_omission;

typedef struct cb_gltf {
    const cb_model_file *input;
    cb_scene *scene;
    cb_error *error;
    cb_gltf_span binary; // of a GLB
    cb_field root, lists[CB_GLTF_KINDS];
    void **made[CB_GLTF_KINDS]; // for each entry of a list, or NULL so far
    size_t omitted[CB_GLTF_OMISSIONS];
    uint64_t spent, bytes_read;
    cb_store scratch; // freed when reading ends

    // What several entries may amount to, by text that describes it.
    cb_table files, textures, geometries;

    struct cb_gltf_node *nodes, **order;
    size_t node_count;
    int morph_count;

    // Zero between primitives; see triangles.c.
    uint32_t *renumbering;
    size_t renumbering_size;
} cb_gltf;

// Finds the lists of `json`, which must outlast the reader. Close it even after a failure.
bool cb_gltf_open(cb_gltf *file, json_t *json);
void cb_gltf_close(cb_gltf *file);

// ---- Values ----

bool cb_gltf_require(cb_field field);

// A count or an offset. Absent, it changes nothing.
bool cb_gltf_read_size(cb_field field, size_t *size);

// The object of this name among the `extensions` of `owner`, by way of `*extensions`.
cb_field cb_gltf_extension(const cb_field *owner, const char *name, cb_field *extensions);

// The last row is taken to be 0, 0, 0, 1, whatever a tool's rounding has left there.
cb_mat4 cb_gltf_matrix(const double columns[16]);

// ---- References ----

// Some tools write -1 where they should leave the key out.
bool cb_gltf_names_one(cb_field reference);

// The object that a number names, in any list or in one of the file's own.
bool cb_gltf_follow_in(const cb_field *list, cb_field reference, cb_field *entry);
bool cb_gltf_follow(const cb_gltf *file, cb_field reference, cb_gltf_kind kind, cb_field *entry);

// What `make` gave for that entry, the first time. NULL means an error.
typedef void *cb_gltf_make_fn(cb_gltf *file, const cb_field *entry);
void *cb_gltf_load(cb_gltf *file, cb_field reference, cb_gltf_kind kind, cb_gltf_make_fn *make);

// ---- Memory. Errors are placed at `user`. ----

// Counts against the limit on expansion, before the work is done.
bool cb_gltf_spend(cb_gltf *file, const cb_field *user, size_t count, size_t item_size);

// Zeroed and counted: in any store, until reading ends, and for as long as the scene lasts.
void *cb_gltf_allocate(cb_gltf *file, cb_store *store, const cb_field *user, size_t count,
                       size_t item_size);
void *cb_gltf_scratch(cb_gltf *file, const cb_field *user, size_t count, size_t item_size);
void *cb_gltf_keep(cb_gltf *file, const cb_field *user, size_t count, size_t item_size);

// Text that lasts as the scene does.
const char *cb_gltf_text(cb_gltf *file, const cb_field *user, const char *format, ...)
    CB_PRINTF(3, 4);

#endif
