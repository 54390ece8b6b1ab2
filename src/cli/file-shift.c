#include "file-shift.h"

#include "decimal.h"
#include "phrases.h"
#include "row-datum.h"

#include <glib/gi18n.h>

void obl_file_shift_begin(OblFileShift *self, OblArguments *settings, const OblFileInfo *info) {
    *self = (OblFileShift){settings,
                           *settings->file.reference,
                           info->implies_wgs84,
                           -1,
                           obl_epoch_column(info->extra_titles),
                           g_strv_length((char **)info->extra_titles)};
    for (int i = (int)self->n_extras - 1; i >= 0; i--)
        if (obl_read_phrase(info->extra_titles[i]).role == OBL_ROLE_SYSTEM)
            self->system_column = i;
}

/* The first row decides. The reference that a grid's values were saved from comes before the grid's
 * own. */
static bool adopt(OblFileShift *self, const OblRow *row, GError **error) {
    OblArguments *settings = self->settings;
    const OblDatum *recorded =
        row->reference && !settings->has_ellipsoid ? row->reference->datum : NULL;
    self->has_begun = true;
    self->obeys_datum = recorded || obl_datum_matters(settings, row->reading);
    if (!self->obeys_datum)
        return true;
    const OblDatum *datum = obl_datum_to_adopt(settings, row->reading);
    if (recorded && (!datum || row->reading->position.grid))
        datum = recorded;
    bool is_silent = !datum && !row->reading->system && !row->reading->position.grid &&
                     !settings->reference.datum;
    bool needs_datum = settings->to_datum && !settings->has_ellipsoid;
    if (is_silent && needs_datum && self->implies_wgs84 &&
        !(datum = obl_datum_find("EPSG:4326", error)))
        return false;
    self->has_contradicted = settings->has_datum && datum && datum != settings->reference.datum;
    return obl_adopt_datum(settings, datum, row->reading->epoch, error);
}

/* Puts `own` on the row's datum and epoch, and starts `change` there. */
static bool follow_row(OblFileShift *self, const OblRow *row, OblReference *own, OblChange *change,
                       GError **error) {
    const OblArguments *settings = self->settings;
    const OblReading *reading = row->reading;
    if (!settings->has_epoch)
        own->epoch = change->epoch = reading->epoch;
    if (row->velocity && change->to_epoch != 0 && change->motion.kind == OBL_MOTION_NONE)
        change->motion =
            (OblMotion){OBL_MOTION_ECEF, {row->velocity[0], row->velocity[1], row->velocity[2]}};
    if (reading->position.grid && reading->position.grid->kind == OBL_GRID_DEFINED)
        return true;
    const OblDatum *recorded = row->reference ? row->reference->datum : NULL,
                   *datum = reading->system ? obl_system_datum(reading->system) : recorded;
    if (!datum && reading->system && own->datum && !settings->has_datum)
        return obl_system_fail(error, OUTSIDE, _("The datum of “%s” is not known"),
                               reading->system->name);
    if (!datum || !own->datum || datum == own->datum)
        return true;
    if (settings->has_datum) {
        bool is_told = self->has_contradicted;
        self->has_contradicted = true;
        return is_told || obl_adopt_datum(self->settings, datum, 0, error);
    }
    if (change->operation)
        return obl_system_fail(error, OUTSIDE,
                               _("This row is on %s, but the operation starts from %s"),
                               datum->name, own->datum->name);
    change->to = change->to ? change->to : own->datum;
    change->from = datum;
    *own = obl_reference_on(*own, datum);
    return true;
}

static OblPosition position_under(OblFileShift *self, const OblRow *row, OblReference reference) {
    /* A position names its own grid, so another for the output restates nothing. */
    reference.grid = row->reference->grid;
    return obl_row_position_on(row, &reference, &self->is_restated);
}

static bool shift_row(OblFileShift *self, const OblRow *given, OblSolution *solution,
                      GError **error) {
    const OblArguments *settings = self->settings;
    OblReference own = settings->reference;
    OblChange change = settings->change;
    OblReading reading = *given->reading;
    OblRow row = *given;
    OblShift from_grid;
    row.reading = &reading;
    if (!follow_row(self, &row, &own, &change, error) ||
        !obl_reading_change_datum(&reading, row.reference ? row.reference : &self->read_under, &own,
                                  error) ||
        !obl_held_locate(&self->held, &own,
                         row.reference ? position_under(self, &row, own) : reading.position,
                         solution, &from_grid, error))
        return false;
    if (!settings->has_change && !change.to) {
        self->shift = from_grid.change.operation ? from_grid : (OblShift){0};
        return true;
    }
    if (!obl_held_shift(&self->held, &change, solution->ecef, &self->shift, error))
        return false;
    if (!self->has_target && settings->has_change &&
        !obl_reference_of_result(&own, &self->shift, &self->target, error))
        return false;
    *solution = obl_solution_after(&self->target, solution, &self->shift);
    return true;
}

bool obl_file_shift_row(OblFileShift *self, const OblRow *row, OblSolution *solution,
                        GError **error) {
    const OblReference *reference = &self->settings->reference;
    if (!self->has_begun && !adopt(self, row, error))
        return false;
    if (!self->has_target)
        self->target = *reference;
    const OblPosition *given = &row->reading->position;
    if (!self->obeys_datum && self->spares_ecef && given->frame == OBL_FRAME_LLA && !row->reference)
        *solution = obl_solve_geodetic_only(&reference->ellipsoid, given);
    else if (!self->obeys_datum)
        *solution =
            obl_reference_solve(reference, row->reference ? position_under(self, row, *reference)
                                                          : row->reading->position);
    else if (!shift_row(self, row, solution, error))
        return false;
    self->has_target = true;
    return true;
}

/* Datum is German for date. */
static bool may_name_system(const char *cell) {
    return *cell && !(g_ascii_isdigit(*cell) && strpbrk(cell, "-./"));
}

void obl_file_shift_relabel(OblFileShift *self, OblRow *row, const char **extras, char *types) {
    const OblChange *change = &self->shift.change;
    bool has_system = self->system_column >= 0 && change->operation && !row->types &&
                      may_name_system(row->extras[self->system_column]);
    bool has_epoch = self->epoch_column >= 0 && change->motion.kind != OBL_MOTION_NONE;
    if (!has_system && !has_epoch)
        return;
    row->extras = memcpy(extras, row->extras, self->n_extras * sizeof *extras);
    if (has_system)
        extras[self->system_column] = change->to ? change->to->name : "";
    if (!has_epoch)
        return;
    obl_decimal_write_exact(self->epoch_text, change->to_epoch);
    extras[self->epoch_column] = self->epoch_text;
    if (row->types) {
        row->types = memcpy(types, row->types, self->n_extras + 1);
        types[1 + self->epoch_column] = OBL_VALUE_JSON;
    }
}
