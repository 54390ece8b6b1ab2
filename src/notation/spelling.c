#include "spelling.h"

#include "decimal.h"
#include "refusal.h"

#include <glib/gi18n.h>
#include <math.h>

static double number_in(const char *digits) {
    double number;
    const char *end = obl_decimal_scan(digits, &number);
    return end && !*end ? number : g_ascii_strtod(digits, NULL);
}

/* Byte by byte: strchr() would wait for digits that were stored a moment ago. */
static bool holds(const char *digits, char character) {
    while (*digits && *digits != character)
        digits++;
    return *digits;
}

static bool is_packed(const OblSpelling *spelling) {
    return spelling->unit == OBL_UNIT_DD_MMSS || spelling->unit == OBL_UNIT_DDMM_MM;
}

/* Splits the digits rather than the double, in which 20.2 is 20.1999… */
static OblSpelling unpack(const OblSpelling *packed) {
    const char *digits = packed->parts[0];
    int whole = (int)strcspn(digits, ".");
    const char *fraction = digits + whole + (digits[whole] == '.');
    OblSpelling split = {.negative = packed->negative};
    if (packed->unit == OBL_UNIT_DDMM_MM) {
        int degrees = MAX(whole - 2, 0);
        split.unit = OBL_UNIT_DM;
        split.n_parts = 2;
        g_snprintf(split.parts[0], OBL_DIGITS_SIZE, "0%.*s", degrees, digits);
        g_strlcpy(split.parts[1], digits + degrees, OBL_DIGITS_SIZE);
        return split;
    }
    char padded[OBL_DIGITS_SIZE] = "";
    g_snprintf(padded, sizeof padded, "%s%s", fraction, &"0000"[MIN(strlen(fraction), 4)]);
    split.unit = OBL_UNIT_DMS;
    split.n_parts = 3;
    g_snprintf(split.parts[0], OBL_DIGITS_SIZE, "0%.*s", whole, digits);
    g_snprintf(split.parts[1], OBL_DIGITS_SIZE, "%.2s", padded);
    g_snprintf(split.parts[2], OBL_DIGITS_SIZE, "%.2s%s%s", padded + 2, padded[4] ? "." : "",
               padded + 4);
    return split;
}

static bool sexagesimal_value(const OblSpelling *spelling, bool any_range, double *degrees,
                              GError **error) {
    double total = 0;
    for (int i = 0; i < spelling->n_parts; i++) {
        const char *digits = spelling->parts[i];
        double part = number_in(digits);
        bool last = i == spelling->n_parts - 1;
        if (!last && holds(digits, '.'))
            return obl_refuse(
                error, INVALID,
                _("Only the last part of an angle may have a fraction, but %s has one"), digits);
        /* Published lists hold 60 where rounding did not carry. */
        if (!any_range && i == 1 && (last ? part > 60 : part >= 60))
            return obl_refuse(error, RANGE, _("Minutes must be below 60, not %s"), digits);
        if (!any_range && i == 2 && part > 60)
            return obl_refuse(error, RANGE, _("Seconds must be below 60, not %s"), digits);
        total = total * 60 + part;
    }
    *degrees = total / (spelling->n_parts == 2 ? 60 : 3600);
    return true;
}

static double scaled_value(const OblSpelling *spelling) {
    const char *digits = spelling->parts[0];
    const char *exponent = spelling->unit == OBL_UNIT_KM   ? "e3"
                           : spelling->unit == OBL_UNIT_CM ? "e-2"
                           : spelling->unit == OBL_UNIT_MM ? "e-3"
                                                           : NULL;
    if (exponent && !strchr(digits, 'e')) {
        char metres[OBL_DIGITS_SIZE + 3];
        g_snprintf(metres, sizeof metres, "%s%s", digits, exponent);
        return g_ascii_strtod(metres, NULL);
    }
    double number = number_in(digits);
    return spelling->unit == OBL_UNIT_GON ? number * 9 / 10
                                          : number * obl_unit_size(spelling->unit);
}

bool obl_spelling_value(const OblSpelling *spelling, bool any_range, double *value,
                        GError **error) {
    double magnitude = 0;
    if (is_packed(spelling) || spelling->n_parts > 1) {
        for (int i = 0; i < spelling->n_parts; i++)
            if (holds(spelling->parts[i], 'e'))
                return obl_refuse(
                    error, INVALID,
                    _("An angle with minutes cannot have an exponent, but %s has one"),
                    spelling->parts[i]);
        OblSpelling split;
        if (is_packed(spelling))
            split = unpack(spelling);
        if (!sexagesimal_value(is_packed(spelling) ? &split : spelling, any_range, &magnitude,
                               error))
            return false;
    } else if (spelling->n_parts == 1) {
        magnitude = scaled_value(spelling);
    }
    *value = spelling->negative ? 0.0 - magnitude : magnitude;
    return true;
}

double obl_spelling_resolution(const OblSpelling *spelling) {
    if (spelling->n_parts == 0)
        return 0;
    const char *digits = spelling->parts[spelling->n_parts - 1];
    const char *point = strchr(digits, '.'), *exponent = strchr(digits, 'e');
    double decimals = point ? (double)strcspn(point + 1, "e") : 0;
    if (exponent)
        decimals -= g_ascii_strtod(exponent + 1, NULL);
    decimals = CLAMP(decimals, -12, 300);
    if (spelling->unit != OBL_UNIT_DD_MMSS)
        return obl_unit_size(spelling->unit) * pow(10, -decimals);
    if (decimals <= 0)
        return 1;
    return decimals <= 2 ? pow(10, 2 - decimals) / 60 : pow(10, 4 - decimals) / 3600;
}

char *obl_spelling_text(const OblSpelling *spelling) {
    static const char *const MARKS[] = {"°", "'", "\""};
    GString *text = g_string_new(spelling->negative ? "-" : "");
    for (int i = 0; i < MIN(spelling->n_parts, 3); i++)
        g_string_append_printf(text, "%s%s", spelling->parts[i],
                               spelling->n_parts > 1 ? MARKS[i] : "");
    return g_string_free(text, FALSE);
}

char *obl_spelling_pack(const OblSpelling *spelling) {
    g_autofree char *digits = obl_spelling_text(spelling);
    return spelling->n_parts ? g_strjoin(" ", obl_unit_id(spelling->unit), digits, NULL)
                             : g_strdup("");
}
