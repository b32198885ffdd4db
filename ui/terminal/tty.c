#include "ui/terminal/tty.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

enum { PATIENCE_MS = 500, SIGNAL_STACK_BYTES = 1 << 16 };
enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24 };

static const int HANDLED[] = {SIGTSTP, SIGCONT, SIGWINCH, SIGSEGV, SIGBUS, SIGFPE,
                              SIGILL,  SIGABRT, SIGQUIT,  SIGTRAP, SIGSYS};
enum { HANDLED_COUNT = sizeof HANDLED / sizeof *HANDLED };

// Global because signal handlers need it, on whichever thread they run.
static struct {
    int output;
    struct termios original;
    char enter[TTY_SEQUENCE_BYTES];
    char leave[TTY_SEQUENCE_BYTES];
    struct sigaction previous[HANDLED_COUNT];
    char signal_stack[SIGNAL_STACK_BYTES];
    stack_t previous_stack;
    atomic_bool taken;
    atomic_bool suspend_due;
    atomic_bool continued;
    atomic_bool reports_releases;
    bool hung_up;
} tty;

static struct termios raw_mode(void)
{
    struct termios raw = tty.original;
    raw.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | ISTRIP);
    raw.c_oflag &= ~(tcflag_t)OPOST;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    raw.c_cc[VQUIT] = _POSIX_VDISABLE; // Ctrl-\ lies beside the notes
    raw.c_cc[VMIN] = 0;
    raw.c_cc[VTIME] = 0;
    return raw;
}

static bool send_patiently(const char *text)
{
    struct pollfd room = {.fd = tty.output, .events = POLLOUT};
    while (*text != '\0') {
        const size_t sent = poll(&room, 1, PATIENCE_MS) > 0 ? tty_write(text, strlen(text)) : 0;
        if (sent == 0) {
            return false;
        }
        text += sent;
    }
    return true;
}

// Until the terminal has read the leaving sequence it goes on reporting releases, such as that of
// the key that quit, and the shell would show them. Its answer to a question comes after them all.
static void swallow_releases(void)
{
    static const char ASK_ATTRIBUTES[] = "\033[c";
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    char byte = '\0';
    bool flowing = send_patiently(ASK_ATTRIBUTES);
    while (flowing && byte != 'c') {
        flowing = poll(&input, 1, PATIENCE_MS) > 0 && read(STDIN_FILENO, &byte, 1) == 1;
    }
}

// Safe in a signal handler.
static void give_back(void)
{
    if (!atomic_exchange(&tty.taken, false)) {
        return;
    }
    // Turning flow control off undoes a Ctrl-S, which would hold the sequence back.
    struct termios flowing = raw_mode();
    flowing.c_iflag &= ~(tcflag_t)IXON;
    tcsetattr(STDIN_FILENO, TCSANOW, &flowing);
    if (!send_patiently(tty.leave)) {
        tcflush(tty.output, TCOFLUSH);
        send_patiently(tty.leave);
    } else if (tty.reports_releases) {
        swallow_releases();
    }
    tcflush(STDIN_FILENO, TCIFLUSH);
    tcsetattr(STDIN_FILENO, TCSANOW, &tty.original);
}

static void restore_handlers(void)
{
    for (size_t index = 0; index < HANDLED_COUNT; ++index) {
        sigaction(HANDLED[index], &tty.previous[index], NULL);
    }
}

static void on_signal(int number)
{
    if (number == SIGTSTP) {
        tty.suspend_due = true;
    } else if (number == SIGCONT) {
        tty.continued = true;
    } else if (number != SIGWINCH) {
        give_back();
        restore_handlers();
        raise(number);
    }
}

// A description of our own can be non-blocking without the shell's becoming so.
static int open_output(void)
{
    const int flags = O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
    const char *name = ttyname(STDOUT_FILENO);
    int output = name != NULL ? open(name, flags) : -1;
    if (output < 0 && tcgetpgrp(STDOUT_FILENO) >= 0) {
        output = open("/dev/tty", flags);
    }
    return output >= 0 ? output : fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
}

bool tty_open(void)
{
    tty.output = open_output();
    if (tty.output < 0) {
        return false;
    }
    // With a stack of its own, the handler also runs after a stack overflow.
    sigaltstack(&(stack_t){.ss_sp = tty.signal_stack, .ss_size = sizeof tty.signal_stack},
                &tty.previous_stack);
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_ONSTACK};
    for (size_t index = 0; index < HANDLED_COUNT; ++index) {
        sigaction(HANDLED[index], &action, &tty.previous[index]);
    }
    return true;
}

void tty_close(void)
{
    give_back();
    restore_handlers();
    sigaltstack(&tty.previous_stack, NULL);
    close(tty.output);
}

void tty_set_sequences(const char *enter, const char *leave)
{
    snprintf(tty.enter, sizeof tty.enter, "%s", enter);
    snprintf(tty.leave, sizeof tty.leave, "%s", leave);
}

void tty_expect_releases(void)
{
    tty.reports_releases = true;
}

static bool is_in_foreground(void)
{
    const pid_t group = tcgetpgrp(STDIN_FILENO);
    return group < 0 || group == getpgrp();
}

bool tty_take(void)
{
    // SIGSTOP gives no warning, and the shell has used the terminal since.
    const bool continued = atomic_exchange(&tty.continued, false);
    if (tty.taken && !continued) {
        return false;
    }
    if (!is_in_foreground()) {
        tty.taken = false;
        return false;
    }
    if (tty.taken) {
        send_patiently(tty.leave);
    } else if (tcgetattr(STDIN_FILENO, &tty.original) != 0) {
        tty.hung_up = true;
        return false;
    }
    tty.taken = true;
    const struct termios raw = raw_mode();
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    send_patiently(tty.enter);
    return true;
}

bool tty_is_taken(void)
{
    return tty.taken;
}

bool tty_suspend_is_due(void)
{
    return tty.suspend_due;
}

void tty_suspend(void)
{
    struct sigaction ours;
    give_back();
    tty.suspend_due = false;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    raise(SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
}

TtySize tty_size(void)
{
    struct winsize size;
    if (ioctl(tty.output, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0) {
        return (TtySize){USUAL_COLUMNS, USUAL_ROWS};
    }
    return (TtySize){size.ws_col, size.ws_row};
}

void tty_wait(double seconds, bool for_output)
{
    struct pollfd watched[] = {{.fd = STDIN_FILENO, .events = tty.taken ? POLLIN : 0},
                               {.fd = tty.output, .events = for_output ? POLLOUT : 0}};
    if (poll(watched, 2, (int)ceil(fmax(seconds, 0) * 1000)) > 0) {
        tty.hung_up |= (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL)) != 0;
    }
}

size_t tty_read(char *bytes, size_t capacity)
{
    const ssize_t count = tty.taken && !tty.continued ? read(STDIN_FILENO, bytes, capacity) : 0;
    return count > 0 ? (size_t)count : 0;
}

size_t tty_write(const char *bytes, size_t count)
{
    const ssize_t sent = write(tty.output, bytes, count);
    return sent > 0 ? (size_t)sent : 0;
}

bool tty_has_hung_up(void)
{
    return tty.hung_up;
}
