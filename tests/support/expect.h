// cmocka, with assertions on real numbers that print the value and fail on NaN.
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_between(value, low, high) \
    expect_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_near(value, wanted, margin) \
    assert_between(value, (wanted) - (margin), (wanted) + (margin))
#define assert_above(value, low) assert_between(value, low, INFINITY)
#define assert_below(value, high) assert_between(value, -INFINITY, high)

static inline void expect_between(double value, double low, double high, const char *text,
                                  const char *file, int line)
{
    if (!(value >= low && value <= high)) {
        print_error("%s is %g, outside %g to %g\n", text, value, low, high);
        _fail(file, line);
    }
}
