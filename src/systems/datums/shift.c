#include "shift.h"

#include <glib/gi18n.h>

static bool find_velocity(OblShift *shift, OblGeodetic place, GError **error) {
    const OblChange *change = &shift->change;
    const double *value = change->motion.velocity;
    OblLocalFrame frame = obl_local_frame(&change->ellipsoid, place);
    shift->velocity = change->motion.kind == OBL_MOTION_ENU
                          ? obl_ecef_offset_from_enu(&frame, (OblEnu){value[0], value[1], value[2]})
                          : (OblEcef){value[0], value[1], value[2]};
    if (change->motion.kind != OBL_MOTION_PLATE)
        return true;
    if (change->from && !change->from->is_dynamic && obl_area_share(&change->from->area) < 0.5)
        return obl_system_fail(error, NOT_OFFERED,
                               _("%s is fixed to its plate, so the plate’s motion does not show in "
                                 "it; give a velocity, or transform to an ITRF first"),
                               change->from->name);
    OblEcef rate;
    if (!obl_plate_rotation(change->motion.plate, &rate, error))
        return false;
    shift->velocity = obl_plate_velocity(rate, shift->before);
    return true;
}

static bool move(OblShift *shift, OblGeodetic place, GError **error) {
    OblChange *change = &shift->change;
    bool has_motion = change->motion.kind != OBL_MOTION_NONE;
    if (has_motion && (change->epoch == 0 || change->to_epoch == 0))
        return obl_system_fail(
            error, NO_EPOCH, _("A move needs both epochs; give them with --epoch and --to-epoch"));
    change->epoch = change->epoch == 0 ? change->to_epoch : change->epoch;
    change->to_epoch = change->to_epoch == 0 ? change->epoch : change->to_epoch;
    if (!has_motion && change->epoch != change->to_epoch)
        return obl_system_fail(error, FAILED,
                               _("A move between epochs needs the point’s motion; give it with "
                                 "--velocity or --plate"));
    if (has_motion && !find_velocity(shift, place, error))
        return false;
    shift->moved = obl_ecef_along(shift->before, shift->velocity, change->to_epoch - change->epoch);
    return true;
}

static bool find_operation(OblShift *shift, OblGeodetic place, GError **error) {
    OblChange *change = &shift->change;
    if (change->operation) {
        shift->is_chosen = true;
        shift->is_outside = !obl_operation_covers(change->operation, place.lat, place.lon);
        return true;
    }
    if (!change->to || change->to == change->from)
        return true;
    if (!change->from)
        return obl_system_fail(error, FAILED,
                               _("A bare ellipsoid is no datum to transform from; name the point’s "
                                 "datum with --datum"));
    return (change->operation = obl_choose_operation(change->from, change->to, place.lat, place.lon,
                                                     &shift->better, error)) != NULL;
}

static OblChange completed(OblChange change) {
    if (change.operation) {
        change.from = change.from ? change.from : change.operation->from;
        change.to = change.to ? change.to : change.operation->to;
    }
    change.ellipsoid = change.from ? change.from->ellipsoid : change.ellipsoid;
    return change;
}

bool obl_shift_point(const OblChange *change, OblEcef point, OblShift *shift, GError **error) {
    *shift = (OblShift){completed(*change), .before = point};
    change = &shift->change;
    OblGeodetic place = obl_geodetic_from_ecef(&change->ellipsoid, point);
    if (!move(shift, place, error) || !find_operation(shift, place, error))
        return false;
    const OblOperation *operation = change->operation;
    if (operation &&
        !obl_operation_run(operation, shift->moved, change->to_epoch, shift->legs, error))
        return false;
    shift->after =
        operation && operation->n_legs > 0 ? shift->legs[operation->n_legs - 1] : shift->moved;
    shift->change.to = change->to || operation ? change->to : change->from;
    shift->to_ellipsoid = change->to             ? change->to->ellipsoid
                          : change->to_ellipsoid ? *change->to_ellipsoid
                                                 : change->ellipsoid;

    /* The new numbers, plotted on the old ellipsoid: the gap that a mix-up of the two would leave.
     */
    OblLocalFrame frame = obl_local_frame(&change->ellipsoid, place);
    OblGeodetic result = obl_geodetic_from_ecef(&shift->to_ellipsoid, shift->after);
    shift->enu = obl_enu_from_ecef(&frame, obl_ecef_from_geodetic(&change->ellipsoid, result));
    shift->enu.u = result.h - place.h;
    return true;
}
