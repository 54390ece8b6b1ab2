#include "statements.h"

#include "geoid.h"

#include <glib/gi18n.h>
#include <math.h>

bool obl_obey_sea_level(OblReading *reading, const OblReference *reference, GError **error) {
    reference = obl_reference_for_sea_level(reference);
    double *value = reading->position.value, undulation;
    if (reading->notes & OBL_HEIGHT_KIND || !obl_position_is_valid(&reading->position))
        return true;
    const OblGrid *grid = reading->position.grid;
    OblGeodetic place = grid ? obl_reference_solve(reference, reading->position).geodetic
                             : (OblGeodetic){value[0], value[1], 0};
    if (!obl_reference_undulation(reference, place.lat, place.lon, &undulation, error))
        return false;
    if (grid && reference->datum) /* its heights are above its own ellipsoid */
        undulation += value[2] * grid->unit - place.h;
    value[2] += undulation / (grid ? grid->unit : 1);
    reading->notes |= OBL_NOTE_SEA_LEVEL;
    reading->spellings[2] = (OblSpelling){OBL_UNIT_M, value[2] < 0, 1, {""}};
    g_ascii_formatd(reading->spellings[2].parts[0], OBL_DIGITS_SIZE, "%.2f", ABS(value[2]));
    return true;
}

bool obl_require_readable_system(const OblSystem *system, GError **error) {
    if (!system)
        return true;
    if (system->kind == OBL_SYSTEM_PROJECTED)
        return obl_refuse(error, FRAME,
                          _("The input names the map grid %s, but its values are not on a grid"),
                          system->name);
    if (system->kind == OBL_SYSTEM_DISPLACED)
        return obl_refuse(
            error, FRAME,
            _("The input is in %s, which is displaced by hundreds of metres on purpose"),
            system->name);
    return system->kind == OBL_SYSTEM_UNKNOWN || system->in_degrees_from_greenwich ||
           obl_refuse(error, FRAME,
                      _("The input is in %s, whose angles are not degrees from Greenwich"),
                      system->name);
}

const OblGrid *obl_grid_of_system(const OblSystem *system, GError **error) {
    g_autoptr(GError) cause = NULL;
    const OblGrid *grid = obl_grid_find(system->definition, &cause);
    if (!grid)
        (void)obl_refuse(error, FRAME, "%s", cause->message);
    return grid;
}

OblUnit obl_system_height_unit(const OblSystem *system) {
    OblUnit nearest = OBL_UNIT_M;
    for (OblUnit unit = OBL_UNIT_M; system && unit < OBL_UNIT_COUNT; unit++)
        if (fabs(obl_unit_size(unit) - system->height_unit) <
            fabs(obl_unit_size(nearest) - system->height_unit))
            nearest = unit;
    return nearest;
}

void obl_note_system(OblReading *reading, const OblSystem *system, const OblReference *reference) {
    reading->system = system;
    if (system && (system->kind == OBL_SYSTEM_UNKNOWN ||
                   !obl_system_is_on(system, &obl_reference_or_default(reference)->ellipsoid)))
        reading->notes |= OBL_NOTE_OTHER_SYSTEM;
}
