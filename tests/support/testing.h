// cmocka, with what tests of text and tables need.
#pragma once

#include "tests/support/expect.h"

#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define assert_contains(text, part)                           \
    do {                                                      \
        const char *const whole_text = (text);                \
        if (!strstr(whole_text, part)) {                      \
            fail_msg("'%s' is not in: %s", part, whole_text); \
        }                                                     \
    } while (0)
