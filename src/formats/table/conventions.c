#include "conventions.h"

#include <glib/gi18n.h>

/* Patterns for the titles, each of which stands between bars. */
#define U_BLOX "^(?=.*\\|h_?msl\\|).*\\|(?:i_?tow|h_?acc)\\|"
#define PX4_OR_MAVLINK "\\|(?:alt_ellipsoid|time_boot_ms|time_usec)\\|"
#define DYNADJUST "\\|const\\|.*\\|h\\((?:ortho|ellipse)\\)\\|"
#define CSRS_PPP "^\\|dir\\|frame\\|stn\\|"
#define NGL_WITHOUT_ANGLES "^(?!.*lat).*\\|reflon\\|_*e0"

/* Patterns for cells. Programs that convert the values often keep the headings. */
#define WHOLE "^[-+]?\\d+$"
#define SCALED "^[-+]?(?:0|\\d{4,10})$"
#define PACKED "^[-+]?\\d+\\.[0-5]\\d[0-5]\\d+$"

static const struct {
    const char *program, *titles, *cells;
    const char *meaning; /* as a heading would say it; NULL for 1e-7 degrees */
} CONVENTIONS[] = {
    {U_BLOX, "^height$", WHOLE, "ellipsoidal height mm"},
    {U_BLOX, "^h_?msl$", WHOLE, "height msl mm"},
    {U_BLOX, "^(?:lat|lon)$", SCALED},
    {PX4_OR_MAVLINK, "^alt_ellipsoid$", WHOLE, "ellipsoidal height mm"},
    {PX4_OR_MAVLINK, "^alt$", WHOLE, "height msl mm"},
    {PX4_OR_MAVLINK, "^(?:lat|lon)$", SCALED},
    {DYNADJUST, "^(?:latitude|longitude)$", PACKED, "dd.mmss"},
    {CSRS_PPP, "^frame$", "", "datum"},
};

static bool matches(const char *pattern, const char *text) {
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

/* Whether the columns have values, and all of them match. */
static bool cells_match(const GPtrArray *rows, const GArray *columns, const char *pattern) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    bool has_any = false;
    for (guint i = 0; i < rows->len * columns->len; i++) {
        const char *cell =
            obl_sample_cell(rows, i / columns->len, g_array_index(columns, int, i % columns->len));
        if (obl_cell_is_missing(cell) || !strpbrk(cell, "0123456789"))
            continue;
        if (!g_regex_match(regex, cell, 0, NULL))
            return false;
        has_any = true;
    }
    return has_any;
}

/* A meaning that is only a unit leaves the rest of the heading as it is. */
static void reword(OblPhrase *heading, const char *text) {
    OblPhrase meaning = obl_read_phrase(text);
    if (meaning.role != OBL_ROLE_EXTRA) {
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
    if (!import->options->columns && matches(NGL_WITHOUT_ANGLES, all->str))
        return obl_refuse(error, FRAME,
                          _("This time series has offsets only, and no latitude and longitude"));
    for (size_t i = 0; i < G_N_ELEMENTS(CONVENTIONS); i++) {
        if (!matches(CONVENTIONS[i].program, all->str))
            continue;
        g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
        for (int column = 0; column < (int)layout->titles->len; column++)
            if (!headings[column].has_unit &&
                matches(CONVENTIONS[i].titles, layout->titles->pdata[column]))
                g_array_append_val(columns, column);
        if (!cells_match(rows, columns, CONVENTIONS[i].cells))
            continue;
        for (guint k = 0; k < columns->len && CONVENTIONS[i].meaning; k++)
            reword(&headings[g_array_index(columns, int, k)], CONVENTIONS[i].meaning);
        if (!CONVENTIONS[i].meaning && !import->options->angles_known)
            layout->angle_exponent = -7;
    }
    return true;
}

bool obl_find_trailing_labels(const OblImport *import, OblLayout *layout) {
    const OblLine *first = import->sample->len ? import->sample->pdata[0] : NULL;
    if (!first || !matches("\\d,lat\\s.*\\d,lon\\s", first->text))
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
