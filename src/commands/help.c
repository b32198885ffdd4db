#include "src/commands/help.h"

#include "src/commands/arguments.h"

#include <string.h>

enum { PAGE_WIDTH = 79, HELP_COLUMN = 28, SUMMARY_COLUMN = 14 };

// Goes on from `column`, and starts each further line there too.
static void print_wrapped(FILE *stream, const char *text, int column)
{
    int used = column;
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (used > column && used + 1 + length > PAGE_WIDTH) {
            (void)fprintf(stream, "\n%*s", column, "");
            used = column;
        }
        used += fprintf(stream, "%s%.*s", used > column ? " " : "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    (void)fputc('\n', stream);
}

static void print_row(FILE *stream, const char *label, const char *help, int column)
{
    if ((int)strlen(label) + 4 > column) {
        (void)fprintf(stream, "  %s\n%*s", label, column, "");
    } else {
        (void)fprintf(stream, "  %-*s", column - 2, label);
    }
    print_wrapped(stream, help, column);
}

static void print_flag(FILE *stream, const Flag *flag)
{
    const char short_form[] = {'-', flag->letter, ',', ' ', '\0'};
    char label[2 * PAGE_WIDTH];
    (void)snprintf(label, sizeof label, "%s--%s%s%s", flag->letter ? short_form : "", flag->name,
                   flag->value ? " " : "", flag->value ? flag->value : "");
    print_row(stream, label, flag->help, HELP_COLUMN);
}

static void print_flags(FILE *stream, const Command *command)
{
    if (command->operand) {
        print_row(stream, command->operand->value, command->operand->help, HELP_COLUMN);
    }
    for (const Flag *const *flag = command->flags; flag && *flag; flag++) {
        print_flag(stream, *flag);
    }
    print_flag(stream, &flag_help);
}

void help_print_usage(FILE *stream, const Command *command)
{
    (void)fprintf(stream, command == commands[0] ? "aulos [%s]" : "aulos %s", command->name);
    if (command->operand) {
        (void)fprintf(stream, command->operand->required ? " %s" : " [%s]",
                      command->operand->value);
    }
    bool optional = false;
    for (const Flag *const *flag = command->flags; flag && *flag; flag++) {
        if (!(*flag)->required) {
            optional = true;
        } else if ((*flag)->letter) {
            (void)fprintf(stream, " -%c %s", (*flag)->letter, (*flag)->value);
        } else {
            (void)fprintf(stream, " --%s %s", (*flag)->name, (*flag)->value);
        }
    }
    (void)fputs(optional ? " [FLAGS]" : "", stream);
}

void help_print_command(FILE *stream, const Command *command)
{
    (void)fputs("Usage: ", stream);
    help_print_usage(stream, command);
    (void)fputs("\n\n", stream);
    print_wrapped(stream, command->description, 0);
    (void)fputc('\n', stream);
    print_flags(stream, command);
    if (command->example) {
        (void)fprintf(stream, "\nExample:\n  %s\n", command->example);
    }
}

void help_print_overview(FILE *stream)
{
    const Command *assumed = commands[0];
    (void)fputs("aulos: a physically modelled wind synthesizer for the terminal\n\n"
                "Usage: aulos [COMMAND] [FLAGS]\n\nCommands:\n",
                stream);
    print_row(stream, assumed->name, assumed->summary, SUMMARY_COLUMN);
    for (const Command *const *command = commands + 1; *command; command++) {
        print_row(stream, (*command)->name, (*command)->summary, SUMMARY_COLUMN);
    }
    (void)fprintf(stream, "\nWith no command, aulos runs '%s', which takes:\n", assumed->name);
    print_flags(stream, assumed);
    print_flag(stream, &flag_version);
    (void)fputs("\n'aulos COMMAND --help' describes a command.\n"
                "Exit status: 0 done, 1 failed, 2 wrong usage.\n",
                stream);
}
