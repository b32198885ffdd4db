#include "src/study/traces.h"

#include <stdlib.h>

bool traces_have_energy(const Lab *lab, const TraceRequest *request)
{
    return !request->played && patch_uses(&lab->study.patch, PARAM_REED_AREA);
}

static bool fill_traces(Lab *lab, const TraceRequest *request)
{
    const Sheet *sheet = &lab->sheet;
    Reading *readings = calloc(sheet->rows, sizeof *readings);
    const bool done =
        readings &&
        (request->played ? study_perform(&lab->study, request->breath, readings, sheet->rows)
                         : study_simulate(&lab->study, request->blowing, readings, sheet->rows));
    for (size_t row = 0; done && row < sheet->rows; row++) {
        const Reading at = readings[row];
        const double traces[TRACE_KINDS] = {at.pressure_pa, at.flow_m3s, at.opening_m, at.stored_j,
                                            at.residual_j};
        for (size_t kind = 0; kind < TRACE_KINDS && kind + 1 < sheet->columns; kind++) {
            sheet->column[kind + 1][row] = traces[kind];
        }
    }
    free(readings);
    return done;
}

static PlotAxis axis_of(const Lab *lab, TraceKind kind)
{
    static const PlotAxis blown[TRACE_KINDS] = {
        {.name = "Mouthpiece pressure", .unit = "Pa"},
        {.name = "Flow", .unit = "m3/s"},
        {.name = "Opening", .unit = "m"},
        {.name = "Stored energy", .unit = "J"},
        {.name = "Energy residual", .unit = "J"},
    };
    static const PlotAxis bowed[TRACE_KINDS] = {
        {.name = "String velocity", .unit = "m/s"},
        {.name = "Friction force", .unit = "N"},
        {.name = "Slip"},
    };
    return lab->study.patch.value[PARAM_EXCITER] == EXCITER_BOW ? bowed[kind] : blown[kind];
}

ExitStatus traces_report(Lab *lab, const TraceRequest *request)
{
    const char *const names[] = {"time_s",
                                 "pressure_pa",
                                 "flow_m3s",
                                 "opening_m",
                                 traces_have_energy(lab, request) ? "stored_energy_j" : NULL,
                                 "energy_residual_j",
                                 NULL};
    const ExitStatus status = lab_time_sheet(lab, names, request->seconds);
    if (status != STATUS_DONE) {
        return status;
    }
    if (!fill_traces(lab, request)) {
        return lab_out_of_memory(lab);
    }
    Plot plot = {
        .title = lab->title, .x = {.name = "Time", .unit = "s"}, .y = axis_of(lab, request->drawn)};
    sheet_plot(&lab->sheet, request->drawn + 1, NULL, PLOT_LINE, &plot);
    return lab_report(lab, &plot);
}
