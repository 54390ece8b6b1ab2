#include "usual-values.h"

#include "decimal.h"

#include <float.h>

#define MOST_DIGITS (OBL_DIGITS_SIZE - 3)

/* Degrees or metres with nothing round them, as most cells are. */
static bool read_bare_number(const char *text, OblKind kind, const OblReadOptions *options,
                             OblValueReading *reading) {
    OblUnit unit = obl_kind_is_angle(kind) ? options->angles : options->lengths;
    const char *end = obl_decimal_scan(text, &reading->value);
    if ((unit != OBL_UNIT_DEG && unit != OBL_UNIT_M) || !end || *end || end[-1] == '.' ||
        end - text > MOST_DIGITS || obl_value_check(kind, reading->value))
        return false;
    const char *digits = text + (*text < '0');
    reading->notes = 0;
    reading->spelling = (OblSpelling){unit, *text == '-', 1, {""}};
    memcpy(reading->spelling.parts[0], digits, (size_t)(end - digits));
    return true;
}

/* How a value is written. */
typedef struct {
    char joint; /* ' ', ':', MARKED, or 0 for one number */
    enum { NO_LETTER, LETTER_FIRST, LETTER_LAST } letter;
    bool has_comma, has_point;
    int most_whole_digits;
    /* Of each part: its digits as one number, and how many they are after the point and in all. */
    struct {
        uint64_t digits;
        int decimals, length;
    } parts[3];
} Style;

#define MARKED 'd'

static inline bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static inline const char *after_space(const char *at) {
    return at + (*at == ' ');
}

/* Each of these moves `*at` past what it takes, and only then. */

static inline bool take_number(const char **at, OblSpelling *spelling, int part, Style *style) {
    const char *text = *at;
    char *digits = spelling->parts[part], next;
    uint64_t number = 0;
    int length = 0;
    for (; is_digit(next = text[length]) && length < MOST_DIGITS - 2; digits[length++] = next)
        number = number * 10 + (uint64_t)(next - '0');
    int whole = length;
    style->most_whole_digits = MAX(style->most_whole_digits, length);
    if (length > 0 && (next == '.' || next == ',') && is_digit(text[length + 1])) {
        *(next == ',' ? &style->has_comma : &style->has_point) = true;
        digits[length++] = '.';
        for (; is_digit(next = text[length]) && length < MOST_DIGITS; digits[length++] = next)
            number = number * 10 + (uint64_t)(next - '0');
    }
    digits[length] = '\0';
    style->parts[part].digits = number;
    style->parts[part].decimals = MAX(length - whole - 1, 0);
    style->parts[part].length = length;
    *at += length;
    return length > 0;
}

static inline bool take_mark(const char **at, int part) {
    static const char MARKS[3][3][4] = {{"°", "º", "d"}, {"'", "′", "’"}, {"\"", "″", "''"}};
    for (int i = 0; i < 3; i++) {
        const char *mark = MARKS[part][i], *end = *at;
        for (; *mark && *mark == *end; mark++)
            end++;
        /* A letter may be the start of a word. */
        if (!*mark && (**at != 'd' || is_digit(*end))) {
            *at = end;
            return true;
        }
    }
    return false;
}

static inline bool take_hemisphere(const char **at, OblKind kind, OblSpelling *spelling) {
    const char *letter = after_space(*at), *pair = kind == OBL_KIND_LATITUDE ? "NS" : "EW";
    if ((kind != OBL_KIND_LATITUDE && kind != OBL_KIND_LONGITUDE) ||
        !((*letter == pair[0]) | (*letter == pair[1])))
        return false;
    spelling->negative = *letter == pair[1];
    *at = letter + 1;
    return true;
}

static void take_minutes_and_seconds(const char **at, OblSpelling *spelling, Style *style) {
    char joint = **at;
    if (take_mark(at, 0))
        style->joint = joint = MARKED;
    else if (joint != ' ' && joint != ':')
        return;
    for (int part = 1; part < 3 && (joint == MARKED || **at == joint); part++) {
        const char *next = joint == MARKED ? after_space(*at) : *at + 1;
        bool is_long = is_digit(next[0]) && is_digit(next[1]) && is_digit(next[2]);
        if (is_long || !take_number(&next, spelling, part, style) ||
            (joint == MARKED && !take_mark(&next, part))) {
            spelling->parts[part][0] = '\0';
            return;
        }
        style->joint = joint;
        spelling->n_parts++;
        spelling->unit = part == 1 ? OBL_UNIT_DM : OBL_UNIT_DMS;
        *at = next;
    }
}

/* What obl_spelling_value() would give, without reading the digits again. False where that has
 * more to judge. */
