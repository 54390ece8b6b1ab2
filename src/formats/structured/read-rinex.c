/* The approximate positions in the headers of a RINEX observation file: the first, and those of
 * later sites. */
#include "readers.h"

#include <glib/gi18n.h>

#define LABEL_COLUMN 60
#define VALUE_WIDTH 14
#define POINT_COLUMN 9 /* within a value, which has four decimals */
#define VERSION "RINEX VERSION / TYPE"
#define POSITION "APPROX POSITION XYZ"

/* Where the line has this label; else NULL. It stands in columns 61 to 80, or, where spaces were
 * lost in copying, at the line's end. */
static const char *find_label(const char *line, const char *label) {
    size_t length = strlen(line), size = strlen(label);
    if (length > LABEL_COLUMN && g_str_has_prefix(line + LABEL_COLUMN, label))
        return line + LABEL_COLUMN;
    while (length > 0 && g_ascii_isspace(line[length - 1]))
        length--;
    return length >= size && memcmp(line + length - size, label, size) == 0 ? line + length - size
                                                                            : NULL;
}

/* A header from its first line on, or a part of one in which most lines have a label. */
bool obl_is_rinex(const GPtrArray *sample) {
    int n_lines = 0, n_labelled = 0;
    bool has_position = false;
    for (guint i = 0; i < sample->len; i++) {
        const char *text = ((const OblLine *)sample->pdata[i])->text;
        const char *version = find_label(text, VERSION), *position = find_label(text, POSITION);
        if (version && version - text >= LABEL_COLUMN / 2 && (n_lines == n_labelled))
            return true;
        has_position |= position && position - text >= LABEL_COLUMN / 2;
        n_lines += *text != '\0';
        n_labelled += version || position ||
                      (strlen(text) > LABEL_COLUMN && g_ascii_isupper(text[LABEL_COLUMN]));
        if (has_position && find_label(text, "END OF HEADER"))
            return true;
    }
    return has_position && 2 * n_labelled > n_lines;
}

/* The values have fixed widths, and may touch; some programs just put spaces between them. */
static bool read_position(const char *text, size_t length, OblReading *reading, GError **error) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.frame_known = true;
    options.frame = OBL_FRAME_ECEF;
    g_autoptr(GString) spaced = g_string_new_len(text, (gssize)length);
    bool in_columns = length >= 3 * VALUE_WIDTH && g_str_is_ascii(spaced->str);
    for (int axis = 0; axis < 3 && in_columns; axis++)
        in_columns = text[axis * VALUE_WIDTH + POINT_COLUMN] == '.';
    for (int axis = 2; axis > 0 && in_columns; axis--)
        g_string_insert_c(spaced, axis * VALUE_WIDTH, ' ');
    g_string_replace(spaced, "-", " -", 0);
    if (!obl_read_position(spaced->str, &options, reading, error))
        return false;
    const double *value = reading->position.value;
    return value[0] != 0 || value[1] != 0 || value[2] != 0 ||
           obl_refuse(error, INVALID,
                      _("The position in this RINEX header is zero, which means unknown"));
}

/* A name and a position may come in either order. */
typedef struct {
    OblImport *import;
    GString *name;
    bool is_named;
    gint64 line; /* of a position that waits for its name; else 0 */
    OblReading reading;
} Site;

static bool hand_over(Site *site, GError **error) {
    OblFileInfo info = {OBL_FRAME_ECEF, true,
                        .description = _("Read as a RINEX header, whose position is approximate.")};
    OblRow row = {site->line, *site->name->str ? site->name->str : NULL, &site->reading};
    site->line = 0;
    site->is_named = false;
    if (!row.line)
        return true;
    return (site->import->n_rows > 0 || obl_import_begin(site->import, info, error)) &&
           obl_import_judged_row(site->import, &row, error);
}

static bool take_position(Site *site, const OblLine *line, const char *label, GError **error) {
    g_autoptr(GError) fault = NULL;
    if (site->line && !hand_over(site, error))
        return false;
    if (read_position(line->text, (size_t)(label - line->text), &site->reading, &fault)) {
        site->line = line->number;
    } else if (site->import->n_rows > 0) {
        obl_import_fault(site->import, line->number, fault->message);
    } else {
        site->import->line = line->number;
        g_propagate_error(error, g_steal_pointer(&fault));
        return false;
    }
    return true;
}

static bool take_line(Site *site, const OblLine *line, GError **error) {
    const char *label = find_label(line->text, POSITION);
    if (label)
        return take_position(site, line, label, error);
    if (site->import->n_rows == 0 && find_label(line->text, "COMMENT"))
        obl_import_hear_frame(site->import, line);
    if (find_label(line->text, "END OF HEADER"))
        return hand_over(site, error);
    if (!(label = find_label(line->text, "MARKER NAME")))
        return true;
    if (site->is_named && !hand_over(site, error))
        return false;
    g_strstrip(
        g_string_append_len(g_string_truncate(site->name, 0), line->text, label - line->text)->str);
    site->is_named = true;
    return true;
}

bool obl_read_rinex(OblImport *import, GError **error) {
    g_autoptr(GString) name = g_string_new(NULL);
    Site site = {import, name};
    obl_import_lose(import, OBL_LOSS_FORMAT);
    for (OblLine *line; (line = obl_lines_next(import->lines));)
        if (!take_line(&site, line, error))
            return false;
    return hand_over(&site, error) &&
           (import->n_rows > 0 ||
            obl_refuse(error, INVALID, _("This RINEX header has no APPROX POSITION XYZ")));
}
