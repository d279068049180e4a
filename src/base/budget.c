#include "base/budget.h"

#include "base/fail.h"

#include <stdint.h>
#include <stdlib.h>

static bool fail_over_limit(size_t needed, size_t limit, cb_error *error) {
    const size_t megabyte = 1 << 20;
    return cb_fail(error, CB_ERROR_LIMIT,
                   "this needs at least %zu MB of memory, and the limit (--max-memory) is %zu MB",
                   (needed + megabyte - 1) / megabyte, limit / megabyte);
}

static bool take_bytes(cb_budget *budget, size_t bytes, cb_error *error) {
    if (!budget) {
        return true;
    }
    size_t needed = atomic_fetch_add(&budget->used, bytes) + bytes;
    bool fits = budget->limit == 0 || needed <= budget->limit ||
                fail_over_limit(needed, budget->limit, error);
    if (fits && take_bytes(budget->outer, bytes, error)) {
        return true;
    }
    atomic_fetch_sub(&budget->used, bytes);
    return false;
}

bool cb_budget_take(cb_budget *budget, size_t count, size_t item_size, cb_error *error) {
    if (item_size > 0 && count > SIZE_MAX / 2 / item_size) {
        return cb_fail_memory(error);
    }
    return take_bytes(budget, count * item_size, error);
}

void cb_budget_give_back(cb_budget *budget, size_t bytes) {
    for (; budget; budget = budget->outer) {
        atomic_fetch_sub(&budget->used, bytes);
    }
}

bool cb_budget_is_limited(const cb_budget *budget) {
    return budget && (budget->limit > 0 || cb_budget_is_limited(budget->outer));
}

void cb_budget_close(cb_budget *budget) {
    if (budget) {
        cb_budget_give_back(budget, atomic_load(&budget->used));
    }
}

void *cb_budget_allocate(cb_budget *budget, size_t count, size_t item_size, cb_error *error) {
    if (!cb_budget_take(budget, count, item_size, error)) {
        return NULL;
    }
    void *items = calloc(count > 0 ? count : 1, item_size);
    if (!items) {
        cb_budget_give_back(budget, count * item_size);
        cb_fail_memory(error);
    }
    return items;
}
