// The numbers that a study makes, in named columns, and how they reach the user.
#pragma once

#include "src/plot/plot.h"

enum { SHEET_MOST_COLUMNS = 16 };

typedef struct {
    size_t rows;
    size_t columns;
    const char *name[SHEET_MOST_COLUMNS];
    double *column[SHEET_MOST_COLUMNS];
} Sheet;

// `names` end with NULL, and must outlive the sheet. False without memory; free it either way.
bool sheet_create(Sheet *sheet, const char *const *names, size_t rows);
void sheet_free(Sheet *sheet);

// With a header. A missing number is "nan". False if the stream cannot be written.
bool sheet_write_csv(const Sheet *sheet, FILE *stream);

// Adds one column against the first, unless it holds no number.
void sheet_plot(const Sheet *sheet, size_t column, const char *name, PlotStyle style, Plot *plot);
