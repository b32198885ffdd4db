// Finds how a text file is encoded, and turns it into UTF-8.
#pragma once

#include <stddef.h>
#include <stdint.h>

// A string for the caller to free, without the byte-order mark. NULL with errno set to EILSEQ if
// the data is not text, or to ENOMEM.
char *encoding_to_utf8(const uint8_t *data, size_t size);
