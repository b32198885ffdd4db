#include "src/commands/arguments.h"
#include "src/packaging/describe.h"

#include <stdio.h>
#include <string.h>

static const char helpers[] =
    "#compdef aulos\n"
    "local program=$words[1] expl\n"
    "_aulos_files() { _files \"$@\" }\n"
    "_aulos_instruments() {\n"
    "    local -a names=(${(f)\"$($program list instruments --names 2>/dev/null)\"})\n"
    "    _wanted instruments expl instrument compadd -a names || _files\n"
    "}\n"
    "_aulos_settings() {\n"
    "    local -a keys=(${(f)\"$($program list parameters --names 2>/dev/null)\"})\n"
    "    _wanted parameters expl parameter compadd -S = -a keys\n"
    "}\n";

// For text inside single quotes, in a specification of _arguments.
static void put_text(const char *text)
{
    for (; *text != '\0'; text++) {
        if (*text == '\'') {
            fputs("'\\''", stdout);
        } else {
            printf(strchr("[]:\\", *text) != NULL ? "\\%c" : "%c", *text);
        }
    }
}

static void put_value(const Flag *flag)
{
    putchar(':');
    put_text(flag->value);
    putchar(':');
    const char *completer = describe_completer(flag->kind);
    if (flag->kind == VALUE_CHOICE) {
        putchar('(');
        describe_choices(flag->value);
        putchar(')');
    } else {
        fputs(completer != NULL ? completer : " ", stdout);
    }
}

static void put_flag(const Flag *flag)
{
    const bool has_value = flag->kind != VALUE_NONE;
    fputs(flag->kind == VALUE_SETTING ? " \\\n        '*'" : " \\\n        ", stdout);
    if (flag->letter != '\0') {
        printf("{-%c,--%s}'[", flag->letter, flag->name);
    } else {
        printf("--%s'[", flag->name);
    }
    put_text(flag->help);
    putchar(']');
    if (has_value) {
        put_value(flag);
    }
    putchar('\'');
}

static void put_arguments(const Command *command)
{
    fputs("    _arguments", stdout);
    put_flag(&flag_help);
    put_flag(&flag_version);
    for (const Flag *const *flag = command->flags; *flag != NULL; flag++) {
        put_flag(*flag);
    }
    if (command->operand != NULL) {
        fputs(" \\\n        '1", stdout);
        put_value(command->operand);
        putchar('\'');
    }
    puts(" ;;");
}

static void put_command_names(void)
{
    puts("if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then\n    local -a names=(");
    for (const Command *const *command = commands; *command != NULL; command++) {
        printf("        '%s:", (*command)->name);
        put_text((*command)->summary);
        puts("'");
    }
    puts("    )\n    _describe command names\n    return\nfi");
}

void describe_zsh_completion(void)
{
    fputs(helpers, stdout);
    put_command_names();
    puts("case $words[2] in");
    for (const Command *const *command = commands; *command != NULL; command++) {
        printf("%s)\n    shift words\n    ((CURRENT--))\n", (*command)->name);
        put_arguments(*command);
    }
    puts("*)");
    put_arguments(commands[0]);
    puts("esac");
}
