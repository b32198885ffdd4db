// Names what a benchmark ran on: the version, the processor and the vector path.
#pragma once

#include "src/bench/json.h"

void machine_print(FILE *stream);
void machine_write(Json *json);
