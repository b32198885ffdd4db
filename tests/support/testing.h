// cmocka with what it needs first, and two assertions that it lacks.
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define assert_contains(text, part)                           \
    do {                                                      \
        const char *const whole_text = (text);                \
        if (!strstr(whole_text, part)) {                      \
            fail_msg("'%s' is not in: %s", part, whole_text); \
        }                                                     \
    } while (0)

// In double precision, and failing for NaN.
#define assert_within(value, expected, tolerance)                                        \
    do {                                                                                 \
        const double found_value = (value);                                              \
        if (!(fabs(found_value - (expected)) <= (tolerance))) {                          \
            fail_msg("%s is %.17g, not %.17g", #value, found_value, (double)(expected)); \
        }                                                                                \
    } while (0)
