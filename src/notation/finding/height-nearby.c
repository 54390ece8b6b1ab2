#include "height-nearby.h"

#include "capture.h"
#include "decimal.h"
#include "labelled-lines.h"
#include "labelled-positions.h"

#include <glib/gi18n.h>

#define FARTHEST 5 /* lines */

/* For g_free(), or NULL. In a sentence, a height may be that of anything; with a degree mark, it is
 * that of a star. */
static char *height_key(const char *line) {
    g_autoptr(GArray) values = obl_labelled_values(line);
    for (guint i = 0; i < values->len; i++) {
        const OblLabelled *value = &g_array_index(values, OblLabelled, i);
        if (obl_label_axis(value->phrase.label, OBL_FRAME_LLA) == 2 &&
            !g_str_has_prefix(line + value->ends[0], "°") &&
            (strpbrk(value->key, ":=") || g_str_has_prefix(line + strspn(line, " "), value->key) ||
             value->phrase.ellipsoidal || value->phrase.sea_level))
            return g_strdup(value->key);
    }
    return NULL;
}

/* The angles under labels, on the first system that `others` name. For g_free(). */
static char *as_labelled(const OblReading *reading, const char *others) {
    char lat[OBL_VALUE_SIZE], lon[OBL_VALUE_SIZE];
    obl_decimal_write_exact(lat, reading->position.value[0]);
    obl_decimal_write_exact(lon, reading->position.value[1]);
    size_t start = 0, end = 0;
    obl_system_mentioned(others, &start, &end);
    return g_strdup_printf("%.*s lat=%s°; lon=%s°", (int)(end - start), others + start, lat, lon);
}

/* The lines are read as a report, so that what they say of units and kinds of height holds. */
static bool add_height(char *const *lines, gint64 first, gint64 last, const OblReadOptions *options,
                       OblFound *found, GError **error) {
    g_autoptr(GString) others = g_string_new(NULL);
    g_autofree char *first_key = NULL;
    gint64 height_line = 0;
    bool is_in_doubt = false;
    for (gint64 i = first - 1; i < last; i++) {
        if (obl_matches("\\baz(?:imuth?)?\\b", lines[i]))
            return true; /* beside which an elevation is an angle */
        g_autofree char *key = height_key(lines[i]);
        if (key || !strpbrk(lines[i], "0123456789") || obl_matches("^\\W*width\\b", lines[i]))
            g_string_append_printf(others, "\n%s", lines[i]);
        else
            is_in_doubt |= obl_matches("\\bin (?:\\w+ ){0,2}(?:feet|ft)\\b", lines[i]);
        is_in_doubt |= key && g_strcmp0(key, first_key) == 0;
        height_line = key ? i + 1 : height_line;
        if (!first_key)
            first_key = g_steal_pointer(&key);
    }
    if (!first_key)
        return true;
    if (is_in_doubt)
        return obl_refuse(error, AMBIGUOUS,
                          _("The height under “%s” is given twice, or in a doubtful unit"),
                          first_key);
    g_autofree char *angles = as_labelled(&found->reading, others->str);
    g_auto(GStrv) report = g_strsplit(g_string_prepend(others, angles)->str, "\n", -1);
    g_autoptr(GArray) read = obl_found_list_new();
    if (!obl_find_labelled(report, options, read, error))
        return false;
    const OblFound *whole = read->len == 1 ? &g_array_index(read, OblFound, 0) : NULL;
    if (!whole || whole->reading.position.frame != OBL_FRAME_LLA ||
        whole->reading.notes & OBL_NOTE_NO_HEIGHT)
        return true;
    OblReading *reading = &found->reading;
    reading->position.value[2] = whole->reading.position.value[2];
    reading->spellings[2] = whole->reading.spellings[2];
    reading->notes = (reading->notes & ~OBL_HEIGHT_KIND) | whole->reading.notes;
    found->last_line = height_line > found->line ? height_line : 0;
    g_autofree char *taken = found->taken;
    found->taken = g_strconcat(taken, strrchr(whole->taken, ';'), NULL);
    return true;
}

bool obl_add_heights_nearby(char *const *lines, const OblReadOptions *options, GArray *list,
                            GError **error) {
    OblFound *found = (OblFound *)list->data;
    gint64 n_lines = g_strv_length((char **)lines);
    /* Records have their heights all before their angles, or all after. */
    bool heights_lead = false;
    for (gint64 line = MAX(found->line - FARTHEST, 1); line < found->line; line++) {
        g_autofree char *key = height_key(lines[line - 1]);
        heights_lead |= key != NULL;
    }
    for (guint i = 0; i < list->len; i++) {
        gint64 line = found[i].line, before = i > 0 ? found[i - 1].line : 0,
               after = i + 1 < list->len ? found[i + 1].line : n_lines + 1;
        if (found[i].reading.position.frame != OBL_FRAME_LLA || before == line || after == line ||
            !(found[i].reading.notes & OBL_NOTE_NO_HEIGHT))
            continue;
        gint64 first = heights_lead || i == 0 ? MAX(line - FARTHEST, before + 1) : line,
               last = heights_lead && list->len > 1 ? line : MIN(line + FARTHEST, after - 1);
        if (!add_height(lines, first, last, options, &found[i], error))
            return false;
    }
    return true;
}
