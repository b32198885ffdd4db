// The terminal as a device: its modes, and putting them back however the program ends.
// There is one, and only the screen's thread uses it.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { TTY_SEQUENCE_BYTES = 256 };

typedef struct {
    int columns;
    int rows;
} TtySize;

// Opens the terminal on standard output and installs the signal handlers.
bool tty_open(void);
void tty_close(void);

// What to send on taking the terminal and on giving it back.
void tty_set_sequences(const char *enter, const char *leave);

// For a terminal that reports key releases, so that none is left for the shell.
void tty_expect_releases(void);

// Takes the terminal, unless the program is in the background. True if it took it just now.
bool tty_take(void);
bool tty_is_taken(void);

// Whether Ctrl-Z or SIGTSTP has come. tty_suspend gives the terminal back and stops the program.
bool tty_suspend_is_due(void);
void tty_suspend(void);

TtySize tty_size(void);

// Returns when there is input, room for output if that is wanted, a signal, or no more time.
void tty_wait(double seconds, bool for_output);

// Neither ever blocks. They return how many bytes moved.
size_t tty_read(char *bytes, size_t capacity);
size_t tty_write(const char *bytes, size_t count);

bool tty_has_hung_up(void);
