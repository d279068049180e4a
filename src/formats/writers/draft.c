#include "formats/writers/draft.h"

#include "base/counted_array.h"

#include <stdlib.h>
#include <string.h>

enum { MEMO_ENTRY_COST = 160 }; // Jansson's bytes besides the key, roughly

void cb_draft_close(cb_draft *draft) {
    json_decref(draft->memo);
    cb_store_destroy(&draft->store);
}

bool cb_draft_affords(cb_draft *draft, double steps) {
    return draft->work + steps <= CB_MAX_EXPORT_WORK
               ? cb_draft_ok(draft)
               : cb_draft_fail(draft, CB_ERROR_LIMIT,
                               "there is too much to export at once; take fewer figures, or a part "
                               "of the motion with --frames");
}

bool cb_draft_spend(cb_draft *draft, double steps) {
    draft->work += steps;
    return cb_draft_affords(draft, 0);
}

void *cb_draft_allocate(cb_draft *draft, size_t count, size_t item_size) {
    return cb_draft_ok(draft) ? cb_store_allocate(&draft->store, count, item_size, &draft->error)
                              : NULL;
}

static bool fail_too_large(cb_draft *draft) {
    return cb_draft_fail(draft, CB_ERROR_LIMIT, "the file would pass the limit of %zu MB",
                         CB_MAX_EXPORT_SIZE >> 20);
}

// As cb_bytes does, it leaves room for a zero after the bytes.
bool cb_draft_reserve(cb_draft *draft, cb_bytes *bytes, size_t more) {
    if (bytes->failed) {
        return cb_draft_fail(draft, CB_ERROR_MEMORY, "out of memory");
    }
    if (more > CB_MAX_EXPORT_SIZE - bytes->size) {
        return fail_too_large(draft);
    }
    return cb_draft_ok(draft) &&
           CB_RESERVE_COUNTED(bytes->data, bytes->capacity, bytes->size + more + 1,
                              &draft->store.budget, &draft->error);
}

void cb_draft_release(cb_draft *draft, cb_bytes *bytes) {
    cb_draft_reserve(draft, bytes, 0); // which notices a print that failed
    cb_budget_give_back(&draft->store.budget, bytes->capacity);
    free(bytes->data);
    *bytes = (cb_bytes){0};
}

void *cb_draft_extend(cb_draft *draft, cb_bytes *bytes, size_t count, size_t item_size) {
    size_t size = count <= CB_MAX_EXPORT_SIZE / item_size ? count * item_size : SIZE_MAX;
    if (!cb_draft_reserve(draft, bytes, size)) {
        return NULL;
    }
    bytes->size += size;
    return memset(bytes->data + bytes->size - size, 0, size + 1);
}

void cb_draft_append(cb_draft *draft, cb_bytes *bytes, const void *data, size_t size) {
    if (cb_draft_reserve(draft, bytes, size)) {
        cb_bytes_append(bytes, data, size);
    }
}

int cb_draft_recall(const cb_draft *draft, const char *key) {
    const json_t *number = cb_draft_ok(draft) ? json_object_get(draft->memo, key) : NULL;
    return number ? (int)json_integer_value(number) : -1;
}

void cb_draft_remember(cb_draft *draft, const char *key, int number) {
    if (!cb_draft_ok(draft) || json_integer_set(json_object_get(draft->memo, key), number) == 0 ||
        !cb_budget_take(&draft->store.budget, strlen(key) + MEMO_ENTRY_COST, 1, &draft->error)) {
        return;
    }
    draft->memo = draft->memo ? draft->memo : json_object();
    if (json_object_set_new_nocheck(draft->memo, key, json_integer(number)) != 0) {
        cb_error_set(&draft->error, CB_ERROR_MEMORY, "out of memory");
    }
}
