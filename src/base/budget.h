// Counting memory against --max-memory, before it is allocated.
//
// Budgets nest. The job has one with the limit. Whatever owns memory for a while, such as a scene
// or a decoder, has a share of it, takes from that as it grows, and closes it at the end:
//
//     cb_budget share = {.outer = job};
//     bool fits = cb_budget_take(&share, count, sizeof *items, error);
//     ...
//     cb_budget_close(&share);
//
// Any number of threads may use one at once. NULL and all zeros both have no limit.
#ifndef CB_BASE_BUDGET_H
#define CB_BASE_BUDGET_H

#include <cubist/error.h>

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct cb_budget {
    size_t limit;            // bytes, or 0 for none of its own
    struct cb_budget *outer; // or NULL; it is charged too, and must outlast this one
    atomic_size_t used;
} cb_budget;

// Counts `count` items, or else fails with CB_ERROR_LIMIT and counts nothing.
bool cb_budget_take(cb_budget *budget, size_t count, size_t item_size, cb_error *error);
void cb_budget_give_back(cb_budget *budget, size_t bytes);

// Whether it, or any that it is a share of, has a limit.
bool cb_budget_is_limited(const cb_budget *budget);

// Gives back all that was taken.
void cb_budget_close(cb_budget *budget);

// Takes, and then allocates zeroed memory for free(). The count may be 0.
void *cb_budget_allocate(cb_budget *budget, size_t count, size_t item_size, cb_error *error);

#endif
