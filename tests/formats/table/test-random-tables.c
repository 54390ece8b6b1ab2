/* Random points in random layouts are read right or refused, never wrong. */
#include "collect.h"

#include <math.h>

#define TABLES 1500
#define MOST_ROWS 12
#define MOST_COLUMNS 24

typedef enum {
    DEGREES,
    LETTER_AFTER,
    MARKED_DMS,
    SPLIT_DMS,
    SPLIT_LETTER_BEFORE,
    SPLIT_LETTER_AFTER,
    LETTER_COLUMN,
    GON,
    PACKED,
    WEST_POSITIVE,
    N_NOTATIONS
} Notation;
typedef enum { IN_HEADING, IN_COMMENT, IN_COLUMN, N_UNIT_PLACES } UnitPlace;
typedef enum { NO_HEADER, HEADER, COMMENT_HEADER, N_HEADERS } Header;

static const struct {
    const char *word;
    double size;
} UNITS[] = {{"m", 1}, {"ft", 0.3048}, {"km", 1000}, {"cm", 0.01}, {"usft", 1200.0 / 3937}};

typedef struct {
    GRand *rand;
    int n_rows, n_columns, unit;
    OblGeodetic points[MOST_ROWS];
    bool is_ecef, has_height, decimal_comma;
    char separator;
    Header header;
    Notation notation;
    UnitPlace unit_place;
    char cells[MOST_ROWS + 1][MOST_COLUMNS][48]; /* the headings first */
} Table;

static int below(const Table *table, int count) {
    return g_rand_int_range(table->rand, 0, count);
}

/* One of the words between bars, for g_free(). */
static char *pick(const Table *table, const char *words) {
    g_auto(GStrv) list = g_strsplit(words, "|", -1);
    return g_strdup(list[below(table, (int)g_strv_length(list))]);
}

static void add_column(Table *table, const char *words, const char *unit) {
    g_autofree char *word = pick(table, words);
    int style = below(table, 3);
    g_snprintf(table->cells[0][table->n_columns++], 48, "%s%s%s%s", word,
               unit ? (const char *[]){"_", "(", "["}[style] : "", unit ? unit : "",
               unit ? (const char *[]){"", ")", "]"}[style] : "");
}

/* Fills the last column. */
#define FILL(table, ...)                                                                           \
    for (int row = 0; row < (table)->n_rows; row++)                                                \
    g_snprintf((table)->cells[row + 1][(table)->n_columns - 1], 48, __VA_ARGS__)

static void add_angle(Table *table, int axis) {
    const char *words = axis ? "lon|Longitude|LNG|Länge|经度|gps.longitude"
                             : "lat|Latitude|LAT|Breite|纬度|gps.latitude",
               *key = axis ? "lon" : "lat";
    double value[MOST_ROWS] = {0}, seconds[MOST_ROWS] = {0};
    int degrees[MOST_ROWS] = {0}, minutes[MOST_ROWS] = {0};
    char letter[MOST_ROWS] = {0};
    const char *sign[MOST_ROWS] = {0};
    for (int row = 0; row < table->n_rows; row++) {
        value[row] = axis ? table->points[row].lon : table->points[row].lat;
        gint64 micro = llround(fabs(value[row]) * 3600e6);
        degrees[row] = (int)(micro / 3600000000);
        minutes[row] = (int)(micro / 60000000 % 60);
        seconds[row] = (double)(micro % 60000000) / 1e6;
        letter[row] = (axis ? "EW" : "NS")[value[row] < 0];
        sign[row] = value[row] < 0 ? "-" : "";
    }
    Notation notation = table->notation;
    if (notation == SPLIT_LETTER_BEFORE) {
        add_column(table, key, "hemi");
        FILL(table, "%c", letter[row]);
    }
    if (notation >= SPLIT_DMS && notation <= SPLIT_LETTER_AFTER) {
        add_column(table, key, "deg");
        FILL(table, "%s%d", notation == SPLIT_DMS ? sign[row] : "", degrees[row]);
        add_column(table, key, "min");
        FILL(table, "%02d", minutes[row]);
        add_column(table, key, "sec");
        FILL(table, "%.6f", seconds[row]);
    } else if (notation == GON) {
        add_column(table, words, "gon");
        FILL(table, "%.10f", value[row] / 0.9);
    } else if (notation == PACKED) {
        add_column(table, words, "dd.mmss");
        FILL(table, "%s%d.%02d%08.0f", sign[row], degrees[row], minutes[row], seconds[row] * 1e6);
    } else if (notation == WEST_POSITIVE && axis == 1) {
        add_column(table, words, "W");
        FILL(table, "%.9f", -value[row]);
    } else {
        add_column(table, words, below(table, 3) ? NULL : "deg");
        if (notation == LETTER_AFTER)
            FILL(table, "%.9f%c", fabs(value[row]), letter[row]);
        else if (notation == MARKED_DMS)
            FILL(table, "%d°%02d'%09.6f\"%c", degrees[row], minutes[row], seconds[row],
                 letter[row]);
        else
            FILL(table, "%.9f", notation == LETTER_COLUMN ? fabs(value[row]) : value[row]);
    }
    if (notation == SPLIT_LETTER_AFTER || notation == LETTER_COLUMN) {
        add_column(table, axis ? "ew|E/W|lon_ref" : "ns|N/S|lat_ref", NULL);
        FILL(table, "%c", letter[row]);
    }
}

