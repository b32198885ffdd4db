#include "src/commands/arguments.h"
#include "src/commands/list_parameters.h"
#include "src/commands/list_ports.h"
#include "src/files/library.h"

#include <stdio.h>

typedef enum { LIST_INSTRUMENTS, LIST_PARAMETERS, LIST_PORTS } Subject;

static const Flag operand_subject = {
    .name = "a subject",
    .kind = VALUE_CHOICE,
    .value = "instruments|parameters|ports",
    .help = "What to list",
    .required = true,
};

static const Flag flag_names = {
    .name = "names",
    .help = "Only the names, one to a line",
};

static const Flag flag_markdown = {
    .name = "markdown",
    .help = "The parameters as a reference page",
};

static void print_instrument(const LibraryEntry *entry)
{
    char program[16] = "-";
    if (entry->program != NO_PROGRAM) {
        (void)snprintf(program, sizeof program, "%d", entry->program);
    }
    (void)printf("%-22s %7s  %s\n", entry->name, entry->built_in ? program : "user",
                 entry->description);
}

static bool list_instruments(bool names_only, Problem *problem)
{
    Library library;
    if (!library_list(&library, problem)) {
        return false;
    }
    if (!names_only) {
        (void)printf("%-22s %7s  %s\n", "NAME", "PROGRAM", "DESCRIPTION");
    }
    for (size_t i = 0; i < library.count; i++) {
        if (names_only) {
            (void)puts(library.entries[i].name);
        } else {
            print_instrument(&library.entries[i]);
        }
    }
    library_free(&library);
    return true;
}

static void list_keys(void)
{
    for (ParamId id = 0; id < PARAM_COUNT; id++) {
        (void)puts(param_info(id)->key);
    }
}

static ExitStatus run(const Arguments *arguments, Problem *problem)
{
    const Subject subject = (Subject)arguments_choice(arguments, &operand_subject, 0);
    const bool names_only = arguments_has(arguments, &flag_names);
    const bool markdown = arguments_has(arguments, &flag_markdown);
    if (markdown && (subject != LIST_PARAMETERS || names_only)) {
        problem_set(problem, "--markdown goes only with 'list parameters', and without --names");
        return STATUS_USAGE;
    }
    if (subject == LIST_INSTRUMENTS) {
        return status_of(list_instruments(names_only, problem));
    }
    if (subject == LIST_PORTS) {
        list_ports(names_only);
    } else if (names_only) {
        list_keys();
    } else if (markdown) {
        list_parameters_markdown(stdout);
    } else {
        list_parameters(stdout);
    }
    return STATUS_DONE;
}

const Command command_list = {
    .name = "list",
    .summary = "List the instruments, the parameters or the MIDI and audio ports",
    .description = "Lists the instruments with their MIDI program numbers, counted from 0; the "
                   "parameters with their ranges and defaults; or the ports that can be reached.",
    .example = "aulos list instruments",
    .operand = &operand_subject,
    .flags = (const Flag *const[]){&flag_names, &flag_markdown, NULL},
    .run = run,
};
