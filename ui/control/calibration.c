#include "ui/control/calibration.h"

#include "ui/control/editing.h"

#include <math.h>

static const double STAGE_S = 2;
static const double TIME_TO_REACT_S = 0.8;
static const double READ_EVERY_S = 0.02;
static const double LONGEST_GAP_S = 0.1;

void calibration_toggle(Screen *screen)
{
    const bool running = screen->calibration.stage != CALIBRATION_OFF;
    screen->calibration = (Calibration){.stage = running ? CALIBRATION_OFF : CALIBRATION_SOFT,
                                        .started_s = screen->now_s};
    screen->notice.until_s = 0;
}

static void apply(Screen *screen, BreathResponse response)
{
    const ParamId ids[] = {PARAM_BREATH_THRESHOLD, PARAM_BREATH_CEILING, PARAM_BREATH_CURVE};
    const double values[] = {response.threshold, response.ceiling,
                             roundf(response.curve * 100) / 100.0};
    bool joined = false;
    for (size_t index = 0; index < sizeof ids / sizeof *ids; ++index) {
        if (values[index] != screen_patch(screen)->value[ids[index]]) {
            joined |= editing_set(screen, ids[index], values[index], joined);
        }
    }
}

static void finish(Screen *screen)
{
    BreathResponse response = breath_response(screen_patch(screen));
    screen->calibration.stage = CALIBRATION_OFF;
    if (!breath_calibrate(&screen->calibration.soft, &screen->calibration.hard, &response)) {
        screen_say(screen, ROLE_WARNING, "Soft and hard were too much alike, so nothing changed");
        return;
    }
    apply(screen, response);
    screen_say(screen, ROLE_GOOD, "Calibrated; %s undoes it", keys_name_of(ACTION_UNDO).text);
}

void calibration_tick(Screen *screen)
{
    Calibration *calibration = &screen->calibration;
    const EngineSnapshot *engine = &screen->view.engine;
    const double elapsed_s = screen->now_s - calibration->read_s;
    if (calibration->stage == CALIBRATION_OFF || elapsed_s < READ_EVERY_S ||
        screen->now_s - calibration->started_s < TIME_TO_REACT_S) {
        return;
    }
    const bool soft = calibration->stage == CALIBRATION_SOFT;
    calibration->read_s = screen->now_s;
    if (engine->breath_source != BREATH_VELOCITY && engine->breath_raw > 0) {
        breath_readings_add(soft ? &calibration->soft : &calibration->hard, engine->breath_raw);
        calibration->progress += fmin(elapsed_s, LONGEST_GAP_S) / STAGE_S;
    }
    if (calibration->progress >= 1 && soft) {
        calibration->stage = CALIBRATION_HARD;
        calibration->progress = 0;
        calibration->started_s = screen->now_s;
    } else if (calibration->progress >= 1) {
        finish(screen);
    }
}
