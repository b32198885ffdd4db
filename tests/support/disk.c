#include "tests/support/disk.h"

#include "tests/support/testing.h"

#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>

static void limit_file_size(rlim_t bytes)
{
    struct rlimit limit;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &limit), 0);
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &limit), 0);
}

void disk_fill_at(size_t bytes)
{
    fflush(NULL);
    signal(SIGXFSZ, SIG_IGN);
    limit_file_size(bytes);
}

void disk_empty(void)
{
    limit_file_size(RLIM_INFINITY);
    signal(SIGXFSZ, SIG_DFL);
}
