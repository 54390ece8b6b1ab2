#include "grid-fields.h"

#include "decimal.h"
#include "geoid.h"
#include "grid-values.h"

#include <math.h>

/* From the grid's ellipsoid up to where the shown height is 0, in the unit of `grid`. */
static double height_of_zero(OblGridFields fields, OblGeodetic place, const OblGrid *grid) {
    double undulation;
    OblGeodetic on_grid;
    return fields.sea_level &&
                   obl_reference_undulation(fields.reference, place.lat, place.lon, &undulation,
                                            NULL) &&
                   obl_reference_on_grid_datum(fields.reference, grid, place, &on_grid, NULL)
               ? (undulation + (on_grid.h - place.h)) / grid->unit
               : 0;
}

bool obl_grid_fields_get(OblGridFields fields, OblPosition *shown, GError **error) {
    if (!obl_reference_express(fields.reference, fields.solution, OBL_FRAME_GRID, shown, error)) {
        *shown = (OblPosition){OBL_FRAME_GRID, {NAN, NAN, NAN}, fields.reference->grid};
        return false;
    }
    shown->value[2] -= height_of_zero(fields, fields.solution->geodetic, shown->grid);
    return true;
}

/* The middle of the grid's area, with the point's height as it is shown. */
static OblPosition middle_of_grid(OblGridFields fields) {
    OblGeodetic place = fields.solution->geodetic;
    const OblGrid *grid = obl_grid_at(fields.reference->grid, place);
    const OblArea *area = &grid->area;
    OblGeodetic middle = {(area->south + area->north) / 2, area->west + obl_area_width(area) / 2,
                          0};
    OblPosition position;
    if (!obl_grid_project(grid, &fields.reference->ellipsoid, middle, &position, NULL))
        position = (OblPosition){OBL_FRAME_GRID, .grid = grid};
    OblGeodetic on_grid;
    obl_reference_on_grid_datum(fields.reference, grid, place, &on_grid, NULL);
    position.value[2] = on_grid.h / grid->unit - height_of_zero(fields, place, grid);
    return position;
}

/* Makes a height as shown ellipsoidal. Its spelling keeps the number of decimals. */
static void raise_height(OblGridFields fields, OblReading *point, bool was_typed) {
    OblGeodetic place = obl_reference_solve(fields.reference, point->position).geodetic;
    double zero = height_of_zero(fields, place, point->position.grid),
           *height = &point->position.value[2];
    if (was_typed)
        point->notes = zero != 0 ? OBL_NOTE_SEA_LEVEL : 0;
    *height += zero;
    OblSpelling *spelling = &point->spellings[2];
    if (zero == 0 || spelling->n_parts == 0)
        return;
    char digits[OBL_VALUE_SIZE];
    double decimals = round(-log10(obl_spelling_resolution(spelling)));
    obl_decimal_write(digits, fabs(*height), (int)CLAMP(decimals, 0, 12));
    spelling->negative = *height < 0;
    g_strlcpy(spelling->parts[0], digits, OBL_DIGITS_SIZE);
}

static bool place_value(OblGridFields fields, OblPosition others, int axis,
                        const OblValueReading *value, OblReading *placed, GError **error) {
    *placed = (OblReading){others};
    placed->position.value[axis] = value->value;
    placed->spellings[axis] = value->spelling;
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.reference = fields.reference;
    return obl_place_on_grid(placed, others.grid, OBL_ORDER_KNOWN, &options, error);
}

bool obl_grid_fields_set(OblGridFields fields, int axis, OblValueReading *value, OblReading *point,
                         GError **error) {
    OblPosition shown;
    OblReading placed;
    bool is_source = point->position.frame == OBL_FRAME_GRID;
    if (!obl_grid_fields_get(fields, &shown, NULL))
        shown = middle_of_grid(fields);
    /* What is left of a point far outside must not keep a new one from being typed. */
    bool is_leftover = axis < 2 && !(is_source && point->spellings[!axis].n_parts > 0) &&
                       !obl_grid_covers(shown.grid, fields.solution->geodetic);
    if (is_leftover && !place_value(fields, shown, axis, value, &placed, NULL))
        shown.value[!axis] = middle_of_grid(fields).value[!axis];
    if (!place_value(fields, shown, axis, value, &placed, error))
        return false;

    value->notes |= placed.notes & OBL_NOTE_ZONE_PREFIX;
    if (!is_source)
        *point = (OblReading){0};
    point->position = placed.position;
    point->spellings[axis] = placed.spellings[axis];
    point->notes &= OBL_HEIGHT_KIND;
    raise_height(fields, point, axis == 2);
    return true;
}
