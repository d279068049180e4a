// What the poser needs of the system that it runs on, apart from a window and files
// (disk.h). All zeros is a host that offers nothing, and the poser works on it.
#ifndef CB_POSER_HOST_HOST_H
#define CB_POSER_HOST_HOST_H

#include "poser/host/courier.h"
#include "poser/ui/typesetter.h"

#include <limits.h>
#include <stdbool.h>

typedef void cb_work_fn(void *context);

typedef struct cb_host {
    const char *home; // what "~" stands for
    const char *font; // a TrueType file, in place of the system's
    cb_typesetter typesetter;
    const cb_courier *courier; // NULL where the user's own files are in reach

    bool is_browser;      // which keeps some keys to itself, and may be on a phone
    bool has_command_key; // which stands for Ctrl
    int width, height;    // of a new scene's picture; 0 for the usual

    // For autosaves and the list of recent files. If it is empty, neither is kept.
    char state_folder[PATH_MAX - 64];

    // Tells this run's autosave from those of others, which may still be running.
    long process;
    bool (*is_running)(long process);

    // `start_thread` returns NULL if it cannot. The work is then done a little at a time instead.
    void *(*start_thread)(cb_work_fn *work, void *context);
    void (*join_thread)(void *thread);
} cb_host;

// Linux, macOS and their relatives.
cb_host cb_desktop_host(void);

#endif
