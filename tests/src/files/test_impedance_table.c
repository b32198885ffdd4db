// One curve, written in many ways, must always read as the same magnitudes.
#include "src/files/impedance/table.h"
#include "tests/support/saved_forms.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <complex.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROWS = 400 };

static const double SI_UNIT = 2.33e6;

typedef struct {
    const char *head;
    // Letters stand for numbers: f and k the frequency in Hz and kHz, r and i the complex parts,
    // m the magnitude, d that in dB, p and g the phase in radians and degrees, n the row's number.
    const char *row;
    const char *tail;
    const char *columns;
    double unit;    // of the values written; 0 for 1
    double read_as; // the unit that they should come out in; 0 for the same
    char decimal;   // 0 for a point
    char thousands;
    bool descending;
} Style;

// Uneven steps from 50 to 1,400 Hz.
static double frequency_hz(size_t row)
{
    return round(10 * (50 + 3 * (double)row + 1e-3 * (double)(row * row))) / 10;
}

// An open tube of 0.6 m with wall losses.
static double complex tube(size_t row)
{
    const double f = frequency_hz(row);
    return ctanh(0.6 * (I * 2 * M_PI * f / 343 + (1 + I) * 5e-3 * sqrt(f)));
}

static void write_number(FILE *stream, const Style *style, double value, int decimals)
{
    char text[64];
    snprintf(text, sizeof text, "%.*f", decimals, value);
    const size_t point = strcspn(text, ".");
    for (size_t i = 0; text[i] != '\0'; i++) {
        fputc(i == point && style->decimal ? style->decimal : text[i], stream);
        if (style->thousands && text[i] != '-' && i + 1 < point && (point - i) % 3 == 1) {
            fputc(style->thousands, stream);
        }
    }
}

static void write_row(FILE *stream, const Style *style, size_t row)
{
    static const char LETTERS[] = "fkrimdpgn";
    static const int DECIMALS[] = {1, 4, 7, 7, 7, 6, 4, 2, 0};
    const double complex z = tube(row) * (style->unit > 0 ? style->unit : 1);
    const double values[] = {
        frequency_hz(row), frequency_hz(row) / 1000, creal(z), cimag(z),
        cabs(z),           20 * log10(cabs(z)),      carg(z),  carg(z) * 180 / M_PI,
        (double)row};
    for (const char *letter = style->row; *letter != '\0'; letter++) {
        const char *known = strchr(LETTERS, *letter);
        if (known != NULL) {
            write_number(stream, style, values[known - LETTERS], DECIMALS[known - LETTERS]);
        } else {
            fputc(*letter, stream);
        }
    }
}

static char *write_table(const Style *style)
{
    char *content = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&content, &size);
    fputs(style->head != NULL ? style->head : "", stream);
    for (size_t i = 0; i < ROWS; i++) {
        write_row(stream, style, style->descending ? ROWS - 1 - i : i);
    }
    fputs(style->tail != NULL ? style->tail : "", stream);
    fclose(stream);
    return content;
}

static bool parse(ImpedanceTable *table, const char *content, size_t size, const char *list,
                  Problem *problem)
{
    Columns columns;
    Text text;
    assert_true(list == NULL || columns_parse(&columns, list, problem));
    assert_true(text_decode(&text, "z.csv", (const uint8_t *)content, size, problem));
    const bool parsed = impedance_table_parse(table, &text, list ? &columns : NULL, problem);
    text_free(&text);
    return parsed;
}

static void assert_is_tube(const char *content, size_t size, const Style *style)
{
    ImpedanceTable table;
    Problem problem;
    if (!parse(&table, content, size, style->columns, &problem)) {
        fail_msg("%s\n%.200s", problem.text, content);
    }
    assert_int_equal(table.count, ROWS);
    const double unit = style->read_as > 0 ? style->read_as : style->unit;
    for (size_t row = 0; row < ROWS; row++) {
        const ImpedancePoint point = table.points[row];
        if (fabs(point.frequency_hz - frequency_hz(row)) > 1e-6 ||
            fabs(point.magnitude / cabs(tube(row)) / (unit > 0 ? unit : 1) - 1) > 1e-5) {
            fail_msg("row %zu is %g Hz, %g\n%.200s", row, point.frequency_hz, point.magnitude,
                     content);
        }
    }
    impedance_table_free(&table);
}

static void assert_all_read(const Style *styles, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char *content = write_table(&styles[i]);
        assert_is_tube(content, strlen(content), &styles[i]);
        free(content);
    }
}

#define ASSERT_ALL_READ(...)                       \
    do {                                           \
        const Style styles[] = {__VA_ARGS__};      \
        assert_all_read(styles, COUNT_OF(styles)); \
    } while (0)

