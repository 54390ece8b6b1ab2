#include "comparison.h"

#include "degrees.h"

#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

/* Metres: what rounding to doubles can do, however many digits are given. */
#define LEAST_TOLERANCE 2e-8

/* Metres. Farther apart, east and north are no longer the same directions at both points. */
#define WIDEST_ALONG_AN_AXIS 100e3

OblMeasured obl_measured(const OblReading *reading) {
    OblMeasured measured = {.position = reading->position};
    for (int axis = 0; axis < 3; axis++)
        measured.resolution[axis] = obl_spelling_resolution(&reading->spellings[axis]);
    if (reading->notes & OBL_NOTE_NO_HEIGHT && reading->spellings[2].n_parts == 0)
        measured.resolution[2] = INFINITY;
    return measured;
}

bool obl_is_square(const OblReading *reading) {
    const OblGrid *grid = reading->position.grid;
    const OblSpelling *easting = &reading->spellings[0];
    double corner;
    return grid && grid->kind == OBL_GRID_ZONE && easting->n_parts > 0 &&
           obl_spelling_value(easting, true, &corner, NULL) &&
           fabs((reading->position.value[0] - corner) / obl_spelling_resolution(easting) - 0.5) <
               1e-3;
}

bool obl_spells_value(const OblReading *reading, int axis) {
    return reading->spellings[axis].n_parts > 0 &&
           (axis < 2 ? !obl_is_square(reading) : !(reading->notes & OBL_NOTE_SEA_LEVEL));
}

/* Metres on the ground for a degree east and a degree north. */
static OblEnu degree_lengths(const OblEllipsoid *ellipsoid, OblGeodetic point) {
    return (OblEnu){
        fabs((obl_prime_vertical_radius(ellipsoid, point.lat) + point.h) *
             obl_sincos(point.lat).cos) *
            OBL_RADIANS_PER_DEGREE,
        fabs(obl_meridian_radius(ellipsoid, point.lat) + point.h) * OBL_RADIANS_PER_DEGREE, 1};
}

/* A grid's axes are turned against east and north, and its unit is not a metre on the ground. */
static void add_grid_resolution(double tolerance[3], const OblSolution *solution,
                                const OblMeasured *side) {
    const OblGrid *grid = side->position.grid;
    OblGridFactors factors;
    if (isnan(solution->geodetic.lat) ||
        !obl_grid_factors(grid, &solution->ellipsoid, solution->geodetic, &factors, NULL))
        factors = (OblGridFactors){0, 1, 1, 1};
    OblSinCos turn = obl_sincos(factors.convergence);
    double across = side->resolution[0] * grid->unit, along = side->resolution[1] * grid->unit;
    tolerance[0] += (across * fabs(turn.cos) + along * fabs(turn.sin)) / factors.parallel_scale;
    tolerance[1] += (across * fabs(turn.sin) + along * fabs(turn.cos)) / factors.scale;
    tolerance[2] += side->resolution[2] * grid->unit;
}

/* Adds how far a last digit of each value moves the point along each of `frame`'s axes. */
static void add_resolution(OblComparison *comparison, const OblSolution *solution,
                           const OblMeasured *side, const OblLocalFrame *frame) {
    const double *step = side->resolution;
    double *tolerance = comparison->tolerance;
    if (side->position.grid) {
        add_grid_resolution(tolerance, solution, side);
        return;
    }
    if (side->position.frame == OBL_FRAME_LLA) {
        OblEnu degree = degree_lengths(&solution->ellipsoid, solution->geodetic);
        tolerance[0] += step[1] * degree.e;
        tolerance[1] += step[0] * degree.n;
        tolerance[2] += step[2];
        return;
    }
    for (int axis = 0; axis < 3; axis++) {
        OblPosition moved = side->position;
        moved.value[axis] += step[axis];
        OblEcef place = moved.frame == OBL_FRAME_ECEF
                            ? (OblEcef){moved.value[0], moved.value[1], moved.value[2]}
                            : obl_solve(&solution->ellipsoid, &solution->origin, moved).ecef;
        OblEcef shift = obl_ecef_difference(place, solution->ecef);
        tolerance[0] += fabs(obl_ecef_dot(shift, frame->east));
        tolerance[1] += fabs(obl_ecef_dot(shift, frame->north));
        tolerance[2] += fabs(obl_ecef_dot(shift, frame->up));
    }
}

/* Over the surface rather than in the tangent plane: otherwise the curvature would turn the
 * rounding of a coarse latitude into a difference in height. */
