#include "tests/support/process.h"

#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_WORDS = 64, NOT_FOUND_STATUS = 127 };

void process_start(Process *process, const char *const *words)
{
    *process = (Process){.output_file = memfd_create("output", MFD_CLOEXEC)};
    assert_true(process->output_file >= 0);
    process->id = fork();
    assert_true(process->id >= 0);
    if (process->id == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        setsid();
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(process->output_file, STDOUT_FILENO);
        dup2(process->output_file, STDERR_FILENO);
        // libjack blocks signals in the thread that opens a client, and a child inherits that.
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, NULL);
        execvp(words[0], (char *const *)words);
        _exit(NOT_FOUND_STATUS);
    }
}

const char *aulos_path(void)
{
    const char *named = getenv("AULOS");
    return named != NULL ? named : "build/aulos";
}

void process_start_aulos(Process *process, const char *const *arguments)
{
    const char *words[MOST_WORDS] = {aulos_path()};
    for (size_t i = 0; arguments[i] != NULL; i++) {
        assert_true(i + 2 < MOST_WORDS);
        words[i + 1] = arguments[i];
    }
    process_start(process, words);
}

const char *process_output(Process *process)
{
    const ssize_t size =
        pread(process->output_file, process->output, sizeof process->output - 1, 0);
    process->output[size > 0 ? size : 0] = '\0';
    return process->output;
}

size_t process_times_said(Process *process, const char *text)
{
    size_t times = 0;
    for (const char *at = process_output(process); (at = strstr(at, text)) != NULL; at++) {
        times++;
    }
    return times;
}

void process_await(Process *process, const char *text)
{
    const double give_up_s = clock_now_s() + PATIENCE_S;
    for (;;) {
        const bool hopeless = !process_runs(process) || clock_now_s() > give_up_s;
        if (process_times_said(process, text) > 0) {
            return;
        }
        if (hopeless) {
            fail_msg("never said \"%s\", only:\n%s", text, process_output(process));
        }
        clock_sleep_s(0.01);
    }
}

bool process_runs(Process *process)
{
    int status = 0;
    if (process->id > 0 && waitpid(process->id, &status, WNOHANG) == process->id) {
        process->id = 0;
        process->status =
            WIFEXITED(status) ? WEXITSTATUS(status) : PROCESS_SIGNALLED + WTERMSIG(status);
    }
    return process->id > 0;
}

int process_wait(Process *process)
{
    WAIT_UNTIL(!process_runs(process));
    return process->status;
}

int process_stop(Process *process, int signal_number)
{
    if (process_runs(process)) {
        kill(process->id, signal_number);
        kill(process->id, SIGCONT);
    }
    return process_wait(process);
}
