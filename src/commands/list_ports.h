// What `aulos list ports` prints.
#pragma once

#include <stdbool.h>

// A table on standard output. What cannot be reached is told on standard error.
void list_ports(bool names_only);
