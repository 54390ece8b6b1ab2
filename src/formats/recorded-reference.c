#include "recorded-reference.h"

#include "decimal.h"

#include <glib/gi18n.h>

#define MARK "# oblate-reference "

static char *write_ellipsoid(const OblReference *reference) {
    return obl_ellipsoid_id(&reference->ellipsoid);
}

static bool read_ellipsoid(const char *text, OblReference *reference, GError **error) {
    return obl_read_ellipsoid(text, &reference->ellipsoid, error);
}

static char *write_origin(const OblReference *reference) {
    char lat[OBL_VALUE_SIZE], lon[OBL_VALUE_SIZE], h[OBL_VALUE_SIZE];
    if (!reference->has_origin)
        return NULL;
    obl_decimal_write_exact(lat, reference->origin.lat);
    obl_decimal_write_exact(lon, reference->origin.lon);
    obl_decimal_write_exact(h, reference->origin.h);
    return g_strjoin(" ", lat, lon, h, NULL);
}

static bool read_origin(const char *text, OblReference *reference, GError **error) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    OblReading reading;
    options.frame_known = true;
    options.frame = OBL_FRAME_LLA;
    if (!obl_read_position(text, &options, &reading, error))
        return false;
    if (reading.position.frame != OBL_FRAME_LLA)
        return obl_refuse(error, FRAME, _("The origin must be geodetic"));
    const double *value = reading.position.value;
    *reference = obl_reference_about(*reference, (OblGeodetic){value[0], value[1], value[2]});
    return true;
}

static char *write_grid(const OblReference *reference) {
    return reference->grid ? g_strdup(reference->grid->id) : NULL;
}

static bool read_grid(const char *text, OblReference *reference, GError **error) {
    return (reference->grid = obl_grid_find(text, error)) != NULL;
}

/* The name is for people; the code decides. */
static char *write_datum(const OblReference *reference) {
    const OblDatum *datum = reference->datum;
    return datum ? g_strjoin(" ", datum->code, datum->name, NULL) : NULL;
}

static bool read_datum(const char *text, OblReference *reference, GError **error) {
    g_autofree char *key =
        g_strndup(text, g_str_has_prefix(text, "EPSG:") ? strcspn(text, " ") : strlen(text));
    *reference = obl_reference_on(*reference, obl_datum_find(key, error));
    return reference->datum;
}

static char *write_epoch(const OblReference *reference) {
    char digits[OBL_VALUE_SIZE];
    obl_decimal_write_exact(digits, reference->epoch);
    return reference->epoch != 0 ? g_strdup(digits) : NULL;
}

static bool read_epoch(const char *text, OblReference *reference, GError **error) {
    return obl_read_epoch(text, &reference->epoch, error);
}

static char *write_geoid(const OblReference *reference) {
    return reference->geoid ? g_uri_escape_string(reference->geoid->path, "/ ", TRUE) : NULL;
}

static bool read_geoid(const char *text, OblReference *reference, GError **error) {
    g_autofree char *path = g_uri_unescape_string(text, NULL);
    reference->geoid =
        g_str_equal(text, obl_geoid_name(NULL)) ? NULL : obl_geoid_recorded(path ? path : text);
    return true;
}

static const struct {
    const char *start;
    char *(*write)(const OblReference *reference); /* NULL where there is nothing to record */
    bool (*read)(const char *text, OblReference *reference, GError **error);
    int since; /* the version */
} LINES[] = {
    {"# ellipsoid:", write_ellipsoid, read_ellipsoid}, {"# datum:", write_datum, read_datum, 2},
    {"# epoch:", write_epoch, read_epoch, 2},          {"# geoid:", write_geoid, read_geoid, 2},
    {"# origin:", write_origin, read_origin},          {"# grid:", write_grid, read_grid},
};

void obl_record_reference(GString *out, const OblReference *reference) {
    bool is_plain = !reference->datum && reference->epoch == 0 && !reference->geoid;
    g_string_append(out, is_plain ? MARK "1\n" : MARK "2\n");
    for (size_t i = 0; i < G_N_ELEMENTS(LINES); i++) {
        g_autofree char *text = LINES[i].write(reference);
        if (text)
            g_string_append_printf(out, "%s %s\n", LINES[i].start, text);
    }
}

/* A spreadsheet pads the line with empty cells, and may put it in quotes. */
static char *without_padding(const char *text) {
    size_t length = strlen(text);
    while (length > 0 && strchr(",;\t \"", text[length - 1]))
        length--;
    return g_strchug(g_strndup(text, length));
}

bool obl_read_recorded_line(const char *line, int *begun, OblReference *stated, GError **error) {
    line += *line == '"';
    if (*line != '#')
        return false;
    if (g_str_has_prefix(line, MARK)) {
        g_autofree char *version = without_padding(line + strlen(MARK));
        *begun = g_str_equal(version, "1") ? 1 : 2;
        if (*begun == 2 && !g_str_equal(version, "2"))
            (void)obl_refuse(error, INVALID,
                             _("The reference was recorded by a later version of Oblate"));
        *stated = obl_reference_default();
        return true;
    }
    for (size_t i = 0; *begun && i < G_N_ELEMENTS(LINES); i++) {
        if (*begun < LINES[i].since || !g_str_has_prefix(line, LINES[i].start))
            continue;
        g_autofree char *text = without_padding(line + strlen(LINES[i].start));
        if (!LINES[i].read(text, stated, error))
            g_prefix_error(error, "%s ", LINES[i].start);
        return true;
    }
    return false;
}
