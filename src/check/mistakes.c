#include "mistakes.h"

#include "display-numbers.h"
#include "geoid.h"
#include "mistakes-digits.h"
#include "mistakes-grid.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

/* Metres by which national height systems differ from EGM96. */
#define GEOID_LEEWAY 1.5

static void undo_swap(OblInquiry *inquiry) {
    OblMeasured corrected = obl_suspect_reordered(inquiry, (const int[]){1, 0, 2});
    obl_propose(inquiry, &corrected, _("In %s, latitude and longitude are swapped"), inquiry->name);
}

static void undo_sign_of(OblInquiry *inquiry, unsigned axis, const char *clause) {
    OblMeasured one = obl_suspect_scaled(inquiry, axis, -1),
                both = obl_suspect_scaled(inquiry, OBL_FIRST | OBL_SECOND, -1),
                other = obl_suspect_scaled(inquiry, axis ^ (OBL_FIRST | OBL_SECOND), -1);
    OblComparison unused;
    obl_propose(inquiry, &one, "%s", clause);
    if (!obl_would_agree(inquiry, &other, &unused))
        obl_propose(inquiry, &both, _("In %s, both latitude and longitude have the wrong sign"),
                    inquiry->name);
}

static void undo_latitude_sign(OblInquiry *inquiry) {
    g_autofree char *clause =
        g_strdup_printf(_("In %s, the latitude has the wrong sign"), inquiry->name);
    undo_sign_of(inquiry, OBL_FIRST, clause);
}

static void undo_longitude_sign(OblInquiry *inquiry) {
    g_autofree char *clause =
        g_strdup_printf(_("In %s, the longitude has the wrong sign"), inquiry->name);
    undo_sign_of(inquiry, OBL_SECOND, clause);
}

static void undo_axis_order(OblInquiry *inquiry) {
    static const int ORDERS[][3] = {{1, 0, 2}, {0, 2, 1}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(ORDERS); i++) {
        OblMeasured corrected = obl_suspect_reordered(inquiry, ORDERS[i]);
        const char *names[3];
        for (int axis = 0; axis < 3; axis++)
            names[ORDERS[i][axis]] = obl_axis_title(corrected.position.frame, axis);
        obl_propose(inquiry, &corrected, _("The values of %s are in the order %s, %s, %s"),
                    inquiry->name, names[0], names[1], names[2]);
    }
}

static void undo_axis_sign(OblInquiry *inquiry) {
    OblFrame frame = inquiry->suspect.position.frame;
    for (unsigned axes = 1; axes <= OBL_ALL_AXES; axes++) {
        OblMeasured corrected = obl_suspect_scaled(inquiry, axes, -1);
        OblComparison unused;
        if ((frame == OBL_FRAME_LLA && axes != OBL_THIRD) ||
            !obl_would_agree(inquiry, &corrected, &unused))
            continue;
        g_autoptr(GString) names = g_string_new(NULL);
        for (int axis = 0; axis < 3; axis++)
            if (axes & 1u << axis)
                g_string_append_printf(names, "%s%s", names->len ? ", " : "",
                                       obl_position_axis_title(&corrected.position, axis));
        obl_propose(inquiry, &corrected, _("In %s, the sign is wrong for %s"), inquiry->name,
                    names->str);
    }
}

/* One unit taken for another, either way round. */
static void undo_unit(OblInquiry *inquiry, unsigned axes, OblUnit first, OblUnit second) {
    for (int turn = 0; turn < 2; turn++) {
        OblUnit meant = turn ? second : first, taken = turn ? first : second;
        OblMeasured corrected =
            obl_suspect_scaled(inquiry, axes, obl_unit_size(meant) / obl_unit_size(taken));
        if (axes == OBL_THIRD)
            obl_propose(inquiry, &corrected, _("The height of %s is in %s, but was taken as %s"),
                        inquiry->name, obl_unit_title(meant), obl_unit_title(taken));
        else
            obl_propose(inquiry, &corrected, _("The values of %s are in %s, but were taken as %s"),
                        inquiry->name, obl_unit_title(meant), obl_unit_title(taken));
    }
}

static void undo_radians(OblInquiry *inquiry) {
    undo_unit(inquiry, OBL_FIRST | OBL_SECOND, OBL_UNIT_RAD, OBL_UNIT_DEG);
}

static void undo_gon(OblInquiry *inquiry) {
    undo_unit(inquiry, OBL_FIRST | OBL_SECOND, OBL_UNIT_GON, OBL_UNIT_DEG);
}

static void undo_length_unit(OblInquiry *inquiry) {
    OblFrame frame = inquiry->suspect.position.frame;
    unsigned axes =
        obl_frame_has_height(frame) || frame == OBL_FRAME_AER ? OBL_THIRD : OBL_ALL_AXES;
    undo_unit(inquiry, axes, OBL_UNIT_FT, OBL_UNIT_M);
    undo_unit(inquiry, axes, OBL_UNIT_US_FT, OBL_UNIT_M);
    undo_unit(inquiry, axes, OBL_UNIT_US_FT, OBL_UNIT_FT);
}

