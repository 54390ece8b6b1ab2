/* The forms of output, by their names and by the endings of files. */
#include "point-writer.h"

static const struct {
    const char *id, *extensions[3];
} FORMS[] = {
    [OBL_FORM_VALUES] = {"text", {".txt", ".xyz"}},
    [OBL_FORM_CSV] = {"csv", {".csv"}},
    [OBL_FORM_TSV] = {"tsv", {".tsv", ".tab"}},
    [OBL_FORM_GEOJSON] = {"geojson", {".geojson", ".json"}},
    [OBL_FORM_JSON] = {"json", {".jsonl", ".ndjson"}},
    [OBL_FORM_GPX] = {"gpx", {".gpx"}},
    [OBL_FORM_KML] = {"kml", {".kml"}},
};

bool obl_output_form_from_id(const char *id, OblOutputForm *form) {
    for (OblOutputForm i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        if (g_ascii_strcasecmp(id, FORMS[i].id) == 0) {
            *form = i;
            return true;
        }
    }
    return false;
}

bool obl_output_form_from_path(const char *path, OblOutputForm *form) {
    for (OblOutputForm i = 0; i < G_N_ELEMENTS(FORMS); i++)
        for (const char *const *extension = FORMS[i].extensions; *extension; extension++)
            if (obl_has_extension(path, *extension))
                return obl_output_form_from_id(FORMS[i].id, form);
    return false;
}
