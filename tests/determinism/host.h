// Settings that a program which links the library might have made.
#ifndef CB_TESTS_DETERMINISM_HOST_H
#define CB_TESTS_DETERMINISM_HOST_H

#include <locale.h>
#include <stdbool.h>
#include <string.h>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

// Takes the locale from the environment. True if it writes decimals with a comma.
static inline bool use_comma_locale(void) {
    return setlocale(LC_ALL, "") && strcmp(localeconv()->decimal_point, ",") == 0;
}

#ifdef __wasm__
enum { CAN_FLUSH_TO_ZERO = false };
#else
enum { CAN_FLUSH_TO_ZERO = true };
#endif

// Returns whether subnormal numbers now become zero.
static inline bool set_flush_to_zero(bool on) {
#if defined(__SSE2__)
    const unsigned results_and_operands = 0x8040;
    _mm_setcsr((_mm_getcsr() & ~results_and_operands) | (on ? results_and_operands : 0));
#elif defined(__aarch64__)
    const unsigned long flush = 1ul << 24;
    unsigned long control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"((control & ~flush) | (on ? flush : 0)));
#else
    (void)on;
#endif
    volatile float smallest_normal = 0x1p-126f;
    volatile float half = smallest_normal / 2;
    return half == 0;
}

#endif
