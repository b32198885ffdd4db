// The running cones and horns against Guillemain and Kergomard's continuous model. The expected
// peaks are their formulas (1), (3) and (12), evaluated apart from this project's code.
#include "tests/support/studies.h"

static const double rates_hz[] = {22050, 48000, 192000};

static const double tenor_hz[] = {116.2, 232.7, 349.1, 466.6, 588.0};
static const double tenor_heights[] = {15.1, 34.7, 42.4, 35.1, 22.8};
static const double alto_hz[] = {141.3, 281.7, 419.7, 560.9, 710.9};
static const double trumpet_hz[] = {227.1, 357.0, 485.4, 609.9,
                                    724.3, 825.6, 933.8}; // peaks 2 to 8

static void expect_peaks(const char *name, const double *hz, size_t count, double share)
{
    for (size_t rate = 0; rate < COUNT_OF(rates_hz); rate++) {
        const Study study = study_named(name, rates_hz[rate]);
        for (size_t i = 0; i < count; i++) {
            assert_near(continuous_peak(&study, hz[i]).hz, hz[i], 0.06);
            assert_within_share(digital_peak(&study, hz[i]).hz, hz[i], share);
        }
    }
}

static void peaks_lie_where_the_formulas_put_them(void **state)
{
    expect_peaks("study-tenor", tenor_hz, COUNT_OF(tenor_hz), 0.01);
    expect_peaks("study-alto", alto_hz, COUNT_OF(alto_hz), 0.015);
    expect_peaks("study-trumpet", trumpet_hz, COUNT_OF(trumpet_hz), 0.02);
}

static void the_tenors_peaks_have_their_heights(void **state)
{
    for (size_t rate = 0; rate < COUNT_OF(rates_hz); rate++) {
        const Study study = study_named("study-tenor", rates_hz[rate]);
        for (size_t i = 0; i < COUNT_OF(tenor_hz); i++) {
            assert_near(continuous_peak(&study, tenor_hz[i]).height, tenor_heights[i], 0.05);
            assert_within_share(digital_peak(&study, tenor_hz[i]).height, tenor_heights[i], 0.02);
        }
    }
}

static double error_hz(const char *name, LossKind losses, double near_hz)
{
    Study study = study_named(name, 44100);
    study.patch.value[PARAM_LOSSES] = losses;
    return fabs(digital_peak(&study, near_hz).hz - continuous_peak(&study, near_hz).hz);
}

static void the_digital_tenor_is_as_close_as_the_papers(void **state)
{
    const LossKind kinds[] = {LOSSES_WALL, LOSSES_ONE_POLE};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const double first = error_hz("study-tenor", kinds[i], tenor_hz[0]);
        const double fifth = error_hz("study-tenor", kinds[i], tenor_hz[4]);
        print_message("tenor, %s: peak 1 is off by %.2f Hz (paper 0.5), peak 5 by %.2f Hz (2)\n",
                      i == 0 ? "wall" : "one-pole", first, fifth);
        assert_below(first, 0.5);
        assert_below(fifth, 2);
    }
}

// The paper gives its error to the nearest hertz, and finds it at the fourth peak.
static void the_digital_trumpet_is_as_close_as_the_papers(void **state)
{
    double worst = 0;
    size_t worst_peak = 0;
    for (size_t i = 0; i < COUNT_OF(trumpet_hz); i++) {
        const double error = error_hz("study-trumpet", LOSSES_WALL, trumpet_hz[i]);
        worst_peak = error > worst ? i + 2 : worst_peak;
        worst = fmax(worst, error);
    }
    print_message("trumpet: peak %zu is off by %.2f Hz (paper 4)\n", worst_peak, worst);
    assert_below(round(worst), 4);
    assert_int_equal(worst_peak, 4);
}

// (3) has its peaks at (n - (1 - flare) / 2) c / 2 l; the second and sixth are matched exactly.
static void horns_of_both_signs_follow_equation_3(void **state)
{
    const double flares[] = {-0.8, -0.5, -0.2, 0.2, 0.55, 0.8};
    for (size_t i = 0; i < COUNT_OF(flares); i++) {
        Study study = study_named("study-trumpet", 48000);
        double *value = study.patch.value;
        value[PARAM_FLARE] = flares[i];
        value[PARAM_BACKBORE_LENGTH] = value[PARAM_CUP_RADIUS] = 0;
        value[PARAM_LOSSES] = LOSSES_RAMAN;
        for (int peak = 2; peak <= 8; peak++) {
            const double hz = (peak - (1 - flares[i]) / 2) * 343 / (2 * value[PARAM_LENGTH]);
            assert_within_share(continuous_peak(&study, hz).hz, hz, 1e-5);
            assert_within_share(digital_peak(&study, hz).hz, hz, peak % 4 == 2 ? 0.002 : 0.02);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(peaks_lie_where_the_formulas_put_them),
        cmocka_unit_test(the_tenors_peaks_have_their_heights),
        cmocka_unit_test(the_digital_tenor_is_as_close_as_the_papers),
        cmocka_unit_test(the_digital_trumpet_is_as_close_as_the_papers),
        cmocka_unit_test(horns_of_both_signs_follow_equation_3),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
