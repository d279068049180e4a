// What the file chooser lists, and what it makes of a name that is typed.
#ifndef CB_POSER_EDIT_LISTING_H
#define CB_POSER_EDIT_LISTING_H

#include "io/folder.h"

#include <limits.h>

// All zeros is empty.
typedef struct cb_listing {
    char folder[PATH_MAX];
    cb_paths entries; // the folders, and then the files, each in the order of the alphabet
    size_t folder_count;
} cb_listing;

// `endings` is a list such as ".gltf .glb". If the folder cannot be read, nothing changes.
bool cb_list(cb_listing *listing, const char *folder, const char *endings, cb_error *error);
void cb_listing_destroy(cb_listing *listing);

bool cb_has_ending(const char *path, const char *endings);

// The first entry whose name starts so, in any case of letters; or SIZE_MAX.
size_t cb_listing_find(const cb_listing *listing, const char *start);

// The path that a name typed in `folder` stands for, with "~" as `home`, which may be NULL.
void cb_resolve_typed(const char *folder, const char *home, const char *typed, char path[PATH_MAX]);

// The other way: a path in the home folder starts with "~". Returns `shown`.
const char *cb_path_for_user(const char *home, const char *path, char shown[PATH_MAX]);

// Lengthens `typed`, which has room for `size` bytes, as far as all the names that start so agree.
// A folder that is the only one gets its slash.
void cb_complete_typed(const char *folder, const char *home, const char *endings, char *typed,
                       size_t size);

#endif
