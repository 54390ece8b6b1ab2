#include "plates.h"

#include "crs.h"
#include "degrees.h"

#include <glib/gi18n.h>

#define PROBE 1e7 /* metres */

const OblPlate OBL_PLATES[] = {
    {"ANTA", N_("Antarctica")},    {"ARAB", N_("Arabia")},         {"AUST", N_("Australia")},
    {"EURA", N_("Eurasia")},       {"INDI", N_("India")},          {"NAZC", N_("Nazca")},
    {"NOAM", N_("North America")}, {"NUBI", N_("Nubia (Africa)")}, {"PCFC", N_("Pacific")},
    {"SOAM", N_("South America")}, {"SOMA", N_("Somalia")},        {NULL}};

static bool is_named(const OblPlate *plate, const char *text) {
    g_autofree char *wanted = g_strdelimit(g_ascii_strdown(text, -1), "-_", ' '),
                    *name = g_ascii_strdown(plate->name, -1);
    return g_ascii_strcasecmp(text, plate->id) == 0 ||
           (strlen(wanted) >= 4 &&
            (g_str_has_prefix(name, wanted) || g_str_has_prefix(wanted, name))) ||
           (g_str_equal(wanted, "africa") && strstr(name, wanted));
}

const OblPlate *obl_plate_find(const char *text, GError **error) {
    g_autoptr(GString) ids = g_string_new(NULL);
    for (const OblPlate *plate = OBL_PLATES; plate->id; plate++) {
        if (is_named(plate, text))
            return plate;
        g_string_append_printf(ids, "%s%s", ids->len ? ", " : "", plate->id);
    }
    (void)obl_system_fail(error, FAILED, _("There is no plate “%s”; the plates are %s"), text,
                          ids->str);
    return NULL;
}

/* A year's motion of a point on X and of one on Y holds all three rates. Without t_epoch, PROJ
 * would count the years from 0. */
bool obl_plate_rotation(const OblPlate *plate, OblEcef *rate, GError **error) {
    static OblEcef rates[G_N_ELEMENTS(OBL_PLATES)];
    if (!obl_proj_load(error))
        return false;
    OBL_PROJ_LOCKED;
    OblEcef *known = &rates[plate - OBL_PLATES];
    if (obl_ecef_length(*known) == 0) {
        g_autofree char *definition = g_strdup_printf("+init=ITRF2014:%s +t_epoch=2000", plate->id);
        g_autoptr(PJ) motion = PROJ(proj_create)(obl_proj_context(), definition);
        if (!motion)
            return obl_system_fail(error, FAILED,
                                   _("PROJ’s file ITRF2014, with the plates, is missing; install "
                                     "the package proj-data"));
        PJ_XYZ on_x = PROJ(proj_trans)(motion, PJ_FWD, (PJ_COORD){.v = {PROBE, 0, 0, 2001}}).xyz,
               on_y = PROJ(proj_trans)(motion, PJ_FWD, (PJ_COORD){.v = {0, PROBE, 0, 2001}}).xyz;
        *known = obl_ecef_along((OblEcef){0}, (OblEcef){on_y.z, -on_x.z, on_x.y},
                                3600 * OBL_DEGREES_PER_RADIAN / PROBE);
    }
    *rate = *known;
    return true;
}
