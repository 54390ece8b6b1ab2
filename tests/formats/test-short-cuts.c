/* Each short cut in reading must give exactly what the general way gives. */
#include "point-file.h"
#include "search.h"
#include "usual-values.h"

#define PICK(...)                                                                                  \
    ((const char *const[]){__VA_ARGS__})[g_random_int_range(                                       \
        0, sizeof((const char *const[]){__VA_ARGS__}) / sizeof(char *))]

static bool one_in(int count) {
    return g_random_int_range(0, count) == 0;
}

typedef struct {
    const char *marks[3], *decimal_mark, *gap;
    int n_parts, letter_place;
} Style;

static Style random_style(void) {
    static const char *const MARKS[][3] = {{"°", "'", "\""},   {"d", "'", "\""}, {"º", "′", "″"},
                                           {"° ", "’ ", "''"}, {":", ":", ""},   {" ", " ", ""}};
    Style style = {{0},
                   PICK(".", ".", ","),
                   PICK("", " "),
                   g_random_int_range(1, 4),
                   g_random_int_range(0, 3)};
    memcpy(style.marks, MARKS[g_random_int_range(0, G_N_ELEMENTS(MARKS))], sizeof style.marks);
    if (!*style.marks[2] || (style.n_parts == 1 && one_in(2)))
        style.marks[style.n_parts - 1] = "";
    return style;
}

static void add_number(GString *text, int below, const char *decimal_mark) {
    g_string_append_printf(text, "%0*d", g_random_int_range(1, one_in(8) ? 7 : 3),
                           g_random_int_range(0, below));
    int decimals = decimal_mark ? g_random_int_range(0, one_in(30) ? 50 : 6) : 0;
    g_string_append(text, decimals ? decimal_mark : "");
    while (decimals-- > 0)
        g_string_append_c(text, (char)g_random_int_range('0', '9' + 1));
}

static void add_value(GString *text, int axis, const Style *style) {
    const char *letter = axis == 0 ? PICK("N", "S") : PICK("E", "W");
    if (axis < 2 && style->letter_place == 1)
        g_string_append_printf(text, "%s%s", letter, style->gap);
    if (axis == 2 || style->letter_place == 0)
        g_string_append(text, PICK("", "", "-", "+"));
    if (axis == 2) {
        add_number(text, one_in(2) ? 70 : 10000, style->decimal_mark);
        return;
    }
    for (int part = 0; part < style->n_parts; part++) {
        add_number(text, part ? 62 : 93 * (axis + 1),
                   part == style->n_parts - 1 ? style->decimal_mark : NULL);
        g_string_append(text, style->marks[part]);
    }
    g_string_truncate(text, strlen(g_strchomp(text->str)));
    if (style->letter_place == 2)
        g_string_append_printf(text, "%s%s", style->gap, letter);
}

/* Often enough, text is one character off. */
static void perhaps_damage(GString *text, int rarity) {
    if (!one_in(rarity))
        return;
    char *at = g_utf8_offset_to_pointer(
        text->str, g_random_int_range(0, (int)g_utf8_strlen(text->str, -1) + 1));
    gssize place = at - text->str;
    if (*at && one_in(2))
        g_string_erase(text, place, g_utf8_next_char(at) - at);
    g_string_insert(text, place,
                    PICK("", " ", "\t", ",", ".", ";", ":", "-", "0", "5", "e", "E", "N", "S", "d",
                         "m", "'", "\"", "°", "#"));
}

static OblReadOptions random_options(void) {
    OblReadOptions options = {one_in(2), OBL_FRAME_LLA, OBL_UNIT_DEG, OBL_UNIT_M,
                              .any_range = one_in(4)};
    if (one_in(3)) {
        options.angles = g_random_int_range(OBL_UNIT_DEG, OBL_UNIT_M);
        options.lengths = g_random_int_range(OBL_UNIT_M, OBL_UNIT_COUNT);
    }
    return options;
}

static void describe_value(GString *out, double value, const OblSpelling *spelling) {
    g_autofree char *packed = obl_spelling_pack(spelling);
    g_string_append_printf(out, " | %a %d %s", value, spelling->unit, packed);
}

static void test_values(void) {
    int taken = 0, rounds = g_test_thorough() ? 1000000 : 30000;
    g_random_set_seed(1);
    for (int round = 0; round < rounds; round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        Style style = random_style();
        OblReadOptions options = random_options();
        OblFrame frame = one_in(6) ? OBL_FRAME_AER : OBL_FRAME_LLA;
        int axis = g_random_int_range(0, 3);
        add_value(text, one_in(10) ? g_random_int_range(0, 3) : axis, &style);
        perhaps_damage(text, 3);
        OblValueReading quick, searched;
        if (!obl_read_usual_value(text->str, obl_frame_kind(frame, axis), &options, &quick))
            continue;
        taken++;
        g_autoptr(GString) expected = g_string_new(text->str);
        if (obl_search_value(text->str, frame, axis, &options, &searched, NULL))
            describe_value(expected, searched.value, &searched.spelling);
        describe_value(text, quick.value, &quick.spelling);
        g_assert_cmpstr(text->str, ==, expected->str);
        g_assert_cmpuint(quick.notes, ==, searched.notes);
    }
    g_assert_cmpint(taken, >, rounds / 3);
}

