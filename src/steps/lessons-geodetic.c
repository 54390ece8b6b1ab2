/* Between geodetic coordinates and ECEF. */
#include "lessons.h"

#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

#define METRES OBL_MEASURE_METRES
#define DEGREES OBL_MEASURE_DEGREES
#define NUMBER OBL_MEASURE_NUMBER

static void add_prime_vertical(OblAuthor *author, double n) {
    obl_author_step(author, _("Prime vertical radius"), "N", "a / sqrt(1 - e2*sin(phi)^2)", METRES,
                    n);
}

void obl_lesson_ellipsoid(OblAuthor *author) {
    const OblEllipsoid *ellipsoid = &author->solution->ellipsoid;
    obl_author_give(author, "f", NUMBER, ellipsoid->f);
    obl_author_step(author, _("Semi-major axis"), "a", NULL, METRES, ellipsoid->a);
    obl_author_step(author, _("First eccentricity squared"), "e2", "f*(2 - f)", NUMBER,
                    ellipsoid->e2);
}

void obl_lesson_to_ecef(OblAuthor *author) {
    const OblSolution *solution = author->solution;
    add_prime_vertical(author,
                       obl_prime_vertical_radius(&solution->ellipsoid, solution->geodetic.lat));
    obl_author_step(author, _("Towards the prime meridian"), "X", "(N + h)*cos(phi)*cos(lambda)",
                    METRES, solution->ecef.x);
    obl_author_step(author, _("Towards 90° east"), "Y", "(N + h)*cos(phi)*sin(lambda)", METRES,
                    solution->ecef.y);
    obl_author_step(author, _("Towards the north pole"), "Z", "(N*(1 - e2) + h)*sin(phi)", METRES,
                    solution->ecef.z);
}

static void add_meridian_plane(OblAuthor *author, double lon, double p) {
    OblStep *step = obl_author_step(author, _("Longitude"), "lambda", "atan2(Y, X)", DEGREES, lon);
    step->note = g_strdup(
        p == 0 ? _("On the polar axis, any longitude gives this point.")
               : _("atan2(y, x) is the arctangent of y/x, in the quadrant of the point (x, y)."));
    obl_author_step(author, _("Distance from the polar axis"), "p", "sqrt(X^2 + Y^2)", METRES, p);
}

static void add_stable_height(OblAuthor *author, double h) {
    obl_author_step(author, _("Ellipsoidal height"), "h", "p*cos(phi) + Z*sin(phi) - a^2/N", METRES,
                    h);
}

static OblBowring add_parametric_estimate(OblAuthor *author) {
    const OblEllipsoid *ellipsoid = &author->solution->ellipsoid;
    OblBowring work = obl_bowring(ellipsoid, author->solution->ecef);
    obl_author_step(author, _("Semi-minor axis"), "b", "a*sqrt(1 - e2)", METRES, ellipsoid->b);
    obl_author_step(author, _("Second eccentricity squared"), "ep2", "e2/(1 - e2)", NUMBER,
                    ellipsoid->ep2);
    add_meridian_plane(author, work.result.lon, work.p);
    obl_author_step(author, _("Estimate of the parametric latitude"), "theta", "atan2(Z*a, p*b)",
                    DEGREES, work.theta);
    return work;
}

static void add_bowring(OblAuthor *author) {
    OblBowring work = add_parametric_estimate(author);
    obl_author_step(author, _("Geodetic latitude"), "phi",
                    "atan2(Z + ep2*b*sin(theta)^3, p - e2*a*cos(theta)^3)", DEGREES,
                    work.result.lat);
    add_prime_vertical(author, work.n);
    OblStep *step = obl_author_step(author, _("Ellipsoidal height"), "h", "p/cos(phi) - N", METRES,
                                    work.result.h);

    double rounded = obl_height_by_cosine(&author->solution->ellipsoid, work.p,
                                          round(work.result.lat * 1e8) / 1e8);
    if (fabs(work.result.lat) > 89.9) {
        step->note = g_strdup(
            _("Near a pole this divides by almost zero. h = p cos φ + Z sin φ − a²/N does not."));
    } else {
        step->note =
            g_strdup_printf(_("Carry every digit of φ: rounded to eight decimals, it gives %s."),
                            obl_prose_metres(rounded, 4).text);
        step->note_tells_answer = true;
    }
}

static void add_exact(OblAuthor *author) {
    const OblSolution *solution = author->solution;
    double lat = solution->geodetic.lat;
    add_parametric_estimate(author);
    obl_author_step(author, _("Parametric latitude of the nearest surface point"), "beta", NULL,
                    DEGREES, obl_parametric_latitude(&solution->ellipsoid, lat))
        ->note = g_strdup(_("Found by Newton’s method, to the last digit. Bowring’s method goes on "
                            "with the estimate θ instead."));
    obl_author_step(author, _("Geodetic latitude"), "phi", "atan2(a*sin(beta), b*cos(beta))",
                    DEGREES, lat);
    add_prime_vertical(author, obl_prime_vertical_radius(&solution->ellipsoid, lat));
    add_stable_height(author, solution->geodetic.h);
}

