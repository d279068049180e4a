// cubist render --skins and --models: many figures in one process, a figure a thread.
#ifndef CB_CLI_BATCH_H
#define CB_CLI_BATCH_H

#include "job/request.h"

typedef enum cb_batch_kind { CB_BATCH_SKINS, CB_BATCH_MODELS } cb_batch_kind;

// Runs the request for each file, or each of that kind in a folder, with `to.path` as the folder
// to write to. A scene or a BVH file among the operands is for them all.
bool cb_run_batch(cb_request *request, cb_destination to, cb_batch_kind kind, char *const *operands,
                  int count, cb_error *error);

#endif
