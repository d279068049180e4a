// What each lesson of the pipeline panel is given, and the parts that they are all made of.
#ifndef CB_POSER_PANELS_PIPELINE_LESSON_H
#define CB_POSER_PANELS_PIPELINE_LESSON_H

#include "base/fail.h"
#include "poser/panels/panel.h"
#include "poser/panels/picture/sight.h"

// All that some costly result depends on. All zeros matches nothing.
typedef struct cb_depends {
    double on[44];
} cb_depends;

// Whether the scene, the time, the frame (which may be NULL) or `more` has changed since last time.
bool cb_has_changed(cb_depends *last, const cb_editor *editor, const cb_frame_def *def,
                    cb_vec3 more);

// A picture that is drawn only when it changes, and with one sample a pixel until that stops.
typedef struct cb_plate {
    cb_image image;
    cb_depends depends;
    double changed_at;
    bool rough, failed;
    cb_error error;
} cb_plate;

// What the lessons share. All zeros is how it starts.
typedef struct cb_easel {
    cb_plate plates[2];
    cb_scroll scroll; // of the column
    int samples;      // 0 for the scene's own
    cb_vec2 last_pointer;
    bool moved; // since the press
} cb_easel;

// Frees the pictures, and leaves it ready for another lesson.
void cb_easel_clear(cb_easel *easel);

typedef struct cb_lesson {
    cb_panel panel;
    cb_easel *easel;
    cb_area column, area; // for the controls, and for the pictures
    int samples;
} cb_lesson;

// ---- Pictures ----

// The one sentence that says what to notice. It takes its room off the top of the area.
void cb_notice(cb_lesson *lesson, const char *sentence);

// For a frame that fills the area.
cb_sight cb_sight_of(const cb_lesson *lesson, cb_area area, cb_frame_def def);

// The scene's camera, with a picture as high as the area if its lens allows that.
cb_sight cb_aim_closely(const cb_lesson *lesson, cb_area area);

typedef struct cb_drawing {
    void (*draw)(const void *context, cb_frame *frame, const cb_frame_def *def); // NULL: the scene
    const void *context;
    cb_vec3 depends; // on these numbers, besides the scene and the frame
} cb_drawing;

void cb_paint_plate(cb_lesson *lesson, int plate, const cb_sight *sight, cb_drawing drawing);

typedef struct cb_gesture {
    cb_vec2 drag;
    double zoom; // what distances are to be multiplied by
    bool clicked;
} cb_gesture;

cb_gesture cb_follow_gesture(cb_lesson *lesson, const char *name, cb_area area);

// Dragging orbits or pans the scene's camera, and the wheel zooms. True for a click.
bool cb_steer_camera(cb_lesson *lesson, const cb_sight *sight);

// 1, -1 or 0, as one key of a pair is pressed or the other. A text field keeps its keys.
int cb_arrow_keys(cb_ui *ui, int less, int more);

// A word or two on a dark pill, which is centred on `at`. Returns the pill.
cb_area cb_paint_tag(cb_ui *ui, cb_vec2 at, const char *text, cb_color color);
void cb_paint_caption(cb_ui *ui, cb_area picture, const char *text);

// A frame's three axes, each `length` points long when seen from the side.
void cb_paint_axes(cb_ui *ui, const cb_sight *sight, cb_mat4 frame, double length, bool lettered);

// ---- The column ----

cb_area cb_column_begin(cb_lesson *lesson);
void cb_column_end(cb_lesson *lesson, cb_area rows);

void cb_note_row(cb_ui *ui, cb_area *rows, const char *text);
bool cb_toggle_row(cb_ui *ui, cb_area *rows, const char *label, const char *tip, bool *value);
void cb_sample_buttons(cb_lesson *lesson, cb_area *rows);

// The label is also the name by which the text can be found.
void cb_fact_row(cb_ui *ui, cb_area *rows, const char *label, const char *format, ...)
    CB_PRINTF(4, 5);

// Up to four numbers, in columns that line up.
void cb_number_row(cb_ui *ui, cb_area *rows, const char *label, const double *values, int count);
void cb_matrix_rows(cb_ui *ui, cb_area *rows, const char *title, cb_color color, cb_mat4 matrix);

#endif
