/* Reports and other text, in which positions are searched for. */
#include "readers.h"

#include "capture.h"
#include "find.h"

#include <glib/gi18n.h>

/* NULL unless it is all at hand, and short enough to search. Lines with a fault are left empty. */
static char *whole_text(OblImport *import, bool may_wait) {
    g_autoptr(GString) text = g_string_new(NULL);
    gint64 number = 1;
    for (guint i = 0; text->len <= OBL_MAX_SEARCHED_BYTES &&
                      (may_wait || !obl_lines_would_wait(import->lines, i));
         i++) {
        const OblLine *line = obl_lines_peek(import->lines, i);
        if (!line)
            return g_string_free(g_steal_pointer(&text), FALSE);
        for (; number < line->number; number++)
            g_string_append_c(text, '\n');
        g_string_append(text, line->fault ? "" : line->text);
    }
    return NULL;
}

static GArray *search_text(const char *text, const OblFileOptions *file, GError **error) {
    OblReadOptions options = {file->frame_known,
                              file->frame,
                              file->angles_known ? file->angles : OBL_UNIT_DEG,
                              file->lengths_known ? file->lengths : OBL_UNIT_M,
                              file->reference,
                              .north_first = file->north_first,
                              .sea_level = file->sea_level,
                              .letter_is_hemisphere = file->letter_is_hemisphere};
    return obl_find_positions(text, &options, error);
}

static GArray *search_file(OblImport *import) {
    const OblFileOptions *file = import->options;
    g_autofree char *text = file->columns || import->has_stated ? NULL : whole_text(import, false);
    return text ? search_text(text, file, NULL) : NULL;
}

/* A table that was refused stays refused, however easily its cells might be read. */
GArray *obl_search_prose(OblImport *import) {
    for (guint i = 0; i < import->sample->len; i++) {
        const char *text = ((const OblLine *)import->sample->pdata[i])->text;
        bool is_call = obl_matches_with("\\w\\([-\\d\\[]", text, 0);
        bool has_cells =
            obl_matches_with("^[^:=]*(?:[;|\\t]|,\\S)[^:=]*(?:[;|\\t]|,\\S)[^:=]*$", text, 0);
        if (!is_call && (has_cells || obl_is_table_row(text)))
            return NULL;
    }
    g_autoptr(GArray) list = search_file(import);
    const OblFound *first = list ? &g_array_index(list, OblFound, 0) : NULL;
    return first && first->taken ? g_steal_pointer(&list) : NULL;
}

GArray *obl_search_report(OblImport *import) {
    const GPtrArray *sample = import->sample;
    if (sample->len < 2 ||
        obl_is_table_row(((const OblLine *)sample->pdata[sample->len - 1])->text))
        return NULL;
    int n_labelled = 0;
    for (guint i = 0; i < sample->len && n_labelled < 2; i++)
        n_labelled += obl_may_have_label(((const OblLine *)sample->pdata[i])->text);
    g_autoptr(GArray) list = n_labelled < 2 ? NULL : search_file(import);
    for (guint i = 0; list && i < list->len; i++)
        if (g_array_index(list, OblFound, i).last_line > g_array_index(list, OblFound, i).line)
            return g_steal_pointer(&list);
    return NULL;
}

bool obl_read_found(OblImport *import, const GArray *list, GError **error) {
    OblFileInfo info = {
        g_array_index(list, OblFound, 0).reading.position.frame,
        .extra_titles = (const char *const[]){"taken", NULL},
        .description = _("Read as text. The column “taken” shows what each point was read from."),
        .losses = OBL_LOSS_FORMAT};
    for (guint i = 0; i < list->len; i++)
        info.has_names |= g_array_index(list, OblFound, i).name != NULL;
    if (!obl_import_begin(import, info, error))
        return false;
    for (const OblLine *line; (line = obl_lines_next(import->lines));)
        if (line->fault)
            obl_import_fault(import, line->number, line->fault);
    for (guint i = 0; i < list->len; i++) {
        const OblFound *found = &g_array_index(list, OblFound, i);
        OblRow row = {found->line, found->name, &found->reading, NULL,
                      (const char *const[]){found->taken ? found->taken : ""}};
        if (!obl_import_row(import, &row, error))
            return false;
    }
    return true;
}

bool obl_is_json_list(const char *head) {
    return obl_matches_with("^\\s*\\[\\s*\\{\\s*[\"']", head, G_REGEX_RAW) &&
           !strstr(head, "\"Feature");
}

bool obl_read_json_list(OblImport *import, GError **error) {
    import->implies_wgs84 = false;
    g_autofree char *text = whole_text(import, true);
    if (!text)
        return obl_refuse(error, INVALID,
                          _("The JSON list is over 256 kB; write one object a line, or GeoJSON"));
    for (guint i = 0; obl_lines_peek(import->lines, i); i++) {
        const OblLine *line = obl_lines_peek(import->lines, i);
        if (line->fault) {
            import->line = line->number;
            return obl_refuse(error, INVALID, "%s", line->fault);
        }
    }
    g_autoptr(GArray) list = search_text(text, import->options, error);
    return list && obl_read_found(import, list, error);
}
