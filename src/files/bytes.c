#include "src/files/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 14 };

// Stops one byte past the limit, which is how an endless pipe is noticed.
static bool read_up_to(Bytes *bytes, int descriptor, size_t most_bytes)
{
    size_t capacity = 0;
    while (bytes->size <= most_bytes) {
        if (bytes->size == capacity) {
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            capacity = capacity > most_bytes ? most_bytes + 1 : capacity;
            uint8_t *larger = realloc(bytes->data, capacity);
            if (!larger) {
                return false;
            }
            bytes->data = larger;
        }
        const ssize_t count = read(descriptor, bytes->data + bytes->size, capacity - bytes->size);
        if (count == 0) {
            return true;
        }
        if (count < 0 && errno != EINTR) {
            return false;
        }
        bytes->size += count > 0 ? (size_t)count : 0;
    }
    errno = EFBIG;
    return false;
}

static bool read_whole(Bytes *bytes, int descriptor, size_t most_bytes)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && (uintmax_t)status.st_size > most_bytes) {
        errno = EFBIG;
        return false;
    }
    return read_up_to(bytes, descriptor, most_bytes);
}

bool bytes_read(Bytes *bytes, const char *path, size_t most_bytes, Problem *problem)
{
    *bytes = (Bytes){0};
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        return problem_from_errno(problem, "read", path);
    }
    const bool done = read_whole(bytes, descriptor, most_bytes);
    if (!done && errno == EFBIG) {
        problem_set(problem, "%s: larger than the limit of %zu MiB", path, most_bytes / MEBIBYTE);
    } else if (!done) {
        problem_from_errno(problem, "read", path);
    }
    (void)close(descriptor);
    if (!done) {
        bytes_free(bytes);
    }
    return done;
}

void bytes_free(Bytes *bytes)
{
    free(bytes->data);
    *bytes = (Bytes){0};
}
