#include "bench.h"

#include "base/clock.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

void require(bool succeeded, const cb_error *error) {
    if (!succeeded) {
        die("%s", error->message);
    }
}

double now_ms(void) {
    return cb_now() * 1e3;
}

void add_reading(readings *list, double value) {
    if (list->count == MAX_READINGS) {
        die("more than %d readings: ask for fewer frames or rounds", MAX_READINGS);
    }
    list->values[list->count++] = value;
}

static int compare_doubles(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double median(readings *list) {
    qsort(list->values, (size_t)list->count, sizeof(double), compare_doubles);
    return (list->values[(list->count - 1) / 2] + list->values[list->count / 2]) / 2;
}
