#include "waypoints.h"

#include "decimal.h"
#include "named-system.h"

#include <glib/gi18n.h>

#define MORE_FOR_DEGREES 5 /* decimals than for metres */
#define HEAD "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

typedef struct {
    const OblRow *row;
    char lat[OBL_VALUE_SIZE], lon[OBL_VALUE_SIZE];
    char height[OBL_VALUE_SIZE], undulation[OBL_VALUE_SIZE]; /* either may be empty */
    bool is_written[OBL_MAX_COLUMNS];                        /* of the row's extras */
} Waypoint;

void obl_waypoints_clear(OblWaypoints *self) {
    obl_held_shifts_clear(&self->held);
}

static bool is_gpx(const OblWaypoints *self) {
    return self->options->form == OBL_FORM_GPX;
}

void obl_waypoints_open(const OblWaypoints *self, GString *out) {
    g_string_append(out, is_gpx(self) ? HEAD "<gpx version=\"1.1\" creator=\"Oblate\" "
                                             "xmlns=\"http://www.topografix.com/GPX/1/1\">\n"
                                      : HEAD
                             "<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n");
}

void obl_waypoints_close(const OblWaypoints *self, GString *out) {
    g_string_append(out, is_gpx(self) ? "</gpx>\n" : "</Document>\n</kml>\n");
}

/* Under a bare ellipsoid, a position keeps the datum of its grid, or that which its row names. */
static const OblDatum *datum_of(const OblReference *reference, const OblSolution *solution,
                                const OblRow *row) {
    const OblGrid *grid = solution->source.grid;
    if (reference->datum)
        return reference->datum;
    if (grid && grid->kind == OBL_GRID_DEFINED && grid->datum)
        return grid->datum;
    return row->reading ? obl_system_datum(row->reading->system) : NULL;
}

static bool require_wgs84(const OblEllipsoid *ellipsoid, GError **error) {
    return obl_system_is_on(obl_system_named("EPSG:4326"), ellipsoid) ||
           obl_system_fail(error, FAILED,
                           _("GPX and KML are on WGS 84, but these positions are on the ellipsoid "
                             "“%s”; name their datum, so that they can be transformed"),
                           obl_ellipsoid_title(ellipsoid));
}

static bool put_on_wgs84(OblWaypoints *self, const OblSolution *solution, const OblRow *row,
                         OblGeodetic *place, bool *is_shifted, GError **error) {
    const OblReference *reference = &self->options->reference;
    const OblDatum *datum = datum_of(reference, solution, row);
    const OblGrid *grid = solution->source.grid;
    *place = solution->geodetic;
    if (!datum)
        return require_wgs84(&solution->ellipsoid, error) &&
               (!grid || grid->kind != OBL_GRID_DEFINED || require_wgs84(&grid->ellipsoid, error));
    *is_shifted = !g_str_has_prefix(datum->name, "WGS 84");
    if (!*is_shifted)
        return true;
    double epoch = row->reading ? row->reading->epoch : 0;
    OblChange change = {datum, obl_datum_find("EPSG:4326", error),
                        .epoch = epoch != 0 ? epoch : reference->epoch};
    OblEcef point = solution->source.frame == OBL_FRAME_ECEF
                        ? solution->ecef
                        : obl_ecef_from_geodetic(&datum->ellipsoid, *place);
    OblShift shift;
    if (!change.to || !obl_held_shift(&self->held, &change, point, &shift, error))
        return false;
    *place = obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after);
    return true;
}

/* The height above the geoid is the same on every datum, so it is taken on the point's own. */
static bool work_out(OblWaypoints *self, const OblSolution *solution, Waypoint *point,
                     GError **error) {
    const OblReading *reading = point->row->reading;
    int decimals = self->options->format.precision;
    OblGeodetic own = solution->geodetic, place;
    bool is_shifted = false;
    if (!put_on_wgs84(self, solution, point->row, &place, &is_shifted, error))
        return false;
    obl_decimal_write(point->lat, place.lat, decimals + MORE_FOR_DEGREES);
    obl_decimal_write(point->lon, place.lon, decimals + MORE_FOR_DEGREES);
    double rounded = g_ascii_strtod(point->lon, NULL);
    if (rounded >= 180) /* which GPX does not allow */
        obl_decimal_write(point->lon, rounded - 360, decimals + MORE_FOR_DEGREES);
    if (reading && reading->notes & OBL_NOTE_NO_HEIGHT)
        return true;
    double undulation;
    if (!obl_reference_undulation(&self->options->reference, own.lat, own.lon, &undulation, error))
        return false;
    obl_decimal_write(point->height, own.h - undulation, decimals);
    if (!is_shifted)
        obl_decimal_write(point->undulation, undulation, decimals);
    self->has_heights = true;
    return true;
}

static void append_escaped(OblWaypoints *self, GString *out, const char *text) {
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar code = g_utf8_get_char(at);
        const char *entity = code == '&'   ? "&amp;"
                             : code == '<' ? "&lt;"
                             : code == '>' ? "&gt;"
                             : code == '"' ? "&quot;"
                                           : NULL;
        bool is_forbidden = code < ' ' || code == 0xfffe || code == 0xffff;
        if (entity) {
            g_string_append(out, entity);
        } else if (code == '\t' || code == '\n' || code == '\r') {
            g_string_append_printf(out, "&#%u;", code);
        } else {
            g_string_append_unichar(out, is_forbidden ? 0xfffd : code);
            self->has_replaced |= is_forbidden;
        }
    }
}

