#include "write.h"

#include "grid-values.h"

#include <math.h>

OblUnit obl_format_unit(const OblFormat *format, OblKind kind) {
    return obl_kind_is_angle(kind) ? format->angles : format->lengths;
}

OblFormat obl_format_for(const OblFormat *format, OblFrame frame) {
    OblFormat used = *format;
    used.lengths = frame == OBL_FRAME_GRID ? OBL_UNIT_M : used.lengths;
    return used;
}

/* Rounds once, in the last part's unit, and only then splits: so the rounding carries. */
static char *write_sexagesimal(char *out, double degrees, OblUnit unit, int decimals) {
    bool has_seconds = unit == OBL_UNIT_DMS || unit == OBL_UNIT_DD_MMSS;
    char rounded[OBL_VALUE_SIZE], *fraction;
    obl_decimal_write(rounded, degrees * (has_seconds ? 3600 : 60), decimals);
    bool negative = rounded[0] == '-';
    guint64 total = g_ascii_strtoull(rounded + negative, &fraction, 10);
    bool has_marks = obl_unit_has_marks(unit);

    *out = '-';
    out = obl_decimal_write_whole(out + negative, total / (has_seconds ? 3600 : 60),
                                  unit == OBL_UNIT_DDMM_MM ? 2 : 1);
    out = g_stpcpy(out, has_marks ? "°" : has_seconds ? "." : "");
    if (has_seconds)
        out = g_stpcpy(obl_decimal_write_whole(out, total / 60 % 60, 2), has_marks ? "'" : "");
    out = obl_decimal_write_whole(out, total % 60, 2);
    out = g_stpcpy(out, fraction + (unit == OBL_UNIT_DD_MMSS && *fraction == '.'));
    return g_stpcpy(out, !has_marks ? "" : has_seconds ? "\"" : "'");
}

static void use_decimal_mark(char *text, char mark) {
    char *point = mark == '.' ? NULL : strchr(text, '.');
    if (point)
        *point = mark;
}

static char *write_with_decimals(char *out, OblKind kind, double value, const OblFormat *format,
                                 int decimals) {
    OblUnit unit = obl_format_unit(format, kind);
    bool wraps_west = kind == OBL_KIND_LONGITUDE && value < -179 && value >= -180;
    bool wraps_north = kind == OBL_KIND_AZIMUTH && value > 359 && value <= 360;
    if (wraps_west || wraps_north) {
        double half_step = obl_unit_size(unit) * pow(10, -decimals) / 2;
        if (fabs(value - (wraps_west ? -180 : 360)) <= half_step)
            value = wraps_west ? 180 : 0;
    }
    char *end;
    if (unit == OBL_UNIT_DEG || unit == OBL_UNIT_M)
        end = obl_decimal_write(out, value, decimals);
    else if (unit == OBL_UNIT_GON)
        end = obl_decimal_write(out, value * 10 / 9, decimals);
    else if (unit >= OBL_UNIT_RAD)
        end = obl_decimal_write(out, value / obl_unit_size(unit), decimals);
    else
        end = write_sexagesimal(out, value, unit, decimals);
    use_decimal_mark(out, format->decimal_mark);
    return end;
}

char *obl_write_value(char *out, OblKind kind, double value, const OblFormat *format) {
    if (kind == OBL_KIND_LENGTH && format->lengths == OBL_UNIT_M && format->decimal_mark == '.')
        return obl_decimal_write(out, value, format->precision);
    return write_with_decimals(out, kind, value, format,
                               obl_unit_decimals(obl_format_unit(format, kind), format->precision));
}

void obl_write_typed_value(char *out, OblKind kind, double value, const OblSpelling *typed,
                           const OblFormat *format) {
    OblUnit unit = obl_format_unit(format, kind);
    int decimals = obl_unit_decimals(unit, format->precision);
    double resolution = obl_spelling_resolution(typed), typed_value = NAN;
    double needed = resolution > 0 ? ceil(log10(obl_unit_size(unit) / resolution) - 1e-9) : 0;
    if (needed <= decimals) {
        write_with_decimals(out, kind, value, format, decimals);
    } else if (typed->unit == unit && obl_spelling_value(typed, false, &typed_value, NULL) &&
               typed_value == value) {
        /* The digits themselves, of which there may be more than a double holds. */
        g_autofree char *text = obl_spelling_text(typed);
        g_strlcpy(out, text, OBL_VALUE_SIZE);
        use_decimal_mark(out, format->decimal_mark);
    } else {
        write_with_decimals(out, kind, value, format, (int)fmin(needed, decimals + 8));
    }
}

/* Degrees and metres with a point, and no longitude that may round to -180. */
static bool is_plain(const OblPosition *position, const OblFormat *format) {
    return format->lengths == OBL_UNIT_M && format->decimal_mark == '.' &&
           (position->frame == OBL_FRAME_ECEF ||
            (position->frame == OBL_FRAME_LLA && format->angles == OBL_UNIT_DEG &&
             position->value[1] >= -179));
}

char *obl_write_position(char *out, const OblPosition *position, const OblFormat *format,
                         char separator) {
    OblFormat on_grid;
    if (is_plain(position, format)) {
        int decimals = obl_unit_decimals(
            position->frame == OBL_FRAME_LLA ? OBL_UNIT_DEG : OBL_UNIT_M, format->precision);
        for (int axis = 0; axis < 2; axis++) {
            out = obl_decimal_write(out, position->value[axis], decimals);
            *out++ = separator;
        }
        return obl_decimal_write(out, position->value[2], format->precision);
    }
    if (position->grid) {
        on_grid = obl_format_for(format, position->frame);
        format = &on_grid;
    }
    for (int axis = 0; axis < 3; axis++) {
        if (axis > 0)
            *out++ = separator;
        out = obl_write_value(out, obl_frame_kind(position->frame, axis), position->value[axis],
                              format);
    }
    return out;
}

static char *copy_as_dms(const OblPosition *position, OblFormat format) {
    char values[3][OBL_VALUE_SIZE];
    format.angles = OBL_UNIT_DMS;
    for (int axis = 0; axis < 3; axis++)
        obl_write_value(values[axis], obl_frame_kind(OBL_FRAME_LLA, axis), position->value[axis],
                        &format);
    bool south = values[0][0] == '-', west = values[1][0] == '-';
    return g_strdup_printf("%s%c %s%c %s %s", values[0] + south, south ? 'S' : 'N',
                           values[1] + west, west ? 'W' : 'E', values[2],
                           obl_unit_symbol(format.lengths));
}

char *obl_copy_text(const OblPosition *position, const OblFormat *format, OblCopyForm form) {
    char text[3 * OBL_VALUE_SIZE];
    OblFormat used = *format;
    /* A spreadsheet wants the locale's decimal mark; programs want a point. */
    if (form != OBL_COPY_TABS)
        used.decimal_mark = '.';
    if (form == OBL_COPY_DMS)
        return copy_as_dms(position, used);
    if (form == OBL_COPY_GEO_URI) {
        used.angles = OBL_UNIT_DEG;
        used.lengths = OBL_UNIT_M;
        obl_write_position(text, position, &used, ',');
        return g_strconcat("geo:", text, NULL);
    }
    obl_write_position(text, position, &used, form == OBL_COPY_TABS ? '\t' : ' ');
    if (!position->grid || position->grid->kind != OBL_GRID_ZONE)
        return g_strdup(text);
    char zone[OBL_ZONE_SIZE];
    obl_write_zone(zone, position, false);
    return g_strjoin(form == OBL_COPY_TABS ? "\t" : " ", zone, text, NULL);
}
