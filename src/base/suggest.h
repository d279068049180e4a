// Errors for a misspelt name, which suggest the nearest known one.
#ifndef CB_BASE_SUGGEST_H
#define CB_BASE_SUGGEST_H

#include <cubist/error.h>

#include <stdbool.h>
#include <stddef.h>

// Start with {.wanted = name}, offer every known name, and then fail. The names must last till
// then.
typedef struct cb_suggestion {
    const char *wanted;
    const char *nearest;
    int distance;
    size_t count;
    const char *names[16]; // the first few, to list when none is near
} cb_suggestion;

void cb_suggest(cb_suggestion *suggestion, const char *name);
void cb_suggest_all(cb_suggestion *suggestion, const char *const *names); // ending in NULL

// Sets `no KIND "WANTED"; did you mean "NEAREST"?`, or lists the choices. Returns false.
bool cb_fail_unknown(cb_error *error, const char *kind, const cb_suggestion *suggestion);

// The index of `name` in a list that ends in NULL; or -1, with the error above.
int cb_choose(const char *name, const char *const *names, const char *kind, cb_error *error);

// For what people type, where case does not count, nor "-" against "_" or a space.
bool cb_same_word(const char *a, const char *b);
int cb_choose_typed(const char *name, const char *const *names, const char *kind, cb_error *error);

#endif
