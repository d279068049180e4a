// JSON's numbers, read the same in every locale.
#ifndef CB_IO_JSON_NUMBER_H
#define CB_IO_JSON_NUMBER_H

#include <stdbool.h>

typedef struct cb_json_number {
    bool is_integer; // written as one, and of at most 18 digits
    long long integer;
    double real; // correctly rounded; infinite if it is too large
} cb_json_number;

// Returns what follows the number, or NULL if none starts at `at`. The text ends with a zero.
const char *cb_json_read_number(const char *at, cb_json_number *number);

#endif
