#include "src/bench/cpu.h"

#include "src/bench/cpu_report.h"
#include "src/files/library.h"

typedef struct {
    const CpuRequest *request;
    CpuReport report;
    Soloist soloist;
    Soloist stand_in;
    bool notes_speak;
    size_t silent_rows;
    Problem *problem;
} Run;

static bool measure_row(Run *run, SceneKind kind, size_t voices)
{
    const Patch *patch = &run->soloist.patch;
    const ScenePlan plan = {kind, voices, run->request->rate_hz, &run->soloist, &run->stand_in};
    CpuRow row = {.kind = kind, .voices = voices, .sounded = run->notes_speak};
    text_copy(row.instrument, sizeof row.instrument, run->soloist.name);
    if (patch_uses(patch, PARAM_REED)) {
        param_choice_name(PARAM_REED, (size_t)patch->value[PARAM_REED], row.reed, sizeof row.reed);
    }
    for (size_t i = 0; i < CPU_PERIODS; i++) {
        if (!cpu_timing_measure(&row.at_period[i], &plan, cpu_period_frames[i],
                                run->request->blocks)) {
            return problem_set(run->problem, "out of memory");
        }
        row.sounded = row.sounded && row.at_period[i].sounded;
    }
    run->silent_rows += !row.sounded;
    cpu_report_add(&run->report, &row);
    return true;
}

// An instrument of another kind is the hard change: the old one fades while the new one starts.
static bool prepare_stand_in(Run *run)
{
    const bool brass = run->soloist.patch.value[PARAM_EXCITER] == EXCITER_LIPS;
    soloist_free(&run->stand_in);
    return soloist_load(&run->stand_in, brass ? "clarinet" : "trumpet", &(PatchChanges){0},
                        run->problem) == STATUS_DONE &&
           soloist_prepare(&run->stand_in, run->request->rate_hz, run->problem);
}

static bool measure_case(Run *run, SceneKind kind)
{
    static const size_t voice_counts[] = {1, 8, 32, 64};
    const PatchChanges *changes = &run->request->changes;
    if (kind == SCENE_CHANGES && !prepare_stand_in(run)) {
        return false;
    }
    if (changes->given[PARAM_VOICES]) {
        return measure_row(run, kind, (size_t)changes->value[PARAM_VOICES]);
    }
    bool done = true;
    for (size_t i = 0; done && i < sizeof voice_counts / sizeof *voice_counts; i++) {
        done = measure_row(run, kind, voice_counts[i]);
    }
    return done;
}

static bool measure_soloist(Run *run)
{
    const CpuRequest *request = run->request;
    const bool first = run->report.rows == 0;
    if (!soloist_prepare(&run->soloist, request->rate_hz, run->problem)) {
        return false;
    }
    run->notes_speak = scene_notes_speak(&run->soloist, request->rate_hz);
    if (request->kind != SCENE_KINDS) {
        return measure_case(run, request->kind);
    }
    bool done = measure_case(run, SCENE_STEADY);
    for (SceneKind kind = SCENE_STEADY + 1; done && first && kind < SCENE_KINDS; kind++) {
        done = measure_case(run, kind);
    }
    return done;
}

// The instrument's own reed comes first.
static bool measure_reeds(Run *run)
{
    Patch *patch = &run->soloist.patch;
    const bool each_reed =
        patch_uses(patch, PARAM_REED) && !run->request->changes.given[PARAM_REED];
    const size_t reeds = each_reed ? (size_t)param_info(PARAM_REED)->maximum + 1 : 1;
    const size_t own = (size_t)patch->value[PARAM_REED];
    bool done = measure_soloist(run);
    for (size_t i = 1; done && i < reeds; i++) {
        patch->value[PARAM_REED] = (double)((own + i) % reeds);
        done = measure_soloist(run);
    }
    return done;
}

static bool measure_instrument(Run *run, const char *name)
{
    const bool done =
        soloist_load(&run->soloist, name, &run->request->changes, run->problem) == STATUS_DONE &&
        measure_reeds(run);
    soloist_free(&run->soloist);
    return done;
}

static bool measure_library(Run *run)
{
    Library library;
    if (!library_list(&library, run->problem)) {
        return false;
    }
    bool done = true;
    for (size_t i = 0; done && i < library.count; i++) {
        if (library.entries[i].built_in && library.entries[i].program != NO_PROGRAM) {
            done = measure_instrument(run, library.entries[i].name);
        }
    }
    library_free(&library);
    return done;
}

bool bench_cpu(const CpuRequest *request, Json *json, Problem *problem)
{
    Run run = {
        .request = request, .report = cpu_report_begin(json, request->rate_hz), .problem = problem};
    const bool done = request->instrument != NULL ? measure_instrument(&run, request->instrument)
                                                  : measure_library(&run);
    soloist_free(&run.stand_in);
    cpu_report_end(&run.report);
    if (done && run.silent_rows > 0) {
        return problem_set(problem, "not every voice sounded, so %zu of the rows do not count",
                           run.silent_rows);
    }
    return done;
}
