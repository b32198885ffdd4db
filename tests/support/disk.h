// A disk that fills up.
#pragma once

#include <stddef.h>

// No file of this process, or of one that it starts, grows past this size; the kernel fails the
// write, as on a full disk. The test's own log is such a file, so assert only after disk_empty.
void disk_fill_at(size_t bytes);
void disk_empty(void);
