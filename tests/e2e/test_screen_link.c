// The program on a bare pseudo-terminal, where the test decides when output is read and what the
// terminal answers.
#include "tests/support/process.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

typedef struct {
    int terminal; // the emulator's end
    int line;     // the program's end, kept open as a shell would
    pid_t program;
    char output[1 << 20];
    size_t output_bytes;
} Link;

static Link wire;

static void start(void)
{
    wire.output_bytes = 0;
    wire.terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    assert_int_equal(unlockpt(wire.terminal), 0);
    wire.line = open(ptsname(wire.terminal), O_RDWR | O_NOCTTY);
    assert_int_equal(ioctl(wire.line, TIOCSWINSZ, &(struct winsize){.ws_row = 48, .ws_col = 160}),
                     0);
    wire.program = fork();
    if (wire.program == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        setenv("TERM", "xterm-256color", true);
        setenv("LC_ALL", "C.UTF-8", true);
        login_tty(wire.line);
        execl(aulos_path(), "aulos", "--audio", "null", "--no-connect", "--record",
              scratch_path("take.wav"), NULL);
        _exit(EXIT_FAILURE);
    }
}

static bool has_sent(const char *text)
{
    const ssize_t count = read(wire.terminal, wire.output + wire.output_bytes,
                               sizeof wire.output - wire.output_bytes);
    wire.output_bytes += count > 0 ? (size_t)count : 0;
    return memmem(wire.output, wire.output_bytes, text, strlen(text)) != NULL;
}

static void type(const char *bytes)
{
    assert_int_equal(write(wire.terminal, bytes, strlen(bytes)), strlen(bytes));
}

static void assert_ends_well(void)
{
    int status = 0;
    WAIT_UNTIL(waitpid(wire.program, &status, WNOHANG) == wire.program);
    assert_int_equal(status, 0);
}

static void hang_up(void)
{
    close(wire.line);
    close(wire.terminal);
}

static bool output_is_full(void)
{
    type("\f");
    return poll(&(struct pollfd){.fd = wire.line, .events = POLLOUT}, 1, 0) == 0;
}

static off_t recorded_bytes(void)
{
    struct stat file;
    return stat(scratch_path("take.wav"), &file) == 0 ? file.st_size : 0;
}

static void a_link_that_takes_nothing_holds_up_neither_sound_nor_keys(void **state)
{
    start();
    WAIT_UNTIL(has_sent("Expression"));
    WAIT_UNTIL(output_is_full());
    const off_t recorded = recorded_bytes();
    WAIT_UNTIL(recorded_bytes() > recorded);
    type("Q\r");
    assert_ends_well();
    WAIT_UNTIL(has_sent("\033[?1049l"));
    hang_up();
}

static void the_kitty_protocol_is_asked_for_and_given_up(void **state)
{
    start();
    WAIT_UNTIL(has_sent("\033[>31u\033[?u"));
    type("\033[?31u\033[99;5u");
    // The question's answer marks the last key release that the shell must not see.
    WAIT_UNTIL(has_sent("\033[<u") && has_sent("\033[c"));
    type("\033[99;5:3u\033[?62;c");
    assert_ends_well();
    hang_up();
}

static void a_closed_terminal_ends_the_program(void **state)
{
    start();
    WAIT_UNTIL(has_sent("Expression"));
    hang_up();
    assert_ends_well();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_link_that_takes_nothing_holds_up_neither_sound_nor_keys),
        scratch_test(the_kitty_protocol_is_asked_for_and_given_up),
        scratch_test(a_closed_terminal_ends_the_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
