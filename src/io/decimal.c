#include "io/decimal.h"

#include <stddef.h>
#include <stdint.h>

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// digits × 10^exponent
typedef struct decimal {
    uint64_t digits;
    int64_t exponent;
    bool has_digits;
} decimal;

static const char *read_sign(const char *at, const char *end, bool *negative) {
    *negative = at < end && *at == '-';
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

// Keeps the first 18 significant digits.
static const char *read_digits(const char *at, const char *end, bool is_fraction, decimal *d) {
    for (; at < end && is_digit(*at); at++) {
        d->has_digits = true;
        if (d->digits < 100000000000000000u) {
            d->digits = d->digits * 10 + (uint64_t)(*at - '0');
            d->exponent -= is_fraction;
        } else {
            d->exponent += !is_fraction;
        }
    }
    return at;
}

static const char *read_exponent(const char *at, const char *end, decimal *d) {
    if (at == end || (*at != 'e' && *at != 'E')) {
        return at;
    }
    bool negative;
    decimal power = {0};
    const char *after = read_digits(read_sign(at + 1, end, &negative), end, false, &power);
    d->exponent += negative ? -(int64_t)power.digits : (int64_t)power.digits;
    return power.has_digits ? after : at;
}

// Correctly rounded for up to 15 digits and 22 decimal places, as both factors are then exact.
// What a float could hold only as a subnormal becomes zero, so flush-to-zero changes nothing.
static double decimal_value(decimal d) {
    int64_t places = d.exponent < 0 ? -d.exponent : d.exponent;
    double power = 1;
    for (int64_t i = 0; i < places && i < 64; i++) {
        power *= 10;
    }
    double value = d.exponent < 0 ? (double)d.digits / power : (double)d.digits * power;
    return value < 1e-30 ? 0 : value;
}

const char *cb_read_decimal(const char *at, const char *end, bool allows_comma, double *value) {
    bool negative;
    decimal d = {0};
    at = read_digits(read_sign(at, end, &negative), end, false, &d);
    bool comma = allows_comma && end - at >= 2 && *at == ',' && is_digit(at[1]);
    if (comma || (at < end && *at == '.')) {
        at = read_digits(at + 1, end, true, &d);
    }
    at = read_exponent(at, end, &d);
    *value = negative ? -decimal_value(d) : decimal_value(d);
    return d.has_digits ? at : NULL;
}
