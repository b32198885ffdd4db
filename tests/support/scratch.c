#include "tests/support/scratch.h"

#include "src/files/bytes.h"
#include "src/files/paths.h"
#include "tests/support/testing.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct Kept {
    struct Kept *next;
    char text[];
} Kept;

static char folder[PATH_MAX];
static Kept *kept;

static char *keep(size_t size)
{
    Kept *block = calloc(1, sizeof *block + size + 1);
    assert_non_null(block);
    block->next = kept;
    kept = block;
    return block->text;
}

int scratch_setup(void **state)
{
    const char *parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/aulos-test-XXXXXX", parent ? parent : "/tmp");
    assert_non_null(mkdtemp(folder));
    setenv("HOME", folder, 1);
    setenv("XDG_CONFIG_HOME", scratch_path("config"), 1);
    setenv("XDG_DATA_HOME", scratch_path("data"), 1);
    setenv("XDG_STATE_HOME", scratch_path("state"), 1);
    return 0;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    return remove(path);
}

int scratch_teardown(void **state)
{
    while (kept) {
        Kept *next = kept->next;
        free(kept);
        kept = next;
    }
    return nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name)
{
    const size_t size = strlen(folder) + 1 + strlen(name);
    char *path = keep(size);
    snprintf(path, size + 1, "%s/%s", folder, name);
    return path;
}

const char *scratch_write_bytes(const char *name, const void *data, size_t size)
{
    const char *path = scratch_path(name);
    Problem problem;
    assert_true(path_make_folders(path, &problem));
    FILE *stream = fopen(path, "w");
    assert_non_null(stream);
    assert_int_equal(fwrite(data, 1, size, stream), size);
    assert_int_equal(fclose(stream), 0);
    return path;
}

const char *scratch_write(const char *name, const char *text)
{
    return scratch_write_bytes(name, text, strlen(text));
}

const char *scratch_read(const char *name, size_t *size)
{
    Bytes bytes;
    Problem problem;
    const bool path = name[0] == '/' || strncmp(name, "./", 2) == 0;
    if (!bytes_read(&bytes, path ? name : scratch_path(name), 256 * MEBIBYTE, &problem)) {
        fail_msg("%s", problem.text);
    }
    char *content = memcpy(keep(bytes.size), bytes.data, bytes.size);
    if (size) {
        *size = bytes.size;
    }
    bytes_free(&bytes);
    return content;
}

bool scratch_exists(const char *name)
{
    return access(scratch_path(name), F_OK) == 0;
}

size_t scratch_count_files(const char *name)
{
    DIR *listing = opendir(scratch_path(name));
    assert_non_null(listing);
    size_t count = 0;
    while (readdir(listing)) {
        count++;
    }
    closedir(listing);
    return count - 2;
}
