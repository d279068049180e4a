// Choosing what to export, and where; and then the progress of that.
#ifndef CB_POSER_PANELS_DIALOGS_EXPORT_DIALOG_H
#define CB_POSER_PANELS_DIALOGS_EXPORT_DIALOG_H

#include "poser/edit/export.h"
#include "poser/panels/panel.h"

// All zeros is closed.
typedef struct cb_export_dialog {
    bool open;
    cb_export_def def; // kept from one export to the next
    uint32_t scene;    // the cb_ui_id of the scene's path that it was filled in for
    const char *home;
    bool is_delivered; // by a courier, so that there is no folder to choose, and no ffmpeg
    bool available[CB_EXPORT_KINDS];
    char name[CB_UI_TEXT_SIZE];
    bool running;
    cb_export_progress progress;
} cb_export_dialog;

cb_action_request cb_show_export_dialog(cb_export_dialog *dialog, cb_panel panel);

#endif
