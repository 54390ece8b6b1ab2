/* To and from the local frames. */
#include "lessons.h"

#include "radii.h"

#include <glib/gi18n.h>

#define METRES OBL_MEASURE_METRES
#define DEGREES OBL_MEASURE_DEGREES

static void add_origin_radius(OblAuthor *author) {
    const OblSolution *solution = author->solution;
    obl_author_step(author, _("Prime vertical radius at the origin"), "N0",
                    "a / sqrt(1 - e2*sin(phi0)^2)", METRES,
                    obl_prime_vertical_radius(&solution->ellipsoid, solution->origin.lat));
}

static OblLocalFrame add_frame(OblAuthor *author) {
    static const char *const CELLS[3][3] = {
        {"e_x", "e_y", "e_z"}, {"n_x", "n_y", "n_z"}, {"u_x", "u_y", "u_z"}};
    OblLocalFrame frame = obl_local_frame(&author->solution->ellipsoid, author->solution->origin);
    add_origin_radius(author);
    obl_author_step(author, _("The origin’s X"), "X0", "(N0 + h0)*cos(phi0)*cos(lambda0)", METRES,
                    frame.origin.x);
    obl_author_step(author, _("The origin’s Y"), "Y0", "(N0 + h0)*cos(phi0)*sin(lambda0)", METRES,
                    frame.origin.y);
    obl_author_step(author, _("The origin’s Z"), "Z0", "(N0*(1 - e2) + h0)*sin(phi0)", METRES,
                    frame.origin.z);

    const OblEcef rows[] = {frame.east, frame.north, frame.up};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            obl_author_give(author, CELLS[row][column], OBL_MEASURE_NUMBER,
                            obl_position_from_ecef(rows[row]).value[column]);
    OblStep *step =
        obl_author_step(author, _("The unit vectors east, north and up, as rows"), "R",
                        "[[-sin(lambda0), cos(lambda0), 0],"
                        " [-sin(phi0)*cos(lambda0), -sin(phi0)*sin(lambda0), cos(phi0)],"
                        " [cos(phi0)*cos(lambda0), cos(phi0)*sin(lambda0), sin(phi0)]]",
                        OBL_MEASURE_NUMBER, 0);
    step->cells = obl_formula("[[e_x, e_y, e_z], [n_x, n_y, n_z], [u_x, u_y, u_z]]");
    return frame;
}

void obl_lesson_from_polar(OblAuthor *author) {
    OblEnu enu = author->solution->enu;
    obl_author_step(author, _("East"), "east", "range*cos(elevation)*sin(azimuth)", METRES, enu.e);
    obl_author_step(author, _("North"), "north", "range*cos(elevation)*cos(azimuth)", METRES,
                    enu.n);
    obl_author_step(author, _("Up"), "up", "range*sin(elevation)", METRES, enu.u);
}

void obl_lesson_to_local(OblAuthor *author, OblFrame frame) {
    const OblSolution *solution = author->solution;
    OblEcef offset = obl_ecef_difference(solution->ecef, add_frame(author).origin);
    obl_author_step(author, _("Difference in X"), "dX", "X - X0", METRES, offset.x);
    obl_author_step(author, _("Difference in Y"), "dY", "Y - Y0", METRES, offset.y);
    obl_author_step(author, _("Difference in Z"), "dZ", "Z - Z0", METRES, offset.z);
    obl_author_step(author, _("East"), "east", "e_x*dX + e_y*dY + e_z*dZ", METRES, solution->enu.e);
    obl_author_step(author, _("North"), "north", "n_x*dX + n_y*dY + n_z*dZ", METRES,
                    solution->enu.n);
    obl_author_step(author, _("Up"), "up", "u_x*dX + u_y*dY + u_z*dZ", METRES, solution->enu.u);

    OblPosition result = obl_solution_in(solution, frame);
    if (frame == OBL_FRAME_NED)
        obl_author_step(author, _("Down"), "down", "-up", METRES, result.value[2]);
    if (frame != OBL_FRAME_AER)
        return;
    obl_author_step(author, _("Azimuth"), "azimuth", "atan2(east, north)", DEGREES, result.value[0])
        ->note = g_strdup(_("Add 360° to a negative angle."));
    obl_author_step(author, _("Elevation"), "elevation", "atan2(up, sqrt(east^2 + north^2))",
                    DEGREES, result.value[1]);
    obl_author_step(author, _("Range"), "range", "sqrt(east^2 + north^2 + up^2)", METRES,
                    result.value[2]);
}

