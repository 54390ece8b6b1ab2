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

char *obl_model_shift_cautions(OblModel *model, const OblShift *shift) {
    g_autofree char *cautions = obl_shift_cautions(shift),
                    *of_geoid =
                        obl_shift_geoid_caution(shift, obl_model_get_reference(model)->geoid);
    return of_geoid ? g_strjoin(" ", of_geoid, cautions, NULL) : g_steal_pointer(&cautions);
}
