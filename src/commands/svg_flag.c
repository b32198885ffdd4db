#include "src/commands/svg_flag.h"

const Flag flag_svg = {
    .name = "svg", .kind = VALUE_FILE, .value = "FILE", .help = "Save the plot as SVG"};
