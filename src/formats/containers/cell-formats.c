#include "cell-formats.h"

#include "decimal.h"

#include <math.h>

#define DAY_SECONDS 86400
#define LAST_DAY 2957003    /* the year 9999 has not ended, from either start */
#define PHANTOM_LEAP_DAY 60 /* 29 February 1900, which workbooks count */
#define JULIAN_1900 693594  /* GDate's number of 30 December 1899 */
#define DAYS_TO_1904 1462

/* ECMA-376, part 1, 18.8.30, with the East Asian dates. */
OblCellFormat obl_built_in_cell_format(int id) {
    if (id == 46)
        return OBL_CELL_DURATION;
    bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 || id == 47 ||
                   (id >= 50 && id <= 58);
    return is_date ? OBL_CELL_DATE : OBL_CELL_NUMBER;
}

OblCellFormat obl_cell_format_of(const char *code) {
    OblCellFormat format = OBL_CELL_NUMBER;
    for (const char *at = code; *at; at++) {
        if (*at == '[' && at[1 + strspn(at + 1, "hHmMsS")] == ']')
            return OBL_CELL_DURATION;
        if (*at == '"' || *at == '[')
            at = strchr(at + 1, *at == '"' ? '"' : ']');
        else if (strchr("\\_*", *at) && at[1]) /* the next is shown as it is */
            at++;
        else if (g_ascii_strncasecmp(at, "General", strlen("General")) == 0 ||
                 (strchr("0#?", *at) && format == OBL_CELL_NUMBER))
            return OBL_CELL_NUMBER;
        else if (strchr("ymdhs", g_ascii_tolower(*at)))
            format = OBL_CELL_DATE;
        if (!at)
            break;
    }
    return format;
}

static void drop_zeros(GString *out) {
    while (out->str[out->len - 1] == '0')
        g_string_truncate(out, out->len - 1);
}

static void append_clock(GString *out, gint64 ticks, gint64 per_second, int decimals) {
    gint64 seconds = ticks / per_second;
    g_string_append_printf(out, "%02lld:%02d:%02d", (long long)(seconds / 3600),
                           (int)(seconds / 60 % 60), (int)(seconds % 60));
    if (ticks % per_second == 0)
        return;
    g_string_append_printf(out, ".%0*lld", decimals, (long long)(ticks % per_second));
    drop_zeros(out);
}

static void append_date(GString *out, double value, bool from_1904) {
    gint64 milliseconds = llround(value * DAY_SECONDS * 1000);
    gint64 day = milliseconds / (DAY_SECONDS * 1000), rest = milliseconds % (DAY_SECONDS * 1000);
    if (day > 0) {
        GDate date;
        g_date_clear(&date, 1);
        g_date_set_julian(&date, (guint32)(JULIAN_1900 + day +
                                           (from_1904 ? DAYS_TO_1904 : day < PHANTOM_LEAP_DAY)));
        g_string_append_printf(out, "%04d-%02d-%02d%s", g_date_get_year(&date),
                               g_date_get_month(&date), g_date_get_day(&date), rest ? "T" : "");
    }
    if (rest > 0 || day == 0)
        append_clock(out, rest, 1000, 3);
}

/* Without an exponent where that can be, since an E may mean east. */
static void append_number(GString *out, double value) {
    char text[OBL_VALUE_SIZE];
    obl_decimal_write_exact(text, value);
    const char *mark = strchr(text, 'e'), *point = strchr(text, '.');
    if (mark) {
        int decimals = (point ? (int)(mark - point) - 1 : 0) - (int)strtol(mark + 1, NULL, 10);
        if (decimals <= OBL_MAX_DECIMALS && fabs(value) < 1e21)
            obl_decimal_write(text, value, MAX(decimals, 0));
    }
    g_string_append(out, text);
}

void obl_append_cell_number(GString *out, double value, OblCellFormat format, bool from_1904) {
    if (format == OBL_CELL_DURATION && fabs(value) < 1e5) {
        g_string_append(out, value < 0 ? "-" : "");
        append_clock(out, llround(fabs(value) * DAY_SECONDS * 1e8), 100000000, 8);
    } else if (format == OBL_CELL_DATE && value >= 0 && value < LAST_DAY) {
        append_date(out, value, from_1904);
    } else {
        append_number(out, value);
    }
}
