// The whole poser but its window: events go in, and pictures come out.
#ifndef CB_POSER_APP_APP_H
#define CB_POSER_APP_APP_H

#include "options/options.h"
#include "poser/app/highlight.h"
#include "poser/edit/drag.h"
#include "poser/edit/files.h"
#include "poser/ui/widgets.h"

typedef enum cb_action {
    CB_DO_NOTHING,
    CB_DO_NEW,
    CB_DO_OPEN,
    CB_DO_SKIN,
    CB_DO_CAPTURE,
    CB_DO_SAVE,
    CB_DO_SAVE_AS,
    CB_DO_EXPORT,
    CB_DO_QUIT,
    CB_DO_UNDO,
    CB_DO_REDO,
    CB_DO_MIRROR,
    CB_DO_RESET_JOINT,
    CB_DO_RESET_ALL,
    CB_DO_FREEZE,
    CB_DO_MOVE_TOOL,
    CB_DO_SNAP,
    CB_DO_LIMITS,
    CB_DO_DESELECT,
    CB_DO_NEXT_JOINT,
    CB_DO_PREVIOUS_JOINT,
    CB_DO_FRAME,
    CB_DO_FRAME_MOTION,
    CB_DO_FRONT,
    CB_DO_SIDE,
    CB_DO_TOP,
    CB_DO_ORTHOGRAPHIC,
    CB_DO_FOLLOW,
    CB_DO_PLAY,
    CB_DO_REWIND,
    CB_DO_STEP_BACK,
    CB_DO_STEP,
    CB_DO_LOOP,
    CB_DO_KEY,
    CB_DO_DELETE_KEY,
    CB_DO_CARRY_ON,
    CB_DO_SKELETON,
    CB_DO_PIPELINE,
    CB_DO_HELP,
    CB_ACTIONS,
} cb_action;

typedef enum cb_menu {
    CB_MENU_NONE,
    CB_MENU_FILE,
    CB_MENU_POSE,
    CB_MENU_CLIP,
    CB_MENU_CAMERA,
    CB_MENU_SPEED
} cb_menu;

typedef enum cb_dialog {
    CB_DIALOG_NONE,
    CB_DIALOG_UNSAVED,
    CB_DIALOG_CHOOSER,
    CB_DIALOG_REPLACE,
    CB_DIALOG_STALE,
    CB_DIALOG_RECOVER,
    CB_DIALOG_HELP
} cb_dialog;

typedef struct cb_chooser {
    cb_action purpose;
    char folder[PATH_MAX], name[CB_UI_TEXT_SIZE], chosen[PATH_MAX];
    cb_paths entries; // the folder above, the folders, and then the files
    size_t folder_count;
    bool wants_focus;
    cb_scroll scroll;
} cb_chooser;

// All that the scene's picture depends on, but for its samples.
typedef struct cb_picture_key {
    uint64_t revision;
    double time;
    int width, height;
    cb_view show;
    cb_places hovered, selected;
} cb_picture_key;

typedef struct cb_viewport_state {
    cb_area area;
    cb_rect pixels;   // of the picture, in the window
    cb_frame_def def; // of the picture
    bool aimed;       // `def` is sound
    cb_image image;
    cb_stencils stencils;
    cb_picture_key drawn;
    int drawn_samples, moving_samples;
    double changed_at, moving_seconds; // the second is a running mean of the time to draw
    cb_hit hover;
    bool hovering;
    cb_vec2 last_pointer;
    bool moved;        // since the press, by more than a shaky click
    cb_vec2 magnified; // the pixel under the pointer when it was last in the picture
} cb_viewport_state;

// The timeline's, in seconds. It holds still while something on it is dragged.
typedef struct cb_ruler {
    double length, zoom;
    double start, span; // of the part that shows
    double followed;    // the time that was last brought into view
} cb_ruler;

