/* Holds a table's sample against the area of its grid, which tells east from north. */
#include "grid-columns.h"

#include "grid-values.h"

#include <glib/gi18n.h>
#include <math.h>

static const OblSystem *projected_system(const OblImport *import, const OblStated *stated) {
    if (stated->system && stated->system->kind == OBL_SYSTEM_PROJECTED)
        return stated->system;
    return *stated->zone ? NULL : import->beside;
}

bool obl_file_names_grid(const OblImport *import, const OblStated *stated) {
    return *stated->zone || projected_system(import, stated);
}

static const OblGrid *recorded_or_given(const OblImport *import) {
    return import->has_stated && import->stated.grid ? import->stated.grid : import->given_grid;
}

bool obl_sample_lies_in_grid(const OblImport *import, const GPtrArray *rows,
                             const OblColumnSet *set, const OblStated *stated) {
    const OblSystem *system = projected_system(import, stated);
    const OblGrid *grid = system ? obl_grid_of_system(system, NULL) : recorded_or_given(import);
    if (!grid || !grid->area_name || grid->kind == OBL_GRID_AUTOMATIC)
        return false;
    guint inside[2] = {0};
    double value[3];
    for (guint row = 0; row < rows->len; row++) {
        for (int east = 0; east < 2 && obl_sample_values(rows, row, set, stated, value); east++) {
            double easting = value[east] - obl_grid_zone_prefix(grid, value[east]) * 1e6;
            inside[east] +=
                obl_is_inside_grid(&(OblPosition){OBL_FRAME_GRID, {easting, value[!east]}, grid},
                                   import->options->reference);
        }
    }
    return MAX(inside[0], inside[1]) * 2 > rows->len;
}

typedef struct {
    guint inside, without_grid;
    const OblGrid *grid; /* of the first row that could be read */
} Trial;

/* A definition without an area still has one, if it is a strip such as a zone of UTM. */
static bool is_in_its_strip(const OblPosition *position) {
    const OblGrid *grid = position->grid;
    bool is_strip =
        !grid->area_name && grid->kind == OBL_GRID_DEFINED && !isnan(grid->central_meridian);
    return !is_strip || fabs(position->value[0] * grid->unit - 500e3) < 500e3;
}

static Trial try_order(const OblImport *import, const GPtrArray *rows, const OblLayout *layout) {
    Trial trial = {0};
    g_auto(OblRecord) record;
    obl_record_init(&record, import->options, layout);
    const OblReading *reading = &record.readings[layout->sets[0].frame != OBL_FRAME_GRID];
    for (guint i = 0; i < rows->len; i++) {
        const OblLine *line = ((const OblSampleRow *)rows->pdata[i])->line;
        g_autoptr(GError) fault = NULL;
        if (line->number >= layout->first_line &&
            obl_record_split(&record, line->text, NULL, NULL) && obl_record_read(&record, &fault)) {
            trial.inside += reading->position.grid && !(reading->notes & OBL_NOTE_OUTSIDE_GRID) &&
                            is_in_its_strip(&reading->position);
            trial.grid = trial.grid ? trial.grid : reading->position.grid;
        }
        trial.without_grid += g_error_matches(fault, OBL_READ_ERROR, OBL_READ_ERROR_GRID);
    }
    return trial;
}

static void exchange_axes(OblColumnSet *set) {
    const OblColumnSet before = *set;
    for (int axis = 0; axis < 2; axis++) {
        set->axes[axis] = before.axes[!axis];
        set->units[axis] = before.units[!axis];
        set->unit_is_given[axis] = before.unit_is_given[!axis];
        set->qualifiers[axis] = before.qualifiers[!axis];
        set->carries_qualifier[axis] = before.carries_qualifier[!axis];
    }
}

static bool ask_for_grid(OblImport *import, const GPtrArray *rows, const OblColumnSet *set,
                         const OblLayout *layout, GError **error) {
    OblColumnSet in_order = *set;
    if (set->axes[1].first < set->axes[0].first)
        exchange_axes(&in_order);
    double numbers[3] = {0};
    for (guint row = 0; row < rows->len; row++)
        if (obl_sample_values(rows, row, &in_order, &layout->stated, numbers))
            break;
    return obl_import_ask_for_grid(import, numbers, error);
}

