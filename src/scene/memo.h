// What is worked out about a model only when it is first needed, and then kept.
#ifndef CB_SCENE_MEMO_H
#define CB_SCENE_MEMO_H

#include "scene/store.h"

#include <pthread.h>

// The scenes of a batch share models, and load on several threads.
typedef struct cb_model_memo {
    pthread_mutex_t lock;
    cb_store store;
    const struct cb_humanoid *humanoid;
} cb_model_memo;

// `owner` frees it.
cb_model_memo *cb_model_memo_create(cb_store *owner, cb_error *error);

#endif