static void add_length(Table *table, int axis) {
    static const char *const ECEF[] = {"X|x|ecefX|x-ecef", "Y|y|ecefY|y-ecef", "Z|z|ecefZ|z-ecef"};
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    double value[MOST_ROWS] = {0};
    for (int row = 0; row < table->n_rows; row++) {
        OblEcef point = obl_ecef_from_geodetic(&wgs84, table->points[row]);
        value[row] =
            table->is_ecef ? (double[]){point.x, point.y, point.z}[axis] : table->points[row].h;
    }
    add_column(table, table->is_ecef ? ECEF[axis] : "h|altHAE|EllipsoidHeight|大地高|ellh",
               table->unit_place == IN_HEADING && (table->unit > 0 || below(table, 2))
                   ? UNITS[table->unit].word
                   : NULL);
    FILL(table, "%.*f", table->unit == 2 ? 7 : 4, value[row] / UNITS[table->unit].size);
}

/* Without a header, only what values alone can tell from a coordinate. */
static void add_distractor(Table *table) {
    switch (below(table, table->header == NO_HEADER ? 4 : 7)) {
    case 0:
        add_column(table, "sigma_h|RMS|lat_err|HeightAccuracy", NULL);
        FILL(table, "%.3f", g_rand_double_range(table->rand, 0.002, 0.09));
        break;
    case 1:
        add_column(table, "AntennaHeight|ant_h|Antennenhöhe", NULL);
        FILL(table, "%.3f", 1.8);
        break;
    case 2:
        add_column(table, "sats|quality", NULL);
        FILL(table, "%d", 4 + below(table, 12));
        break;
    case 3:
        add_column(table, "code|remark", NULL);
        FILL(table, "%s", "nail");
        break;
    case 4:
        add_column(table, "base_lat|RefLatitude|home_lat", NULL);
        FILL(table, "%.9f", 12.345678912);
        add_column(table, "base_lon|RefLongitude|home_lon", NULL);
        FILL(table, "%.9f", 23.456789123);
        break;
    case 5:
        add_column(table, table->has_height ? "H_msl|OrthometricHeight|alt" : "speed", NULL);
        FILL(table, "%.3f", table->points[row].h - 47);
        break;
    default:
        add_column(table, "geoid_height|distance(m)", NULL);
        FILL(table, "%.3f", 47.9 + row);
    }
}

static void choose_style(Table *table) {
    table->n_rows = 2 + below(table, MOST_ROWS - 1);
    table->header = below(table, N_HEADERS);
    table->is_ecef = below(table, 4) == 0;
    table->has_height =
        table->is_ecef || (table->header == NO_HEADER ? below(table, 8) : below(table, 4));
    table->separator = ",;\t| "[below(table, 5)];
    table->decimal_comma = table->separator != ',' && below(table, 4) == 0;
    table->notation = below(table, table->header == NO_HEADER ? GON : N_NOTATIONS);
    table->unit = below(table, 2) ? 0 : below(table, G_N_ELEMENTS(UNITS));
    table->unit_place = table->header == NO_HEADER ? IN_COMMENT : below(table, N_UNIT_PLACES);
    OblGeodetic centre = random_geodetic(table->rand, 40, 3000);
    double spread = pow(10, -below(table, 4));
    for (int row = 0; row < table->n_rows; row++)
        table->points[row] = (OblGeodetic){
            centre.lat * 0.95 + spread * g_rand_double(table->rand),
            (table->notation == WEST_POSITIVE ? -fabs(centre.lon) - 1 : centre.lon) * 0.98 +
                spread * 0.9 * g_rand_double(table->rand),
            table->has_height ? centre.h + 30 * g_rand_double(table->rand) : 0};
}

