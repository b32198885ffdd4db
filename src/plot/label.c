#include "src/plot/label.h"

#include <stdint.h>
#include <string.h>

enum { LONGEST_CHARACTER = 4 };

// The size in bytes of the character at `text`; 0 if it is malformed or a control character.
static size_t printable_size(const unsigned char *text)
{
    static const uint32_t FIRST_OF_SIZE[] = {0, ' ', 0xA0, 0x800, 0x10000};
    if (text[0] < 0xC0 || text[0] >= 0xF8) {
        return text[0] >= ' ' && text[0] <= '~' ? 1 : 0;
    }
    const size_t size = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    uint32_t code = text[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((text[i] & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (text[i] & 0x3FU);
    }
    const bool barred_from_xml = (code >= 0xD800 && code <= 0xDFFF) || (code | 1U) == 0xFFFF;
    return code >= FIRST_OF_SIZE[size] && code <= 0x10FFFF && !barred_from_xml ? size : 0;
}

Label label_make(const char *text, int most, bool unicode)
{
    Label label = {0};
    size_t used = 0;
    while (text != NULL && *text != '\0' && label.length < most &&
           used + LONGEST_CHARACTER < sizeof label.text) {
        const size_t size = printable_size((const unsigned char *)text);
        if (size == 1 || (size > 1 && unicode)) {
            memcpy(label.text + used, text, size);
            used += size;
        } else {
            label.text[used++] = '?';
        }
        text += size > 0 ? size : 1;
        label.length++;
    }
    return label;
}

Label label_for_axis(const PlotAxis *axis, int most, bool unicode)
{
    if (axis->name == NULL || axis->unit == NULL || axis->unit[0] == '\0') {
        return label_make(axis->name, most, unicode);
    }
    Label whole;
    snprintf(whole.text, sizeof whole.text, "%s (%s)", axis->name, axis->unit);
    return label_make(whole.text, most, unicode);
}
