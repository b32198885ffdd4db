// The input is a scale, then perhaps a | and a keyboard map.
#include "src/files/scala.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *bar = memchr(data, '|', size);
    const size_t scale_size = bar ? (size_t)(bar - data) : size;
    Text scale = {0};
    Text keymap = {0};
    Tuning tuning = {0};
    Problem problem;
    if (text_decode(&scale, INPUT_NAME, data, scale_size, &problem) &&
        (!bar || text_decode(&keymap, INPUT_NAME, bar + 1, size - scale_size - 1, &problem)) &&
        scala_parse(&tuning, scale_size > 0 ? &scale : NULL, bar ? &keymap : NULL, &problem)) {
        for (size_t note = 0; note < MIDI_NOTES; note++) {
            REQUIRE(isfinite(tuning.pitch[note]) || (bar && isnan(tuning.pitch[note])));
        }
        REQUIRE(bar || tuning.pitch[60] == 60);
    } else {
        require_clear(&problem);
        REQUIRE(tuning.pitch[60] == 0);
    }
    text_free(&scale);
    text_free(&keymap);
    return 0;
}
