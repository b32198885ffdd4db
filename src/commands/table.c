#include "src/commands/command.h"

const Command *const commands[] = {
    &command_render,
    &command_list,
    NULL,
};
