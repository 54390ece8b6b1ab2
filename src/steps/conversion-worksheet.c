#include "conversion-worksheet.h"

#include "lessons.h"

#include <glib/gi18n.h>
#include <math.h>

static void give_position(OblAuthor *author, GString *givens, OblPosition position,
                          const char *const symbols[3]) {

    for (int axis = 0; axis < 3; axis++) {
        bool is_angle = obl_kind_is_angle(obl_frame_kind(position.frame, axis));
        obl_author_state(author, givens, axis == 0, symbols[axis],
                         is_angle ? OBL_MEASURE_DEGREES : OBL_MEASURE_METRES, position.value[axis]);
    }
}

static void give_start(OblAuthor *author, OblFrame start, bool with_origin) {
    static const char *const SYMBOLS[OBL_FRAME_COUNT][3] = {
        [OBL_FRAME_ECEF] = {"X", "Y", "Z"},
        [OBL_FRAME_LLA] = {"phi", "lambda", "h"},
        [OBL_FRAME_ENU] = {"east", "north", "up"},
        [OBL_FRAME_AER] = {"azimuth", "elevation", "range"},
    };
    const OblSolution *solution = author->solution;
    GString *givens = g_string_new(obl_ellipsoid_title(&solution->ellipsoid));
    if (solution->ellipsoid.f > 0)
        g_string_append_printf(
            givens, "    f\u00a0=\u00a01/%s",
            obl_prose_trimmed(fmin(solution->ellipsoid.inverse_f, 1e15), 9).text);
    else
        g_string_append(givens, "    f\u00a0=\u00a00");
    give_position(author, givens, obl_solution_in(solution, start), SYMBOLS[start]);
    if (with_origin)
        give_position(author, givens, obl_position_from_geodetic(solution->origin),
                      (const char *const[]){"phi0", "lambda0", "h0"});
    author->sheet->givens = g_string_free(givens, FALSE);
}

static void write_steps(OblAuthor *author, OblFrame start, OblFrame target, OblMethod method) {
    bool local = obl_frame_is_local(start) || obl_frame_is_local(target);
    give_start(author, start, local);
    obl_lesson_ellipsoid(author);
    if (start == OBL_FRAME_AER)
        obl_lesson_from_polar(author);
    if (obl_method_needs_origin(method)) {
        obl_lesson_shortcut(author, method);
        return;
    }
    if (start == OBL_FRAME_LLA)
        obl_lesson_to_ecef(author);
    else if (obl_frame_is_local(start))
        obl_lesson_from_local(author);

    if (target == OBL_FRAME_LLA)
        obl_lesson_to_geodetic(author, method);
    else if (obl_frame_is_local(target))
        obl_lesson_to_local(author, target);
    GArray *steps = author->sheet->steps;
    guint n_needed = steps->len;
    if (!local)
        obl_lesson_geocentric(author);
    for (guint i = n_needed; i < steps->len; i++)
        g_array_index(steps, OblStep, i).is_extra = true;
}

/* Moves the point along its normal, or along its direction from the origin. */
static void sample_miss(OblWorksheet *sheet, const OblSolution *solution) {
    bool by_distance = obl_method_needs_origin(sheet->method);
    OblAer direction = obl_aer_from_enu(solution->enu);
    sheet->point_at = by_distance ? direction.range : fabs(solution->geodetic.h);
    sheet->n_samples = OBL_MISS_SAMPLES;
    for (int i = 0; i < OBL_MISS_SAMPLES; i++) {
        double at = sheet->sample_at[i] =
            pow(10, (by_distance ? 6.0 : 8.0) * i / (OBL_MISS_SAMPLES - 1));
        double h = solution->geodetic.h < 0 ? -fmin(at, 0.999 * solution->ellipsoid.b) : at;
        OblPosition moved =
            by_distance
                ? (OblPosition){OBL_FRAME_AER, {direction.azimuth, direction.elevation, at}}
                : (OblPosition){OBL_FRAME_LLA, {solution->geodetic.lat, solution->geodetic.lon, h}};
        OblSolution there = obl_solve(&solution->ellipsoid, &solution->origin, moved);
        sheet->sample_miss[i] = by_distance || fabs(h) == at
                                    ? obl_enu_length(obl_method_miss(sheet->method, &there))
                                    : (double)NAN;
    }
}

static char *write_verdict(const OblWorksheet *sheet, const OblSolution *solution) {
    OblEnu miss = sheet->miss;
    if (sheet->method == OBL_METHOD_EXACT)
        return g_strdup(_("These formulas are exact: they miss only by rounding."));
    if (isnan(miss.e))
        return g_strdup(obl_method_breakdown(sheet->method, solution));
    double length = obl_enu_length(miss);
    int decimals = length > 0 ? (int)CLAMP(3 - floor(log10(length)), 3, 10) : 3;
    return g_strdup_printf(
        _("The method misses by %s: %s east, %s north and %s up."),
        obl_prose_metres(length, decimals).text, obl_prose_metres(miss.e, decimals).text,
        obl_prose_metres(miss.n, decimals).text, obl_prose_metres(miss.u, decimals).text);
}

OblWorksheet *obl_worksheet_new(const OblSolution *solution, OblFrame target, OblMethod method,
                                int precision) {
    OblFrame start =
        solution->source.frame == OBL_FRAME_NED ? OBL_FRAME_ENU : solution->source.frame;
    if (start == OBL_FRAME_GRID) /* the projection is PROJ's work */
        start = OBL_FRAME_LLA;
    if (method != OBL_METHOD_EXACT)
        target = OBL_FRAME_LLA;
    if (obl_method_needs_origin(method) && !obl_frame_is_local(start))
        start = OBL_FRAME_ENU;
    else if (start == target || (obl_frame_is_local(start) && obl_frame_is_local(target)))
        start = target == OBL_FRAME_ECEF ? OBL_FRAME_LLA : OBL_FRAME_ECEF;

    OblWorksheet *sheet = obl_worksheet_new_empty();
    sheet->method = method;
    sheet->title = g_strdup_printf("%s → %s%s%s", obl_frame_title(start), obl_frame_title(target),
                                   target == OBL_FRAME_LLA ? ": " : "",
                                   target == OBL_FRAME_LLA ? obl_method_title(method) : "");
    write_steps(&(OblAuthor){sheet, solution, precision}, start, target, method);
    sheet->miss = obl_method_miss(method, solution);
    sheet->verdict = write_verdict(sheet, solution);
    if (method != OBL_METHOD_EXACT && !isnan(sheet->miss.e))
        sample_miss(sheet, solution);
    return sheet;
}
