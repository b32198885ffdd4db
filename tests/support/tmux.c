#include "tests/support/tmux.h"

#include "tests/support/process.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <limits.h>
#include <regex.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_WORDS = 80, FIXED_WORDS = 5 };

static Process server;
static Process client;
static const char *socket_path;

static bool succeeds(const char *const *words)
{
    const char *all[MOST_WORDS] = {"tmux", "-u", "-N", "-S", socket_path};
    for (size_t index = 0; words[index] != NULL; ++index) {
        assert_true(FIXED_WORDS + index + 1 < MOST_WORDS);
        all[FIXED_WORDS + index] = words[index];
    }
    process_start(&client, all);
    const int status = process_wait(&client);
    process_output(&client);
    close(client.output_file);
    return status == 0;
}

const char *tmux_command(const char *const *words)
{
    if (!succeeds(words)) {
        fail_msg("tmux %s failed: %s", words[0], client.output);
    }
    return client.output;
}

void tmux_start(void)
{
    socket_path = scratch_path("tmux");
    const char *settings = scratch_write("tmux.conf", "set -g status off\n"
                                                      "set -g default-terminal tmux-256color\n");
    unsetenv("TMUX");
    unsetenv("NO_COLOR");
    setenv("LC_ALL", "C.UTF-8", true);
    process_start(&server,
                  (const char *const[]){"tmux", "-D", "-S", socket_path, "-f", settings, NULL});
    WAIT_UNTIL(succeeds((const char *const[]){"list-buffers", NULL}));
    // Unlike bash, dash does not mend the terminal's modes after a program that left them wrong.
    tmux("new-session", "-d", "-x", "80", "-y", "24", "-c", scratch_path("."), "env", "PS1=ready> ",
         "sh", "-i");
    tmux_await("^ready>");
}

void tmux_stop(void)
{
    process_stop(&server, SIGTERM);
    close(server.output_file);
}

pid_t tmux_run_aulos(const char *environment, const char *arguments)
{
    char program[PATH_MAX];
    char script[2 * PATH_MAX];
    assert_non_null(realpath(aulos_path(), program));
    snprintf(script, sizeof script, "ulimit -c 0\necho $$ >pid\nexec env %s '%s' %s\n", environment,
             program, arguments);
    scratch_write("run", script);
    tmux_press("sh run", "Enter");
    tmux_await("\\? help");
    return (pid_t)strtol(scratch_read("pid", NULL), NULL, 10);
}

void tmux_type(const char *bytes)
{
    tmux("set-buffer", "--", bytes, ";", "paste-buffer", "-r", "-d");
}

void tmux_mouse(MouseMove move, ScreenPlace place)
{
    char bytes[64];
    snprintf(bytes, sizeof bytes, "\033[<%d;%d;%d%c", move == MOUSE_LIFT ? MOUSE_PRESS : move,
             place.x + 1, place.y + 1, move == MOUSE_LIFT ? 'm' : 'M');
    tmux_type(bytes);
}

void tmux_click(ScreenPlace place)
{
    tmux_mouse(MOUSE_PRESS, place);
    tmux_mouse(MOUSE_LIFT, place);
}

void tmux_resize(int columns, int rows)
{
    char width[16];
    char height[16];
    snprintf(width, sizeof width, "%d", columns);
    snprintf(height, sizeof height, "%d", rows);
    tmux("resize-window", "-x", width, "-y", height);
}

// The place is counted in characters, which are columns unless the line holds wide ones.
static bool find(const char *pattern, ScreenPlace *place)
{
    const char *screen = tmux("capture-pane", "-p");
    regex_t expression;
    regmatch_t match;
    assert_int_equal(regcomp(&expression, pattern, REG_EXTENDED | REG_NEWLINE), 0);
    const bool found = regexec(&expression, screen, 1, &match, 0) == 0;
    regfree(&expression);
    *place = (ScreenPlace){0};
    for (regoff_t index = 0; found && index < match.rm_so; ++index) {
        place->x = screen[index] == '\n' ? 0 : place->x + ((screen[index] & 0xC0) != 0x80);
        place->y += screen[index] == '\n';
    }
    return found;
}

bool tmux_shows(const char *pattern)
{
    ScreenPlace place;
    return find(pattern, &place);
}

static ScreenPlace await_state(const char *pattern, bool shown)
{
    const double give_up_s = clock_now_s() + PATIENCE_S;
    ScreenPlace place;
    while (find(pattern, &place) != shown) {
        if (clock_now_s() > give_up_s) {
            fputs(tmux("capture-pane", "-p"), stderr);
            fail_msg("the screen %s /%s/", shown ? "never showed" : "kept showing", pattern);
        }
        clock_sleep_s(0.02);
    }
    return place;
}

ScreenPlace tmux_await(const char *pattern)
{
    return await_state(pattern, true);
}

void tmux_await_gone(const char *pattern)
{
    await_state(pattern, false);
}

bool tmux_shell_is_idle(void)
{
    return strcmp(tmux("display-message", "-p", "#{pane_current_command}"), "sh\n") == 0;
}

void tmux_await_shell(void)
{
    WAIT_UNTIL(tmux_shell_is_idle());
}
