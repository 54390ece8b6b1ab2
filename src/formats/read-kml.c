/* The points, vertices and tracks of KML placemarks. */
#include "readers.h"

#include <glib/gi18n.h>

enum { NAME, DESCRIPTION, TIME, MODE };

static const char *const TITLES[] = {"time", "description", NULL};

static OblFileInfo describe(void) {
    return (OblFileInfo){
        OBL_FRAME_LLA, true, false, TITLES,
        .description = _("Read as KML. Heights above sea level were made ellipsoidal with EGM96.")};
}

static void start(OblXml *xml, const char *name) {
    if (!g_str_equal(name, "Placemark"))
        return;
    obl_xml_clear_fields(xml);
    g_ptr_array_set_size(xml->pending, 0);
    xml->point_line = xml->line;
}

/* `tuple` is "lon,lat[,altitude]". */
static bool hand_over(OblXml *xml, const char *tuple, GError **error) {
    g_auto(GStrv) parts = g_strsplit(tuple, ",", 3);
    g_autoptr(GError) fault = NULL;
    OblReading reading;
    if (g_strv_length(parts) < 2 || (parts[2] && strchr(parts[2], ',')))
        (void)obl_refuse(&fault, INVALID,
                         _("A position needs longitude, latitude and perhaps a height"));
    else if (g_str_has_prefix(obl_xml_field(xml, MODE), "relativeTo") && parts[2] &&
             g_ascii_strtod(parts[2], NULL) != 0)
        (void)obl_refuse(&fault, INVALID,
                         _("The height is above the ground, whose own height is not known"));
    else
        obl_import_values(
            OBL_FRAME_LLA,
            (const char *const[]){
                parts[1], parts[0],
                g_str_has_prefix(obl_xml_field(xml, MODE), "relativeTo") ? NULL : parts[2]},
            &reading, &fault);
    if (fault) {
        obl_import_fault(xml->import, xml->point_line, fault->message);
        return true;
    }
    const char *extras[] = {obl_xml_field(xml, TIME), obl_xml_field(xml, DESCRIPTION)};
    return obl_obey_sea_level(&reading, error) &&
           obl_import_row(xml->import,
                          &(OblRow){xml->point_line,
                                    *obl_xml_field(xml, NAME) ? xml->fields[NAME] : NULL, &reading,
                                    NULL, extras},
                          error);
}

/* Spaces separate tuples, except beside a comma, where people put them anyway. */
static bool hand_over_tuples(OblXml *xml, const char *text, GError **error) {
    g_autoptr(GString) tuple = g_string_new(NULL);
    for (const char *at = text; *at;) {
        size_t length = strcspn(at, " \t\r\n");
        g_string_append_len(tuple, at, (gssize)length);
        bool goes_on = length > 0 && at[length - 1] == ',';
        at += length + strspn(at + length, " \t\r\n");
        if (*at && (goes_on || *at == ','))
            continue;
        if (!hand_over(xml, tuple->str, error))
            return false;
        g_string_truncate(tuple, 0);
    }
    return true;
}

/* A placemark's name may follow its geometry, so the points wait for its end. */
static bool end(OblXml *xml, const char *name, char *text, GError **error) {
    bool in_placemark = g_str_equal(xml->parent, "Placemark");
    if (in_placemark && g_str_equal(name, "name"))
        obl_xml_set_field(xml, NAME, text);
    else if (in_placemark && g_str_equal(name, "description"))
        obl_xml_set_field(xml, DESCRIPTION, text);
    else if (g_str_equal(name, "when") && g_str_equal(xml->parent, "TimeStamp"))
        obl_xml_set_field(xml, TIME, text);
    else if (g_str_equal(name, "altitudeMode") && !g_str_equal(xml->parent, "LookAt") &&
             !g_str_equal(xml->parent, "Camera"))
        obl_xml_set_field(xml, MODE, text);
    else if (g_str_equal(name, "coordinates"))
        g_ptr_array_add(xml->pending, g_strdup(text));
    else if (g_str_equal(name, "coord")) /* of a track: "lon lat altitude" */
        g_ptr_array_add(xml->pending, g_strdup(g_strdelimit(text, " ", ',')));
    for (guint i = 0; g_str_equal(name, "Placemark") && i < xml->pending->len; i++)
        if (!hand_over_tuples(xml, xml->pending->pdata[i], error))
            return false;
    return true;
}

const OblXmlDialect OBL_KML = {"kml", describe, start, end};
