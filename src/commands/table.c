#include "src/commands/command.h"

const Command *const commands[] = {
    &command_play,  &command_render, &command_list,  &command_impedance, &command_simulate,
    &command_sweep, &command_fit,    &command_bench, &command_doctor,    NULL,
};
