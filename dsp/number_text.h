// Numbers to and from text, whatever the locale. Any thread but the audio thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Returned by value, so that `number_format(x, 4).text` can stand among printf's arguments.
typedef struct {
    char text[40];
} NumberText;

typedef enum {
    COMMA_ENDS,        // a comma is no part of a number
    COMMA_DECIMAL,     // a comma is a decimal mark, like a point
    COMMA_UNAMBIGUOUS, // as COMMA_DECIMAL, but "1,250" could be 1250 and so is no number
} CommaRule;

// Reads a finite decimal number at the very start of `text`: a sign (also U+2212), digits, a
// decimal mark, an exponent. Returns how many bytes it took; 0 if there is no number.
size_t number_scan(const char *text, CommaRule comma, double *value);

// Whether all of `text`, but for spaces around it, is one number under COMMA_UNAMBIGUOUS.
bool number_parse(const char *text, double *value);

// As "%.*g" in the C locale, but with no exponent from 0.0001 up to 10^15.
NumberText number_format(double value, int significant_digits);

// As "%.*f" in the C locale, and never "-0.0".
NumberText number_format_fixed(double value, int decimals);

// The shortest text that reads back as the very same value.
NumberText number_format_exact(double value);
