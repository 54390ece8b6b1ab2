#include "conventions.h"

#include "capture.h"
#include "key-conventions.h"

#include <glib/gi18n.h>

/* For the titles, each of which stands between bars. */
#define NGL_WITHOUT_ANGLES "^(?!.*lat).*\\|reflon\\|_*e0"

/* Whether the columns have values, and all of them match. */
static bool cells_match(const GPtrArray *rows, const GArray *columns, const char *pattern) {
    bool has_any = false;
    for (guint i = 0; i < rows->len * columns->len; i++) {
        const char *cell =
            obl_sample_cell(rows, i / columns->len, g_array_index(columns, int, i % columns->len));
        if (obl_cell_is_missing(cell) || !strpbrk(cell, "0123456789"))
            continue;
        if (!obl_matches_with(pattern, cell, 0))
            return false;
        has_any = true;
    }
    return has_any;
}

static void reword(OblPhrase *heading, const OblConvention *convention) {
    OblPhrase meaning = obl_read_phrase(convention->meaning);
    if (!obl_convention_gives_unit(convention)) {
        *heading = meaning;
        return;
    }
    heading->has_unit = true;
    heading->unit = meaning.unit;
}

bool obl_apply_conventions(const OblImport *import, const GPtrArray *rows, OblPhrase *headings,
                           OblLayout *layout, GError **error) {
    g_autoptr(GString) all = g_string_new("|");
    for (guint i = 0; i < layout->titles->len; i++)
        g_string_append_printf(all, "%s|", (const char *)layout->titles->pdata[i]);
    if (!import->options->columns && obl_matches(NGL_WITHOUT_ANGLES, all->str))
        return obl_refuse(error, FRAME,
                          _("This time series has offsets only, and no latitude and longitude"));
    for (const OblConvention *convention = OBL_CONVENTIONS; convention->program; convention++) {
        if (!obl_matches(convention->program, all->str))
            continue;
        g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
        for (int column = 0; column < (int)layout->titles->len; column++)
            if (!headings[column].has_unit &&
                obl_matches(convention->keys, layout->titles->pdata[column]))
                g_array_append_val(columns, column);
        if (!cells_match(rows, columns, convention->values))
            continue;
        for (guint k = 0; k < columns->len && convention->meaning; k++)
            reword(&headings[g_array_index(columns, int, k)], convention);
        if (!convention->meaning && !import->options->angles_known)
            layout->angle_exponent = -7;
    }
    return true;
}

bool obl_find_trailing_labels(const OblImport *import, OblLayout *layout) {
    const OblLine *first = import->sample->len ? import->sample->pdata[0] : NULL;
    if (!first || !obl_matches("\\d,lat\\s.*\\d,lon\\s", first->text))
        return false;
    layout->separator = OBL_SEPARATOR_SPACES;
    layout->commas_are_spaces = layout->labels_trail = true;
    layout->titles = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *text = g_strdup(first->text);
    OblCells cells;
    obl_split_row(layout, text, &cells);
    for (int i = 0; i < cells.count; i++) {
        bool is_labelled = i + 1 < cells.count && g_ascii_isalpha(*cells.at[i + 1]) &&
                           first->text[cells.at[i + 1] - text - 1] == ',';
        g_ptr_array_add(layout->titles, g_strdup(is_labelled ? cells.at[i + 1] : ""));
    }
    layout->n_columns = cells.count;
    layout->first_line = first->number;
    return true;
}
