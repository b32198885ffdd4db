#include "src/fit/search.h"

#include "src/fit/random.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 64 };

static const double RESTART_STEP = 0.15;
static const double FINAL_STEP = 0.03;

// Each run has its own seed and its own slot, so the order in which threads finish is of no
// account.
typedef struct {
    const Objective *objective;
    const SearchPlan *plan;
    bool refining;
    size_t run_count;
    atomic_size_t next_run;
    Solution results[SEARCH_MOST_RESTARTS];
    pthread_mutex_t progress_lock; // guards the next, and the observer
    size_t evaluations_done;
} Search;

static bool is_stopped(const SearchPlan *plan)
{
    return plan->stop != NULL && atomic_load(plan->stop);
}

static CmaesRun plan_run(const Search *search, size_t index)
{
    const SearchPlan *plan = search->plan;
    const size_t dimensions = search->objective->dimensions;
    Random random = {plan->seed};
    random.state = random_bits(&random) + 2 * index + search->refining;
    CmaesRun run = {.step = search->refining ? FINAL_STEP : RESTART_STEP,
                    .population = 2 * cmaes_usual_population(dimensions),
                    .most_evaluations =
                        search->refining ? plan->final_evaluations : plan->evaluations,
                    .tolerance = plan->tolerance,
                    .seed = random_bits(&random),
                    .stop = plan->stop};
    for (size_t i = 0; i < dimensions; i++) {
        run.start[i] = search->refining ? search->results[index].point[i] : random_uniform(&random);
    }
    return run;
}

static void report_progress(Search *search, size_t evaluations)
{
    const SearchPlan *plan = search->plan;
    if (plan->observer.report == NULL) {
        return;
    }
    const size_t total =
        plan->restarts * plan->evaluations + plan->finalists * plan->final_evaluations;
    pthread_mutex_lock(&search->progress_lock);
    search->evaluations_done += evaluations;
    plan->observer.report((double)search->evaluations_done / (double)total, plan->observer.context);
    pthread_mutex_unlock(&search->progress_lock);
}

static Solution follow_guide(const Search *search, CmaesRun run)
{
    Objective guide = *search->objective;
    guide.cost = search->plan->guide;
    run.most_evaluations /= 2;
    const Solution near = cmaes_minimise(&guide, &run);
    memcpy(run.start, near.point, sizeof run.start);
    run.step = FINAL_STEP;
    return cmaes_minimise(search->objective, &run);
}

static void *work(void *shared)
{
    Search *search = shared;
    for (;;) {
        const size_t index = atomic_fetch_add(&search->next_run, 1);
        // The first run always starts, so that even a stopped search has an answer.
        if (index >= search->run_count || (index > 0 && is_stopped(search->plan))) {
            return NULL;
        }
        const CmaesRun run = plan_run(search, index);
        const bool guided = search->plan->guide != NULL && !search->refining && index % 3 != 2;
        const Solution found =
            guided ? follow_guide(search, run) : cmaes_minimise(search->objective, &run);
        if (found.cost < search->results[index].cost) {
            search->results[index] = found;
        }
        report_progress(search, run.most_evaluations);
    }
}

static size_t count_cores(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

static int compare_solutions(const void *left, const void *right)
{
    const double a = ((const Solution *)left)->cost;
    const double b = ((const Solution *)right)->cost;
    return (a > b) - (a < b);
}

// Leaves the results sorted, best first. The caller works too, so a thread that cannot be
// started costs only time.
static void run_round(Search *search, size_t run_count)
{
    const size_t wanted = search->plan->threads > 0 ? search->plan->threads : count_cores();
    pthread_t threads[MOST_THREADS];
    size_t started = 0;
    search->run_count = run_count;
    atomic_store(&search->next_run, 0);
    while (started + 1 < wanted && started + 1 < run_count && started < MOST_THREADS &&
           pthread_create(&threads[started], NULL, work, search) == 0) {
        started++;
    }
    work(search);
    for (size_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    qsort(search->results, run_count, sizeof search->results[0], compare_solutions);
}

Solution search_minimise(const Objective *objective, const SearchPlan *plan)
{
    Search search = {
        .objective = objective, .plan = plan, .progress_lock = PTHREAD_MUTEX_INITIALIZER};
    for (size_t i = 0; i < plan->restarts; i++) {
        search.results[i].cost = HUGE_VAL;
    }
    run_round(&search, plan->restarts);
    search.refining = true;
    run_round(&search, plan->finalists);
    return search.results[0];
}

Solution search_refine(const Objective *objective, const SearchPlan *plan, Solution start)
{
    SearchPlan unobserved = *plan;
    unobserved.observer.report = NULL;
    Search search = {
        .objective = objective, .plan = &unobserved, .refining = true, .results = {start}};
    run_round(&search, 1);
    return search.results[0];
}
