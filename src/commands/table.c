#include "src/commands/command.h"

const Command *const commands[] = {
    &command_play,  &command_render, &command_list, &command_fit,
    &command_bench, &command_doctor, NULL,
};
