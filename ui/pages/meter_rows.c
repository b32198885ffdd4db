// The lines that show breath, level and MIDI activity.
#include "ui/pages/pages.h"

#include "ui/control/labels.h"
#include "ui/widgets/gauges.h"

enum { NAME_COLUMNS = 8, READING_COLUMNS = 7 };

static const double LIGHT_S = 0.15;
static const double LIMITING_SHOWN_S = 1;

void breath_meter_draw(Screen *screen, Rect line)
{
    Surface *surface = &screen->surface;
    const EngineSnapshot *engine = &screen->view.engine;
    surface_text(surface, rect_cut_left(&line, NAME_COLUMNS), ROLE_DIM, "breath");
    Rect reading = rect_cut_right(&line, READING_COLUMNS);
    surface_print_right(surface, &reading, ROLE_TEXT, "%.0f %%", 100.0 * engine->breath);
    gauge_bar(surface, line, engine->breath);
}

void level_meter_draw(Screen *screen, Rect line)
{
    Surface *surface = &screen->surface;
    const Meters *meters = &screen->meters;
    const bool limiting = screen->now_s - meters->limited_s < LIMITING_SHOWN_S;
    surface_text(surface, rect_cut_left(&line, NAME_COLUMNS), limiting ? ROLE_BAD : ROLE_DIM,
                 limiting ? "LIMIT" : "level");
    Rect reading = rect_cut_right(&line, READING_COLUMNS);
    if (meters->peak_db > METER_FLOOR_DB) {
        surface_print_right(surface, &reading, ROLE_TEXT, "%.0f dB", meters->peak_db);
    } else {
        surface_print_right(surface, &reading, ROLE_DIM, "-- dB");
    }
    const bool stereo = line.height > 1;
    for (size_t side = 0; side < 2 && line.height > 0; ++side) {
        gauge_level(surface, rect_cut_top(&line, 1),
                    stereo ? meters->level_db[side] : meters_level_db(meters), meters->peak_db,
                    METER_FLOOR_DB);
    }
}

void midi_activity_draw(Screen *screen, Rect line)
{
    Surface *surface = &screen->surface;
    const MidiMonitor *monitor = &screen->view.engine.monitor;
    const bool lit = screen->now_s - screen->meters.midi_s < LIGHT_S;
    screen_add_hotspot(screen, line, ACTION_PAGE, PAGE_MIDI);
    surface_text(surface, rect_cut_left(&line, NAME_COLUMNS), ROLE_DIM, "MIDI");
    surface_print(surface, &line, lit ? ROLE_GOOD : ROLE_FAINT, "%s ", lit ? "●" : "○");
    if (monitor->logged == 0) {
        surface_text(surface, line, ROLE_DIM, "nothing yet");
        return;
    }
    const MonitorEntry *last = &monitor->log[(monitor->logged - 1) % SNAPSHOT_MONITOR_MESSAGES];
    surface_text(surface, line, ROLE_DIM, label_of_message(last->message).text);
}
