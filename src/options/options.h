// The options that every command which shows a scene shares, the poser among them.
#ifndef CB_OPTIONS_OPTIONS_H
#define CB_OPTIONS_OPTIONS_H

#include "formats/scene/inputs.h"
#include "options/option.h"

// Inclusive at both ends. `step` is 0 when no range was given.
typedef struct cb_frame_range {
    int64_t first, last, step;
} cb_frame_range;

enum { CB_OPTION_GROUPS = 5 };

typedef struct cb_options {
    cb_load_options load;
    cb_inputs inputs;
    cb_budget budget; // the whole job's; `load.source.budget` points here, in a copy too
    cb_renderer_def renderer;
    cb_view view;
    double time; // NAN when not given
    double fps;
    cb_frame_range frames;
    int turntable; // frames a turn, or 0
    cb_option table[48];
    cb_option_group groups[CB_OPTION_GROUPS];
} cb_options;

// Sets the defaults, and the groups of rows that point into `options`, which must then stay put.
void cb_options_init(cb_options *options, cb_warnings warnings);

// Gives options that are at their defaults the lead's settings, which refer to the lead's inputs.
// Their budget becomes a share of the lead's, which other threads may be counting in.
void cb_options_follow(cb_options *options, const cb_options *lead);

// A renderer whose memory counts against the budget, which must outlast it.
cb_renderer *cb_renderer_create_within(const cb_renderer_def *def, cb_budget *budget,
                                       cb_error *error);

// The operands in place of SCENE, which set `inputs.scene` and the options that they stand for.
// Whether or not this fails, cb_options_destroy must follow, after any scene has been destroyed.
bool cb_options_take_inputs(cb_options *options, char *const *operands, int count, cb_error *error);
void cb_options_destroy(cb_options *options);

// --max-memory and --root alone. The source must have a budget.
cb_option_group cb_safety_options(cb_source *source, cb_option table[2]);

// --threads and --simd alone, for commands that take their scenes as they are.
cb_option_group cb_renderer_options(cb_renderer_def *def, cb_option table[2]);

cb_shot cb_shot_of_frame(const cb_options *options, int64_t frame);

// The one moment that the options name: --time, or the first of --frames, or frame 0.
cb_shot cb_first_shot(const cb_options *options);

#endif
