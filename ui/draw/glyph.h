// Code points: reading and writing UTF-8, and what is safe to show.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef uint32_t Glyph;

enum { GLYPH_UNKNOWN = 0xFFFD, GLYPH_MOST_BYTES = 4 };

// How many bytes the sequence that starts with `lead` has; 1 if it starts none.
size_t glyph_sequence_bytes(char lead);

// Reads one code point and moves past it. A malformed byte reads as GLYPH_UNKNOWN.
Glyph glyph_read(const char **text);

// Writes UTF-8 with no terminator, and returns how many bytes.
size_t glyph_write(Glyph glyph, char bytes[GLYPH_MOST_BYTES]);

// Turns control characters, which a terminal would obey, into GLYPH_UNKNOWN.
Glyph glyph_harmless(Glyph glyph);

// 0, 1 or 2.
int glyph_columns(Glyph glyph);
int text_columns(const char *text);

// The nearest ASCII character, for terminals without UTF-8.
char glyph_to_ascii(Glyph glyph);
