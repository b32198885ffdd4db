// What the study commands share: their instrument, their ranges and their output.
#pragma once

#include "dsp/study.h"
#include "src/commands/setup.h"
#include "src/commands/svg_flag.h"
#include "src/study/sheet.h"

extern const Flag flag_note;
extern const Flag flag_resonance;
extern const Flag flag_csv;

// The flags that every study command lists.
#define LAB_FLAGS &flag_instrument, &flag_set, &flag_rate, &flag_note, &flag_svg, &flag_csv

typedef struct {
    const Arguments *arguments;
    Problem *problem;
    Study study;
    char title[PRESET_NAME_SIZE + 32];
    Sheet sheet;
} Lab;

// Evenly spaced values, from the first up to the last that `to` allows.
typedef struct {
    double from;
    double to;
    double step;
} Span;

// Reads the shared flags, runs the experiment, and frees its sheet.
ExitStatus lab_run(const Arguments *arguments, Problem *problem, ExitStatus (*experiment)(Lab *));

// Each makes the lab's sheet, with the span or the time of each frame in its first column.
ExitStatus lab_span_sheet(Lab *lab, const char *const *names, Span span, size_t most_rows);
ExitStatus lab_time_sheet(Lab *lab, const char *const *names, double seconds);

// Saves the plot for --svg. Then draws it on a terminal, or writes the sheet as CSV.
ExitStatus lab_report(const Lab *lab, const Plot *plot);

// STATUS_USAGE if one of `flags`, which end with NULL, was given; `reason` follows its name.
ExitStatus lab_forbid(const Lab *lab, const Flag *const *flags, const char *reason);

// STATUS_FAILED, with the problem set.
ExitStatus lab_out_of_memory(const Lab *lab);
