/* The approximate position in the header of a RINEX observation file. */
#include "readers.h"

#include <glib/gi18n.h>

#define LABEL_COLUMN 60

bool obl_is_rinex(const char *line) {
    const char *label = strstr(line, "RINEX VERSION / TYPE");
    label = label ? label : strstr(line, "APPROX POSITION XYZ");
    return label && label - line >= LABEL_COLUMN / 2;
}

/* The values have fixed widths, and may touch; some programs just put spaces between them. */
static bool read_position(const char *text, OblReading *reading, GError **error) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.frame_known = true;
    options.frame = OBL_FRAME_ECEF;
    g_autoptr(GString) spaced = g_string_new(text);
    g_string_replace(spaced, "-", " -", 0);
    if (!obl_read_position(spaced->str, &options, reading, error))
        return false;
    const double *value = reading->position.value;
    return value[0] != 0 || value[1] != 0 || value[2] != 0 ||
           obl_refuse(error, INVALID,
                      _("The position in this RINEX header is zero, which means unknown"));
}

bool obl_read_rinex(OblImport *import, GError **error) {
    g_autofree char *name = NULL;
    OblReading reading;
    gint64 found_at = 0;
    for (OblLine *line;
         (line = obl_lines_next(import->lines)) && !strstr(line->text, "END OF HEADER");) {
        char *label;
        if ((label = strstr(line->text, "MARKER NAME")) && !name) {
            name = g_strstrip(g_strndup(line->text, (gsize)(label - line->text)));
        } else if ((label = strstr(line->text, "APPROX POSITION XYZ"))) {
            *label = '\0';
            import->line = found_at = line->number;
            if (!read_position(line->text, &reading, error))
                return false;
        }
    }
    import->line = 0;
    if (!found_at)
        return obl_refuse(error, INVALID, _("This RINEX header has no APPROX POSITION XYZ"));
    OblFileInfo info = {OBL_FRAME_ECEF, true,
                        .description = _("Read as a RINEX header, whose position is approximate.")};
    return obl_import_begin(import, info, error) &&
           obl_import_row(import, &(OblRow){found_at, name && *name ? name : NULL, &reading},
                          error);
}
