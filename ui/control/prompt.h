// The line at the foot of the screen where a value, a name or a yes is asked for.
#pragma once

#include "ui/control/screen.h"

// `param` matters for PROMPT_VALUE and PROMPT_RANGE.
void prompt_open(Screen *screen, PromptKind kind, ParamId param);
void prompt_cancel(Screen *screen);

// False if the key is not for the prompt, and should do what it always does.
bool prompt_take_key(Screen *screen, Key key);

static inline bool prompt_takes_text(const Prompt *prompt)
{
    return prompt->kind != PROMPT_NONE && prompt->kind != PROMPT_REPLACE &&
           prompt->kind != PROMPT_QUIT;
}
