#include "mistakes-grid.h"

#include "zone-family.h"

#include <glib/gi18n.h>
#include <math.h>

#define PREFIX_WORTH 1e6 /* metres of easting for each unit of a zone's number */
#define HIGHEST_PREFIX 120
#define MGRS_SQUARE 1e5 /* metres */
/* Metres. No two zones are as alike as this, and looking for the others is dear. */
#define LEAST_GAP_OF_ZONES 100

/* The reader takes millions that look like the zone's number off the easting. In the wrong order or
 * unit they were part of the value, so `undo` also gets the suspect with them put back. */
static void undo_as_typed(const OblInquiry *inquiry, void (*undo)(OblInquiry *inquiry)) {
    const OblPosition *read = &inquiry->suspect.position;
    int highest = inquiry->written->notes & OBL_NOTE_ZONE_PREFIX ? HIGHEST_PREFIX : 0;
    for (int prefix = 0; prefix <= highest; prefix++) {
        double easting = read->value[0] + prefix * PREFIX_WORTH;
        if (prefix > 0 && obl_grid_zone_prefix(read->grid, easting) != prefix)
            continue;
        OblInquiry typed = *inquiry;
        typed.suspect.position.value[0] = easting;
        undo(&typed);
    }
}

static void undo_order(OblInquiry *inquiry) {
    OblMeasured corrected = obl_suspect_reordered(inquiry, (const int[]){1, 0, 2});
    double *value = corrected.position.value;
    if (obl_is_square(inquiry->written)) {
        /* Only the digits change places; the letters of the square stay. */
        for (int axis = 0; axis < 2; axis++)
            value[axis] = floor(inquiry->suspect.position.value[axis] / MGRS_SQUARE) * MGRS_SQUARE +
                          fmod(value[axis], MGRS_SQUARE);
    }
    value[0] -= obl_grid_zone_prefix(corrected.position.grid, value[0]) * PREFIX_WORTH;
    obl_propose(inquiry, &corrected, _("In %s, %s and %s are swapped"), inquiry->name,
                obl_position_axis_title(&corrected.position, 0),
                obl_position_axis_title(&corrected.position, 1));
}

void obl_undo_grid_order(OblInquiry *inquiry) {
    undo_as_typed(inquiry, undo_order);
}

/* Heights are often kept in another unit than the plane, so they may be right or wrong. */
static void propose_unit(OblInquiry *inquiry, double factor, const char *meant, const char *taken) {
    OblMeasured all = obl_suspect_scaled(inquiry, OBL_ALL_AXES, factor),
                plane = obl_suspect_scaled(inquiry, OBL_FIRST | OBL_SECOND, factor);
    obl_propose(inquiry, &all, _("The values of %s are in %s, but were taken as %s"), inquiry->name,
                meant, taken);
    obl_propose(inquiry, &plane,
                _("The values of %s, but for the height, are in %s, but were taken as %s"),
                inquiry->name, meant, taken);
}

static void undo_unit(OblInquiry *inquiry) {
    static const OblUnit UNITS[] = {OBL_UNIT_M, OBL_UNIT_FT, OBL_UNIT_US_FT};
    const size_t n_units = G_N_ELEMENTS(UNITS);
    const OblGrid *grid = inquiry->suspect.position.grid;
    const char *own = grid->unit_name;
    for (size_t i = 0; i < n_units; i++)
        if (fabs(obl_unit_size(UNITS[i]) / grid->unit - 1) < 1e-9)
            own = obl_unit_title(UNITS[i]);
    for (size_t i = 0; i < n_units; i++)
        if (obl_unit_title(UNITS[i]) != own)
            propose_unit(inquiry, obl_unit_size(UNITS[i]) / grid->unit, obl_unit_title(UNITS[i]),
                         own);

    /* An earlier conversion may have taken any of them for another. */
    for (size_t pair = 0; pair < n_units * n_units; pair++) {
        OblUnit meant = UNITS[pair / n_units], taken = UNITS[pair % n_units];
        if (meant != taken && obl_unit_title(taken) != own)
            propose_unit(inquiry, obl_unit_size(meant) / obl_unit_size(taken),
                         obl_unit_title(meant), obl_unit_title(taken));
    }
}

void obl_undo_grid_unit(OblInquiry *inquiry) {
    if (!obl_is_square(inquiry->written))
        undo_as_typed(inquiry, undo_unit);
}

static bool may_have_prefix(const OblGrid *grid) {
    return grid->unit == 1 && (isfinite(grid->central_meridian) || strstr(grid->name, " zone "));
}

/* The same values on `grid`, with whatever number of a zone that has before its eastings. */
static void propose_zone(OblInquiry *inquiry, const OblGrid *grid) {
    const OblGrid *given = inquiry->suspect.position.grid;
    OblMeasured corrected = inquiry->suspect;
    OblPosition expected;
    if (!obl_expected_position(inquiry, grid, &expected))
        return;
    double *easting = &corrected.position.value[0];
    double prefix =
        may_have_prefix(grid) ? round((expected.value[0] - *easting) / PREFIX_WORTH) : 0;
    *easting += prefix * PREFIX_WORTH;
    corrected.position.grid = grid;
    if (grid != given)
        obl_propose(inquiry, &corrected, _("%s is in %s, not in %s"), inquiry->name, grid->name,
                    given->name);
    else if (prefix != 0 && *easting >= PREFIX_WORTH)
        obl_propose(inquiry, &corrected,
                    _("The easting of %s should begin with the zone’s number, %d"), inquiry->name,
                    (int)(*easting / PREFIX_WORTH));
    else if (prefix < 0)
        obl_propose(inquiry, &corrected,
                    _("The easting of %s begins with %d, which is not the number of its zone"),
                    inquiry->name, (int)-prefix);
}

void obl_undo_grid_zone(OblInquiry *inquiry) {
    const OblComparison *before = &inquiry->diagnosis->comparison;
    if (before->out_of_range[!inquiry->side] ||
        hypot(before->gap[0], before->gap[1]) < LEAST_GAP_OF_ZONES)
        return;
    const OblGrid *given = inquiry->suspect.position.grid;
    OblGeodetic place =
        obl_reference_solve(&inquiry->setup->reference, inquiry->other.position).geodetic;
    propose_zone(inquiry, given);
    g_autoptr(GPtrArray) zones = obl_other_zones(given, place);
    for (guint i = 0; i < zones->len; i++)
        propose_zone(inquiry, zones->pdata[i]);
}