static void measure_over_surface(OblComparison *comparison, const OblSolution *a,
                                 const OblSolution *b) {
    OblEnu at_a = degree_lengths(&a->ellipsoid, a->geodetic),
           at_b = degree_lengths(&a->ellipsoid, b->geodetic);
    comparison->gap[0] =
        obl_wrap_longitude(b->geodetic.lon - a->geodetic.lon) * fmin(at_a.e, at_b.e);
    comparison->gap[1] = (b->geodetic.lat - a->geodetic.lat) * at_a.n;
    comparison->gap[2] = b->geodetic.h - a->geodetic.h;
}

static bool agrees_horizontally(const OblComparison *comparison) {
    const double *gap = comparison->gap, *tolerance = comparison->tolerance;
    return comparison->by_digits ? fabs(gap[0]) <= tolerance[0] && fabs(gap[1]) <= tolerance[1]
                                 : hypot(gap[0], gap[1]) <= tolerance[0];
}

unsigned obl_failures(const OblComparison *comparison) {
    if (comparison->agree)
        return 0;
    if (comparison->out_of_range[0] || comparison->out_of_range[1])
        return OBL_FAILS_HORIZONTAL;
    const double *gap = comparison->gap, *tolerance = comparison->tolerance;
    double across = hypot(gap[0], gap[1]), up = fabs(gap[2]);
    bool fails_across = !agrees_horizontally(comparison), fails_up = up > tolerance[2];
    if (comparison->axes == OBL_FRAME_ECEF) {
        across = hypot(comparison->enu.e, comparison->enu.n);
        up = fabs(comparison->enu.u);
        fails_across = across > tolerance[0];
        fails_up = up > tolerance[0];
    }
    if (!fails_across && !fails_up)
        return across >= up ? OBL_FAILS_HORIZONTAL : OBL_FAILS_VERTICAL;
    return (fails_across ? OBL_FAILS_HORIZONTAL : 0u) | (fails_up ? OBL_FAILS_VERTICAL : 0u);
}

bool obl_agrees_with_leeway(const OblComparison *comparison, double leeway) {
    const double *gap = comparison->gap, *tolerance = comparison->tolerance;
    if (comparison->out_of_range[0] || comparison->out_of_range[1])
        return false;
    double up = fmax(fabs(gap[2]) - leeway, 0);
    if (!comparison->by_digits && !comparison->is_split)
        return (leeway > 0 ? hypot(hypot(gap[0], gap[1]), up) : comparison->judged_distance) <=
               tolerance[0];
    return agrees_horizontally(comparison) && up <= tolerance[2];
}

/* 0 where it comes from the digits. */
static double tolerance_along(const OblCheckSetup *setup, int axis) {
    double own = axis < 2 ? setup->tolerance_horizontal : setup->tolerance_vertical;
    return own > 0 ? own : setup->tolerance;
}

OblComparison obl_compare(const OblCheckSetup *setup, const OblMeasured *a, const OblMeasured *b) {
    const OblSolution solutions[] = {obl_reference_solve(&setup->reference, a->position),
                                     obl_reference_solve(&setup->reference, b->position)};
    return obl_compare_solved(setup, a, b, solutions);
}