static void add_columns(Table *table) {
    int name = below(table, 4), start = below(table, 2) ? 1 : 1 + below(table, 2000);
    if (name > 0)
        add_column(table, "name|ID|Punkt|点名", NULL);
    if (name == 1)
        FILL(table, "%d", start + row);
    else if (name > 1)
        FILL(table, "%s%d", name == 2 ? "P" : "GCP-", row + 1);
    if (table->header != NO_HEADER && below(table, 3) == 0)
        add_distractor(table);
    bool has_letters = table->notation != DEGREES && table->notation != SPLIT_DMS;
    bool is_swapped = (table->header != NO_HEADER || has_letters) && below(table, 2);
    for (int axis = 0; axis < 2; axis++)
        table->is_ecef ? add_length(table, axis) : add_angle(table, axis ^ is_swapped);
    if (table->has_height && !table->is_ecef && below(table, 5) == 0)
        add_distractor(table);
    if (table->has_height)
        add_length(table, 2);
    if (table->unit_place == IN_COLUMN && table->has_height) {
        add_column(table, "unit|Units", NULL);
        FILL(table, "%s", UNITS[table->unit].word);
    }
    /* Without a header, a last small number may well be a height. */
    for (int count = table->has_height || table->header != NO_HEADER ? below(table, 3) : 0;
         count > 0; count--)
        add_distractor(table);
}

static char *write_table(Table *table) {
    GString *text = g_string_new(below(table, 5) ? NULL : "Control points\n\n");
    if (table->unit_place == IN_COMMENT && table->unit > 0)
        g_string_append_printf(text, below(table, 2) ? "# units: %s\n" : "%% All values in %s\n",
                               UNITS[table->unit].word);
    g_string_append(text, table->header == COMMENT_HEADER ? "# " : "");
    for (int row = table->header == NO_HEADER; row <= table->n_rows; row++) {
        for (int column = 0; column < table->n_columns; column++) {
            char *cell = table->cells[row][column];
            g_string_append(text,
                            table->decimal_comma && row > 0 ? g_strdelimit(cell, ".", ',') : cell);
            g_string_append_c(text, column + 1 < table->n_columns ? table->separator : '\n');
        }
    }
    return g_string_free(text, FALSE);
}

static bool is_right(const Table *table, const Collected *collected) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    bool right = (int)collected->positions->len == table->n_rows;
    for (int row = 0; row < table->n_rows && right; row++)
        right = obl_ecef_distance(solve_on_wgs84(collected_at(collected, (guint)row)).ecef,
                                  obl_ecef_from_geodetic(&wgs84, table->points[row])) < 1e-3;
    return right;
}

static void test_right_or_refused(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(12);
    int written[N_HEADERS] = {0}, read[N_HEADERS] = {0};
    for (int i = 0; i < TABLES; i++) {
        Table table = {rand};
        choose_style(&table);
        add_columns(&table);
        g_autofree char *text = write_table(&table);
        g_autoptr(Collected) collected = collect_text(text);
        written[table.header]++;
        if (collected->positions->len == 0) {
            g_assert_nonnull(collected->error);
            g_test_message("Refused: %s\n%.300s", collected->error->message, text);
        } else if (is_right(&table, collected)) {
            read[table.header]++;
        } else {
            g_test_fail_printf("A table was misread");
            g_test_message("Misread: %s %s\n%.400s", collected->description, collected->faults->str,
                           text);
        }
    }
    for (Header header = 0; header < N_HEADERS; header++) {
        g_test_message("Read %d of %d", read[header], written[header]);
        g_assert_cmpint(read[header] * 100, >=, written[header] * (header == NO_HEADER ? 75 : 90));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/random-tables/right-or-refused", test_right_or_refused);
    return g_test_run();
}
