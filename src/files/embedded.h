// The files of src/instruments/, which embed.sh turns into C at build time.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name; // without the extension
    const uint8_t *data;
    size_t size;
} EmbeddedFile;

// Ends with a NULL name.
extern const EmbeddedFile embedded_instruments[];
