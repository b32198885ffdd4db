#include "tests/support/saved_forms.h"

#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <iconv.h>
#include <stdio.h>

#define MARK "\xEF\xBB\xBF"

enum { CAPACITY = 1 << 15 };

// A % stands for the comment mark.
static const struct {
    const char *encoding;
    const char *start;
    const char *line_end;
} forms[SAVED_FORM_COUNT] = {
    {"UTF-8", "", "\n"},
    {"UTF-8", MARK, "\r\n"},
    {"UTF-8", "", "\r"},
    {"UTF-16LE", MARK, "\r\n"},
    {"UTF-16BE", MARK, "\n"},
    {"UTF-16LE", "", "\r\n"},
    {"UTF-16BE", "", "\n"},
    {"UTF-32LE", MARK, "\n"},
    {"ISO-8859-1", "", "\n"},
    {"UTF-8", "  ", " \t\n\t  "},
    {"UTF-8", "\n\n", "\n\n"},
    {"UTF-8", "% caf\xC3\xA9\n", "  % a remark, 3/2 = 1.5\n"},
    {"CP1252", "% \xE2\x80\x9Cquoted\xE2\x80\x9D\n", "\xC2\xA0\r\n"},
    {"UTF-8", "", "\r\r\n"},
};

static void put(FILE *stream, const char *pattern, char comment)
{
    for (; *pattern; pattern++) {
        fputc(*pattern == '%' ? comment : *pattern, stream);
    }
}

const char *saved_form_write(const char *name, const char *text, size_t form, char comment)
{
    char utf8[CAPACITY];
    FILE *stream = fmemopen(utf8, sizeof utf8, "w");
    put(stream, forms[form].start, comment);
    for (; *text; text++) {
        if (*text == '\n') {
            put(stream, forms[form].line_end, comment);
        } else {
            fputc(*text, stream);
        }
    }
    assert_int_equal(fclose(stream), 0);

    char encoded[4 * CAPACITY];
    char *from = utf8;
    char *to = encoded;
    size_t left = strlen(utf8);
    size_t room = sizeof encoded;
    iconv_t converter = iconv_open(forms[form].encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    return scratch_write_bytes(name, encoded, (size_t)(to - encoded));
}
