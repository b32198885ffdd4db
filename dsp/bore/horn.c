#include "dsp/bore/horn.h"

#include "dsp/math/constants.h"
#include "dsp/math/scalar.h"

enum { NEWTON_STEPS = 60 };

HornMatch horn_match(double flare)
{
    // k l_e at the two peaks, and the phase that the inertance must add at each.
    const double low = (2 - (1 - flare) / 2) * PI;
    const double high = (6 - (1 - flare) / 2) * PI;
    const double phase = (flare > 0 ? 1 - flare : -flare) * PI / 2;

    // The two peaks ask for the same cylinder at one inertance. Their difference falls steadily.
    double inertance = tan(phase) / low;
    double least = 0;
    double most = 1e9;
    for (unsigned step = 0; step < NEWTON_STEPS; step++) {
        const double difference =
            (phase - atan(inertance * low)) / low - (phase - atan(inertance * high)) / high;
        if (fabs(difference) < 1e-12) {
            break;
        }
        least = difference > 0 ? inertance : least;
        most = difference > 0 ? most : inertance;
        const double slope =
            1 / (1 + squared(inertance * high)) - 1 / (1 + squared(inertance * low));
        const double next = inertance - difference / slope;
        inertance = next > least && next < most ? next : (least + most) / 2;
    }
    return (HornMatch){1 + (phase - atan(inertance * low)) / low, inertance};
}
