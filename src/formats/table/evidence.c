/* What speaks for and against a reading of a table without a header. */
#include "candidates.h"

#include "capture.h"

#include <math.h>

#define DIGITS "0123456789"
#define FINE_DECIMALS 5 /* of a degree: about a metre */
#define LARGEST_ZONE 60
#define FIRST_YEAR 1980
#define LAST_YEAR 2050

static char axis_letter(const char *cell) {
    bool is_plain = !cell[strspn(cell, DIGITS "+-.,eE")] &&
                    g_ascii_isdigit(cell[strlen(cell) - 1]) && !g_ascii_isalpha(cell[0]);
    const OblWord *word = obl_position_word(cell, strlen(cell));
    if (word && word->hemisphere)
        return strchr("NS", word->hemisphere) ? 'N' : 'E';
    double unused;
    if (is_plain || !obl_cell_value(cell, &unused))
        return 0;
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.any_range = true;
    OblValueReading reading;
    bool north = obl_read_value(cell, OBL_FRAME_LLA, 0, &options, &reading, NULL),
         east = obl_read_value(cell, OBL_FRAME_LLA, 1, &options, &reading, NULL);

    return north == east ? '\0' : north ? 'N' : 'E';
}

static OblColumn study(const OblSample *sample, int index) {
    OblColumn column = {.low = INFINITY};
    guint filled = 0, values = 0, names = 0, integers = 0, steps = 0, north = 0, east = 0;
    double before = NAN, value;
    for (guint row = 0; row < sample->rows->len; row++) {
        const char *cell = obl_sample_cell(sample->rows, row, index);
        if (obl_cell_is_missing(cell))
            continue;
        filled++;
        char letter = axis_letter(cell);
        north += letter == 'N';
        east += letter == 'E';
        column.has_minutes |=
            g_ascii_isdigit(*cell) && g_strcmp0(cell + strspn(cell, DIGITS "."), "'") == 0;
        if (!obl_cell_value(cell, &value))
            continue;
        const char *mark = strpbrk(cell, ".,"), *digits = cell + (strchr("NSEW+-", *cell) != NULL);
        values++;
        names += obl_is_letter_and_integer(cell);
        integers += !digits[strspn(digits, DIGITS "NSEW")];
        steps += value == before + 1;
        before = value;
        value = fabs(value) * pow(10, sample->stated->exponent);
        column.decimals = MAX(column.decimals, mark ? (int)strspn(mark + 1, DIGITS) : 0);
        column.has_minus |= *cell == '-';
        column.low = MIN(column.low, value);
        column.high = MAX(column.high, value);
        column.below_one += value < 1;
        column.beyond_pole += value > 90;
    }
    column.is_empty = filled == 0;
    column.is_value = values > names && (values - names) * 2 >= filled;
    column.is_integer = values > 0 && integers == values;
    column.is_mixed = !column.is_integer && integers * 3 >= values;
    column.may_be_date =
        values > 0 && !column.has_minus && column.low >= FIRST_YEAR && column.high < LAST_YEAR;
    column.is_counter = column.is_integer && steps > 0 && steps * 2 >= values;
    column.letter = north * 2 > filled ? 'N' : east * 2 > filled ? 'E' : '\0';
    column.is_letter = column.letter && values == 0;
    return column;
}

/* CM and MM in capitals are rather codes of survey marks. */
static bool holds_units(const OblSample *sample, int index) {
    bool has_other = false;
    for (guint row = 0; row < sample->rows->len; row++) {
        const char *cell = obl_sample_cell(sample->rows, row, index);
        const OblWord *word = cell ? obl_position_word(cell, strlen(cell)) : NULL;
        if (!word || !word->is_unit || obl_unit_is_angle(word->unit))
            return false;
        bool is_feet = word->unit == OBL_UNIT_FT || word->unit == OBL_UNIT_US_FT;
        has_other |= is_feet || (word->unit != OBL_UNIT_M && g_ascii_islower(cell[1]));
    }
    return has_other;
}

/* Year, month, day, hour, minute and second, with room for a position after them. */
static void mark_time(OblSample *sample, int first) {
    static const double RANGES[][2] = {{1970, 2100}, {1, 12}, {1, 31}, {0, 24}, {0, 59}, {0, 61}};
    int count = G_N_ELEMENTS(RANGES);
    OblColumn *part = &sample->columns[first];
    if (first + count + 2 > sample->n_columns || part->is_counter || part[count].is_integer)
        return;
    for (int i = 0; i < count; i++) {
        bool is_number = i + 1 < count ? part[i].is_integer : part[i].is_value;
        if (!is_number || part[i].low < RANGES[i][0] || part[i].high > RANGES[i][1])
            return;
    }
    for (int i = 0; i < count && part[count + 1].is_value; i++)
        part[i].is_time = true;
}

