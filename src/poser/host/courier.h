// For a host whose files are not the user's, as a web page's are not. The poser still works on
// files, and a courier carries them in and out.
#ifndef CB_POSER_HOST_COURIER_H
#define CB_POSER_HOST_COURIER_H

#include "io/folder.h"

typedef struct cb_courier {
    void *context;
    const char *outbox; // an empty folder, for exports

    // Lets the user pick files with such endings as ".gltf .glb". Any go to cb_app_take_files.
    void (*pick)(void *context, const char *endings);

    // Gives the user one file as it is or, given a `bundle` to call it, an archive of them all.
    // They lie in or below `folder`, and may be removed once this returns.
    void (*deliver)(void *context, const char *bundle, const char *folder, const cb_paths *files);

    // These, in place of any earlier ones, are to be there again when the poser next starts.
    void (*keep)(void *context, const cb_paths *files);
} cb_courier;

#endif
