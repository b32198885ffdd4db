// The program in a real terminal: a shell in a private tmux server. Needs scratch_setup.
// Each function fails the test if it cannot work.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    int x;
    int y;
} ScreenPlace;

// xterm's numbers.
typedef enum { MOUSE_PRESS = 0, MOUSE_LIFT = 3, MOUSE_DRAG = 32, MOUSE_WHEEL_DOWN = 65 } MouseMove;

// The shell starts in the scratch folder, in a terminal of 80 by 24.
void tmux_start(void);
void tmux_stop(void);

// Starts the program from the shell, with "NAME=value" words before it and arguments after it, and
// waits for its screen. Returns its process.
pid_t tmux_run_aulos(const char *environment, const char *arguments);

// Any tmux command. Returns what it printed, which lasts until the next.
const char *tmux_command(const char *const *words);
#define tmux(...) tmux_command((const char *const[]){__VA_ARGS__, NULL})

// By tmux's names: "Down", "F2", "C-c", "q".
#define tmux_press(...) tmux("send-keys", __VA_ARGS__)

// Sends bytes as they are, as for the mouse and the kitty protocol.
void tmux_type(const char *bytes);
void tmux_mouse(MouseMove move, ScreenPlace place);
void tmux_click(ScreenPlace place);

void tmux_resize(int columns, int rows);

// `pattern` is an extended regular expression for part of one line.
bool tmux_shows(const char *pattern);
ScreenPlace tmux_await(const char *pattern);
void tmux_await_gone(const char *pattern);

// Whether the shell has the terminal, rather than a program that it started.
bool tmux_shell_is_idle(void);
void tmux_await_shell(void);
