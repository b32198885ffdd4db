#include "src/files/impedance/table.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

static void require_sound(const ImpedanceTable *table)
{
    double last_hz = 0;
    REQUIRE(table->count > 0 && table->count <= IMPEDANCE_MOST_ROWS);
    for (size_t i = 0; i < table->count; i++) {
        const ImpedancePoint point = table->points[i];
        REQUIRE(isfinite(point.frequency_hz) && point.frequency_hz > last_hz);
        REQUIRE(isfinite(point.magnitude) && point.magnitude >= 0);
        last_hz = point.frequency_hz;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text text;
    ImpedanceTable table;
    Problem problem;
    if (text_decode(&text, INPUT_NAME, data, size, &problem) &&
        impedance_table_parse(&table, &text, NULL, &problem)) {
        require_sound(&table);
        impedance_table_free(&table);
    } else {
        require_clear(&problem);
    }
    text_free(&text);
    return 0;
}
