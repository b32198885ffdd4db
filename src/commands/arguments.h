// A command line, checked against the command table. Flags and the operand are looked up by
// address; of a repeated flag the last counts.
#pragma once

#include "src/commands/command.h"

enum { MOST_ARGUMENTS = 512 };

typedef struct {
    const Flag *flag;
    const char *text;
    double number; // or the index of a choice
} Argument;

struct Arguments {
    const Command *command;
    bool command_named; // false when the default command was assumed
    size_t count;
    Argument given[MOST_ARGUMENTS];
};

// Every command takes these. With either, nothing else is required.
extern const Flag flag_help;
extern const Flag flag_version;

// `words` follow the program's name, and must outlive the result. False means wrong usage.
bool arguments_parse(Arguments *arguments, const char *const *words, size_t count,
                     Problem *problem);

bool arguments_has(const Arguments *arguments, const Flag *flag);
const char *arguments_text(const Arguments *arguments, const Flag *flag, const char *fallback);
double arguments_number(const Arguments *arguments, const Flag *flag, double fallback);

// The place of the given word among the flag's choices, from 0.
size_t arguments_choice(const Arguments *arguments, const Flag *flag, size_t fallback);
