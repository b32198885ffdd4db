// What the eye needs smoothed or remembered between snapshots.
#pragma once

#include "ui/host.h"
#include "ui/widgets/strobe.h"

enum { METER_FLOOR_DB = -60, TRAIL_POINTS = 300, TRAIL_POINTS_PER_S = 30 };

enum { LOAD_POINTS = 120 }; // one a second

typedef struct {
    float load; // the highest in that second
    bool xrun;
} LoadPoint;

typedef struct {
    float breath;
    float pitch; // NAN in silence
} TrailPoint;

typedef struct {
    double updated_s;
    double level_db[2]; // left and right
    double peak_db;     // held for a moment
    double peak_s;
    double limited_s; // when the limiter last worked
    double midi_s;    // when the last message came
    uint32_t midi_count;

    // Pitches are against the tuning of A4.
    bool has_note; // something has sounded since the start
    int note;      // the one that sounds, or sounded last
    double fingered_pitch;
    double heard_pitch;
    double heard_hz;

    Strobe strobe;
    double longest_bore_m; // on this instrument, so that the drawing keeps its scale
    double written_bore_m;

    TrailPoint trail[TRAIL_POINTS]; // point n is at n % TRAIL_POINTS
    uint64_t trail_count;

    LoadPoint loads[LOAD_POINTS]; // second n of the clock is at n % LOAD_POINTS
    uint32_t xruns;
} Meters;

Meters meters_create(void);
void meters_update(Meters *meters, const HostView *view, double now_s);

// Of the louder side.
double meters_level_db(const Meters *meters);