/* ψ is given either for the point itself or for the surface under it. */
static void undo_geocentric(OblInquiry *inquiry) {
    const double *value = inquiry->suspect.position.value;
    for (int at_surface = 0; at_surface < 2 && fabs(value[0]) <= 90; at_surface++) {
        OblMeasured corrected = inquiry->suspect;
        double *lat = &corrected.position.value[0];
        for (int round = 0; round < 8; round++) {
            OblEcef point =
                obl_ecef_from_geodetic(&inquiry->setup->reference.ellipsoid,
                                       (OblGeodetic){*lat, 0, at_surface ? 0 : value[2]});
            *lat += value[0] - obl_geocentric_latitude(point);
        }
        obl_propose(inquiry, &corrected, _("The latitude of %s is geocentric, not geodetic"),
                    inquiry->name);
    }
}

static void undo_sea_level(OblInquiry *inquiry) {
    const OblCheckSetup *setup = inquiry->setup;
    const OblComparison *before = &inquiry->diagnosis->comparison;
    OblGeodetic point = obl_reference_solve(&setup->reference, inquiry->suspect.position).geodetic;
    double undulation;
    if (!(before->distance <= 1000) || fabs(point.lat) > 90 ||
        !obl_reference_undulation(&setup->reference, point.lat, point.lon, &undulation, NULL))
        return;
    point.h += undulation;
    OblSolution raised = obl_reference_solve(&setup->reference, obl_position_from_geodetic(point));
    OblMeasured corrected = inquiry->suspect;
    if (corrected.position.grid)
        corrected.position.value[2] += undulation / corrected.position.grid->unit;
    else
        corrected.position = obl_solution_in(&raised, corrected.position.frame);
    inquiry->leeway = GEOID_LEEWAY;
    OblFormat format = {OBL_UNIT_DEG, obl_unit_is_angle(setup->unit) ? OBL_UNIT_M : setup->unit, 2};
    obl_propose(inquiry, &corrected,
                _("%s uses a height above sea level as the ellipsoidal height, and the %s geoid "
                  "is at %s here"),
                inquiry->name, obl_geoid_name(setup->reference.geoid),
                obl_prose_value(OBL_KIND_LENGTH, undulation, &format).text);
}

static void undo_ellipsoid(OblInquiry *inquiry) {
    const OblEllipsoid *chosen = &inquiry->setup->reference.ellipsoid;
    for (size_t i = 0;
         i < obl_ellipsoid_count() && obl_position_is_valid(&inquiry->suspect.position); i++) {
        OblEllipsoid other = obl_ellipsoid_at(i);
        OblMeasured corrected = inquiry->suspect;
        corrected.position = obl_position_from_geodetic(
            obl_geodetic_from_ecef(chosen, obl_solve(&other, NULL, corrected.position).ecef));
        obl_propose(inquiry, &corrected, _("%s is on the ellipsoid %s, not on %s"), inquiry->name,
                    obl_ellipsoid_title(&other), obl_ellipsoid_title(chosen));
    }
}

#define GEODETIC (1u << OBL_FRAME_LLA)
#define CARTESIAN (1u << OBL_FRAME_ECEF | 1u << OBL_FRAME_ENU | 1u << OBL_FRAME_NED)
#define GRID (1u << OBL_FRAME_GRID)
#define ANY (~0u)

const OblMistake OBL_MISTAKES[OBL_MAX_CAUSES] = {
    {"lat-lon-swapped", N_("latitude and longitude swapped"), GEODETIC, 0, undo_swap},
    {"latitude-sign", N_("wrong sign of latitude"), GEODETIC, 0, undo_latitude_sign},
    {"longitude-sign", N_("wrong sign of longitude"), GEODETIC, 0, undo_longitude_sign},
    {"packed-dms", N_("DD.MMSS and degrees confused"), GEODETIC, 0.5, obl_undo_packed_dms},
    {"sea-level-height", N_("height above sea level"), ANY, 0.5, undo_sea_level},
    {"height-unit", N_("wrong unit of length"), ANY, 1, undo_length_unit},
    {"axis-order", N_("axes out of order"), CARTESIAN, 1, undo_axis_order},
    /* The wrong sign of Y or Z looks the same as that of longitude or latitude, but is rarer. */
    {"axis-sign", N_("wrong sign of an axis"), CARTESIAN | GEODETIC | GRID, 1.5, undo_axis_sign},
    {"radians", N_("radians and degrees confused"), GEODETIC, 1.5, undo_radians},
    {"gon", N_("gon and degrees confused"), GEODETIC, 1.5, undo_gon},
    {"geocentric-latitude", N_("geocentric latitude"), GEODETIC, 1.5, undo_geocentric},
    {"ellipsoid", N_("another ellipsoid"), GEODETIC, 2, undo_ellipsoid},
    {"grid-order", N_("easting and northing swapped"), GRID, 0, obl_undo_grid_order},
    {"grid-zone", N_("wrong zone of a grid"), GRID, 0, obl_undo_grid_zone},
    {"grid-unit", N_("wrong unit of a grid"), GRID, 1.5, obl_undo_grid_unit},
    {"datum", N_("another datum"), ANY, 2, NULL},
    {"epoch", N_("another epoch"), ANY, 2, NULL},
    {"helmert-convention", N_("rotations with the wrong sign"), ANY, 2, NULL},
    /* It has hundreds of forms, so each is rare. */
    {"digit-slip", N_("mistyped digit"), ANY, 7, obl_undo_digit_slip},
};