static GPtrArray *convergence_table(const OblAuthor *author, const OblIteration *work) {
    const OblSolution *solution = author->solution;
    const char *const headings[OBL_TABLE_COLUMNS] = {_("Round"), "φ", "N", _("Off by")};
    GPtrArray *table = g_ptr_array_new_with_free_func(g_free);
    for (int column = 0; column < OBL_TABLE_COLUMNS; column++)
        g_ptr_array_add(table, g_strdup(headings[column]));
    for (int round = 0; round <= work->n_rounds; round++) {
        double lat = work->lat[round];
        double off = fabs(lat - solution->geodetic.lat) * G_PI / 180 *
                     obl_meridian_radius(&solution->ellipsoid, lat);
        g_ptr_array_add(table, g_strdup_printf("%d", round));
        g_ptr_array_add(table, g_strdup(obl_prose_degrees(lat, 12).text));
        g_ptr_array_add(
            table,
            g_strdup(
                obl_prose_metres(obl_prime_vertical_radius(&solution->ellipsoid, lat), 4).text));
        g_ptr_array_add(table, g_strdup(obl_prose_distance(off).text));
    }
    return table;
}

static void add_iteration(OblAuthor *author) {
    const OblEllipsoid *ellipsoid = &author->solution->ellipsoid;
    OblIteration work = obl_iterate(ellipsoid, author->solution->ecef);
    add_meridian_plane(author, work.result.lon, work.p);
    obl_author_step(author, _("First guess, as if the height were zero"), "phi_s",
                    "atan2(Z, (1 - e2)*p)", DEGREES, work.lat[0]);

    double before = work.lat[work.n_rounds - 1];
    obl_author_give(author, "phi_i", DEGREES, before);
    obl_author_give(author, "N_i", METRES, obl_prime_vertical_radius(ellipsoid, before));
    OblStep *step = obl_author_step(author, _("Geodetic latitude, round by round"), "phi",
                                    "atan2(Z + e2*N_i*sin(phi_i), p)", DEGREES, work.result.lat);
    step->table = convergence_table(author, &work);
    step->note = g_strdup(
        work.converged ? _("Each round takes φ and N from the round before, until φ stands still.")
                       : _("φ has not come to rest: deep inside, or on a very flat ellipsoid, each "
                           "round gains little."));
    add_prime_vertical(author, work.n);
    add_stable_height(author, work.result.h);
}

void obl_lesson_to_geodetic(OblAuthor *author, OblMethod method) {
    if (method == OBL_METHOD_BOWRING)
        add_bowring(author);
    else if (method == OBL_METHOD_ITERATION)
        add_iteration(author);
    else
        add_exact(author);
}

void obl_lesson_geocentric(OblAuthor *author) {
    const OblEllipsoid *ellipsoid = &author->solution->ellipsoid;
    OblEcef point = author->solution->ecef;
    double lat = obl_worksheet_variable(author->sheet, "phi")->value;
    obl_author_step(author, _("Geocentric latitude"), "psi", "atan2(Z, sqrt(X^2 + Y^2))", DEGREES,
                    obl_geocentric_latitude(point));
    obl_author_step(author, _("Distance from the centre"), "r", "sqrt(X^2 + Y^2 + Z^2)", METRES,
                    obl_ecef_length(point));
    obl_author_step(author, _("Geocentric latitude of the surface point"), "psi_s",
                    "atan2((1 - e2)*sin(phi), cos(phi))", DEGREES,
                    obl_surface_geocentric_latitude(ellipsoid, lat));
    obl_author_step(author, _("Geocentric radius of the surface point"), "R0",
                    "N*sqrt(cos(phi)^2 + (1 - e2)^2*sin(phi)^2)", METRES,
                    obl_geocentric_radius(ellipsoid, lat));
    obl_author_step(author, _("Geodetic distance: the normal down to the equatorial plane"), "R1",
                    "N*(1 - e2)", METRES, obl_geodetic_distance(ellipsoid, lat));
    double z = obl_ecef_from_geodetic(ellipsoid, (OblGeodetic){lat, 0, 0}).z;
    obl_author_step(author, _("The surface point’s Z, along the radius"), "Z_r", "R0*sin(psi_s)",
                    METRES, z);
    obl_author_step(author, _("The surface point’s Z, along the normal"), "Z_n", "R1*sin(phi)",
                    METRES, z)
        ->note =
        g_strdup(_("Both lines end at the same point, so R₀ sin ψ = R₁ sin φ on the surface."));
}
