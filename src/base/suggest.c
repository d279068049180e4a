#include "base/suggest.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdio.h>
#include <string.h>

// Only this many bytes of a name are compared, which bounds the work for each.
enum { COMPARED = 48 };

static int fold(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c == '-' || c == ' ' ? '_' : (unsigned char)c;
}

static int least(int a, int b) {
    return a < b ? a : b;
}

// Insertions, deletions, replacements and swaps of neighbours, ignoring case and kinds of space.
static int edit_distance(const char *a, const char *b) {
    int rows = (int)strnlen(a, COMPARED), columns = (int)strnlen(b, COMPARED);
    int cost[COMPARED + 1][COMPARED + 1];
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int best = least(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = least(best, cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = least(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

static bool contains(const char *whole, const char *part) {
    return strnlen(part, 3) == 3 && strstr(whole, part);
}

void cb_suggest(cb_suggestion *suggestion, const char *name) {
    if (suggestion->count < CB_COUNT(suggestion->names)) {
        suggestion->names[suggestion->count] = name;
    }
    suggestion->count++;

    const char *wanted = suggestion->wanted;
    int distance = edit_distance(wanted, name);
    bool near = 2 * distance <= (int)strnlen(wanted, COMPARED) || contains(name, wanted) ||
                contains(wanted, name);
    if (near && (!suggestion->nearest || distance < suggestion->distance)) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
}

void cb_suggest_all(cb_suggestion *suggestion, const char *const *names) {
    for (; *names; names++) {
        cb_suggest(suggestion, *names);
    }
}

static void list_choices(const cb_suggestion *suggestion, char *text, size_t size) {
    size_t used = 0;
    text[0] = '\0';
    for (size_t i = 0; i < suggestion->count && i < CB_COUNT(suggestion->names); i++) {
        const char *lead = i == 0 ? "; the choices are " : ", ";
        used += (size_t)snprintf(text + used, size - used, "%s%.32s", lead, suggestion->names[i]);
    }
    if (suggestion->count > CB_COUNT(suggestion->names)) {
        snprintf(text + used, size - used, " and more");
    }
}

bool cb_fail_unknown(cb_error *error, const char *kind, const cb_suggestion *suggestion) {
    if (suggestion->nearest) {
        return cb_fail(error, CB_ERROR_INVALID, "no %s \"%.100s\"; did you mean \"%.100s\"?", kind,
                       suggestion->wanted, suggestion->nearest);
    }
    char choices[CB_COUNT(suggestion->names) * 34 + 32];
    list_choices(suggestion, choices, sizeof choices);
    return cb_fail(error, CB_ERROR_INVALID, "no %s \"%.100s\"%s", kind, suggestion->wanted,
                   choices);
}

int cb_choose(const char *name, const char *const *names, const char *kind, cb_error *error) {
    for (int i = 0; names[i]; i++) {
        if (strcmp(name, names[i]) == 0) {
            return i;
        }
    }
    cb_suggestion suggestion = {.wanted = name};
    cb_suggest_all(&suggestion, names);
    cb_fail_unknown(error, kind, &suggestion);
    return -1;
}

bool cb_same_word(const char *a, const char *b) {
    while (*a && fold(*a) == fold(*b)) {
        a++;
        b++;
    }
    return fold(*a) == fold(*b);
}

int cb_choose_typed(const char *name, const char *const *names, const char *kind, cb_error *error) {
    for (int i = 0; names[i]; i++) {
        if (cb_same_word(name, names[i])) {
            return i;
        }
    }
    return cb_choose(name, names, kind, error);
}