/* Whether every row has cells from `first` on that match, when joined by spaces. */
static bool all_rows_match(const OblSample *sample, int first, int count, const char *pattern) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint row = 0; row < sample->rows->len; row++) {
        g_string_truncate(text, 0);
        for (int i = first; i < first + count; i++)
            g_string_append_printf(text, "%s ", obl_sample_cell(sample->rows, row, i));
        if (!obl_matches_with(pattern, text->str, 0))
            return false;
    }
    return true;
}

#define YEAR "(?:19[7-9]|20\\d)\\d"
#define MONTH "(?:0?[1-9]|1[0-2])"
#define DAY "(?:[0-2]?\\d|3[01])"
#define DAY_AND_MONTH "(?:[0-3]\\d(?:0[1-9]|1[0-2])|(?:0[1-9]|1[0-2])[0-3]\\d)"
#define DATE                                                                                       \
    "(?:" YEAR "(?:0[1-9]|1[0-2])[0-3]\\d|" YEAR "[-/ ]" MONTH "[-/ ]" DAY "|" DAY "[-/ ]" DAY     \
    "[-/ ]" YEAR "|(?!\\d{6}00)" DAY_AND_MONTH YEAR ")"
#define CLOCK "(?:[0-2]\\d[0-5]\\d[0-5]\\d|[0-2]?\\d [0-5]?\\d [0-6]?\\d)(?:\\.\\d+)?"
#define CLOCK_WITH_COLONS "[0-2]?\\d:[0-5]\\d(?::[0-6]\\d(?:\\.\\d+)?)?"
#define UNIX_TIME "1\\d{9}(?:\\d{3})*(?:\\.\\d+)?"

/* The longest run of columns from `first` on that is a date, a time, or both. */
static void mark_date(OblSample *sample, int first) {
    const char *pattern = "^(?:" DATE "(?: ?" CLOCK ")?|" CLOCK_WITH_COLONS "|" UNIX_TIME ") $";
    int count = sample->columns[first].is_value ? MIN(6, sample->n_columns - first) : 0;
    while (count > 0 && !all_rows_match(sample, first, count, pattern))
        count--;
    for (int i = first; i < first + count; i++)
        sample->columns[i].is_date = true;
}

/* Forms that the height of an orbit can have too: 240301, 235959, 202403, 2024061, a Julian date.
 */
static bool has_short_dates(const OblSample *sample, int index) {
    const char *pattern = "^(?:\\d\\d" DAY_AND_MONTH "|" DAY_AND_MONTH "\\d\\d|" CLOCK "|" YEAR
                          "[0-3]\\d\\d|24[4-6]\\d{4}(?:\\.\\d+)?) $";
    const OblColumn *column = &sample->columns[index];
    bool is_round = column->low == column->high && fmod(column->low, 1000) == 0;
    return column->is_value && !is_round && all_rows_match(sample, index, 1, pattern);
}

void obl_study_columns(OblSample *sample) {
    for (int i = sample->n_columns - 1; i >= 0; i--) {
        sample->columns[i] = study(sample, i);
        sample->columns[i].is_unit = holds_units(sample, i);
        mark_time(sample, i);
        mark_date(sample, i);
        sample->columns[i].may_be_date |= has_short_dates(sample, i);
        sample->n_values += sample->columns[i].is_value;
        sample->first_value = sample->columns[i].is_value ? i : sample->first_value;
    }
}

/* An integer beside two values that are more like each other than like it. */
static bool is_label(const OblSample *sample, int index) {
    const OblColumn *column = &sample->columns[index];
    if (!column->is_integer || index + 2 >= sample->n_columns || !column[1].is_value ||
        !column[2].is_value)
        return false;
    int decimals = MIN(column[1].decimals, column[2].decimals);
    if (MIN(column[1].low, column[2].low) >= OBL_SMALLEST_GRID_VALUE)
        return column->is_counter || (column->low >= 1 && column->high <= LARGEST_ZONE);
    bool could_be_angles = MAX(column[1].high, column[2].high) <= 360;
    return sample->rows->len > 1 && could_be_angles && decimals >= (column->is_counter ? 1 : 4);
}

bool obl_rows_are_numbered(const OblSample *sample) {
    const OblColumn *first = &sample->columns[sample->first_value];
    if (sample->n_values > 3)
        return first->is_integer &&
               (sample->rows->len > 1 || !first[1].is_integer || first[1].has_minus);
    /* With few or unlike decimals, the last may as well be a height. */
    return is_label(sample, sample->first_value) &&
           MIN(first[1].decimals, first[2].decimals) >= 4 &&
           (abs(first[1].decimals - first[2].decimals) <= 1 || first->low > 90);
}

static const OblColumn *column_of(const OblSample *sample, const OblCandidate *candidate,
                                  int axis) {
    return &sample->columns[candidate->set.axes[axis].first];
}

static bool takes_all_numbers(const OblSample *sample, const OblCandidate *candidate) {
    return candidate->n_values == sample->n_values;
}

