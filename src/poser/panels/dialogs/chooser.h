// Choosing a file to open, a name to save under, or a folder.
#ifndef CB_POSER_PANELS_DIALOGS_CHOOSER_H
#define CB_POSER_PANELS_DIALOGS_CHOOSER_H

#include "poser/edit/listing.h"
#include "poser/host/host.h"
#include "poser/panels/dialogs/previews.h"

typedef enum cb_choosing { CB_CHOOSE_TO_OPEN, CB_CHOOSE_TO_SAVE, CB_CHOOSE_FOLDER } cb_choosing;

typedef struct cb_chooser_def {
    const char *title;
    cb_choosing purpose;
    const char *endings; // of the files to list, such as ".gltf .glb"; a saved name gets the first
    bool shows_skins;    // on a figure
    cb_action_request request; // made with the chosen path as its text
} cb_chooser_def;

// All zeros is closed.
typedef struct cb_chooser {
    bool open;
    cb_chooser_def def;
    const cb_host *host;
    cb_listing listing;
    bool shows_recent;
    size_t marked;    // by the arrow keys, a click or typing; or SIZE_MAX
    size_t previewed; // that, or the one that the pointer has since moved onto
    char name[CB_UI_TEXT_SIZE], chosen[PATH_MAX];
    size_t to_select; // bytes of the name, when its field next takes the keys
    cb_error trouble; // with the latest folder or name
    cb_scroll scroll;
    cb_previews previews;
} cb_chooser;

// Starts in `folder` or, given NULL, where it was last.
void cb_chooser_open(cb_chooser *chooser, const cb_host *host, cb_chooser_def def,
                     const char *folder, const char *name);
void cb_chooser_destroy(cb_chooser *chooser);

// It stays open after a choice, for the caller to close once that has worked. Cancelling closes it,
// and asks for CB_DO_STAY.
cb_action_request cb_show_chooser(cb_chooser *chooser, cb_panel panel);

#endif
