/* A table's layout as the user gives it, and as the user is told. */
#include "layout.h"

#include <glib/gi18n.h>

static bool covers(OblSpan span, int column) {
    return column >= span.first && column < span.first + span.count;
}

/* Its word in a list of columns; NULL for an extra. */
static const char *word_for(const OblLayout *layout, int column) {
    if (covers(layout->name, column))
        return "name";
    if (covers(layout->position, column))
        return "position";
    if (covers(layout->grid.zone, column))
        return "zone";
    if (covers(layout->grid.letter, column))
        return layout->grid.letter_is == OBL_ZONE_HEMISPHERE ? "hemisphere" : "band";
    for (const OblColumnSet *set = layout->sets; set < layout->sets + MAX(layout->n_sets, 1); set++)
        for (int axis = 0; axis < 3; axis++)
            if (covers(set->axes[axis], column))
                return axis == 2 && set->sea_level ? "h msl" : obl_axis_key(set->frame, axis);
    return NULL;
}

bool obl_column_is_extra(const OblLayout *layout, int column) {
    for (int i = 0; i < 3 * layout->n_sets; i++)
        if (covers(layout->sets[i / 3].qualifiers[i % 3], column) &&
            !layout->sets[i / 3].carries_qualifier[i % 3])
            return false;
    return !word_for(layout, column);
}

char *obl_layout_columns(const OblLayout *layout) {
    GString *list = g_string_new(NULL);
    gsize needed = 0;
    for (int column = 0; column < layout->n_columns; column++) {
        const char *word = word_for(layout, column);
        g_string_append_printf(list, "%s%s", column ? "," : "", word ? word : "-");
        needed = word ? list->len : needed;
    }
    return g_string_free(g_string_truncate(list, needed), FALSE);
}

static const char *separator_sentence(char separator) {
    switch (separator) {
    case '\t':
        return _("Read as a table with tabs.");
    case ';':
        return _("Read as a table with semicolons.");
    case '|':
        return _("Read as a table with bars.");
    case ',':
        return _("Read as a table with commas.");
    case OBL_SEPARATOR_SPACES:
        return _("Read as a table with spaces.");
    default:
        return _("Read as one position a line.");
    }
}

bool obl_is_above_sea_level(const OblColumnSet *set, const OblStated *stated) {
    return set->sea_level || (!set->ellipsoidal &&
                              (stated->sea_level || (stated->system && stated->system->sea_level)));
}

static void describe_grid(GString *text, const OblColumnSet *set, const OblLayout *layout) {
    const OblGridColumns *columns = &layout->grid;
    g_string_append_c(text, ' ');
    if (columns->letter.count ||
        (columns->zone.count && columns->first && columns->first->kind == OBL_GRID_ZONE)) {
        g_string_append(text, _("UTM, in each row’s own zone."));
    } else if (columns->first) {
        bool has_unit = set->unit_is_given[0] || layout->stated.has_lengths;
        g_autofree char *name =
            obl_grid_name_with_unit(columns->first, has_unit ? obl_unit_symbol(set->units[0])
                                                             : columns->first->unit_symbol);
        g_string_append_printf(text, "%s.", name);
    } else {
        g_string_append_printf(text, "%s.", obl_frame_title(OBL_FRAME_GRID));
    }
    if (columns->names == OBL_AXES_NAMED)
        return;
    g_string_append_printf(text, " %s",
                           set->axes[1].first < set->axes[0].first ? _("The northing comes first.")
                                                                   : _("The easting comes first."));
    if (columns->order_by_area)
        g_string_append_printf(text, " %s", _("Only that order fits the grid’s area."));
}

static void describe_set(GString *text, const OblColumnSet *set, const OblLayout *layout) {
    OblReading pattern = {.position.frame = set->frame};
    for (int axis = 0; axis < 3; axis++)
        pattern.spellings[axis] =
            (OblSpelling){set->units[axis], false, set->axes[axis].count > 0, {""}};
    g_autofree char *form = obl_reading_describe(&pattern);
    if (set->frame == OBL_FRAME_GRID)
        describe_grid(text, set, layout);
    else
        g_string_append_printf(text, " %s.", form);
    if (set->qualifiers[2].count ||
        (layout->system.count && obl_frame_has_height(set->frame) && set->axes[2].count))
        g_string_append_printf(text, " %s",
                               _("A unit or kind of height that a row states is obeyed."));
    if (obl_frame_has_height(set->frame) && obl_is_above_sea_level(set, &layout->stated))
        g_string_append_printf(text, " %s",
                               _("Heights above sea level were made ellipsoidal with EGM96."));
    else if (obl_frame_has_height(set->frame) && set->axes[2].count > 0)
        g_string_append_printf(text, " %s", _("Heights are taken as ellipsoidal."));
}

char *obl_layout_describe(const OblLayout *layout) {
    GString *text = g_string_new(layout->ruler.count ? _("Read as a table with fixed columns.")
                                                     : separator_sentence(layout->separator));
    g_autofree char *columns = obl_layout_columns(layout);
    if (layout->separator != OBL_SEPARATOR_NONE) {
        g_string_append_c(text, ' ');
        g_string_append_printf(
            text, layout->header ? _("Columns: %s.") : _("Columns, without a header: %s."),
            columns);
    }
    for (int i = 0; i < layout->n_sets; i++)
        describe_set(text, &layout->sets[i], layout);
    if (layout->x_is_longitude)
        g_string_append_printf(text, " %s",
                               _("X and Y hold degrees, so X is longitude and Y latitude."));
    if (layout->stated.exponent != 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("The numbers are multiplied by 1e%d."),
                               layout->stated.exponent);
    }
    if (layout->angle_exponent != 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("The angles are multiplied by 1e%d."),
                               layout->angle_exponent);
    }
    if (layout->decimal_mark == ',')
        g_string_append_printf(text, " %s", _("The decimal mark is a comma."));
    if (layout->n_titles_skipped > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("The data begin on line %lld."),
                               (long long)layout->first_line);
    }
    return g_string_free(text, FALSE);
}

/* By its number from 1, or by its title. Else -1. */
static int find_column(const char *place, const GPtrArray *titles) {
    guint64 number;
    if (g_ascii_string_to_unsigned(place, 10, 1, OBL_MAX_COLUMNS, &number, NULL))
        return (int)number - 1;
    for (guint i = 0; i < titles->len; i++)
        if (g_ascii_strcasecmp(titles->pdata[i], place) == 0)
            return (int)i;
    return -1;
}

GStrv obl_read_columns(const char *list, const GPtrArray *titles, GError **error) {
    g_auto(GStrv) entries = g_strsplit(list, ",", OBL_MAX_COLUMNS);
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; entries[i]; i++) {
        char *place = strchr(entries[i], '=');
        if (place)
            *place++ = '\0';
        int column = place ? find_column(g_strstrip(place), titles) : i;

        while ((int)words->len <= column)
            g_ptr_array_add(words, g_strdup(""));
        if (column < 0 || *(char *)words->pdata[column]) {
            (void)obl_refuse(error, INVALID,
                             column < 0 ? _("There is no column “%s”")
                                        : _("Column “%s” is named twice"),
                             place ? place : entries[i]);
            return NULL;
        }
        g_free(words->pdata[column]);
        words->pdata[column] = g_strdup(g_strstrip(entries[i]));
    }
    g_ptr_array_add(words, NULL);
    return (GStrv)g_ptr_array_free(g_steal_pointer(&words), FALSE);
}