static void assert_refused(Style style, const char *expected)
{
    char *content = write_table(&style);
    ImpedanceTable table;
    Problem problem;
    assert_false(parse(&table, content, strlen(content), style.columns, &problem));
    assert_contains(problem.text, expected);
    free(content);
}

static void separators_and_decimal_marks_change_nothing(void **state)
{
    (void)state;
    ASSERT_ALL_READ({.row = "f r i\n"}, {.row = "  f   r  i \r\n"}, {.row = "f\tr\t\ti\r"},
                    {.row = "f,r,i\n"}, {.row = "f, r, i,\n"}, {.row = "f,\tr,\ti\n"},
                    {.row = ";f;r;i;;\n"}, {.row = "f;r;i\n", .decimal = ','},
                    {.row = "f r i\n", .decimal = ','}, {.row = "f\tr\ti\n", .decimal = ','},
                    {.row = "\"f\",\"r\",\"i\"\n", .decimal = ','},
                    {.row = "\"f\",r,i\n", .thousands = ','},
                    {.row = "f;r;i\n", .decimal = ',', .thousands = '.', .unit = SI_UNIT},
                    {.row = "f;r;i\n", .decimal = ',', .thousands = ' ', .unit = SI_UNIT},
                    {.row = "f r i\n", .descending = true});
}

static void titles_comments_and_empty_rows_are_passed_over(void **state)
{
    (void)state;
    ASSERT_ALL_READ({"Tube 3, 2024.02.27 12:10 ,,\n400\n\n", "f,r,i\n,,\n", "End of data\n"},
                    {"Impedance against frequency\n", "f r i # 1 2\n% 3 4 5\n"},
                    {"Frequency response of the tube's impedance\n", "f r i\n"},
                    {"sep=;\n# 1;2;3\nf;re;im\n0;1;1\n", "f;r;i\n", "f;re;im\n"});
}

static void headers_settle_the_columns(void **state)
{
    (void)state;
    ASSERT_ALL_READ({"frequency_hz,real,imag\n", "f,r,i\n"}, {"Im(Z);Re(Z);F [Hz]\n", "i;r;f\n"},
                    {",Freq,Phase,Impedancedata,Note\n", "n,f,p,m,a b\n"},
                    {"# Frequency (Hz) Real part of Z Imaginary part of Z\n", "f r i\n"},
                    {"FREQ (kHz)\t|Z| (dB re 1 Pa s/m^3)\tphase (deg)\n", "k\td\tg\n"},
                    {"f |Z| [dB] arg(Z)\n", "f d p\n", .unit = 100},
                    {"Frequency,Magnitude,Phase\nkHz,dB,deg\n", "k,d,g\n", .unit = 100},
                    {"Fréquence;Partie réelle;Partie imaginaire\n", "f;r;i\n"},
                    {"Frequenz;Betrag\n", "f;m\n"}, {"f,Z',Z''\n", "f,r,i\n"},
                    {"f (kHz),a,b\n", "k,r,i\n"},
                    {"f,|Z| (MPa s/m3)\n", "f,m\n", .unit = 2.33, .read_as = SI_UNIT});
}

static void without_a_header_the_shape_settles_them(void **state)
{
    (void)state;
    ASSERT_ALL_READ({.row = "f m\n"}, {.row = "f d\n"}, {.row = "f m p\n"}, {.row = "f m g\n"},
                    {.row = "f d p\n"}, {.row = "f d g\n"}, {.row = "f r i\n", .unit = 8},
                    {.row = "f r i\n", .unit = 0.2}, {.row = "f r i\n", .unit = SI_UNIT},
                    {.row = "f m g\n", .unit = SI_UNIT}, {.row = "f d g\n", .unit = SI_UNIT},
                    {.row = "f d\n", .unit = SI_UNIT});
}

static void what_is_ambiguous_names_the_option_that_settles_it(void **state)
{
    (void)state;
    // Positive levels could be magnitudes, and parts that swing by 180 could be degrees.
    assert_refused((Style){.row = "f d\n", .unit = 100}, "--columns frequency,magnitude or");
    assert_refused((Style){.row = "f m g\n", .unit = 7}, "--columns frequency,real,imag or");
    assert_refused((Style){.row = "n f r i\n"}, "z.csv:1: no header says what these 4 columns");
    assert_refused((Style){.row = "k r i\n"}, "--columns, such as khz");
    assert_refused((Style){"f,Z1,Z2\n", "f,m,m\n"}, "several columns");
    assert_refused((Style){"f,magnitude\n", "f,d\n"}, "--columns, such as frequency,db");
    ASSERT_ALL_READ({.row = "f d\n", .unit = 100, .columns = "frequency,db"},
                    {.row = "f m g\n", .unit = 7, .columns = "frequency,magnitude,phase"},
                    {.row = "n k r i\n", .columns = "skip,khz,real,imag"},
                    {"f,Z1,Z2\n", "f,n,m\n", .columns = "frequency,skip,magnitude"});
}

