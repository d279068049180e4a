// The list of controls.
#ifndef CB_POSER_PANELS_DIALOGS_HELP_H
#define CB_POSER_PANELS_DIALOGS_HELP_H

#include "poser/panels/panel.h"

// All zeros is closed.
typedef struct cb_help {
    bool open;
    cb_scroll scroll;
} cb_help;

void cb_show_help(cb_help *help, cb_panel panel);

#endif
