#include "src/bench/distribution.h"
#include "tests/support/testing.h"

#include <stdlib.h>

static void percentiles_are_by_nearest_rank(void **state)
{
    double values[2000];
    for (size_t i = 0; i < 2000; i++) {
        values[i] = (double)(i * 7 % 2000 + 1); // 1 to 2000, shuffled
    }
    const Distribution result = distribution_of(values, 2000, BINS_GEOMETRIC);
    assert_int_equal(result.least, 1);
    assert_int_equal(result.median, 1000);
    assert_int_equal(result.p999, 1998);
    assert_int_equal(result.worst, 2000);
}

static void geometric_bins_share_one_ratio(void **state)
{
    double values[] = {4096, 3, 1, 3, 100};
    const Distribution result = distribution_of(values, 5, BINS_GEOMETRIC);
    const size_t octaves[HISTOGRAM_BINS] = {[0] = 1, [1] = 2, [6] = 1, [11] = 1};
    assert_memory_equal(result.in_bin, octaves, sizeof octaves);
}

static void whole_bins_never_split_a_frame(void **state)
{
    double values[] = {20, 21, 22, 32};
    const Distribution result = distribution_of(values, 4, BINS_WHOLE);
    const size_t pairs[HISTOGRAM_BINS] = {[0] = 2, [1] = 1, [6] = 1};
    assert_memory_equal(result.in_bin, pairs, sizeof pairs);
    assert_int_equal(result.edge[1], 22);
}

static void one_value_or_none_is_a_distribution(void **state)
{
    double zero = 0;
    const Distribution one = distribution_of(&zero, 1, BINS_GEOMETRIC);
    assert_int_equal(one.count, 1);
    assert_true(isfinite(one.edge[HISTOGRAM_BINS]));
    assert_int_equal(distribution_of(NULL, 0, BINS_WHOLE).count, 0);
}

static void json_escapes_text_and_has_no_nan(void **state)
{
    char *text = NULL;
    size_t size = 0;
    Json json = {.stream = open_memstream(&text, &size)};
    json_open(&json, NULL, '{');
    json_text(&json, "name", "a\"b\\c\né");
    json_open(&json, "list", '[');
    json_open(&json, NULL, '[');
    json_number(&json, NULL, NAN);
    json_number(&json, NULL, 0.5);
    json_close(&json, ']');
    json_close(&json, ']');
    json_close(&json, '}');
    assert_int_equal(fclose(json.stream), 0);
    assert_string_equal(text, "{\n  \"name\": \"a\\\"b\\\\c\\u000aé\",\n"
                              "  \"list\": [\n    [null, 0.5]\n  ]\n}\n");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(percentiles_are_by_nearest_rank),
        cmocka_unit_test(geometric_bins_share_one_ratio),
        cmocka_unit_test(whole_bins_never_split_a_frame),
        cmocka_unit_test(one_value_or_none_is_a_distribution),
        cmocka_unit_test(json_escapes_text_and_has_no_nan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
