#include "embedded-positions.h"

#include "capture.h"
#include "grid-references.h"
#include "json-positions.h"
#include "keyed-values.h"
#include "links.h"
#include "search.h"

#include <glib/gi18n.h>

#define NUMBER "([-+]?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)"

static GStrv iso_6709_parts(const char *text) {
    static GRegex *cache;
    return obl_capture(&cache,
                       "^([-+])((?:\\d\\d){1,3}(?:\\.\\d+)?)([-+])(\\d(?:\\d\\d){1,3}(?:\\.\\d+)?)"
                       "([-+]\\d+(?:\\.\\d+)?)?(?:CRS(?:WGS_?84|EPSG:(?:4326|4979)))?/?$",
                       text);
}

/* The signs become letters, beside which the reader knows DDMM and DDMMSS by their width. */
static bool read_iso_6709(const char *text, const OblReadOptions *options, OblReading *reading,
                          GError **error) {
    g_auto(GStrv) parts = iso_6709_parts(text);
    g_autofree char *lettered =
        g_strdup_printf("%s%c; %s%c; %s", parts[2], *parts[1] == '-' ? 'S' : 'N', parts[4],
                        *parts[3] == '-' ? 'W' : 'E', parts[5]);
    return obl_search_position(g_strchomp(lettered), options, reading, error);
}

static bool read_wkt(const char *text, const OblReadOptions *options, OblReading *reading,
                     GError **error) {
    enum { SRID = 1, DIMENSIONS, X, Y, Z };
    static GRegex *cache;
    g_auto(GStrv) parts =
        obl_capture(&cache,
                    "^(?:srid=(\\d+);\\s*)?point\\s*(zm?|m)?\\s*\\(\\s*" NUMBER "\\s+" NUMBER
                    "(?:\\s+" NUMBER ")?(?:\\s+" NUMBER ")?\\s*\\)$",
                    text);
    if (!parts)
        return obl_refuse(error, INVALID, _("The WKT is not one point in longitude and latitude"));
    g_autoptr(OblKeyedValues) values = obl_keyed_new();
    if (*parts[SRID] || !options->frame_known || options->frame != OBL_FRAME_GRID)
        obl_keyed_add(values, "srid", *parts[SRID] ? parts[SRID] : "4326");
    obl_keyed_add(values, "x", parts[X]);
    obl_keyed_add(values, "y", parts[Y]);
    if (g_ascii_strcasecmp(parts[DIMENSIONS], "m") != 0)
        obl_keyed_add(values, "z", parts[Z]);
    return obl_keyed_read(values, options, reading, error);
}

static bool starts_with(const char *text, const char *prefix) {
    return g_ascii_strncasecmp(text, prefix, strlen(prefix)) == 0;
}

OblPositionReader obl_embedded_reader(const char *text) {
    if (obl_is_json_object(text))
        return obl_read_json_position;
    if (starts_with(text, "geo:") || starts_with(text, "http:") || starts_with(text, "https:"))
        return obl_read_link;
    if (starts_with(text, "srid=") || (starts_with(text, "point") && !strpbrk(text, ":=")))
        return read_wkt;
    if (obl_is_geoid_row(text))
        return obl_read_geoid_row;
    if (obl_is_mgrs(text))
        return obl_read_mgrs;
    if (obl_names_grid(text))
        return obl_read_named_grid;
    g_auto(GStrv) parts =
        (*text == '+' || *text == '-') && strpbrk(text + 1, "+-") ? iso_6709_parts(text) : NULL;
    return parts ? read_iso_6709 : NULL;
}
