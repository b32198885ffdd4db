#include "dsp/vector_path.h"

#include "dsp/voice/kernel.h"

static const struct {
    const char *name;
    size_t lanes;
} paths[PATH_COUNT] = {
    [PATH_SCALAR] = {"scalar", 1}, [PATH_SSE2] = {"SSE2", 4},       [PATH_NEON] = {"NEON", 4},
    [PATH_AVX2] = {"AVX2", 8},     [PATH_AVX512] = {"AVX-512", 16},
};

const char *vector_path_name(VectorPath path)
{
    return paths[path].name;
}

size_t vector_path_lanes(VectorPath path)
{
    return paths[path].lanes;
}

Kernel kernel_for(VectorPath path)
{
    Kernel kernel = {paths[path].lanes, path == PATH_SCALAR ? kernel_run_scalar : NULL};
#if defined(__x86_64__)
    if (path == PATH_SSE2) {
        kernel.run = kernel_run_sse2;
    } else if (path == PATH_AVX2 && __builtin_cpu_supports("avx2") &&
               __builtin_cpu_supports("fma")) {
        kernel.run = kernel_run_avx2;
    } else if (path == PATH_AVX512 && __builtin_cpu_supports("avx512f")) {
        kernel.run = kernel_run_avx512;
    }
#elif defined(__aarch64__)
    if (path == PATH_NEON) {
        kernel.run = kernel_run_neon;
    }
#endif
    return kernel;
}

bool vector_path_available(VectorPath path)
{
    return kernel_for(path).run != NULL;
}

VectorPath vector_path_best(void)
{
    VectorPath path = PATH_COUNT - 1;
    while (!vector_path_available(path)) {
        path--;
    }
    return path;
}
