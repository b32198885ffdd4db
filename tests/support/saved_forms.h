// One text in each of the forms that editors and people save it in.
#pragma once

#include <stddef.h>

enum { SAVED_FORM_COUNT = 14 };

// Writes UTF-8 `text` to the scratch folder in a form from 0 to SAVED_FORM_COUNT - 1, and returns
// the path. `comment` is the mark that starts a comment in this kind of file.
const char *saved_form_write(const char *name, const char *text, size_t form, char comment);
