/* Holds guessed columns against the words above them, which did not pass for a header. */
#include "layout.h"

#include <glib/gi18n.h>
#include <math.h>

static bool refuse_heading(const char *title, GError **error) {
    return obl_refuse(error, FRAME,
                      _("The heading “%s” is not understood; name the columns with --columns"),
                      title);
}

/* Guessing past a heading that speaks of a coordinate could swap columns or lose a unit. */
static bool check_title(const char *title, const OblColumnSet *set, int axis, GError **error) {
    OblPhrase heading = obl_read_phrase(title);
    bool has_word = heading.label && g_utf8_strlen(title, -1) > 1;
    bool names_another = has_word && (heading.role != OBL_ROLE_COORDINATE ||
                                      obl_label_axis(heading.label, set->frame) != axis);
    bool is_split = set->axes[axis].count >= 3 && heading.unit == OBL_UNIT_DMS;
    bool says_more = heading.sea_level || heading.hemisphere == 'S' || heading.hemisphere == 'W' ||
                     (heading.has_unit && heading.unit != set->units[axis] && !is_split);
    return !(names_another || says_more || heading.is_no_coordinate) ||
           refuse_heading(title, error);
}

/* Names with spaces and split angles put headings out of step with cells, but not out of order. */
static bool check_loose_titles(const OblLine *line, const OblLayout *layout, GError **error) {
    const OblColumnSet *set = &layout->sets[0];
    g_autoptr(GPtrArray) titles = obl_split_titles(line->text, layout->separator);
    for (guint i = 0; i + 1 < titles->len && set->frame == OBL_FRAME_LLA; i++) {
        OblPhrase one = obl_read_phrase(titles->pdata[i]),
                  other = obl_read_phrase(titles->pdata[i + 1]);
        if (MIN(one.label, other.label) != OBL_LABEL_LAT ||
            MAX(one.label, other.label) != OBL_LABEL_LON)
            continue;
        int first = set->axes[1].first < set->axes[0].first;
        bool has_height = i + 2 < titles->len && set->axes[2].count > 0;
        return check_title(titles->pdata[i], set, first, error) &&
               check_title(titles->pdata[i + 1], set, !first, error) &&
               (!has_height || check_title(titles->pdata[i + 2], set, 2, error));
    }
    return true;
}

/* The line that names longitude, if latitude is named only after it; else 0. */
static gint64 find_longitude_first(const OblImport *import, const OblLayout *layout) {
    gint64 found = 0;
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (line->number >= layout->first_line)
            break;
        g_auto(GStrv) words = g_strsplit_set(line->text, " \t,;|/:=", OBL_MAX_COLUMNS);
        for (char **word = words; *word; word++) {
            OblLabel label = strlen(*word) >= 3 ? obl_read_phrase(*word).label : OBL_LABEL_NONE;
            if (label == OBL_LABEL_LAT)
                return found;
            if (label == OBL_LABEL_LON && !found)
                found = line->number;
        }
    }
    return 0;
}

static bool has_letters(const char *text) {
    for (; *text; text = g_utf8_next_char(text))
        if (g_unichar_isalpha(g_utf8_get_char(text)))
            return true;
    return false;
}

/* By a letter, a label or a wrapper, or by a longitude that could be no latitude. */
static bool row_settles_order(const OblSampleRow *row, const OblLayout *layout) {
    OblSpan span = layout->position.count ? (OblSpan){layout->position.first, OBL_MAX_COLUMNS}
                                          : layout->sets[0].axes[1];
    for (int i = span.first; i < MIN(span.first + span.count, row->cells.count); i++)
        if (has_letters(row->cells.at[i]))
            return true;
    double value;
    return !layout->position.count && span.first < row->cells.count &&
           obl_cell_value(row->cells.at[span.first], &value) && fabs(value) > 90;
}

/* A guess that latitude comes first must not go against the text above the rows. */
static bool check_order(OblImport *import, const GPtrArray *rows, const OblLayout *layout,
                        GError **error) {
    const OblColumnSet *set = &layout->sets[0];
    gint64 line = set->frame == OBL_FRAME_LLA && set->axes[0].first <= set->axes[1].first
                      ? find_longitude_first(import, layout)
                      : 0;
    if (line == 0)
        return true;
    bool any_settles = false, any_is_open = false;
    for (guint i = 0; i < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i];
        if (row->line->number < layout->first_line)
            continue;
        bool settles = row_settles_order(row, layout);
        any_settles |= settles;
        any_is_open |= !settles && row->n_values >= 2;
    }
    /* A whole position speaks only for itself. */
    if (any_settles && !(layout->position.count && any_is_open))
        return true;
    import->line = line;
    return obl_refuse(error, AMBIGUOUS,
                      _("Longitude is named before latitude, but the names do not match the "
                        "columns; name the columns with --columns, such as lon,lat,h"));
}

bool obl_check_titles(OblImport *import, const GPtrArray *rows, OblLayout *layout, GError **error) {
    const OblColumnSet *set = &layout->sets[0];
    bool in_step = (int)layout->titles->len == layout->n_columns;
    import->line = layout->first_line - 1;
    for (int axis = 0; axis < 3 && in_step && layout->n_sets > 0; axis++)
        if (set->axes[axis].count > 0 &&
            !check_title(layout->titles->pdata[set->axes[axis].first], set, axis, error))
            return false;
    if (!check_order(import, rows, layout, error))
        return false;
    for (guint i = 0; i < import->sample->len && !in_step && layout->n_sets > 0; i++) {
        const OblLine *line = import->sample->pdata[i];
        import->line = line->number;
        if (line->number < layout->first_line && !check_loose_titles(line, layout, error))
            return false;
    }
    import->line = 0;
    return true;
}
