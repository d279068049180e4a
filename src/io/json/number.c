#include "io/json/number.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    // No double, and no point halfway between two, has more digits. Later ones can only break a
    // tie.
    MOST_DIGITS = 768,
    INTEGER_DIGITS = 18,
    // A double holds this many digits, and this power of ten, exactly.
    EXACT_DIGITS = 15,
    EXACT_POWER = 22,
    MOST_EXPONENT = 1000000000,
};

// The significant digits, times 10^exponent.
typedef struct decimal {
    char digits[MOST_DIGITS + 32]; // with room to write the exponent after them
    int count;
    long long exponent;
    long long start; // the value of the first INTEGER_DIGITS
} decimal;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *read_digits(const char *at, bool is_fraction, decimal *d) {
    for (; is_digit(*at); at++) {
        d->exponent -= is_fraction;
        if (d->count > MOST_DIGITS) {
            d->exponent++;
            d->digits[MOST_DIGITS] = (char)(*at != '0' ? '1' : d->digits[MOST_DIGITS]);
        } else if (d->count > 0 || *at != '0') {
            d->start = d->count < INTEGER_DIGITS ? d->start * 10 + (*at - '0') : d->start;
            d->digits[d->count++] = *at;
        }
    }
    return at;
}

static const char *read_exponent(const char *at, decimal *d) {
    bool negative = *at == '-';
    at += negative || *at == '+';
    if (!is_digit(*at)) {
        return NULL;
    }
    long long power = 0;
    for (; is_digit(*at); at++) {
        power = power < MOST_EXPONENT ? power * 10 + (*at - '0') : power;
    }
    d->exponent += negative ? -power : power;
    return at;
}

// With both factors exact, one operation rounds correctly. Otherwise strtod does, and is given no
// decimal point, which is all that locales differ in.
static double value_of(decimal *d) {
    if (d->count <= EXACT_DIGITS && llabs(d->exponent) <= EXACT_POWER) {
        double power = 1;
        for (long long i = llabs(d->exponent); i > 0; i--) {
            power *= 10;
        }
        return d->exponent < 0 ? (double)d->start / power : (double)d->start * power;
    }
    snprintf(d->digits + d->count, sizeof d->digits - (size_t)d->count, "e%lld", d->exponent);
    return strtod(d->digits, NULL);
}

const char *cb_json_read_number(const char *at, cb_json_number *number) {
    bool negative = *at == '-';
    at += negative;
    if (!is_digit(at[0]) || (at[0] == '0' && is_digit(at[1]))) {
        return NULL;
    }
    decimal d; // not cleared, since its digits are many and mostly unused
    d.count = 0;
    d.exponent = d.start = 0;
    const char *after_integer = at = read_digits(at, false, &d);
    if (*at == '.') {
        at = is_digit(at[1]) ? read_digits(at + 1, true, &d) : NULL;
    }
    if (at && (*at == 'e' || *at == 'E')) {
        at = read_exponent(at + 1, &d);
    }
    double size = value_of(&d);
    *number = (cb_json_number){.is_integer = at == after_integer && d.count <= INTEGER_DIGITS,
                               .integer = negative ? -d.start : d.start,
                               .real = negative ? -size : size};
    return at;
}
