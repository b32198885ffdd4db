// What instruments, controller maps and the saved state share: INI syntax, the format version and
// parameter entries.
#pragma once

#include "src/files/atomic_file.h"
#include "src/files/preset.h"

enum { INI_FORMAT = 1, INI_MOST_BYTES = MEBIBYTE };

typedef struct {
    const char *section;
    const char *key;
    const char *value; // without comment, quotes and escapes
    const char *word;  // the value up to any # or ;, for all but free text
} IniEntry;

// On false, `cause` says what is wrong; the reader adds the file and the line.
typedef bool IniVisitor(void *context, const IniEntry *entry, Problem *cause);

// Visits every entry but `format`, which it checks itself, and stops at the first fault.
bool ini_file_parse(Text *text, IniVisitor *visit, void *context, Problem *problem);

// Takes the entry as a parameter. A key that comes again with another value is a fault.
bool ini_file_take_parameter(PatchChanges *changes, const IniEntry *entry, Problem *cause);

// Opens the file, and writes its first heading and the format version.
bool ini_file_begin(AtomicFile *file, const char *path, const char *heading, Problem *problem);

// Writes free text so that it reads back the same.
void ini_file_write_text(FILE *stream, const char *key, const char *text);

// Writes the given parameters, under the headings of their groups.
void ini_file_write_parameters(FILE *stream, const PatchChanges *parameters);
