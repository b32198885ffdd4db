#include "src/files/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { SNIFFED_BYTES = 256, MOST_BYTES_PER_BYTE = 3, DOS_END_OF_FILE = 0x1A };

typedef struct {
    const char *name;
    const char *mark;
    size_t mark_size;
} Encoding;

// The mark of UTF-32LE starts with that of UTF-16LE, and so comes first.
static const Encoding marked[] = {
    {"UTF-32LE", "\xFF\xFE\0\0", 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4}, {"UTF-16LE", "\xFF\xFE", 2},
    {"UTF-16BE", "\xFE\xFF", 2},     {"UTF-8", "\xEF\xBB\xBF", 3},
};

// In wide encodings, the zero bytes of Latin letters and digits give the byte order away.
static Encoding sniff(const uint8_t *data, size_t size)
{
    size_t zeros[4] = {0};
    const size_t groups = (size < SNIFFED_BYTES ? size : SNIFFED_BYTES) / 4;
    for (size_t i = 0; i < 4 * groups; i++) {
        zeros[i % 4] += data[i] == 0;
    }
    const size_t half = groups / 2;
    if (zeros[1] > half && zeros[2] > half) {
        return (Encoding){.name = zeros[0] > half ? "UTF-32BE" : "UTF-32LE"};
    }
    if (zeros[1] > half || zeros[2] > half) {
        return (Encoding){.name = zeros[1] > half ? "UTF-16LE" : "UTF-16BE"};
    }
    return (Encoding){.name = "UTF-8"};
}

static Encoding detect(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < sizeof marked / sizeof *marked; i++) {
        if (size >= marked[i].mark_size && memcmp(data, marked[i].mark, marked[i].mark_size) == 0) {
            return marked[i];
        }
    }
    return sniff(data, size);
}

typedef struct {
    // iconv does not write to its input, but its prototype lacks the const.
    union {
        const uint8_t *given;
        char *wanted;
    } input;
    size_t size;
    char *output;
    size_t room;
} Conversion;

// Converts up to `most` bytes. False if it had to stop at one that does not belong.
static bool convert(Conversion *conversion, iconv_t converter, size_t most)
{
    size_t left = most;
    (void)iconv(converter, &conversion->input.wanted, &left, &conversion->output,
                &conversion->room);
    conversion->size -= most - left;
    return left == 0;
}

// A byte that is not UTF-8 is taken from the Western code page, which takes in Latin-1. Byte by
// byte, since a file that two editors have saved can hold both.
static bool convert_narrow(Conversion *conversion, iconv_t unicode)
{
    iconv_t western = iconv_open("UTF-8", "CP1252");
    const bool have_western = (intptr_t)western != -1;
    while (!convert(conversion, unicode, conversion->size)) {
        if (!have_western || !convert(conversion, western, 1)) {
            conversion->input.given++;
            conversion->size--;
            *conversion->output++ = '?';
            conversion->room--;
        }
    }
    return !have_western || iconv_close(western) == 0;
}

static bool convert_any(Conversion *conversion)
{
    const Encoding encoding = detect(conversion->input.given, conversion->size);
    iconv_t converter = iconv_open("UTF-8", encoding.name);
    if ((intptr_t)converter == -1) {
        return false;
    }
    conversion->input.given += encoding.mark_size;
    conversion->size -= encoding.mark_size;
    const bool done = strcmp(encoding.name, "UTF-8") == 0
                          ? convert_narrow(conversion, converter)
                          : convert(conversion, converter, conversion->size);
    (void)iconv_close(converter);
    return done;
}

char *encoding_to_utf8(const uint8_t *data, size_t size)
{
    char *utf8 = malloc(MOST_BYTES_PER_BYTE * size + 1);
    if (!utf8) {
        return NULL;
    }
    Conversion conversion = {{data}, size, utf8, MOST_BYTES_PER_BYTE * size};
    const bool converted = size == 0 || convert_any(&conversion);
    size_t length = (size_t)(conversion.output - utf8);
    while (length > 0 && (utf8[length - 1] == '\0' || utf8[length - 1] == DOS_END_OF_FILE)) {
        length--;
    }
    utf8[length] = '\0';
    if (!converted || strlen(utf8) != length) {
        free(utf8);
        errno = EILSEQ;
        return NULL;
    }
    return utf8;
}
