#include "ui/control/history.h"

#include <math.h>
#include <string.h>

static const double SAME_GESTURE_S = 0.8;

static bool continues_last(const History *history, const Step *step, double now_s)
{
    if (history->done == 0 || now_s - history->changed_s > SAME_GESTURE_S) {
        return false;
    }
    const Step *last = &history->steps[history->done - 1];
    return step->kind == STEP_VALUE && last->kind == STEP_VALUE && step->param == last->param;
}

void history_add(History *history, const Step *step, double now_s)
{
    if (!continues_last(history, step, now_s)) {
        if (history->done == HISTORY_STEPS) {
            memmove(history->steps, history->steps + 1, --history->done * sizeof *step);
        }
        history->steps[history->done++] = *step;
    }
    history->count = history->done;
    history->changed_s = now_s;
}

Step *history_back(History *history)
{
    history->changed_s = -INFINITY;
    return history->done > 0 ? &history->steps[--history->done] : NULL;
}

Step *history_forward(History *history)
{
    history->changed_s = -INFINITY;
    return history->done < history->count ? &history->steps[history->done++] : NULL;
}

bool history_is_mid_group(const History *history)
{
    return history->done > 0 && history->done < history->count &&
           history->steps[history->done].joined;
}