static void damage_is_named_with_its_line(void **state)
{
    (void)state;
    assert_refused((Style){"f,re,im\n", "f,r,i\n", "1500,1.2x,3\n"}, "z.csv:402: \"1.2x\" is not");
    assert_refused((Style){"f,re,im\n", "f,r,i\n", "l500,1.2,3\n"}, "z.csv:402: \"l500\" is not");
    assert_refused((Style){"f,re,im\n", "f,r,i\n", .decimal = ','}, "z.csv:2: 6 cells where");
    assert_refused((Style){"f,re,im\n40 Hz,1,2\n", "f,r,i\n"}, "z.csv:2: \"40 Hz\" is not");
    assert_refused((Style){"f,re,im\n", "f,r,\n"}, "the others lack a value");
    assert_refused((Style){"f,admittance\n", "f,m\n"}, "an admittance");
    assert_refused((Style){"f,real\n", "f,r\n"}, "no magnitude");
    assert_refused((Style){"Dear all,\n", "\n", "20 1\n"}, "z.csv: 1 rows");
    assert_refused((Style){"f;z\n", "1,250;2.125\n"}, "z.csv:2: a comma here or a point");
}

static void a_wrong_list_of_columns_is_refused(void **state)
{
    (void)state;
    const char *const lists[] = {"", "frequency", "real,imag", "frequency,real", "f,mag,colour"};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        Columns columns;
        Problem problem;
        assert_false(columns_parse(&columns, lists[i], &problem));
    }
}

static void rows_without_a_value_are_left_out_and_counted(void **state)
{
    (void)state;
    char *content = write_table(&(Style){"f,re,im\n10,NaN,NaN\n", "f,r,i\n", "1500,,1\n1501,2"});
    ImpedanceTable table;
    Problem problem;
    assert_true(parse(&table, content, strlen(content), NULL, &problem));
    assert_int_equal(table.count, ROWS);
    assert_int_equal(table.skipped_rows, 3);
    impedance_table_free(&table);
    free(content);
}

static void whole_thousands_follow_the_decimal_mark_of_the_file(void **state)
{
    (void)state;
    char *content = write_table(&(Style){"f\tz\n2,000\t1.500\n", "f\tm\n"});
    ImpedanceTable table;
    Problem problem;
    assert_true(parse(&table, content, strlen(content), NULL, &problem));
    assert_true(table.points[ROWS].frequency_hz == 2000 && table.points[ROWS].magnitude == 1.5);
    impedance_table_free(&table);
    free(content);
}

static void repeated_sweeps_become_one(void **state)
{
    (void)state;
    char *earlier = write_table(&(Style){"f,z\n", "f,m\n", .unit = 3});
    char *both = write_table(&(Style){earlier, "f,m\n", .descending = true});
    assert_is_tube(both, strlen(both), &(Style){.unit = 2});
    free(earlier);
    free(both);
}

static void encodings_and_line_ends_change_nothing(void **state)
{
    (void)state;
    const Style style = {"Phase (°);Fréquence;Impédance\n", "g;f;m\n", .decimal = ','};
    char *content = write_table(&style);
    for (size_t form = 0; form < SAVED_FORM_COUNT; form++) {
        size_t size = 0;
        const char *saved = scratch_read(saved_form_write("z.csv", content, form, '#'), &size);
        assert_is_tube(saved, size, &style);
    }
    free(content);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separators_and_decimal_marks_change_nothing),
        cmocka_unit_test(titles_comments_and_empty_rows_are_passed_over),
        cmocka_unit_test(headers_settle_the_columns),
        cmocka_unit_test(without_a_header_the_shape_settles_them),
        cmocka_unit_test(what_is_ambiguous_names_the_option_that_settles_it),
        cmocka_unit_test(damage_is_named_with_its_line),
        cmocka_unit_test(a_wrong_list_of_columns_is_refused),
        cmocka_unit_test(rows_without_a_value_are_left_out_and_counted),
        cmocka_unit_test(whole_thousands_follow_the_decimal_mark_of_the_file),
        cmocka_unit_test(repeated_sweeps_become_one),
        scratch_test(encodings_and_line_ends_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
