#include "options/option.h"

#include "base/suggest.h"

#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool cb_parse_flag(const char *text, void *target, cb_error *error) {
    *(bool *)target = true;
    return !text || cb_fail(error, CB_ERROR_INVALID, "this takes no value");
}

bool cb_parse_text(const char *text, void *target, cb_error *error) {
    *(const char **)target = text;
    return text[0] != '\0' || cb_fail(error, CB_ERROR_INVALID, "the value is empty");
}

bool cb_parse_number(const char *text, void *target, cb_error *error) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0); // a host's may have a decimal comma
    if (!plain) {
        return cb_fail_memory(error);
    }
    char *end;
    locale_t hosts = uselocale(plain);
    double number = strtod(text, &end);
    uselocale(hosts);
    freelocale(plain);
    *(double *)target = number;
    return (end != text && *end == '\0' && isfinite(number)) ||
           cb_fail(error, CB_ERROR_INVALID, "expected a number such as 1.5, not \"%s\"", text);
}

bool cb_parse_int(const char *text, int low, int high, int *value, cb_error *error) {
    char *end;
    long long number = strtoll(text, &end, 10);
    if (end == text || *end != '\0' || number < low || number > high) {
        return cb_fail(error, CB_ERROR_INVALID, "expected a whole number from %d to %d, not \"%s\"",
                       low, high, text);
    }
    *value = (int)number;
    return true;
}

bool cb_parse_count(const char *text, void *target, cb_error *error) {
    return cb_parse_int(text, 0, INT_MAX, target, error);
}

const cb_option *cb_find_option(const cb_option_group *groups, size_t most, const char *name,
                                cb_error *error) {
    cb_suggestion suggestion = {.wanted = name};
    const cb_option_group *end = groups;
    for (; end < groups + most && end->title; end++) {
        for (const cb_option *option = end->options; option < end->options + end->count; option++) {
            if (strcmp(option->name, name) == 0 ||
                (strcmp(name, "-o") == 0 && strcmp(option->name, "--output") == 0)) {
                return option;
            }
        }
    }
    for (; groups < end; groups++) {
        for (size_t i = 0; i < groups->count; i++) {
            cb_suggest(&suggestion, groups->options[i].name);
        }
    }
    cb_fail_unknown(error, "option", &suggestion);
    return NULL;
}