static bool add_up(const OblSpelling *spelling, const Style *style, double *value) {
    static const double TENS[] = {1e0, 1e1, 1e2, 1e3,  1e4,  1e5,  1e6,
                                  1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13};
    int last = spelling->n_parts - 1;
    if (last == 0 && spelling->unit != OBL_UNIT_DEG && spelling->unit != OBL_UNIT_M)
        return false;
    double total = 0;
    for (int i = 0; i <= last; i++) {
        int decimals = style->parts[i].decimals;
        if (style->parts[i].length > DBL_DIG || (i < last && decimals > 0))
            return false;
        double part = (double)(int64_t)style->parts[i].digits;
        part = decimals > 0 ? part / TENS[decimals] : part;
        if (i > 0 && part >= 60)
            return false;
        total = total * 60 + part;
    }
    total = last == 0 ? total : total / (last == 1 ? 60 : 3600);
    *value = spelling->negative ? 0.0 - total : total;
    return true;
}

/* Returns the end of the value, or NULL. */
static const char *read_value_at(const char *at, OblKind kind, const OblReadOptions *options,
                                 OblSpelling *spelling, double *value, Style *style) {
    bool is_angle = obl_kind_is_angle(kind);
    style->joint = 0;
    style->letter = NO_LETTER;
    style->has_comma = style->has_point = false;
    style->most_whole_digits = 0;
    spelling->unit = is_angle ? OBL_UNIT_DEG : options->lengths;
    spelling->n_parts = 1;
    spelling->parts[1][0] = spelling->parts[2][0] = '\0';
    spelling->negative = *at == '-';
    bool has_sign = *at == '-' || *at == '+';
    if (take_hemisphere(&at, kind, spelling)) {
        style->letter = LETTER_FIRST;
        at = after_space(at);
    }
    at += has_sign;
    if (!take_number(&at, spelling, 0, style))
        return NULL;
    if (is_angle)
        take_minutes_and_seconds(&at, spelling, style);
    if (!style->letter && !has_sign && take_hemisphere(&at, kind, spelling))
        style->letter = LETTER_LAST;
    if (!style->joint) {
        size_t whole = (size_t)style->most_whole_digits;
        bool may_be_compact = style->letter && whole > 3;
        bool may_be_thousands =
            !is_angle && style->has_comma && whole <= 3 && strlen(spelling->parts[0]) == whole + 4;
        if (is_angle && !obl_unit_has_marks(options->angles))
            spelling->unit = options->angles;
        if (may_be_compact || may_be_thousands || obl_unit_is_angle(spelling->unit) != is_angle)
            return NULL;
    }
    bool has_value =
        add_up(spelling, style, value) || obl_spelling_value(spelling, false, value, NULL);
    return has_value && !obl_value_check(kind, *value) ? at : NULL;
}

bool obl_read_usual_value(const char *text, OblKind kind, const OblReadOptions *options,
                          OblValueReading *reading) {
    if (read_bare_number(text, kind, options, reading))
        return true;
    Style style;
    const char *end =
        read_value_at(text, kind, options, &reading->spelling, &reading->value, &style);
    reading->notes = 0;
    return end && !*end;
}

/* NULL if there is none. A comma between digits could belong to a number. */
static const char *after_separator(const char *at) {
    if (*at == ',' && is_digit(at[-1]) && is_digit(at[1]))
        return NULL;
    return *at == ' ' || *at == '\t' || *at == ',' || *at == ';' ? after_space(at + 1) : NULL;
}

bool obl_read_usual_position(const char *text, const OblReadOptions *options, OblReading *reading) {
    if (options->frame_known && options->frame != OBL_FRAME_LLA)
        return false;
    *reading = (OblReading){.position.frame = OBL_FRAME_LLA};
    OblSpelling *spellings = reading->spellings;
    Style styles[3] = {0};
    const char *at = text;
    for (int axis = 0; axis < 3 && *at; axis++)
        if ((axis > 0 && !(at = after_separator(at))) ||
            !(at = read_value_at(at, obl_frame_kind(OBL_FRAME_LLA, axis), options, &spellings[axis],
                                 &reading->position.value[axis], &styles[axis])))
            return false;
    if (spellings[2].n_parts == 0) {
        reading->notes = OBL_NOTE_NO_HEIGHT;
        spellings[2].unit = options->lengths;
    }
    bool are_alike = styles[0].joint == styles[1].joint && styles[0].letter == styles[1].letter &&
                     spellings[0].n_parts == spellings[1].n_parts;
    /* 32N and 32d456947 may begin a position in UTM. */
    bool are_short = MAX(styles[0].most_whole_digits, styles[1].most_whole_digits) <= 3;
    bool are_angles = styles[0].joint > ' ' ||
                      (styles[0].letter == LETTER_LAST &&
                       (styles[0].joint || strchr(spellings[0].parts[0], '.'))) ||
                      (styles[0].letter && spellings[0].n_parts == 3);
    bool mixes_marks = (styles[0].has_comma || styles[1].has_comma || styles[2].has_comma) &&
                       (styles[0].has_point || styles[1].has_point || styles[2].has_point);
    return !*at && are_alike && are_short && are_angles && !mixes_marks;
}
