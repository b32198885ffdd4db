#include "src/bench/soloist.h"

#include "src/files/library.h"

ExitStatus soloist_load(Soloist *soloist, const char *name_or_path, const PatchChanges *changes,
                        Problem *problem)
{
    Preset preset;
    *soloist = (Soloist){.patch = patch_defaults()};
    const ExitStatus status = library_load(&preset, name_or_path, problem);
    if (status == STATUS_DONE) {
        text_copy(soloist->name, sizeof soloist->name, preset.name);
        preset_apply(&preset, &soloist->patch);
        soloist->patch.value[PARAM_REVERB] = 0;
        patch_changes_apply(changes, &soloist->patch);
    }
    return status;
}

bool soloist_prepare(Soloist *soloist, double rate_hz, Problem *problem)
{
    char reason[sizeof problem->text / 2];
    soloist_free(soloist);
    if (!instrument_check(&soloist->patch, rate_hz, reason, sizeof reason)) {
        return problem_set(problem, "%s: %s", soloist->name, reason);
    }
    soloist->instrument = instrument_prepare(&soloist->patch, rate_hz);
    return soloist->instrument != NULL || problem_set(problem, "out of memory");
}

void soloist_free(Soloist *soloist)
{
    if (soloist->instrument != NULL) {
        instrument_free(soloist->instrument);
        soloist->instrument = NULL;
    }
}