static void append_element(OblWaypoints *self, GString *out, const char *name, const char *text) {
    if (!text || !*text)
        return;
    g_string_append(g_string_append(g_string_append_c(out, '<'), name), ">");
    append_escaped(self, out, text);
    g_string_append(g_string_append(g_string_append(out, "</"), name), ">");
}

/* Both formats take a time as UTC unless it says otherwise, so it must name its zone. */
static bool is_instant(const char *text) {
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(text, NULL);
    size_t length = strlen(text);
    return time && length >= strlen("2000-01-01T00:00:00Z") && text[10] == 'T' && text[16] == ':' &&
           !strchr(text, ',') && (text[length - 1] == 'Z' || text[length - 3] == ':');
}

/* The text of the first column of that title, which then counts as written; or NULL. */
static const char *take_column(const OblWaypoints *self, Waypoint *point, const char *title) {
    const char *const *titles = self->options->extra_titles;
    for (int i = 0; titles[i] && i < OBL_MAX_COLUMNS; i++) {
        const char *text = point->row->extras[i];
        if (g_ascii_strcasecmp(titles[i], title) != 0 ||
            (g_str_equal(title, "time") && !is_instant(text)))
            continue;
        point->is_written[i] = true;
        return text;
    }
    return NULL;
}

static void append_value(OblWaypoints *self, GString *out, const char *title, const char *text) {
    if (is_gpx(self)) {
        g_string_append_printf(out, "%s%s%s%s", out->len ? "\n" : "", title, *title ? ": " : "",
                               text);
        self->has_gathered = true;
        return;
    }
    g_string_append(out, "<Data name=\"");
    append_escaped(self, out, title);
    g_string_append(out, "\">");
    append_element(self, out, "value", text);
    g_string_append(out, "</Data>");
}

/* Those without an element of their own: as lines of text for GPX, and as XML for KML. */
static void append_other_values(OblWaypoints *self, GString *out, const Waypoint *point) {
    const char *const *titles = self->options->extra_titles;
    if (point->row->id)
        append_value(self, out, "id", point->row->id);
    for (int i = 0; titles[i]; i++) {
        if ((i < OBL_MAX_COLUMNS && point->is_written[i]) || !*point->row->extras[i])
            continue;
        bool is_repeated = !*titles[i];
        for (int k = 0; k < i; k++)
            is_repeated |= g_str_equal(titles[i], titles[k]);
        g_autofree char *numbered =
            is_repeated ? g_strchug(g_strdup_printf("%s %d", titles[i], i + 1)) : NULL;
        append_value(self, out, numbered ? numbered : titles[i], point->row->extras[i]);
    }
}

/* In the order of the schema, as for a placemark. */
static void append_waypoint(OblWaypoints *self, GString *out, Waypoint *point) {
    const char *symbol = take_column(self, point, "symbol"),
               *type = take_column(self, point, "type");
    g_autoptr(GString) description = g_string_new(take_column(self, point, "description"));
    g_string_append_printf(out, "<wpt lat=\"%s\" lon=\"%s\">", point->lat, point->lon);
    append_element(self, out, "ele", point->height);
    append_element(self, out, "time", take_column(self, point, "time"));
    append_element(self, out, "geoidheight", point->undulation);
    append_element(self, out, "name", point->row->name);
    append_element(self, out, "cmt", take_column(self, point, "comment"));
    append_other_values(self, description, point);
    append_element(self, out, "desc", description->str);
    append_element(self, out, "sym", symbol);
    append_element(self, out, "type", type);
    g_string_append(out, "</wpt>\n");
}

static void append_placemark(OblWaypoints *self, GString *out, Waypoint *point) {
    const char *time = take_column(self, point, "time");
    g_string_append(out, "<Placemark>");
    append_element(self, out, "name", point->row->name);
    append_element(self, out, "description", take_column(self, point, "description"));
    if (time)
        g_string_append_printf(out, "<TimeStamp><when>%s</when></TimeStamp>", time);
    g_autoptr(GString) data = g_string_new(NULL);
    append_other_values(self, data, point);
    if (data->len > 0)
        g_string_append_printf(out, "<ExtendedData>%s</ExtendedData>", data->str);
    g_string_append_printf(out,
                           "<Point>%s<coordinates>%s,%s%s%s</coordinates></Point></Placemark>\n",
                           *point->height ? "<altitudeMode>absolute</altitudeMode>" : "",
                           point->lon, point->lat, *point->height ? "," : "", point->height);
}

bool obl_waypoints_add(OblWaypoints *self, GString *out, const OblSolution *solution,
                       const OblRow *row, GError **error) {
    Waypoint point = {row};
    if (!work_out(self, solution, &point, error))
        return false;
    (is_gpx(self) ? append_waypoint : append_placemark)(self, out, &point);
    return true;
}

char *obl_waypoints_remark(const OblWaypoints *self) {
    g_autoptr(GString) text = g_string_new(NULL);
    if (self->held.news)
        g_string_append_printf(text, "%s %s ", _("The format is always on WGS 84."),
                               self->held.news);
    if (self->has_heights) {
        g_string_append_printf(text, _("Heights are written above sea level, by %s."),
                               obl_geoid_name(self->options->reference.geoid));
        g_string_append_c(text, ' ');
    }
    if (self->has_gathered)
        g_string_append_printf(text, "%s ",
                               _("Columns that GPX has no element for are in the descriptions."));
    if (self->has_replaced)
        g_string_append(text, _("Control characters, which XML cannot hold, are replaced."));
    return text->len > 0 ? g_strdup(g_strchomp(text->str)) : NULL;
}