static bool takes_all_but_the_name(const OblSample *sample, const OblCandidate *candidate) {
    return candidate->n_values == sample->n_values - 1 && candidate->first > sample->first_value &&
           obl_rows_are_numbered(sample);
}

static bool begins_with_a_label(const OblSample *sample, const OblCandidate *candidate) {
    bool is_users_frame = sample->import->options->frame_known && sample->n_values == 3 &&
                          (candidate->set.frame != OBL_FRAME_GRID || candidate->lies_in_grid);
    return candidate->parts == 1 && !candidate->has_letters && !is_users_frame &&
           is_label(sample, candidate->first);
}

static bool has_fine_angles(const OblSample *sample, const OblCandidate *candidate) {
    const OblColumn *one = column_of(sample, candidate, 0),
                    *other = column_of(sample, candidate, 1);
    if (sample->n_values > 4 && (one->is_mixed || other->is_mixed)) /* the rows are out of step */
        return false;
    double high = MAX(one->high, other->high);
    bool may_be_errors = MIN(one->below_one, other->below_one) * 2 > sample->rows->len;
    return candidate->likeness == OBL_LIKE_DEGREES && candidate->set.frame == OBL_FRAME_LLA &&
           !may_be_errors && high <= 360 && MIN(one->decimals, other->decimals) >= FINE_DECIMALS;
}

static bool has_hemispheres(const OblSample *sample, const OblCandidate *candidate) {
    return candidate->has_letters;
}

static bool is_zero_angle(const OblColumn *degrees) {
    return degrees[0].high == 0 && degrees[1].high == 0 && degrees[2].high == 0;
}

/* Among many numbers, a run of flags and counts fits degrees, minutes and seconds by chance. */
static bool has_minutes_and_seconds(const OblSample *sample, const OblCandidate *candidate) {
    if (candidate->parts != 3 || candidate->has_letters ||
        candidate->n_values + 1 >= sample->n_values)
        return candidate->parts == 3;
    const OblColumn *one = column_of(sample, candidate, 0),
                    *other = column_of(sample, candidate, 1);
    return !one->is_counter && !is_zero_angle(one) && !is_zero_angle(other) &&
           abs(one[2].decimals - other[2].decimals) < FINE_DECIMALS;
}

static bool begins_in_a_time(const OblSample *sample, const OblCandidate *candidate) {
    return sample->columns[candidate->first].is_time;
}

static bool lies_on_the_ground(const OblSample *sample, const OblCandidate *candidate) {
    if (candidate->likeness != OBL_LIKE_ECEF)
        return false;
    guint count = 0;
    double value[3];
    for (guint row = 0; row < sample->rows->len; row++)
        count += obl_sample_values(sample->rows, row, &candidate->set, sample->stated, value) &&
                 fabs(obl_height_as_ecef((OblEcef){value[0], value[1], value[2]},
                                         sample->import->options->reference)) < 1e4;
    return count * 10 >= sample->rows->len * 9;
}

static bool has_large_values_only(const OblSample *sample, const OblCandidate *candidate) {
    bool large = candidate->likeness == OBL_LIKE_ECEF;
    for (int axis = 0; axis < 3 && large; axis++)
        large = column_of(sample, candidate, axis)->high > OBL_SMALLEST_GRID_VALUE &&
                !column_of(sample, candidate, axis)->is_integer;
    return large;
}

/* The Y and Z of an ECEF point look like a grid too. */
static bool stands_alone_as_a_grid(const OblSample *sample, const OblCandidate *candidate) {
    const OblColumn *before = &sample->columns[MAX(candidate->first - 1, 0)];
    return (candidate->likeness == OBL_LIKE_MAP_GRID || candidate->lies_in_grid) &&
           (candidate->first == 0 || !before->is_value || before->is_integer) &&
           (candidate->first == 0 || before->high < OBL_SMALLEST_GRID_VALUE || before->is_counter);
}

static bool lies_in_the_grid(const OblSample *sample, const OblCandidate *candidate) {
    return candidate->lies_in_grid && stands_alone_as_a_grid(sample, candidate);
}

int obl_weigh_candidate(const OblSample *sample, const OblCandidate *candidate) {
    static const struct {
        bool (*holds)(const OblSample *sample, const OblCandidate *candidate);
        int weight;
    } EVIDENCE[] = {
        {takes_all_numbers, 3},     {takes_all_but_the_name, 3},  {has_fine_angles, 3},
        {has_hemispheres, 6},       {has_minutes_and_seconds, 6}, {lies_on_the_ground, 6},
        {has_large_values_only, 2}, {stands_alone_as_a_grid, 3},  {begins_with_a_label, -6},
        {begins_in_a_time, -12},    {lies_in_the_grid, 3},

    };
    int score = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(EVIDENCE); i++)
        score += EVIDENCE[i].holds(sample, candidate) ? EVIDENCE[i].weight : 0;
    return score;
}
