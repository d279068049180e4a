// Evaluating a truncated power series.
#ifndef CB_MATH_SERIES_H
#define CB_MATH_SERIES_H

#include <stddef.h>

// terms[0] + terms[1]·x + terms[2]·x² + ..., for an array of terms.
#define CB_SERIES(terms, x) cb_horner(terms, sizeof(terms) / sizeof((terms)[0]), x)

static inline double cb_horner(const double *terms, size_t count, double x) {
    double sum = terms[count - 1];
    for (size_t i = count - 1; i > 0; i--) {
        sum = sum * x + terms[i - 1];
    }
    return sum;
}

#endif
