#include "display-numbers.h"

#include <locale.h>
#include <math.h>

#define NARROW_SPACE "\u202f"
#define NO_BREAK_SPACE "\u00a0"

char obl_locale_decimal_mark(void) {
    return *localeconv()->decimal_point == ',' ? ',' : '.';
}

static OblProse typeset(const char *plain, const char *unit, bool group) {
    OblProse prose = {""};
    char *out = prose.text;
    if (*plain == '-') {
        out = g_stpcpy(out, "−");
        plain++;
    }
    size_t whole = strspn(plain, "0123456789");
    for (size_t i = 0; plain[i] && out < prose.text + sizeof prose.text - 16; i++) {
        if (group && whole > 4 && i > 0 && i < whole && (whole - i) % 3 == 0)
            out = g_stpcpy(out, NARROW_SPACE);
        if (plain[i] == '\'' || plain[i] == '"')
            out = g_stpcpy(out, plain[i] == '"' ? "″" : "′");
        else
            *out++ = plain[i] == '.' ? obl_locale_decimal_mark() : plain[i];
    }
    if (*unit && !g_str_equal(unit, "°"))
        out = g_stpcpy(out, NO_BREAK_SPACE);
    g_stpcpy(out, unit);
    return prose;
}

static OblProse with_unit(double value, int decimals, const char *unit) {
    char plain[OBL_VALUE_SIZE];
    obl_decimal_write(plain, value, decimals);
    return typeset(plain, unit, true);
}

OblProse obl_prose_number(double value, int decimals) {
    return with_unit(value, decimals, "");
}

static OblProse trimmed_with_unit(double value, int most_decimals, const char *unit) {
    char plain[OBL_VALUE_SIZE];
    char *end = obl_decimal_write(plain, value, most_decimals);
    if (most_decimals > 0)
        obl_decimal_trim(end);
    return typeset(plain, unit, true);
}

OblProse obl_prose_trimmed(double value, int most_decimals) {
    return trimmed_with_unit(value, most_decimals, "");
}

OblProse obl_prose_metres(double value, int decimals) {
    return with_unit(value, decimals, "m");
}

OblProse obl_prose_degrees(double value, int decimals) {
    return with_unit(value, decimals, "°");
}

OblProse obl_prose_distance(double metres) {
    static const struct {
        double from, size;
        const char *symbol;
    } UNITS[] = {{999.5, 1e3, "km"},
                 {0.1, 1, "m"},
                 {1e-5, 1e-3, "mm"},
                 {1e-7, 1e-6, "µm"},
                 {1e-11, 1e-9, "nm"}};
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        if (fabs(metres) >= UNITS[i].from) {
            double value = metres / UNITS[i].size;
            int decimals = (int)fmax(0, 2 - floor(log10(fabs(value))));
            return trimmed_with_unit(value, MIN(decimals, 3), UNITS[i].symbol);
        }
    }
    return obl_prose_metres(0, 0);
}

OblProse obl_prose_minutes(double degrees) {
    if (fabs(degrees) >= 0.9999)
        return obl_prose_degrees(degrees, 4);
    int hundredths = (int)lround(fabs(degrees) * 360000);
    char plain[OBL_VALUE_SIZE];
    g_snprintf(plain, sizeof plain, "%s%d'" NARROW_SPACE "%02d.%02d\"",
               degrees < 0 && hundredths ? "-" : "", hundredths / 6000, hundredths / 100 % 60,
               hundredths % 100);
    return typeset(plain, "", false);
}

OblProse obl_prose_value(OblKind kind, double value, const OblFormat *format) {
    OblFormat plain_format = *format;
    plain_format.decimal_mark = '.';
    /* The packed forms are for entry; a reader is better served by marks. */
    if (format->angles == OBL_UNIT_DD_MMSS || format->angles == OBL_UNIT_DDMM_MM)
        plain_format.angles = format->angles == OBL_UNIT_DD_MMSS ? OBL_UNIT_DMS : OBL_UNIT_DM;
    char plain[OBL_VALUE_SIZE];
    obl_write_value(plain, kind, value, &plain_format);
    return typeset(plain, obl_unit_symbol(obl_format_unit(&plain_format, kind)), true);
}

char *obl_prose_sentence(const char *text) {
    const char *before_end = g_utf8_find_prev_char(text, text + strlen(text));
    gunichar last = before_end ? g_utf8_get_char(before_end) : '.';
    if (g_utf8_strchr(".?!。？！", -1, last))
        return g_strdup(text);
    return g_strconcat(text, g_unichar_iswide(last) ? "。" : ".", NULL);
}
