/* Waypoints, route points and track points of GPX 1.0 and 1.1. */
#include "readers.h"

#include <glib/gi18n.h>

enum { LAT, LON, ELEVATION, SEPARATION, NAME, FIX, FIRST_EXTRA, N_FIELDS = FIRST_EXTRA + 5 };

static const char *const ELEMENTS[N_FIELDS] = {"",     "",     "ele", "geoidheight", "name", "fix",
                                               "time", "desc", "cmt", "sym",         "type"};
static const char *const TITLES[] = {"time", "description", "comment", "symbol", "type", NULL};

static OblFileInfo describe(OblXml *xml) {
    return (OblFileInfo){OBL_FRAME_LLA, true, false, TITLES,
                         .description =
                             _("Read as GPX. Heights above sea level were made ellipsoidal with a "
                               "point’s own geoid height, or else with EGM96.")};
}

static bool is_point(const char *name) {
    return g_str_equal(name, "wpt") || g_str_equal(name, "rtept") || g_str_equal(name, "trkpt");
}

static void start(OblXml *xml, const char *name) {
    if (xml->point_line && g_str_equal(name, "link"))
        obl_xml_leave_out(xml, name);
    if (!is_point(name))
        return;
    obl_xml_clear_fields(xml);
    xml->fields[LAT] = obl_xml_attribute(xml, "lat");
    xml->fields[LON] = obl_xml_attribute(xml, "lon");
    xml->point_line = xml->line;
}

static bool hand_over(OblXml *xml, GError **error) {
    if (g_ascii_strcasecmp(obl_xml_field(xml, FIX), "none") == 0) {
        obl_import_fault(xml->import, xml->point_line, _("The point has no fix"));
        return true;
    }
    g_autoptr(GError) fault = NULL;
    OblReading reading;
    OblValueReading separation = {0};
    bool has_separation = *obl_xml_field(xml, SEPARATION) && *obl_xml_field(xml, ELEVATION);
    if (!obl_import_values(OBL_FRAME_LLA, (const char *const *)xml->fields, &reading, &fault) ||
        (has_separation && !obl_read_value(xml->fields[SEPARATION], OBL_FRAME_LLA, 2,
                                           &OBL_READ_DEFAULTS, &separation, &fault))) {
        obl_import_fault(xml->import, xml->point_line, fault->message);
        return true;
    }
    if (*obl_xml_field(xml, ELEVATION) && g_ascii_strcasecmp(obl_xml_field(xml, FIX), "2d") == 0)
        obl_import_remark_once(
            xml->import, xml->point_line,
            _("The height of a point with a 2-D fix, as here, was not measured."));
    reading.position.value[2] += separation.value;
    if (!has_separation && !obl_obey_sea_level(&reading, xml->import->options->reference, error))
        return false;
    const char *extras[N_FIELDS - FIRST_EXTRA];
    for (int i = FIRST_EXTRA; i < N_FIELDS; i++)
        extras[i - FIRST_EXTRA] = obl_xml_field(xml, i);
    return obl_import_judged_row(xml->import,
                                 &(OblRow){xml->point_line,
                                           *obl_xml_field(xml, NAME) ? xml->fields[NAME] : NULL,
                                           &reading, NULL, extras},
                                 error);
}

static bool end(OblXml *xml, const char *name, char *text, GError **error) {
    if (is_point(name)) {
        bool goes_on = hand_over(xml, error);
        xml->point_line = 0;
        return goes_on;
    }
    for (int i = 0; i < N_FIELDS && is_point(xml->parent); i++) {
        if (g_str_equal(name, ELEMENTS[i])) {
            obl_xml_set_field(xml, i, text);
            return true;
        }
    }
    if (*text && xml->point_line) {
        obl_xml_leave_out(xml, name);
    } else if (*text && (g_str_equal(xml->parent, "trk") || g_str_equal(xml->parent, "rte"))) {
        g_autofree char *path = g_strconcat(xml->parent, "/", name, NULL);
        obl_xml_leave_out(xml, path);
    }
    return true;
}

const OblXmlDialect OBL_GPX = {"gpx",
                               {"http://www.topografix.com/GPX/1/"},
                               .foreign_part = "extensions",
                               .info = describe,
                               .start = start,
                               .end = end};
