#include "change-form.h"

#include "shift-text.h"

#include <glib/gi18n.h>

const OblDatum *obl_model_implied_datum(OblModel *model) {
    const OblReference *reference = obl_model_get_reference(model);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    if (reference->datum)
        return reference->datum;
    if (reference->grid && reference->grid->kind == OBL_GRID_DEFINED)
        return reference->grid->datum;
    return obl_ellipsoid_equal(&reference->ellipsoid, &wgs84) ? obl_datum_find("EPSG:4326", NULL)
                                                              : NULL;
}

static bool is_blank(const char *text) {
    return !text[strspn(text, " ")];
}

bool obl_read_optional_epoch(const char *text, double *epoch, GError **error) {
    *epoch = 0;
    return is_blank(text) || obl_read_epoch(text, epoch, error);
}

bool obl_read_change_form(const OblChangeForm *form, const OblEllipsoid *ellipsoid,
                          OblChange *change, GError **error) {
    *change = (OblChange){form->from, form->to, form->from ? form->from->ellipsoid : *ellipsoid,
                          .operation = form->operation};
    if (!obl_read_optional_epoch(form->epoch, &change->epoch, error) ||
        !obl_read_optional_epoch(form->to_epoch, &change->to_epoch, error))
        return false;
    if (change->to_epoch == 0)
        return true;
    if (change->epoch == 0)
        return obl_system_fail(error, FAILED, _("A move needs the point’s present epoch too"));
    if (form->plate) {
        change->motion = (OblMotion){OBL_MOTION_PLATE, .plate = form->plate};
        return true;
    }
    if (is_blank(form->velocity))
        return obl_system_fail(error, FAILED,
                               _("A move between epochs needs a velocity or a plate"));
    return obl_read_velocity(form->velocity, &change->motion, error);
}
