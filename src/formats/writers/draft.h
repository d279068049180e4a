// What a writer works with: memory that counts against the budget, an allowance of work, and the
// first failure. After one, these calls do nothing, so a writer checks only where it must.
#ifndef CB_FORMATS_WRITERS_DRAFT_H
#define CB_FORMATS_WRITERS_DRAFT_H

#include "base/fail.h"
#include "io/bytes.h"
#include "io/warn.h"
#include "scene/store.h"

#include <jansson.h>

#define CB_MAX_EXPORT_SIZE ((size_t)1 << 30)

// In steps, each about as long as finding the pose of one joint.
#define CB_MAX_EXPORT_WORK 200000000

// A joint that moves by itself, as a cape does, looks at many others to find its pose.
#define CB_DRIVE_COST 200

// Begin with all zeros, but for `store.budget.outer` and the warnings.
typedef struct cb_draft {
    cb_store store;
    cb_warnings warnings;
    cb_error error;
    double work;
    json_t *memo;
} cb_draft;

// Frees what it allocated, and gives back all that it counted.
void cb_draft_close(cb_draft *draft);

static inline bool cb_draft_ok(const cb_draft *draft) {
    return draft->error.status == CB_OK;
}

#define cb_draft_fail(draft, ...) (cb_draft_ok(draft) && cb_fail(&(draft)->error, __VA_ARGS__))

bool cb_draft_spend(cb_draft *draft, double steps);

// Fails as spending would, but spends nothing: for refusing work before it is begun.
bool cb_draft_affords(cb_draft *draft, double steps);

// Zeroed, and freed with the draft.
void *cb_draft_allocate(cb_draft *draft, size_t count, size_t item_size);

// ---- Text and arrays that grow, and that their owner releases ----

bool cb_draft_reserve(cb_draft *draft, cb_bytes *bytes, size_t more);
void cb_draft_release(cb_draft *draft, cb_bytes *bytes);

// Adds zeroed items at the end, and returns the first.
void *cb_draft_extend(cb_draft *draft, cb_bytes *bytes, size_t count, size_t item_size);
void cb_draft_append(cb_draft *draft, cb_bytes *bytes, const void *data, size_t size);

// For up to a few hundred characters. After a failure, the arguments are not evaluated.
#define cb_draft_print(draft, bytes, ...) \
    (cb_draft_reserve(draft, bytes, 512) ? cb_bytes_printf(bytes, __VA_ARGS__) : (void)0)

// ---- Numbers by name, so that a thing is made once ----

int cb_draft_recall(const cb_draft *draft, const char *key); // or -1
void cb_draft_remember(cb_draft *draft, const char *key, int number);

#endif
