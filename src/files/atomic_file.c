#include "src/files/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, MOST_NAME_TRIES = 100, MOST_LINKS = 40 };

#define OWN_DESCRIPTORS "/proc/self/fd"

// With its closing slash; 0 for a file in the current folder.
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static bool replace_end(char path[PATH_MAX], size_t kept, const char *end)
{
    errno = ENAMETOOLONG;
    return (size_t)snprintf(path + kept, PATH_MAX - kept, "%s", end) < PATH_MAX - kept;
}

// Not realpath, which fails on a link to a file that is not there yet.
static bool follow_links(char path[PATH_MAX])
{
    for (size_t links = 0; links < MOST_LINKS; links++) {
        char next[PATH_MAX] = "";
        if (readlink(path, next, sizeof next - 1) < 0) {
            return true;
        }
        if (!replace_end(path, next[0] == '/' ? 0 : folder_length(path), next)) {
            return false;
        }
    }
    errno = ELOOP;
    return false;
}

static int open_folder(const AtomicFile *file, int flags)
{
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)folder_length(file->target), file->target);
    return open(folder, flags | O_CLOEXEC, NEW_FILE_MODE);
}

// Creates a hidden file beside the target: a new one, or a name for the nameless `descriptor`.
static int claim_temporary(AtomicFile *file, int descriptor)
{
    char source[64];
    (void)snprintf(source, sizeof source, OWN_DESCRIPTORS "/%d", descriptor);
    for (int attempt = 0; attempt < MOST_NAME_TRIES; attempt++) {
        (void)snprintf(file->temporary, sizeof file->temporary, "%.*s.aulos-%ld-%d.tmp",
                       (int)folder_length(file->target), file->target, (long)getpid(), attempt);
        const int result =
            descriptor < 0
                ? open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE)
                : linkat(AT_FDCWD, source, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW);
        if (result >= 0) {
            return result;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    file->temporary[0] = '\0';
    return -1;
}

// A nameless file leaves nothing behind after a kill, but not every file system has them.
static int open_replacement(AtomicFile *file)
{
    const int nameless =
        access(OWN_DESCRIPTORS, X_OK) == 0 ? open_folder(file, O_TMPFILE | O_RDWR) : -1;
    return nameless >= 0 ? nameless : claim_temporary(file, -1);
}

static int open_descriptor(AtomicFile *file)
{
    struct stat old;
    const bool exists = stat(file->name, &old) == 0;
    file->direct = exists && !S_ISREG(old.st_mode);
    if (file->direct || file->name[0] == '\0') {
        return open(file->name, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    }
    if ((exists && access(file->name, W_OK) != 0) || !replace_end(file->target, 0, file->name) ||
        !follow_links(file->target)) {
        return -1;
    }
    const int descriptor = open_replacement(file);
    if (descriptor >= 0 && exists) {
        (void)fchmod(descriptor, old.st_mode & ACCESSPERMS);
    }
    return descriptor;
}

bool atomic_file_open(AtomicFile *file, const char *path, Problem *problem)
{
    *file = (AtomicFile){.name = path};
    const int descriptor = open_descriptor(file);
    file->stream = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (file->stream) {
        return true;
    }
    problem_from_errno(problem, "write", path);
    if (descriptor >= 0) {
        (void)close(descriptor);
    }
    atomic_file_abandon(file);
    return false;
}

// So that the new name outlasts a power cut. The file is whole either way.
static void sync_folder(const AtomicFile *file)
{
    const int folder = open_folder(file, O_RDONLY | O_DIRECTORY);
    if (folder >= 0) {
        (void)fsync(folder);
        (void)close(folder);
    }
}

static bool put_in_place(AtomicFile *file)
{
    const int descriptor = fileno(file->stream);
    if (fsync(descriptor) != 0 ||
        (file->temporary[0] == '\0' && claim_temporary(file, descriptor) < 0) ||
        rename(file->temporary, file->target) != 0) {
        return false;
    }
    file->temporary[0] = '\0';
    sync_folder(file);
    return true;
}

bool atomic_file_commit(AtomicFile *file, Problem *problem)
{
    const bool done =
        fflush(file->stream) == 0 && !ferror(file->stream) && (file->direct || put_in_place(file));
    if (!done) {
        problem_from_errno(problem, "write", file->name);
    }
    atomic_file_abandon(file);
    return done;
}

void atomic_file_abandon(AtomicFile *file)
{
    if (file->stream) {
        (void)fclose(file->stream);
        file->stream = NULL;
    }
    if (file->temporary[0] != '\0') {
        (void)unlink(file->temporary);
        file->temporary[0] = '\0';
    }
}
