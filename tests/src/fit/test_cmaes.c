// CMA-ES and its restarts, on standard functions whose minima are known.
#include "src/fit/search.h"
#include "tests/support/testing.h"

enum { DIMENSIONS = 6, RUGGED_DIMENSIONS = 3 };

// The cube stands for -4 to 6 on each axis, so that no minimum lies at its centre.
static double widen(double fraction)
{
    return 10 * fraction - 4;
}

static double sphere(const double *point, const void *context)
{
    const double *centre = context;
    double sum = 0;
    for (size_t i = 0; i < DIMENSIONS; i++) {
        assert_true(point[i] >= 0 && point[i] <= 1);
        sum += pow(widen(point[i]) - *centre, 2);
    }
    return sum;
}

// Schwefel's running sums turn the axes, and the weights give a condition number over 10⁶.
static double skew_ellipsoid(const double *point, const void *context)
{
    (void)context;
    double running = 0;
    double sum = 0;
    for (size_t i = 0; i < DIMENSIONS; i++) {
        running += widen(point[i]);
        sum += pow(1e6, (double)i / (DIMENSIONS - 1)) * running * running;
    }
    return sum;
}

static double rosenbrock(const double *point, const void *context)
{
    (void)context;
    double sum = 0;
    for (size_t i = 0; i + 1 < DIMENSIONS; i++) {
        const double x = widen(point[i]);
        sum += 100 * pow(widen(point[i + 1]) - x * x, 2) + pow(1 - x, 2);
    }
    return sum;
}

// A thousand local minima; the second best costs 0.995.
static double rastrigin(const double *point, const void *context)
{
    (void)context;
    double sum = 0;
    for (size_t i = 0; i < RUGGED_DIMENSIONS; i++) {
        const double x = widen(point[i]);
        sum += x * x + 10 - 10 * cos(2 * M_PI * x);
    }
    return sum;
}

static double sphere_with_a_hole(const double *point, const void *context)
{
    return widen(point[0]) > 2 ? NAN : sphere(point, context);
}

static Solution minimise(Objective objective, size_t evaluations)
{
    const CmaesRun run = {.start = {0.6, 0.3, 0.6, 0.3, 0.6, 0.3},
                          .step = 0.2,
                          .population = cmaes_usual_population(DIMENSIONS),
                          .most_evaluations = evaluations,
                          .seed = 1};
    return cmaes_minimise(&objective, &run);
}

static void assert_found(Solution found, size_t dimensions, double place)
{
    for (size_t i = 0; i < dimensions; i++) {
        assert_near(widen(found.point[i]), place, 1e-4);
    }
}

static void finds_the_centre_of_a_sphere(void **state)
{
    (void)state;
    assert_found(minimise((Objective){DIMENSIONS, sphere, &(double){-2}}, 1500), DIMENSIONS, -2);
}

static void learns_the_shape_of_a_narrow_valley(void **state)
{
    (void)state;
    assert_found(minimise((Objective){DIMENSIONS, skew_ellipsoid, NULL}, 4000), DIMENSIONS, 0);
}

static void follows_a_curved_valley(void **state)
{
    (void)state;
    assert_found(minimise((Objective){DIMENSIONS, rosenbrock, NULL}, 6000), DIMENSIONS, 1);
}

static void rests_on_the_bound_nearest_to_a_minimum_outside(void **state)
{
    (void)state;
    assert_found(minimise((Objective){DIMENSIONS, sphere, &(double){9}}, 1500), DIMENSIONS, 6);
    assert_found(minimise((Objective){DIMENSIONS, sphere, &(double){-9}}, 1500), DIMENSIONS, -4);
}

static void avoids_places_without_a_cost(void **state)
{
    (void)state;
    const Objective objective = {DIMENSIONS, sphere_with_a_hole, &(double){1}};
    assert_found(minimise(objective, 2000), DIMENSIONS, 1);
}

static const Objective RUGGED = {RUGGED_DIMENSIONS, rastrigin, NULL};
static const SearchPlan PLAN = {
    .restarts = 48, .evaluations = 500, .finalists = 2, .final_evaluations = 1000, .seed = 1};

static void restarts_escape_local_minima(void **state)
{
    (void)state;
    assert_found(search_minimise(&RUGGED, &PLAN), RUGGED_DIMENSIONS, 0);
}

// Flat but for a pit, a millionth of the cube in size, around the sphere's centre.
static double needle(const double *point, const void *context)
{
    return fmin(sphere(point, context), 0.5);
}

static void a_guide_leads_to_a_minimum_that_chance_would_miss(void **state)
{
    (void)state;
    const Objective objective = {DIMENSIONS, needle, &(double){-2}};
    SearchPlan plan = {.restarts = 3,
                       .evaluations = 1000,
                       .finalists = 1,
                       .final_evaluations = 2000,
                       .threads = 1};
    assert_true(search_minimise(&objective, &plan).cost == 0.5);
    plan.guide = sphere;
    assert_found(search_minimise(&objective, &plan), DIMENSIONS, -2);
}

static Solution search_briefly(uint64_t seed, size_t threads)
{
    SearchPlan plan = PLAN;
    plan.evaluations = plan.final_evaluations = 60;
    plan.seed = seed;
    plan.threads = threads;
    return search_minimise(&RUGGED, &plan);
}

static void the_seed_decides_the_result_and_the_threads_do_not(void **state)
{
    (void)state;
    const Solution alone = search_briefly(7, 1);
    for (size_t threads = 0; threads < 6; threads++) {
        const Solution shared = search_briefly(7, threads);
        assert_memory_equal(&alone, &shared, sizeof alone);
    }
    assert_true(search_briefly(8, 1).cost != alone.cost);
}

typedef struct {
    atomic_bool stop;
    double stop_at_share;
    double share;
} Watch;

static void watch_progress(double share_done, void *context)
{
    Watch *watch = context;
    watch->share = share_done;
    atomic_store(&watch->stop, share_done >= watch->stop_at_share);
}

static Solution search_watched(Watch *watch)
{
    SearchPlan plan = PLAN;
    plan.threads = 1;
    plan.stop = &watch->stop;
    plan.observer = (SearchObserver){watch_progress, watch};
    return search_minimise(&RUGGED, &plan);
}

static void progress_ends_at_one(void **state)
{
    (void)state;
    Watch watch = {.stop_at_share = 2};
    search_watched(&watch);
    assert_true(watch.share == 1);
}

static void a_stopped_search_returns_the_best_so_far(void **state)
{
    (void)state;
    Watch early = {.stop_at_share = 0};
    Watch later = {.stop_at_share = 0.3};
    const Solution first = search_watched(&early);
    const Solution found = search_watched(&later);
    assert_true(early.share < 0.1 && later.share < 0.4);
    assert_true(found.cost < first.cost && found.cost == rastrigin(found.point, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_centre_of_a_sphere),
        cmocka_unit_test(learns_the_shape_of_a_narrow_valley),
        cmocka_unit_test(follows_a_curved_valley),
        cmocka_unit_test(rests_on_the_bound_nearest_to_a_minimum_outside),
        cmocka_unit_test(avoids_places_without_a_cost),
        cmocka_unit_test(restarts_escape_local_minima),
        cmocka_unit_test(a_guide_leads_to_a_minimum_that_chance_would_miss),
        cmocka_unit_test(the_seed_decides_the_result_and_the_threads_do_not),
        cmocka_unit_test(progress_ends_at_one),
        cmocka_unit_test(a_stopped_search_returns_the_best_so_far),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
