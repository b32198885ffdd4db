// The vector instructions that voices run on, chosen when the program runs. Any thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { PATH_SCALAR, PATH_SSE2, PATH_NEON, PATH_AVX2, PATH_AVX512, PATH_COUNT } VectorPath;

const char *vector_path_name(VectorPath path);
size_t vector_path_lanes(VectorPath path);
bool vector_path_available(VectorPath path);

// The widest that this processor has, which is what instruments play on.
VectorPath vector_path_best(void);
