#include "datum-settings.h"

#include "model-state.h"
#include "transforming.h"

#include <glib/gi18n.h>

#define SHIFT_TYPE "(ssd(ddd)(ddd)s(ddd))"

static void complain(GString *trouble, const GError *cause, const char *outcome) {
    g_string_append_printf(trouble, "%s%s. %s", trouble->len ? " " : "", cause->message, outcome);
}

static void load_geoid_way(GSettings *settings, OblModel *model, GString *trouble) {
    OblState next = *obl_model_get_state(model);
    g_autofree char *code = NULL, *id = NULL;
    g_autoptr(GError) error = NULL;
    g_settings_get(settings, "geoid-way", "(ss)", &code, &id);
    if (!*code || !next.reference.datum)
        return;
    const OblDatum *other = obl_datum_find(code, &error);
    obl_reference_reach_geoid_by(
        &next.reference, other,
        other && *id ? obl_operation_find(id, next.reference.datum, other, &error) : NULL);
    obl_model_set_state(model, &next, NULL);
    if (error)
        complain(trouble, error, _("EGM96 is reached by the best operation for the place."));
}

void obl_settings_load_datum(GSettings *settings, OblModel *model, GString *trouble) {
    g_autoptr(GError) no_datum = NULL, no_geoid = NULL;
    g_autofree char *code = g_settings_get_string(settings, "datum"), *path = NULL;
    const OblDatum *datum = *code ? obl_datum_find(code, &no_datum) : NULL;
    if (datum)
        obl_model_set_datum(model, datum, g_settings_get_double(settings, "epoch"), NULL);
    else if (no_datum)
        complain(trouble, no_datum, _("The ellipsoid is bare."));
    load_geoid_way(settings, model, trouble);
    g_settings_get(settings, "geoid", "^ay", &path);
    obl_model_set_geoid(model, *path ? obl_geoid_open(path, &no_geoid) : NULL);
    if (no_geoid)
        complain(trouble, no_geoid, _("Heights above sea level come from EGM96 instead."));
}

/* It is worked out again, and counts only if it still ends at the point. */
void obl_settings_load_shift(GSettings *settings, OblModel *model) {
    OblState next = *obl_model_get_state(model);
    OblChange change = {.to = next.reference.datum, .to_epoch = next.reference.epoch};
    g_autofree char *from = NULL, *operation = NULL, *motion = NULL;
    OblEcef before;
    OblGeodetic *origin = &next.origin_before;
    double *velocity = change.motion.velocity;
    g_settings_get(settings, "shift", SHIFT_TYPE, &from, &operation, &change.epoch, &before.x,
                   &before.y, &before.z, &origin->lat, &origin->lon, &origin->h, &motion,
                   &velocity[0], &velocity[1], &velocity[2]);
    if (!*from || !change.to || !(change.from = obl_datum_find(from, NULL)))
        return;
    change.operation =
        *operation ? obl_operation_find(operation, change.from, change.to, NULL) : NULL;
    if (g_str_equal(motion, "ecef") || g_str_equal(motion, "enu"))
        change.motion.kind = g_str_equal(motion, "enu") ? OBL_MOTION_ENU : OBL_MOTION_ECEF;
    else if (*motion && (change.motion.plate = obl_plate_find(motion, NULL)))
        change.motion.kind = OBL_MOTION_PLATE;
    next.has_shift = obl_shift_point(&change, before, &next.shift, NULL);
    obl_model_set_state(model, &next, NULL);
}

void obl_settings_load_grid_operation(GSettings *settings, OblModel *model, GString *trouble) {
    OblState next = *obl_model_get_state(model);
    OblReference *reference = &next.reference;
    g_autofree char *id = g_settings_get_string(settings, "grid-operation");
    g_autoptr(GError) error = NULL;
    if (!*id || !reference->datum || !reference->grid)
        return;
    reference->grid_operation =
        obl_operation_find(id, reference->datum, reference->grid->datum, &error);
    obl_model_set_state(model, &next, NULL);
    if (error)
        complain(trouble, error, _("The grid uses the best operation for the place."));
}

static void save_shift(GSettings *settings, OblModel *model) {
    const OblShift *shift = obl_model_get_last_shift(model);
    if (!shift || !shift->change.from) {
        g_settings_reset(settings, "shift");
        return;
    }
    const OblChange *change = &shift->change;
    const OblMotion *motion = &change->motion;
    const char *const KINDS[] = {"", "ecef", "enu"};
    OblGeodetic origin = obl_model_get_state(model)->origin_before;
    g_settings_set(settings, "shift", SHIFT_TYPE, change->from->code,
                   shift->is_chosen ? change->operation->id : "", change->epoch, shift->before.x,
                   shift->before.y, shift->before.z, origin.lat, origin.lon, origin.h,
                   motion->kind == OBL_MOTION_PLATE ? motion->plate->id : KINDS[motion->kind],
                   motion->velocity[0], motion->velocity[1], motion->velocity[2]);
}

void obl_settings_save_datum(GSettings *settings, OblModel *model) {
    const OblReference *reference = obl_model_get_reference(model);
    const OblOperation *operation = reference->grid_operation;
    bool is_in_use = operation && reference->grid && operation->to == reference->grid->datum;
    g_settings_set_string(settings, "datum", reference->datum ? reference->datum->code : "");
    g_settings_set_double(settings, "epoch", reference->epoch);
    g_settings_set_string(settings, "grid-operation", is_in_use ? operation->id : "");
    g_settings_set(settings, "geoid", "^ay", reference->geoid ? reference->geoid->path : "");
    g_settings_set(settings, "geoid-way", "(ss)",
                   reference->geoid_datum ? reference->geoid_datum->code : "",
                   reference->geoid_operation ? reference->geoid_operation->id : "");
    save_shift(settings, model);
}