static void describe_reading(GString *out, const char *text, const OblReadOptions *options) {
    OblReading reading;
    if (!obl_read_position(text, options, &reading, NULL))
        return;
    g_string_append_printf(out, " | %d %x", reading.position.frame, reading.notes);
    for (int axis = 0; axis < 3; axis++)
        describe_value(out, reading.position.value[axis], &reading.spellings[axis]);
}

static void test_positions(void) {
    int taken = 0, rounds = g_test_thorough() ? 600000 : 15000;
    g_random_set_seed(2);
    for (int round = 0; round < rounds; round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        Style style = random_style();
        OblReadOptions options = random_options();
        for (int axis = 0, count = one_in(3) ? 2 : 3; axis < count; axis++) {
            g_string_append(text, axis ? PICK(" ", " ", " ", ", ", ",", "\t", "; ", "  ") : "");
            add_value(text, axis, &style);
            style = one_in(10) ? random_style() : style;
        }
        perhaps_damage(text, 3);
        if (!obl_read_usual_position(text->str, &options, &(OblReading){0}))
            continue;
        taken++;
        /* Only the general way drops a zero-width space. */
        g_autofree char *unusual = g_strconcat("\u200b", text->str, NULL);
        g_autoptr(GString) quick = g_string_new(text->str);
        describe_reading(quick, text->str, &options);
        describe_reading(text, unusual, &options);
        g_assert_cmpstr(quick->str, ==, text->str);
    }
    g_assert_cmpint(taken, >, rounds / 6);
}

typedef struct {
    OblPointSink sink;
    GString *text;
    guint n_extras;
    int n_rows;
} Log;

static bool log_begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    ((Log *)sink)->n_extras = g_strv_length((char **)info->extra_titles);
    return true;
}

static bool log_row(OblPointSink *sink, const OblRow *row, GError **error) {
    Log *log = (Log *)sink;
    const double *value = row->reading->position.value;
    g_string_append_printf(log->text, "\n%d [%s] %a %a %a %x", (int)row->line,
                           row->name ? row->name : "none", value[0], value[1], value[2],
                           row->reading->notes);
    for (guint i = 0; i < log->n_extras; i++)
        g_string_append_printf(log->text, " [%s]", row->extras[i]);
    log->n_rows++;
    return true;
}

static void log_report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    g_string_append_printf(((Log *)sink)->text, "\n%d %s", (int)line, text);
}

static GString *random_table(const char *columns, const char *separator, int n_rows) {
    GString *table = g_string_new(NULL);
    Style angles = {{"°", "'", "\""}, ".", "", 3, 2}, numbers = {{""}, ".", "", 1, 0};
    const Style *style = one_in(2) ? &angles : &numbers;
    for (int row = -1; row < n_rows; row++) {
        g_autoptr(GString) line = g_string_new(NULL);
        for (const char *column = columns; *column; column++) {
            static const char *const TITLES[] = {"lat", "lon", "h", "name", "remark"};
            int kind = *column - '0';
            g_string_append(line, column > columns ? separator : "");
            if (row < 0)
                g_string_append(line, TITLES[kind]);
            else if (kind < 3 && (row < n_rows / 2 || !one_in(30)))
                add_value(line, kind, style);
            else
                g_string_append(line, row < n_rows / 2 ? "P1"
                                                       : PICK("P2", "", "#3", "a b", "\"q\"", "'=1",
                                                              "Süd", "-9999", "n/a", "7"));
        }
        if (row >= n_rows / 2)
            perhaps_damage(line, 3);
        g_string_append_printf(table, "%s\n", line->str);
    }
    return table;
}

static void test_rows(void) {
    int n_rows = 0, rounds = g_test_thorough() ? 300 : 12;
    g_random_set_seed(3);
    for (int round = 0; round < rounds; round++) {
        g_autoptr(GString) table = random_table(PICK("3012", "012", "301", "10234", "43102"),
                                                PICK(",", ";", "\t", " ", ", "), 400);
        Log logs[2];
        for (int quick = 0; quick < 2; quick++) {
            gint64 line;
            logs[quick] = (Log){{log_begin, log_row, log_report}, g_string_new(NULL)};
            obl_read_point_bytes(table->str, table->len, &(OblFileOptions){.values_only = quick},
                                 &logs[quick].sink, &line, NULL);
        }
        g_autofree char *general = g_string_free(logs[0].text, FALSE),
                        *quick = g_string_free(logs[1].text, FALSE);
        g_assert_cmpstr(quick, ==, general);
        n_rows += logs[1].n_rows;
    }
    g_assert_cmpint(n_rows, >, rounds * 200);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/short-cuts/values", test_values);
    g_test_add_func("/short-cuts/positions", test_positions);
    g_test_add_func("/short-cuts/rows", test_rows);
    return g_test_run();
}
