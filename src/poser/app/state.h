// All that the poser holds. The actions change it, and the panels each see their own part.
#ifndef CB_POSER_APP_STATE_H
#define CB_POSER_APP_STATE_H

#include "poser/edit/autosave.h"
#include "poser/edit/drag.h"
#include "poser/panels/dialogs/chooser.h"
#include "poser/panels/dialogs/export_dialog.h"
#include "poser/panels/dialogs/help.h"
#include "poser/panels/dialogs/question.h"
#include "poser/panels/message.h"
#include "poser/panels/pipeline/pipeline_panel.h"
#include "poser/panels/side/side_panel.h"
#include "poser/panels/timeline/timeline.h"
#include "poser/ui/fingers.h"

// What is to happen once unsaved work has been dealt with.
typedef enum cb_leaving_reason {
    CB_STAYING,
    CB_LEAVING_FOR_NEW,
    CB_LEAVING_FOR_FILE,
    CB_LEAVING_FOR_GOOD
} cb_leaving_reason;

typedef struct cb_leaving {
    cb_leaving_reason reason;
    char path[PATH_MAX];
} cb_leaving;

// What making the background transparent took away.
typedef struct cb_backdrop {
    cb_color color;
    bool has_floor;
} cb_backdrop;

typedef struct cb_upkeep {
    double files_due, autosave_due;
    uint64_t autosaved_revision;
    uint64_t noticed; // the fingerprint of the latest outside change to the scene's file
    bool has_autosave;
} cb_upkeep;

typedef struct cb_app {
    cb_host host;
    cb_renderer_def renderer_def;
    cb_renderer *renderer;
    cb_ui ui;
    cb_fingers fingers;
    cb_button_def looks[CB_ACTIONS];
    char shortcuts[CB_ACTIONS][CB_KEYS_NAME_SIZE];

    cb_editor editor;
    cb_overrides overrides; // from the command line, until they are saved or the scene is left
    cb_drag drag;
    bool holding;          // the pointer is down, and all that it does is one step
    cb_action last_action; // that was done
    double ticked_at;

    cb_picture picture;
    cb_side_panel side;
    cb_timeline timeline;
    cb_pipeline pipeline;

    cb_menu menu;
    cb_help help;
    cb_export_dialog export_dialog;
    cb_chooser chooser;
    cb_question question;
    cb_message message;

    cb_export *export;         // that is running, or NULL
    cb_action_request picking; // to be made of what the courier was last sent for
    cb_backdrop backdrop;
    cb_leaving leaving;
    cb_abandoned abandoned; // the autosave that is on offer
    cb_upkeep upkeep;
    bool quitting;
} cb_app;

// An action. If it returns false, the editor's error is shown.
typedef bool cb_action_fn(cb_app *app, const cb_action_request *request);
typedef bool cb_test_fn(const cb_app *app);

#endif
