#include "src/commands/command.h"

const Command *const commands[] = {
    &command_list,
    NULL,
};
