// What a user can ask for. Each action has a row in the table of app/actions.c.
#ifndef CB_POSER_PANELS_REQUEST_H
#define CB_POSER_PANELS_REQUEST_H

#include <cubist/vector.h>

// The comments name the members of the request that an action reads.
typedef enum cb_action {
    CB_DO_NOTHING,

    // Files
    CB_DO_NEW,
    CB_DO_OPEN,
    CB_DO_CHOOSE_SKIN,
    CB_DO_CHOOSE_CAPTURE,
    CB_DO_TAKE_FILE,  // text
    CB_DO_TAKE_BONES, // text
    CB_DO_SAVE,
    CB_DO_SAVE_AS,
    CB_DO_SAVE_TO, // text
    CB_DO_REPLACE, // text
    CB_DO_DISCARD,
    CB_DO_STAY,
    CB_DO_RECOVER,
    CB_DO_FORGET_AUTOSAVE,
    CB_DO_QUIT,

    // Exporting
    CB_DO_EXPORT,
    CB_DO_EXPORT_PNG,
    CB_DO_CHOOSE_EXPORT_FOLDER,
    CB_DO_EXPORT_FOLDER, // text
    CB_DO_EXPORT_RATE,   // number
    CB_DO_START_EXPORT,  // text: the name
    CB_DO_REPLACE_EXPORT,
    CB_DO_CANCEL_EXPORT,

    // The scene
    CB_DO_SIZE,       // point
    CB_DO_BACKGROUND, // text
    CB_DO_TRANSPARENT,
    CB_DO_FLOOR,
    CB_DO_LIGHT,   // vector
    CB_DO_AMBIENT, // number
    CB_DO_SHADOWS,

    // Figures
    CB_DO_SELECT_FIGURE, // index
    CB_DO_ADD_PERSON,
    CB_DO_CHOOSE_NEW_MODEL,
    CB_DO_ADD_MODEL, // text: a path
    CB_DO_DUPLICATE,
    CB_DO_DELETE_FIGURE,
    CB_DO_RENAME, // text
    CB_DO_CHOOSE_MODEL,
    CB_DO_MODEL,       // text: a name
    CB_DO_CHOOSE_WORN, // index: a cb_slot
    CB_DO_WEAR,        // the same, and text: a path, or NULL for nothing
    CB_DO_ARMS,        // text
    CB_DO_OVERLAY,
    CB_DO_TURN_FIGURE,  // vector
    CB_DO_SCALE_FIGURE, // number

    // Posing
    CB_DO_UNDO,
    CB_DO_REDO,
    CB_DO_MIRROR,
    CB_DO_RESET_JOINT,
    CB_DO_RESET_ALL,
    CB_DO_PRESET,       // text
    CB_DO_SET_ANGLES,   // vector
    CB_DO_TYPE_ANGLES,  // vector
    CB_DO_SET_POSITION, // vector
    CB_DO_GRAB,
    CB_DO_DRAG, // point
    CB_DO_MOVE_TOOL,
    CB_DO_SNAP,
    CB_DO_LIMITS,
    CB_DO_SELECT_JOINT, // index
    CB_DO_DESELECT,
    CB_DO_NEXT_JOINT,
    CB_DO_PREVIOUS_JOINT,

    // The camera
    CB_DO_ORBIT, // point: degrees
    CB_DO_PAN,   // point: heights of the picture
    CB_DO_ZOOM,  // number
    CB_DO_FRAME,
    CB_DO_FRAME_MOTION,
    CB_DO_FRONT,
    CB_DO_SIDE,
    CB_DO_TOP,
    CB_DO_ORTHOGRAPHIC,
    CB_DO_FIELD_OF_VIEW, // number
    CB_DO_FOLLOW,

    // Animating
    CB_DO_PLAY,
    CB_DO_REWIND,
    CB_DO_STEP_BACK,
    CB_DO_STEP,
    CB_DO_SEEK,  // number
    CB_DO_SPEED, // number
    CB_DO_LOOP,
    CB_DO_CLIP,      // text
    CB_DO_OWN_CLIP,  // index
    CB_DO_CUT_START, // number: seconds
    CB_DO_LENGTH,    // number: seconds
    CB_DO_SMOOTH_LOOP,
    CB_DO_PLANT_FEET,
    CB_DO_ONION_SKINS,
    CB_DO_PATH,
    CB_DO_RELEASE_HELD,
    CB_DO_CARRY_ON,
    CB_DO_FREEZE,
    CB_DO_SKELETON,

    // Keys
    CB_DO_KEY_ROWS,
    CB_DO_KEY,
    CB_DO_KEY_JOINT, // index, and number: the time
    CB_DO_GO_TO_KEY, // the same; the joint may be CB_NONE
    CB_DO_SELECT_KEYS,
    CB_DO_RETIME_KEYS, // point: their first and last frames; number: the time to go to, or NAN
    CB_DO_EASE,
    CB_DO_DELETE_KEY,
    CB_DO_COPY_KEYS,
    CB_DO_PASTE_KEYS,
    CB_DO_PASTE_MIRRORED,
    CB_DO_PIN,   // index
    CB_DO_UNPIN, // index
    CB_DO_CORRECT,
    CB_DO_CORRECT_RANGE, // point: the first and last frames

    // The window
    CB_DO_PIPELINE,
    CB_DO_HELP,

    CB_ACTIONS,
} cb_action;

// All zeros asks for nothing.
typedef struct cb_action_request {
    cb_action action;
    int index;
    double number;
    cb_vec2 point;
    cb_vec3 vector;
    const char *text; // belongs to the panel, and lasts until that is next shown
} cb_action_request;

#endif
