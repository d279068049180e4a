// The part of a suite that a command line names: scenes, single frames of them, or folders.
#ifndef CB_GOLDEN_SELECTION_H
#define CB_GOLDEN_SELECTION_H

#include "golden/suite.h"
#include "io/folder.h"

// Turns each of the suite's `names`, which may be the path of any of a scene's files, into a name
// as the results spell it. One that fits none of `scenes` is an error.
bool cb_select(const cb_suite *suite, const cb_paths *scenes, cb_paths *selection, cb_error *error);

// An empty selection holds everything. The first is about all of a scene's goldens, or one of them.
bool cb_selection_holds(const cb_paths *selection, const char *name);
bool cb_selection_touches(const cb_paths *selection, const char *scene);

// Fails if a frame was named that no scene turned out to ask for.
bool cb_selection_was_met(const cb_paths *selection, const cb_suite *suite, cb_error *error);

#endif
