// Numbers in text, read the same in every locale and on every machine.
#ifndef CB_IO_DECIMAL_H
#define CB_IO_DECIMAL_H

#include <stdbool.h>

// Reads a sign, digits, a fraction and an exponent, as in -1.5e3, .5 or 7. Returns what follows the
// number, or NULL if none starts at `at`. With `allows_comma`, 1,5 is 1.5. The value is finite.
const char *cb_read_decimal(const char *at, const char *end, bool allows_comma, double *value);

#endif
