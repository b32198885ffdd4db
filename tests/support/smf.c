#include "tests/support/smf.h"

#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <stdlib.h>

enum { LENGTH_SIZE = 4 };

static void put(Smf *smf, unsigned long byte)
{
    assert_true(smf->size < sizeof smf->data);
    smf->data[smf->size++] = (uint8_t)byte;
}

static void close_chunk(Smf *smf, size_t start)
{
    for (size_t i = 0; i < LENGTH_SIZE; i++) {
        smf->data[start - 1 - i] = (uint8_t)((smf->size - start) >> (8 * i));
    }
}

Smf smf_assemble(const char *source)
{
    Smf smf = {0};
    size_t chunk_start = 0;
    for (const char *at = source; *at; at++) {
        if (*at == '\'') {
            while (*++at != '\'') {
                put(&smf, (uint8_t)*at);
            }
        } else if (*at == '<') {
            chunk_start = smf.size += LENGTH_SIZE;
        } else if (*at == '>') {
            close_chunk(&smf, chunk_start);
        } else if (*at != ' ') {
            const char digits[] = {at[0], at[1], '\0'};
            assert_int_equal(strspn(digits, "0123456789ABCDEF"), 2);
            put(&smf, strtoul(digits, NULL, 16));
            at++;
        }
    }
    return smf;
}

const char *smf_write(const char *name, const char *source)
{
    const Smf smf = smf_assemble(source);
    return scratch_write_bytes(name, smf.data, smf.size);
}
