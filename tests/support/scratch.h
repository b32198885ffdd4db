// A folder for one test's files, which is also its HOME and holds its XDG folders.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// For cmocka, as the set-up and tear-down of a test or of a group.
int scratch_setup(void **state);
int scratch_teardown(void **state);

#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_setup, scratch_teardown)

// Each name is relative to the folder. What is returned lasts until the tear-down.
const char *scratch_path(const char *name);

// Both create the folders on the way, and return the path.
const char *scratch_write(const char *name, const char *text);
const char *scratch_write_bytes(const char *name, const void *data, size_t size);

// A file's content with a zero after it; `name` may be a path from / or ./ too, and `size` NULL.
const char *scratch_read(const char *name, size_t *size);

bool scratch_exists(const char *name);

// Of a folder, hidden ones too.
size_t scratch_count_files(const char *name);
