// The one source of files for every reader: the disk, or bytes in memory. It keeps the paths that
// files name within --root, and counts what is read against --max-memory.
#ifndef CB_IO_SOURCE_H
#define CB_IO_SOURCE_H

#include "base/budget.h"
#include "io/bytes.h"
#include "io/warn.h"

// A file in memory. It hides any of the same name on disk.
typedef struct cb_held_file {
    const char *name;
    const void *data;
    size_t size;
} cb_held_file;

// All zeros is the whole disk, with no limit and no warnings.
typedef struct cb_source {
    const char *root;  // or NULL: the folder that paths named inside files must stay in
    cb_budget *budget; // or NULL
    cb_warnings warnings;
    const cb_held_file *held;
    size_t held_count;
    size_t *bytes_read; // or NULL: a running total

    // Called for each file that is read from the disk.
    void (*on_file)(void *context, const char *path);
    void *context;
} cb_source;

// Every path that a file names comes through here, with `folder` as that file's own (NULL for the
// working folder). Returns the path to read, for free(). It need not exist.
char *cb_source_locate(const cb_source *source, const char *folder, const char *name,
                       cb_error *error);

// The same for a path that the user gave, which may lead anywhere.
char *cb_source_locate_trusted(const cb_source *source, const char *folder, const char *name,
                               cb_error *error);

// The path to hold a file under, for free(), so that it can name others that are held in this way,
// and none on disk.
char *cb_sealed_path(const char *name, cb_error *error);

const cb_held_file *cb_source_held(const cb_source *source, const char *name); // or NULL

// Whether it is held or an ordinary file, and so can be read more than once.
bool cb_source_has(const cb_source *source, const char *path);

// Reads a located path, or one that the user gave, of at most `limit` bytes. Errors name the file.
// The bytes are not to be changed, and no zero need follow them.
bool cb_source_read(const cb_source *source, const char *path, size_t limit, cb_bytes *bytes,
                    cb_error *error);
void cb_source_release(const cb_source *source, cb_bytes *bytes);

// Text that is the same for every spelling of one file, so that it is loaded once.
typedef struct cb_file_key {
    char text[48];
} cb_file_key;
cb_file_key cb_source_identify(const cb_source *source, const char *path);

#endif
