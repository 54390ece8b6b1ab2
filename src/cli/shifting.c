#include "shifting.h"

#include "display-numbers.h"
#include "named-system.h"
#include "reference-options.h"
#include "shift-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* Years. A date and a decimal year for the same day differ by less. */
#define SAME_EPOCH 0.005

bool obl_adopt_datum(OblArguments *settings, const OblDatum *datum, double epoch, GError **error) {
    OblReference *reference = &settings->reference;
    if (datum && settings->has_datum && datum != reference->datum)
        obl_complain(OBL_EXIT_SUCCESS,
                     _("The input states the datum %s, but is taken as being on %s, as --datum "
                       "says. To transform it, use --to-datum."),
                     datum->name, reference->datum->name);
    if (epoch != 0 && settings->has_epoch && fabs(epoch - reference->epoch) > SAME_EPOCH)
        obl_complain(OBL_EXIT_SUCCESS,
                     _("The input states the epoch %s, but is taken as being at %s, as --epoch "
                       "says. To move it, use --to-epoch."),
                     obl_prose_trimmed(epoch, 3).text, obl_prose_trimmed(reference->epoch, 3).text);
    if (epoch != 0 && !settings->has_epoch)
        reference->epoch = epoch;
    if (datum && !settings->has_datum && !settings->has_change)
        obl_complain(OBL_EXIT_SUCCESS,
                     _("The input is on %s, and so are the results; --to-datum transforms them."),
                     datum->name);
    if (datum && !settings->has_datum)
        *reference = obl_reference_on(*reference, datum);
    return obl_settle_reference(settings, error);
}

bool obl_datum_matters(const OblArguments *settings, const OblReading *reading) {
    bool is_on_other_ellipsoid = reading->notes & OBL_NOTE_OTHER_SYSTEM &&
                                 !reading->position.grid && obl_datum_to_adopt(settings, reading);
    bool would_be_recorded = settings->record_reference &&
                             (reading->epoch != 0 || (reading->system && !reading->position.grid));
    return settings->has_change || settings->has_datum || settings->has_epoch ||
           is_on_other_ellipsoid || would_be_recorded;
}

const OblDatum *obl_datum_to_adopt(const OblArguments *settings, const OblReading *reading) {
    const OblGrid *grid = reading->position.grid;
    bool is_on_grid = grid && grid->kind == OBL_GRID_DEFINED;
    /* A grid on another datum than --datum contradicts nothing: the point is shifted from it. */
    if (is_on_grid && settings->has_datum)
        return NULL;
    if (!is_on_grid && reading->system && !reading->system->in_degrees_from_greenwich)
        return NULL;
    const OblDatum *datum = is_on_grid ? grid->datum : obl_system_datum(reading->system);
    bool is_overruled = datum && settings->has_ellipsoid && !settings->has_datum &&
                        !obl_system_is_on(&(OblSystem){.ellipsoid = datum->ellipsoid},
                                          &settings->reference.ellipsoid);
    return is_overruled ? NULL : datum;
}

bool obl_adopt_datum_of(OblArguments *settings, const OblReading *reading, GError **error) {
    return !obl_datum_matters(settings, reading) ||
           obl_adopt_datum(settings, obl_datum_to_adopt(settings, reading), reading->epoch, error);
}

bool obl_arguments_shift(const OblArguments *arguments, OblEcef point, OblShift *shift,
                         GError **error) {
    return obl_shift_point(&arguments->change, point, shift, error);
}

void obl_tell_of_shift(const OblShift *shift) {
    g_autofree char *text = obl_shift_text(shift), *cautions = obl_shift_cautions(shift);
    obl_complain(OBL_EXIT_SUCCESS, "%s%s%s", text, cautions ? " " : "", cautions ? cautions : "");
}

void obl_tell_of_grid_shift(const OblReference *reference, const OblGrid *grid,
                            const OblSolution *solution) {
    OblChange change;
    OblShift shift;
    if (!grid)
        return;
    if (grid == solution->source.grid
            ? obl_reference_shift_from_grid(reference, &solution->source, &shift)
            : obl_reference_change_to_grid(reference, grid, &change) &&
                  obl_shift_point(&change, solution->ecef, &shift, NULL))
        obl_tell_of_shift(&shift);
}

void obl_tell_of_geoid_shift(const OblArguments *arguments, OblGeodetic place) {
    OblShift shift;
    if (arguments->has_change || !(arguments->geoid || arguments->notes & OBL_NOTE_SEA_LEVEL) ||
        !obl_reference_geoid_shift(&arguments->reference, place.lat, place.lon, &shift, NULL) ||
        !shift.change.operation)
        return;
    obl_complain(OBL_EXIT_SUCCESS, _("EGM96 is not made for %s, so it is reached by a shift."),
                 shift.change.from->name);
    obl_tell_of_shift(&shift);
}

bool obl_reference_of_result(const OblReference *before, const OblShift *shift, OblReference *after,
                             GError **error) {
    const OblOperation *operation = shift->change.operation;
    if (!obl_reference_after(before, shift, after, error))
        return false;
    /* A grid on the first datum is reached by the same way back. */
    if (operation && operation->from && after->grid && after->grid->datum == operation->from)
        after->grid_operation = obl_operation_reversed(operation);
    obl_reference_reach_geoid_back(after, shift);
    return true;
}

OblSolution obl_solution_after(const OblReference *after, const OblSolution *before,
                               const OblShift *shift) {
    OblSolution solution = obl_reference_solve(after, obl_position_from_ecef(shift->after));
    const OblGrid *grid = before->source.grid;
    /* A change of datum alone leaves the place, and so the values on a grid of another datum. */
    if (grid && grid->datum && after->datum && after->datum != grid->datum &&
        shift->change.motion.kind == OBL_MOTION_NONE)
        solution.source = before->source;
    return solution;
}