OblComparison obl_compare_solved(const OblCheckSetup *setup, const OblMeasured *a,
                                 const OblMeasured *b, const OblSolution solutions[2]) {
    const OblSolution first = solutions[0], second = solutions[1];
    const bool nowhere[] = {a->position.grid && isnan(first.geodetic.lat),
                            b->position.grid && isnan(second.geodetic.lat)};
    OblLocalFrame frame =
        obl_local_frame(&setup->reference.ellipsoid, nowhere[0] ? second.geodetic : first.geodetic);
    frame.origin = first.ecef;
    bool is_split = setup->tolerance_horizontal > 0 || setup->tolerance_vertical > 0;
    OblComparison comparison = {
        .out_of_range = {nowhere[0] || !obl_position_is_valid(&a->position),
                         nowhere[1] || !obl_position_is_valid(&b->position)},
        .is_nowhere = {nowhere[0], nowhere[1]},
        .enu = obl_enu_from_ecef(&frame, second.ecef),
        .ecef = obl_ecef_difference(second.ecef, first.ecef),
        .distance = obl_ecef_distance(first.ecef, second.ecef),
        .axes =
            !is_split && a->position.frame == OBL_FRAME_ECEF && b->position.frame == OBL_FRAME_ECEF
                ? OBL_FRAME_ECEF
                : OBL_FRAME_ENU,
        .by_digits = tolerance_along(setup, 0) == 0,
        .is_split = is_split,
        .height_by_digits = tolerance_along(setup, 2) == 0,
        .unit = setup->unit,
    };
    if (comparison.axes == OBL_FRAME_ECEF) {
        frame = (OblLocalFrame){first.ecef, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        memcpy(comparison.gap, obl_position_from_ecef(comparison.ecef).value,
               sizeof comparison.gap);
    } else {
        measure_over_surface(&comparison, &first, &second);
    }

    for (int axis = 0; axis < 3; axis++)
        comparison.tolerance[axis] = LEAST_TOLERANCE;
    if (comparison.by_digits || comparison.height_by_digits) {
        add_resolution(&comparison, &first, a, &frame);
        add_resolution(&comparison, &second, b, &frame);
    }
    for (int axis = 0; axis < 3; axis++)
        if (tolerance_along(setup, axis) > 0)
            comparison.tolerance[axis] = tolerance_along(setup, axis);
    bool lacks_height = isinf(a->resolution[2]) || isinf(b->resolution[2]);
    if (lacks_height)
        comparison.tolerance[2] = INFINITY;
    comparison.judged_distance =
        lacks_height ? hypot(comparison.gap[0], comparison.gap[1]) : comparison.distance;
    comparison.agree = obl_agrees_with_leeway(&comparison, 0);
    return comparison;
}

OblProse obl_prose_gap(double metres, OblUnit unit) {
    if (unit == OBL_UNIT_M || obl_unit_is_angle(unit))
        return obl_prose_distance(metres);
    double value = metres / obl_unit_size(unit);
    OblProse prose =
        obl_prose_trimmed(value, (int)fmin(fmax(2 - floor(log10(fabs(value))), 0), 11));
    g_strlcat(prose.text, "\u00a0", sizeof prose.text);
    g_strlcat(prose.text, obl_unit_symbol(unit), sizeof prose.text);
    return prose;
}

/* The one axis without whose gap the positions would agree; else -1. */
static int only_failing_axis(const OblComparison *comparison) {
    for (int axis = 0; axis < 3 && !comparison->agree; axis++) {
        OblComparison rest = *comparison;
        rest.gap[axis] = 0;
        rest.judged_distance =
            hypot(hypot(rest.gap[0], rest.gap[1]), isinf(rest.tolerance[2]) ? 0 : rest.gap[2]);
        double gap = fabs(comparison->gap[axis]);
        bool is_curved = rest.axes == OBL_FRAME_ENU && axis < 2 && gap > WIDEST_ALONG_AN_AXIS;
        if (gap > rest.tolerance[axis] && !is_curved && obl_agrees_with_leeway(&rest, 0))
            return axis;
    }
    return -1;
}

static double deciding_gap(const OblComparison *comparison) {
    int axis = only_failing_axis(comparison);
    return axis < 0 ? comparison->judged_distance : fabs(comparison->gap[axis]);
}

/* Translators: in each, %s is a length. */
static const struct {
    const char *gap, *verdict;
} ALONG_AXIS[2][3] = {
    {{N_("%s from east to west"),
      N_("The positions disagree: they are %s apart from east to west; the other axes agree.")},
     {N_("%s from north to south"),
      N_("The positions disagree: they are %s apart from north to south; the other axes agree.")},
     {N_("%s in height"),
      N_("The positions disagree: they are %s apart in height; the other axes agree.")}},
    {{N_("%s in X"), N_("The positions disagree: they are %s apart in X; the other axes agree.")},
     {N_("%s in Y"), N_("The positions disagree: they are %s apart in Y; the other axes agree.")},
     {N_("%s in Z"), N_("The positions disagree: they are %s apart in Z; the other axes agree.")}}};

static char *with_length(const char *message, const char *length) {
    GString *text = g_string_new(message);
    g_string_replace(text, "%s", length, 1);
    return g_string_free(text, FALSE);
}

static bool is_judged_apart(const OblComparison *comparison) {
    return comparison->is_split && !comparison->out_of_range[0] && !comparison->out_of_range[1];
}

static char *split_gap_text(const OblComparison *comparison, unsigned parts) {
    OblProse across =
                 obl_prose_gap(hypot(comparison->gap[0], comparison->gap[1]), comparison->unit),
             up = obl_prose_gap(fabs(comparison->gap[2]), comparison->unit);
    if (parts == OBL_FAILS_VERTICAL)
        return g_strdup_printf(_("%s vertically"), up.text);
    if (parts == OBL_FAILS_HORIZONTAL || isinf(comparison->tolerance[2]))
        return g_strdup_printf(_("%s horizontally"), across.text);
    return g_strdup_printf(_("%s horizontally and %s vertically"), across.text, up.text);
}

static char *split_verdict_text(const OblComparison *comparison) {
    static const char *const VERDICTS[] = {
        /* TRANSLATORS: "12 mm horizontally and 31 mm vertically". */
        N_("The positions agree: the gap is %s."),
        N_("The positions disagree: the horizontal tolerance fails. The gap is %s."),
        N_("The positions disagree: the vertical tolerance fails. The gap is %s."),
        N_("The positions disagree: both tolerances fail. The gap is %s.")};
    g_autofree char *gap = split_gap_text(comparison, 0);
    return with_length(_(VERDICTS[obl_failures(comparison)]), gap);
}

char *obl_gap_text(const OblComparison *comparison) {
    if (is_judged_apart(comparison))
        return split_gap_text(comparison, obl_failures(comparison));
    if (comparison->is_nowhere[0] || comparison->is_nowhere[1])
        /* Translators: it stands in for a distance. */
        return g_strdup(_("off the grid"));
    int axis = only_failing_axis(comparison);
    return with_length(axis < 0 ? "%s"
                                : _(ALONG_AXIS[comparison->axes == OBL_FRAME_ECEF][axis].gap),
                       obl_prose_gap(deciding_gap(comparison), comparison->unit).text);
}

char *obl_verdict_text(const OblComparison *comparison) {
    if (is_judged_apart(comparison))
        return split_verdict_text(comparison);
    if (comparison->is_nowhere[0] || comparison->is_nowhere[1])
        return g_strdup_printf(
            _("The positions disagree: the values of %s are outside the range of its grid."),
            comparison->is_nowhere[1] ? "B" : "A");
    OblProse distance = obl_prose_gap(deciding_gap(comparison), comparison->unit);
    int axis = only_failing_axis(comparison);
    if (axis >= 0)
        return with_length(_(ALONG_AXIS[comparison->axes == OBL_FRAME_ECEF][axis].verdict),
                           distance.text);
    if (comparison->out_of_range[0] || comparison->out_of_range[1])
        return g_strdup_printf(_("The positions disagree: %s has a value out of range."),
                               comparison->out_of_range[1] ? "B" : "A");
    return comparison->agree
               ? g_strdup_printf(_("The positions agree: they are %s apart."), distance.text)
               : g_strdup_printf(_("The positions disagree: they are %s apart."), distance.text);
}

/* A length, with its source if it was not set. */
static char *limit_text(OblProse length, bool by_digits) {
    /* TRANSLATORS: %s is a length. */
    return by_digits ? g_strdup_printf(_("%s (from the digits)"), length.text)
                     : g_strdup(length.text);
}

static void append_split_tolerance(GString *text, const OblComparison *comparison) {
    const double *tolerance = comparison->tolerance;
    g_autofree char *across = limit_text(
                        obl_prose_gap(fmax(tolerance[0], tolerance[1]), comparison->unit),
                        comparison->by_digits),
                    *up = isinf(tolerance[2])
                              ? NULL
                              : limit_text(obl_prose_gap(tolerance[2], comparison->unit),
                                           comparison->height_by_digits);
    if (up)
        g_string_printf(text, _("Tolerances: %s horizontally, %s vertically."), across, up);
    else
        g_string_printf(text, _("Tolerance: %s horizontally."), across);
}

char *obl_tolerance_text(const OblComparison *comparison) {
    const double *tolerance = comparison->tolerance;
    GString *text = g_string_new(NULL);
    if (is_judged_apart(comparison)) {
        append_split_tolerance(text, comparison);
    } else if (comparison->by_digits) {
        g_autoptr(GString) list = g_string_new(NULL);
        for (int axis = 0; axis < 3 && isfinite(tolerance[axis]); axis++)
            g_string_append_printf(list, "%s%s %s", axis ? ", " : "",
                                   obl_axis_title(comparison->axes, axis),
                                   obl_prose_gap(tolerance[axis], comparison->unit).text);
        if (list->len > 0) /* values that are no place have none */
            g_string_printf(text, _("Tolerance from the digits given: %s."), list->str);
    } else {
        g_string_printf(text, _("Tolerance as set: %s of distance."),
                        obl_prose_gap(tolerance[0], comparison->unit).text);
    }
    if (isinf(tolerance[2]) && text->len > 0)
        g_string_append_printf(text, " %s", _("A height is missing, so heights are not compared."));
    return g_string_free(text, FALSE);
}

const char *obl_no_cause_text(const OblComparison *comparison) {
    double gap = deciding_gap(comparison);
    if (gap >= 0.3 && gap <= 3)
        return _(
            "No known mistake fits. A gap of this size often comes from different datums or "
            "epochs, but none that Oblate knows for this place fits closely enough to be named.");
    return _("No known mistake fits.");
}