typedef struct cb_app {
    cb_editor editor;
    cb_overrides overrides; // from the command line, until they are saved or the scene is left
    cb_renderer *renderer;
    cb_ui ui;
    cb_viewport_state view;
    cb_drag drag;
    bool moving_figure;

    bool pipeline, magnifier, axes, vanishing_points;
    cb_view show;
    int samples; // when still

    cb_scroll tree_scroll, panel_scroll, pipeline_scroll;
    int revealed_joint;
    int dragged_key;
    cb_ruler ruler;

    cb_menu menu;
    cb_area menu_anchor;
    cb_dialog dialog;
    cb_chooser chooser;
    cb_action waiting; // until the unsaved work is dealt with
    char waiting_path[PATH_MAX];
    cb_abandoned abandoned; // the autosave that is on offer

    char message[sizeof(cb_error)];
    bool message_is_error;
    double message_until;

    double ticked_at, files_due, autosave_due;
    uint64_t autosaved_revision;
    uint64_t noticed; // the fingerprint of the latest outside change to the scene's file
    bool has_autosave;
    double rate_since, rate; // frames a second, while they keep coming
    int rate_frames;
    bool quitting;
} cb_app;

// ---- For the window ----

// `path` may be NULL. Times are seconds on any steady clock.
cb_app *cb_app_create(const char *path, const cb_options *options, cb_error *error);
void cb_app_destroy(cb_app *app);

void cb_app_resize(cb_app *app, int width, int height, double scale);
void cb_app_handle(cb_app *app, cb_event event, double now);

// Advances playback, watches files and autosaves. True if there is something new to paint.
bool cb_app_tick(cb_app *app, double now);
double cb_app_next_tick(const cb_app *app);

// `image` has the size last given to cb_app_resize.
void cb_app_paint(cb_app *app, cb_image *image, double now);
void cb_app_title(const cb_app *app, char *title, size_t size);

// Where the widget of that name is, in points; empty if it is not showing.
cb_area cb_app_find(cb_app *app, const char *name);

// ---- Between the parts of the interface ----

void cb_app_say(cb_app *app, bool is_error, const char *format, ...) CB_PRINTF(3, 4);

// Shows the editor's error if `done` is false, or any warning from loading. Returns `done`.
bool cb_app_check(cb_app *app, bool done);

// actions.c. An action's look says whether it is on, and whether it can be done now.
cb_button_def cb_action_look(const cb_app *app, cb_action action);
void cb_act(cb_app *app, cb_action action);
void cb_take_shortcuts(cb_app *app);
void cb_action_button(cb_app *app, cb_area area, cb_action action, bool labelled);
void cb_action_checkbox(cb_app *app, cb_area area, cb_action action);

// file_actions.c
void cb_act_on_files(cb_app *app, cb_action action);
void cb_take_file(cb_app *app, const char *path); // a scene, a skin or a clip, by its ending
bool cb_save_to(cb_app *app, const char *path);
void cb_go_on_with_waiting(cb_app *app);

// upkeep.c. Each is true if there is something new to paint.
bool cb_keep_autosave(cb_app *app, double now);
bool cb_watch_files(cb_app *app, double now);

// Each of these describes one region.
void cb_toolbar(cb_app *app, cb_area area);
void cb_menu_button(cb_app *app, cb_area *row, cb_menu menu, const char *name, const char *label);
void cb_open_menu(cb_app *app);
void cb_joint_panel(cb_app *app, cb_area area);
void cb_timeline(cb_app *app, cb_area area);
void cb_viewport_region(cb_app *app, cb_area area);
void cb_pipeline_panel(cb_app *app, cb_area area);
void cb_open_dialog(cb_app *app);
void cb_chooser_begin(cb_app *app, cb_action purpose);
void cb_chooser_dialog(cb_app *app);

// Takes a button off the right of the row. `key` presses it too, unless it is 0.
bool cb_dialog_button(cb_ui *ui, cb_area *row, const char *label, int key);
void cb_dismiss_dialog(cb_app *app);

// Parts of the viewport.
void cb_paint_picture(cb_app *app);
void cb_paint_rings(cb_app *app, const cb_ring rings[3], int lit);
void cb_paint_lessons(cb_app *app);
void cb_paint_magnifier(cb_app *app);

// A small title over a part of a panel.
void cb_heading(cb_ui *ui, cb_area *panel, const char *text);

extern const cb_color cb_axis_colors[3];

#endif
