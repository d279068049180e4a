#include "scene/memo.h"

static void release_memo(void *object) {
    cb_model_memo *memo = object;
    pthread_mutex_destroy(&memo->lock);
    cb_store_destroy(&memo->store);
}

cb_model_memo *cb_model_memo_create(cb_store *owner, cb_error *error) {
    cb_model_memo *memo = cb_store_allocate(owner, 1, sizeof *memo, error);
    if (!memo) {
        return NULL;
    }
    *memo = (cb_model_memo){PTHREAD_MUTEX_INITIALIZER, .store.budget.outer = &owner->budget};
    return cb_store_keep(owner, memo, release_memo, error) ? memo : NULL;
}