/* Whether the second of the two columns is the easting. */
static bool decide_order(const OblImport *import, OblGridColumns *columns, const Trial trials[2],
                         bool *exchange, GError **error) {
    const OblFileOptions *options = import->options;
    *exchange = columns->names != OBL_AXES_NAMED && options->north_first;
    if (columns->names == OBL_AXES_NAMED || options->north_first || options->order_known)
        return true;
    /* A few stray rows, or a few that fit both ways, do not decide. */
    const bool better = trials[1].inside > trials[0].inside;
    columns->order_by_area = trials[better].inside > 2 * trials[!better].inside;
    const OblGrid *grid = trials[better].grid;
    bool x_is_north = columns->names == OBL_AXES_X_Y && grid && grid->axes[1].letter == 'X';
    *exchange = columns->order_by_area ? better : x_is_north;
    /* In UTM and in what Oblate wrote, the easting is first; GIS programs call it X in any grid. */
    bool is_usual = columns->names == OBL_AXES_X_Y ? !x_is_north : columns->zone.count > 0;
    if (columns->order_by_area || is_usual || options->frame_known || trials[better].inside == 0)
        return true;
    return obl_refuse(error, AMBIGUOUS,
                      _("Easting and northing fit %s in either order; name the frame with --from, "
                        "and the order with --grid-order"),
                      grid->name);
}

static bool says_which_grid(const OblImport *import, const OblColumnSet *set,
                            const OblLayout *layout) {
    const OblGridColumns *columns = &layout->grid;
    bool by_headings = set->system || *columns->headed_zone || columns->is_reversed[0],
         by_rows = layout->system.count || columns->zone.count;
    return by_headings || by_rows || import->stated.grid ||
           obl_file_names_grid(import, &layout->stated);
}

bool obl_settle_grid(OblImport *import, const GPtrArray *rows, OblLayout *layout, GError **error) {
    const int index = layout->sets[0].frame != OBL_FRAME_GRID;
    OblColumnSet *set = &layout->sets[index];
    OblGridColumns *columns = &layout->grid;
    columns->given = import->given_grid;
    if (index >= layout->n_sets || set->frame != OBL_FRAME_GRID)
        return true;
    const OblSystem *system = projected_system(import, &layout->stated);
    layout->stated.system = system ? system : layout->stated.system;
    Trial trials[2];
    for (int i = 0; i < 2; i++) {
        trials[i] = try_order(import, rows, layout);
        exchange_axes(set);
    }
    if (trials[0].without_grid > 0 && !trials[0].grid) {
        layout->n_sets = index; /* beside another frame, they stay extras */
        bool has_zones = columns->zone.count > 0;
        columns->zone = columns->letter = (OblSpan){0};
        if (index > 0 || !has_zones)
            return index > 0 || ask_for_grid(import, rows, set, layout, error);
        (void)ask_for_grid(import, rows, set, layout, NULL);
        return obl_refuse(error, GRID,
                          _("The zones have no band or hemisphere; add one, as in 32N, or name the "
                            "grid with --grid"));
    }
    bool exchange;
    if (!decide_order(import, columns, trials, &exchange, error))
        return false;
    if (exchange)
        exchange_axes(set);
    columns->first = trials[exchange].grid;

    /* The user's grid may be meant for the output, or be left from other work. */
    bool is_misfit =
        import->given_grid && rows->len > 0 && trials[0].inside + trials[1].inside == 0;
    if (!is_misfit || says_which_grid(import, set, layout) || index > 0 ||
        import->options->frame_known || import->options->grid_is_meant)
        return true;
    (void)ask_for_grid(import, rows, set, layout, NULL);
    return obl_refuse(error, GRID,
                      _("These look like map-grid coordinates, but lie outside the area of %s; "
                        "name their grid with --grid, or insist with --from"),
                      import->given_grid->name);
}
