#include "src/audio/output.h"
#include "tests/support/testing.h"

#include <float.h>

static void halve_the_smallest_float(void *context, const AudioBlock *block)
{
    volatile float smallest = FLT_MIN;
    block->left[0] = smallest / 2;
    block->right[0] = 1;
}

static void only_an_open_gate_gives_sound(void **state)
{
    Output output = {0};
    float left = 5;
    float right = 5;
    const AudioBlock block = {.left = &left, .right = &right, .frames = 1};
    output_fill(&output, &block);
    assert_true(left == 0 && right == 0);
    output_open_gate(&output, (AudioSource){halve_the_smallest_float, NULL});
    output_fill(&output, &block);
    assert_true(right == 1);
    output_shut_gate(&output);
    output_fill(&output, &block);
    assert_true(right == 0);
}

static void denormals_are_flushed_in_the_callback(void **state)
{
    Output output = {0};
    float samples[2];
    const AudioBlock block = {.left = samples, .right = samples + 1, .frames = 1};
    halve_the_smallest_float(NULL, &block);
    assert_true(samples[0] > 0);
    output_open_gate(&output, (AudioSource){halve_the_smallest_float, NULL});
    output_fill(&output, &block);
    assert_memory_equal(samples, &(float){0}, sizeof(float));
}

int main(void)
{
    // Flushing stays on for the thread, so its test comes first.
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(denormals_are_flushed_in_the_callback),
        cmocka_unit_test(only_an_open_gate_gives_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
