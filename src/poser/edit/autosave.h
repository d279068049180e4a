// Unsaved work is kept as an ordinary scene in the host's state folder, named for its process.
#ifndef CB_POSER_EDIT_AUTOSAVE_H
#define CB_POSER_EDIT_AUTOSAVE_H

#include "poser/edit/editor.h"
#include "poser/host/host.h"

#include <time.h>

bool cb_autosave(const cb_host *host, cb_editor *editor);
void cb_autosave_remove(const cb_host *host, long process);

// An autosave that was left behind.
typedef struct cb_abandoned {
    bool exists;
    long process;
    time_t written;
    char path[PATH_MAX]; // of its scene; empty if that had no name
    uint64_t fingerprint;
} cb_abandoned;

// The newest of that scene or, given NULL, of any.
cb_abandoned cb_autosave_find_abandoned(const cb_host *host, const char *scene);

// Opens it as unsaved work, under the name that it had.
bool cb_autosave_recover(const cb_host *host, cb_editor *editor, const cb_abandoned *work);

#endif
