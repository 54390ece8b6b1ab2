#include "stated-datums.h"

#include "shift-text.h"

#include <glib/gi18n.h>
#include <math.h>

static bool is_on_defined_grid(const OblPosition *position) {
    return position->grid && position->grid->kind == OBL_GRID_DEFINED;
}

/* A grid's own datum is the reference's concern. */
static const OblSystem *stated_system(const OblReading *reading) {
    return is_on_defined_grid(&reading->position) ? NULL : reading->system;
}

/* On a bare ellipsoid, a side that states nothing is on its grid's datum, or else on WGS 84. */
static const OblDatum *datum_of(const OblReference *reference, const OblReading *reading) {
    const OblDatum *stated = obl_system_datum(stated_system(reading));
    if (stated || reference->datum)
        return stated ? stated : reference->datum;
    if (is_on_defined_grid(&reading->position))
        return reading->position.grid->datum;
    return obl_system_is_on(obl_system_named("EPSG:4326"), &reference->ellipsoid)
               ? obl_datum_find("EPSG:4326", NULL)
               : NULL;
}

OblReference obl_own_reference(const OblReference *reference, const OblReading *reading) {
    OblReference own = obl_reference_on(*reference, datum_of(reference, reading));
    own.epoch = reading->epoch != 0 ? reading->epoch : own.epoch;
    return own;
}

bool obl_sides_are_labelled(const OblReading *a, const OblReading *b) {
    return stated_system(a) != stated_system(b) || a->epoch != b->epoch;
}

static bool epochs_differ(const OblReference *first, const OblReference *second) {
    return first->epoch != 0 && second->epoch != 0 && first->epoch != second->epoch;
}

bool obl_sides_need_shift(const OblCheckSetup *setup, const OblReference *first,
                          const OblReference *second) {
    return (epochs_differ(first, second) && setup->motion.kind != OBL_MOTION_NONE) ||
           (first->datum && second->datum && first->datum != second->datum);
}

char *obl_epochs_remark(const OblCheckSetup *setup, const OblReference *first,
                        const OblReference *second) {
    if (!epochs_differ(first, second) || setup->motion.kind != OBL_MOTION_NONE)
        return NULL;
    return g_strdup_printf(_("A is at the epoch %s and B at %s; the point’s motion "
                             "between them is not taken off."),
                           obl_prose_trimmed(first->epoch, 3).text,
                           obl_prose_trimmed(second->epoch, 3).text);
}

OblChange obl_change_between(const OblCheckSetup *from, const OblReference *target) {
    const OblReference *source = &from->reference;
    OblChange change = obl_reference_change(source, target);
    const OblOperation *chosen = from->operation;
    if (chosen && chosen->from == change.to && chosen->to == change.from)
        change.operation = obl_operation_reversed(chosen);
    else if (chosen && chosen->from == change.from && chosen->to == change.to)
        change.operation = chosen;
    if (source->epoch != 0 && target->epoch != 0 && from->motion.kind != OBL_MOTION_NONE) {
        change.motion = from->motion;
        change.to_epoch = target->epoch;
    }
    return change;
}

/* Gives `to` the position of `from`, in the frame and with the digits that it has. */
static bool bring_over(const OblStandpoint *from, OblStandpoint *to, OblShift *shift,
                       GError **error) {
    const OblReference *source = &from->setup.reference;
    OblReference target = to->setup.reference;
    OblChange change = obl_change_between(&from->setup, &target);
    OblSolution solution;
    if (!obl_reference_locate(source, from->own.position, &solution, error))
        return false;
    /* The shift changes by centimetres with the height, so a missing one is the other side's. */
    if (isinf(from->own.resolution[2])) {
        solution.geodetic.h = obl_reference_solve(&target, to->own.position).geodetic.h;
        solution.ecef = obl_ecef_from_geodetic(&source->ellipsoid, solution.geodetic);
    }
    if (!obl_shift_point(&change, solution.ecef, shift, error))
        return false;
    solution = obl_reference_solve(&target, obl_position_from_ecef(shift->after));
    target.grid = from->own.position.grid;
    return obl_reference_express(&target, &solution, from->own.position.frame, &to->other.position,
                                 error);
}

static char *shift_remark(const char *lead, const OblShift *shift) {
    g_autofree char *text = obl_shift_text(shift), *cautions = obl_shift_cautions(shift);
    return g_strjoin(" ", lead, text, cautions, NULL);
}

/* `*remark` gets one more sentence, which is taken over. */
static void add_remark(char **remark, char *sentence) {
    g_autofree char *before = *remark, *added = sentence;
    *remark = before ? g_strjoin(" ", before, added, NULL) : g_steal_pointer(&added);
}

static bool states_a_difference(const OblCheckSetup *setup, const OblReading *a,
                                const OblReading *b, const OblStandpoint *first) {
    const OblSystem *systems[] = {stated_system(a), stated_system(b)};
    if (systems[0] == systems[1])
        return a->epoch != b->epoch;
    /* Without a datum for the other side, values that agree as they stand are left so. */
    return setup->reference.datum || (a->system && b->system) ||
           !obl_compare(setup, &first->own, &first->other).agree;
}

/* Values on one and the same grid are shifted alike, which changes no gap. */
static void remark_on_grids(const OblReference *reference, const OblReading *a, const OblReading *b,
                            char **remark) {
    for (int side = 0; side < 2 && a->position.grid != b->position.grid; side++) {
        OblShift shift;
        if (obl_reference_shift_from_grid(reference, &(side ? b : a)->position, &shift))
            add_remark(remark, shift_remark(side ? _("B was shifted from its grid’s datum.")
                                                 : _("A was shifted from its grid’s datum."),
                                            &shift));
    }
}

bool obl_take_standpoints(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                          OblStandpoint standpoints[2], char **remark) {
    standpoints[0] = (OblStandpoint){*setup, obl_measured(a), obl_measured(b)};
    standpoints[1] = (OblStandpoint){*setup, standpoints[0].other, standpoints[0].own};
    remark_on_grids(&setup->reference, a, b, remark);
    if (!states_a_difference(setup, a, b, standpoints))
        return false;
    OblStandpoint own[] = {standpoints[0], standpoints[1]};
    for (int side = 0; side < 2; side++)
        own[side].setup.reference = obl_own_reference(&setup->reference, side ? b : a);
    const OblReference *first = &own[0].setup.reference, *second = &own[1].setup.reference;
    OblShift shifts[2];
    g_autoptr(GError) error = NULL;
    bool is_shifted = obl_sides_need_shift(setup, first, second) &&
                      bring_over(&own[1], &own[0], &shifts[1], &error) &&
                      bring_over(&own[0], &own[1], &shifts[0], &error);
    if (is_shifted) {
        memcpy(standpoints, own, sizeof own);
        add_remark(remark, shift_remark(_("B was shifted to meet A."), &shifts[1]));
    } else if (error) {
        add_remark(remark,
                   g_strdup_printf(_("B could not be shifted to meet A. %s."), error->message));
    }
    char *epochs = obl_epochs_remark(setup, first, second);
    if (epochs)
        add_remark(remark, epochs);
    return is_shifted;
}
