#include "src/files/atomic_file.h"
#include "tests/support/disk.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static Problem problem;

static bool save(const char *path, const char *text)
{
    AtomicFile file;
    if (!atomic_file_open(&file, path, &problem)) {
        return false;
    }
    fputs(text, file.stream);
    return atomic_file_commit(&file, &problem);
}

static void assert_only_the_old_file(void)
{
    assert_string_equal(scratch_read("a", NULL), "old");
    assert_int_equal(scratch_count_files(""), 1);
}

static void a_save_keeps_links_and_permissions(void **state)
{
    assert_int_equal(chmod(scratch_write("real/a", "old"), 0640), 0);
    assert_int_equal(symlink("real/a", scratch_path("link")), 0);
    assert_true(save(scratch_path("link"), "new"));
    assert_string_equal(scratch_read("real/a", NULL), "new");
    struct stat status;
    assert_int_equal(stat(scratch_path("real/a"), &status), 0);
    assert_int_equal(status.st_mode & ACCESSPERMS, 0640);
    assert_int_equal(scratch_count_files("real"), 1);
}

static void a_full_disk_leaves_the_old_file(void **state)
{
    const char *path = scratch_write("a", "old");
    disk_fill_at(8);
    const bool saved = save(path, "more than eight bytes");
    disk_empty();
    assert_false(saved);
    assert_contains(problem.text, path);
    assert_only_the_old_file();
}

static void a_kill_leaves_the_old_file(void **state)
{
    const char *path = scratch_write("a", "old");
    const pid_t child = fork();
    if (child == 0) {
        AtomicFile file;
        if (atomic_file_open(&file, path, &problem) && fputs("half", file.stream) >= 0 &&
            fflush(file.stream) == 0) {
            raise(SIGKILL);
        }
        _exit(1);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status));
    assert_string_equal(scratch_read("a", NULL), "old");
}

static void abandoning_leaves_the_old_file(void **state)
{
    AtomicFile file;
    assert_true(atomic_file_open(&file, scratch_write("a", "old"), &problem));
    fputs("half", file.stream);
    atomic_file_abandon(&file);
    assert_only_the_old_file();
}

static void a_place_that_cannot_be_written_is_named(void **state)
{
    assert_false(save(scratch_path("gone/a"), "new"));
    assert_contains(problem.text, "gone/a: No such file or directory");
    assert_false(save(scratch_path(""), "new"));
    assert_contains(problem.text, "Is a directory");
}

static void a_pipe_is_written_and_not_replaced(void **state)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    assert_true(save(path, "new"));
    char received[4] = "";
    assert_int_equal(read(ends[0], received, 3), 3);
    assert_string_equal(received, "new");
    close(ends[0]);
    close(ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_save_keeps_links_and_permissions),
        scratch_test(a_full_disk_leaves_the_old_file),
        scratch_test(a_kill_leaves_the_old_file),
        scratch_test(abandoning_leaves_the_old_file),
        scratch_test(a_place_that_cannot_be_written_is_named),
        scratch_test(a_pipe_is_written_and_not_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