void obl_lesson_from_local(OblAuthor *author) {
    const OblSolution *solution = author->solution;
    OblLocalFrame frame = add_frame(author);
    OblEcef offset = obl_ecef_offset_from_enu(&frame, solution->enu);
    obl_author_step(author, _("Difference in X"), "dX", "e_x*east + n_x*north + u_x*up", METRES,
                    offset.x)
        ->note =
        g_strdup(_("The way back uses the matrix’s columns: its transpose is its inverse."));
    obl_author_step(author, _("Difference in Y"), "dY", "e_y*east + n_y*north + u_y*up", METRES,
                    offset.y);
    obl_author_step(author, _("Difference in Z"), "dZ", "e_z*east + n_z*north + u_z*up", METRES,
                    offset.z);
    obl_author_step(author, _("Towards the prime meridian"), "X", "X0 + dX", METRES,
                    solution->ecef.x);
    obl_author_step(author, _("Towards 90° east"), "Y", "Y0 + dY", METRES, solution->ecef.y);
    obl_author_step(author, _("Towards the north pole"), "Z", "Z0 + dZ", METRES, solution->ecef.z);
}

void obl_lesson_shortcut(OblAuthor *author, OblMethod method) {
    const OblSolution *solution = author->solution;
    OblShortcut work = obl_shortcut(&solution->ellipsoid, solution->origin, solution->enu, method);
    bool by_meridian = method == OBL_METHOD_MERIDIAN_RADIUS;
    obl_author_step(author, _("Geocentric latitude under the origin"), "psi",
                    "atan2((1 - e2)*sin(phi0), cos(phi0))", DEGREES, work.psi);
    obl_author_step(author, _("Geocentric radius under the origin"), "R0",
                    "a*sqrt((cos(phi0)^2 + (1 - e2)^2*sin(phi0)^2)/(1 - e2*sin(phi0)^2))", METRES,
                    work.r0);
    if (by_meridian)
        obl_author_step(author, _("Meridian radius of curvature"), "M",
                        "a*(1 - e2)/sqrt((1 - e2*sin(phi0)^2)^3)", METRES, work.north_radius);
    else
        obl_author_step(author, _("Geodetic distance: the normal down to the equatorial plane"),
                        "R1", "a*(1 - e2)/sqrt(1 - e2*sin(phi0)^2)", METRES, work.north_radius)
            ->note = g_strdup(_(
            "The meridian really curves with the radius M. Using R₁ is this method’s main error."));
    obl_author_step(author, _("Angle between the normal and the radius"), "delta", "phi0 - psi",
                    DEGREES, work.delta);
    obl_author_step(author, _("Offset in longitude"), "dlambda", "atan(east/(R0*cos(psi)))",
                    DEGREES, work.lon_offset);
    obl_author_step(author, _("Offset in latitude"), "dphi",
                    by_meridian ? "atan(north/M)" : "atan(north/R1)", DEGREES, work.lat_offset);
    obl_author_step(author, _("Longitude"), "lambda", "lambda0 + dlambda", DEGREES,
                    work.result.lon);
    obl_author_step(author, _("Geodetic latitude"), "phi", "phi0 + dphi", DEGREES, work.result.lat);
    obl_author_step(author, _("Geocentric radius under the point"), "R_P",
                    "a*sqrt((cos(phi)^2 + (1 - e2)^2*sin(phi)^2)/(1 - e2*sin(phi)^2))", METRES,
                    work.r0_at_point);
    obl_author_step(author, _("Ellipsoidal height"), "h",
                    "h0 + up - north*sin(delta) + sqrt(R0^2 + east^2 + north^2*cos(delta)^2) - R_P",
                    METRES, work.result.h);
}
