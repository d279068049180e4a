// The list of recent files, which is kept in the host's state folder.
#ifndef CB_POSER_EDIT_RECENT_H
#define CB_POSER_EDIT_RECENT_H

#include "io/folder.h"
#include "poser/host/host.h"

// The files that were last opened or saved and are still there, the latest first.
cb_paths cb_recent_files(const cb_host *host);
void cb_note_recent_file(const cb_host *host, const char *path);

#endif
