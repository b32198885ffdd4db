// Parameter values as people type and read them. Any thread but the audio thread.
#pragma once

#include "dsp/number_text.h"
#include "dsp/params.h"

// "1.25" or "wave-digital", with no unit.
typedef NumberText ParamText;

// Reads a number, with or without the parameter's unit, or a choice in any letter case. If the
// text is not a value in range, `reason` says in one line what would be, and names the key.
bool param_parse(ParamId id, const char *text, double *value, char *reason, size_t capacity);

// For the eye: four significant digits.
ParamText param_format(ParamId id, double value);

// For files: param_parse gives the very same value back.
ParamText param_format_exact(ParamId id, double value);

// "0 to 4", "380 to 500 Hz" or "lip, breath".
void param_describe_range(ParamId id, char *text, size_t capacity);

// As param_find, but for an unknown key `reason` names the nearest one.
bool param_parse_key(const char *key, ParamId *id, char *reason, size_t capacity);
