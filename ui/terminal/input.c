#include "ui/terminal/input.h"

#include "ui/terminal/sequence.h"

#include <stdlib.h>
#include <string.h>

enum { OLD_MOUSE_BYTES = 6, OLD_MOUSE_OFFSET = 32, CONSOLE_KEY_BYTES = 4, BELL = 7 };

static const char PASTE_START[] = "\033[200~";
static const char PASTE_END[] = "\033[201~";
static const char BACKGROUND_REPLY[] = "\033]11;";

// An event and the bytes that it took; none while its sequence is unfinished.
typedef struct {
    Input input;
    size_t bytes;
} Decoded;

static bool starts_with(const InputDecoder *decoder, const char *prefix)
{
    return decoder->count >= strlen(prefix) && memcmp(decoder->bytes, prefix, strlen(prefix)) == 0;
}

static Decoded pressed(Key key, size_t bytes)
{
    return (Decoded){{.kind = INPUT_PRESS, .key = key, .unshifted = key}, bytes};
}

static Key key_of_character(Glyph glyph)
{
    if (glyph == '\n' || glyph == '\b') {
        return glyph == '\n' ? KEYS_ENTER : KEYS_BACKSPACE;
    }
    const bool named = glyph == KEYS_TAB || glyph == KEYS_ENTER || glyph == KEYS_ESCAPE;
    return glyph < ' ' && !named ? KEYS_CONTROL | (glyph + 'a' - 1) : glyph;
}

static Decoded decode_character(const InputDecoder *decoder)
{
    const size_t length = glyph_sequence_bytes(decoder->bytes[0]);
    if (decoder->count < length) {
        return (Decoded){0};
    }
    char text[GLYPH_MOST_BYTES + 1] = {0};
    memcpy(text, decoder->bytes, length);
    const char *end = text;
    const Glyph glyph = glyph_read(&end);
    return pressed(key_of_character(glyph), (size_t)(end - text));
}

static Decoded decode_old_mouse(const InputDecoder *decoder)
{
    if (decoder->count < OLD_MOUSE_BYTES) {
        return (Decoded){0};
    }
    unsigned numbers[3];
    for (size_t index = 0; index < 3; ++index) {
        numbers[index] = (uint8_t)(decoder->bytes[3 + index] - OLD_MOUSE_OFFSET);
    }
    return (Decoded){sequence_mouse(numbers[0], numbers[1], numbers[2], false), OLD_MOUSE_BYTES};
}

// The Linux console sends F1 to F5 as "ESC [ [ A" to "ESC [ [ E".
static Decoded decode_console_key(const InputDecoder *decoder)
{
    if (decoder->count < CONSOLE_KEY_BYTES) {
        return (Decoded){0};
    }
    const char letter = decoder->bytes[3];
    return pressed(letter >= 'A' && letter <= 'E' ? KEYS_F1 + (Key)(letter - 'A') : KEYS_NONE,
                   CONSOLE_KEY_BYTES);
}

// "rgb:RRRR/GGGG/BBBB". Green carries most of the luminance.
static bool is_light(const char *colour, size_t length)
{
    const char *green = memchr(colour, '/', length);
    return green != NULL && strtol((char[]){green[1], '\0'}, NULL, 16) >= 8;
}

static Decoded decode_background(const InputDecoder *decoder)
{
    for (size_t end = strlen(BACKGROUND_REPLY); end < decoder->count; ++end) {
        if (decoder->bytes[end] == BELL || decoder->bytes[end] == '\\') {
            const bool light = is_light(decoder->bytes, end);
            return (Decoded){{.kind = light ? INPUT_LIGHT_BACKGROUND : INPUT_NOTHING}, end + 1};
        }
    }
    return (Decoded){0};
}

static Decoded decode_control_sequence(const InputDecoder *decoder)
{
    for (size_t end = 2; end < decoder->count; ++end) {
        const char byte = decoder->bytes[end];
        if (byte == KEYS_ESCAPE) {
            return (Decoded){.bytes = end};
        }
        if (byte >= '@' || byte == '$') {
            return (Decoded){sequence_decode(decoder->bytes + 2, end - 1), end + 1};
        }
    }
    return (Decoded){0};
}

static Decoded decode_escape(InputDecoder *decoder)
{
    if (starts_with(decoder, PASTE_START) || starts_with(decoder, PASTE_END)) {
        decoder->pasting = starts_with(decoder, PASTE_START);
        return (Decoded){.bytes = strlen(PASTE_START)};
    }
    if (starts_with(decoder, "\033[M")) {
        return decode_old_mouse(decoder);
    }
    if (starts_with(decoder, "\033[[")) {
        return decode_console_key(decoder);
    }
    if (starts_with(decoder, "\033[") || starts_with(decoder, "\033O")) {
        return decode_control_sequence(decoder);
    }
    if (starts_with(decoder, "\033]")) {
        return decode_background(decoder);
    }
    return decoder->count > 1 ? pressed(KEYS_ESCAPE, 1) : (Decoded){0};
}

static Decoded decode(InputDecoder *decoder, bool settled)
{
    const bool escape = decoder->bytes[0] == KEYS_ESCAPE;
    Decoded decoded = escape ? decode_escape(decoder) : decode_character(decoder);
    if (decoded.bytes == 0 && settled && escape && decoder->count == 1) {
        // Escape also ends a paste whose closing mark was lost.
        decoder->pasting = false;
        return pressed(KEYS_ESCAPE, 1);
    }
    if (decoded.bytes == 0 && (settled || decoder->count == INPUT_BUFFER_BYTES)) {
        return (Decoded){.bytes = decoder->count};
    }
    if (decoder->pasting && decoded.input.kind == INPUT_PRESS) {
        decoded.input.kind = INPUT_PASTE;
    }
    return decoded;
}

bool input_next(InputDecoder *decoder, bool settled, Input *input)
{
    while (decoder->count > 0) {
        const Decoded decoded = decode(decoder, settled);
        if (decoded.bytes == 0) {
            return false;
        }
        decoder->count -= decoded.bytes;
        memmove(decoder->bytes, decoder->bytes + decoded.bytes, decoder->count);
        if (decoded.input.kind != INPUT_NOTHING) {
            *input = decoded.input;
            return true;
        }
    }
    return false;
}
