// Changes to parameters and mappings. Each can be undone, and a refusal is shown as a notice.
#pragma once

#include "ui/control/screen.h"

// `joined` makes it one undo step with the change before it.
bool editing_set(Screen *screen, ParamId id, double value, bool joined);

void editing_step(Screen *screen, ParamId id, int direction, bool fine);
bool editing_type(Screen *screen, ParamId id, const char *text);

// To the value in the instrument's file, or for the set-up to the default.
void editing_reset(Screen *screen, ParamId id);
double editing_reset_value(const Screen *screen, ParamId id);

// "LOW HIGH" or "LOW HIGH CURVE".
bool editing_type_range(Screen *screen, ParamId id, const char *text);

// Starts learning, or cancels it.
void editing_learn(Screen *screen, ParamId id);
void editing_forget_mapping(Screen *screen, ParamId id);

// The step that would put the parameter's present mapping back.
Step editing_mapping_step(const Screen *screen, ParamId id);
