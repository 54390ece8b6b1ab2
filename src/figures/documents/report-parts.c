#include "report-parts.h"

#include "shift-text.h"
#include "sigma-text.h"

#include <glib/gi18n.h>
#include <math.h>

OblDocument *obl_report_new(const char *subject, bool passes, const char *verdict) {
    OblDocument *report = obl_document_new(_("Coordinate Check"), subject);
    obl_document_add(report, passes ? OBL_PART_PASS : OBL_PART_FAIL, verdict);
    return report;
}

void obl_report_add_stamp(OblDocument *report) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    obl_document_take_fact(report, _("Date"), g_date_time_format(now, "%Y-%m-%d %H:%M %:z"));
    obl_document_add_fact(report, _("Program"), "Oblate " OBL_VERSION);
}

void obl_report_add_length(OblDocument *report, double metres, const OblFormat *format) {
    obl_document_add_number(report, metres / obl_unit_size(format->lengths),
                            obl_unit_decimals(format->lengths, format->precision));
}

static char *motion_text(const OblMotion *motion) {
    if (motion->kind == OBL_MOTION_NONE)
        return NULL;
    if (motion->kind == OBL_MOTION_PLATE)
        return g_strdup(motion->plate->name);
    return g_strdup_printf(
        _("%s; %s; %s metres a year (%s)"), obl_prose_trimmed(motion->velocity[0], 6).text,
        obl_prose_trimmed(motion->velocity[1], 6).text,
        obl_prose_trimmed(motion->velocity[2], 6).text,
        obl_frame_title(motion->kind == OBL_MOTION_ENU ? OBL_FRAME_ENU : OBL_FRAME_ECEF));
}

void obl_report_add_reference(OblDocument *report, const OblCheckSetup *setup) {
    const OblReference *reference = &setup->reference;
    obl_document_add(report, OBL_PART_HEADING, _("Reference and Operations"));
    obl_document_take_fact(report, _("Datum"),
                           reference->datum
                               ? obl_datum_title(reference->datum, NULL, reference->epoch)
                               : g_strdup(_("None is chosen.")));
    obl_document_take_fact(report, _("Ellipsoid"),
                           g_strdup_printf("%s; a = %s m; b = %s m",
                                           obl_ellipsoid_title(&reference->ellipsoid),
                                           obl_prose_trimmed(reference->ellipsoid.a, 4).text,
                                           obl_prose_trimmed(reference->ellipsoid.b, 4).text));
    if (reference->grid)
        obl_document_add_fact(report, _("Grid"), reference->grid->name);
    obl_document_add_fact(report, _("Sea level"), obl_geoid_name(reference->geoid));
    if (reference->grid_operation)
        obl_document_take_fact(report, _("To the grid"),
                               obl_operation_text(reference->grid_operation));
    if (setup->operation)
        obl_document_take_fact(report, _("Chosen operation"), obl_operation_text(setup->operation));
    obl_document_take_fact(report, _("Motion"), motion_text(&setup->motion));
}

/* MGRS is spelt by its corner, and a computed point has no digits. */
static bool has_digits(const OblReading *reading, int axis) {
    return reading->spellings[axis].n_parts > 0 && (axis == 2 || !obl_is_square(reading));
}

static OblUnit unit_of(const OblReading *reading, int axis) {
    if (has_digits(reading, axis))
        return reading->spellings[axis].unit;
    return obl_frame_kind(reading->position.frame, axis) == OBL_KIND_LENGTH ? OBL_UNIT_M
                                                                            : OBL_UNIT_DEG;
}

static bool is_above_sea(const OblReading *reading) {
    return reading->notes & OBL_NOTE_SEA_LEVEL && has_digits(reading, 2);
}

static bool has_same_axes(const OblReading *first, const OblReading *second) {
    bool same = first->position.frame == second->position.frame &&
                first->position.grid == second->position.grid &&
                is_above_sea(first) == is_above_sea(second);
    for (int axis = 0; axis < 3; axis++)
        same = same && unit_of(first, axis) == unit_of(second, axis);
    return same;
}

static const char *axis_title(const OblReading *reading, int axis) {
    return axis == 2 && is_above_sea(reading) ? _("Above sea level")
                                              : obl_position_axis_title(&reading->position, axis);
}

static const char *unit_symbol(const OblReading *reading, int axis) {
    return obl_position_unit_symbol(&reading->position, unit_of(reading, axis));
}

static void add_value(OblDocument *report, const OblReading *reading, int axis,
                      const OblFormat *format) {
    g_autofree char *digits =
        has_digits(reading, axis) ? obl_spelling_text(&reading->spellings[axis]) : NULL;
    if (digits || (axis == 2 && reading->notes & OBL_NOTE_NO_HEIGHT))
        obl_document_add_cell(report, digits);
    else
        obl_document_add_number(report, reading->position.value[axis],
                                obl_unit_decimals(unit_of(reading, axis), format->precision));
}

static void add_axes(OblDocument *report, const OblReading *reading) {
    const OblGrid *grid = reading->position.grid;
    g_autoptr(GString) text = g_string_new(grid ? grid->name : NULL);
    for (int axis = 0; axis < 3; axis++)
        g_string_append_printf(text, "%s%s %s", text->len ? "; " : "", axis_title(reading, axis),
                               unit_symbol(reading, axis));
    obl_document_add_cell(report, text->str);
}

static void begin_uncertainties(OblDocument *report, const OblFormat *format) {
    static const char *const TITLES[OBL_SIGMA_VALUES] = {"σ1", "σ2", "σ3", "ρ12", "ρ13", "ρ23"};
    obl_document_add_fact(report, NULL, _("Standard deviations (one sigma) and correlations:"));
    obl_document_add(report, OBL_PART_TABLE, NULL);
    obl_document_add_column(report, _("Name"), NULL, false);
    obl_document_add_column(report, _("Axes"), NULL, false);
    for (int i = 0; i < OBL_SIGMA_VALUES; i++)
        obl_document_add_column(report, TITLES[i], i < 3 ? obl_unit_symbol(format->lengths) : NULL,
                                true);
}

static void add_name(OblDocument *report, OblList list, guint index) {
    const char *name = list.points[index].name;
    g_autofree char *number = name && *name ? NULL : g_strdup_printf("#%u", index + 1);
    obl_document_add_cell(report, number ? number : name);
}

static void add_uncertainties(OblDocument *report, OblList list, const OblFormat *format) {
    for (guint i = 0, count = 0; i < list.count; i++) {
        const OblUncertainty *each = &list.points[i].reading.uncertainty;
        if (each->along == OBL_ALONG_NOTHING)
            continue;
        if (count++ == 0)
            begin_uncertainties(report, format);
        obl_document_add_row(report, false);
        add_name(report, list, i);
        obl_document_add_cell(report, each->along == OBL_ALONG_ECEF ? "XYZ" : "ENU");
        for (int axis = 0; axis < 3; axis++)
            obl_report_add_length(
                report, axis == 2 && each->is_horizontal ? (double)NAN : each->sigmas.sigma[axis],
                format);
        for (int pair = 0; pair < 3; pair++)
            obl_document_add_number(
                report,
                pair > 0 && each->is_horizontal ? (double)NAN : each->sigmas.correlation[pair], 4);
    }
}

void obl_report_add_given(OblDocument *report, OblList list, const bool *fails,
                          const OblFormat *format) {
    if (list.count == 0)
        return;
    const OblReading *first = &list.points[0].reading;
    bool is_uniform = true;
    for (guint i = 1; i < list.count && is_uniform; i++)
        is_uniform = has_same_axes(first, &list.points[i].reading);
    if (is_uniform && first->position.grid)
        obl_document_add_fact(report, _("Grid"), first->position.grid->name);
    obl_document_add(report, OBL_PART_TABLE, NULL);
    obl_document_add_column(report, _("Name"), NULL, false);
    for (int axis = 0; axis < 3; axis++) {
        g_autofree char *numbered = g_strdup_printf(_("Value %d"), axis + 1);
        obl_document_add_column(report, is_uniform ? axis_title(first, axis) : numbered,
                                is_uniform ? unit_symbol(first, axis) : NULL, true);
    }
    if (!is_uniform)
        obl_document_add_column(report, _("Axes"), NULL, false);
    for (guint i = 0; i < list.count; i++) {
        const OblListPoint *point = &list.points[i];
        obl_document_add_row(report, fails && fails[i]);
        add_name(report, list, i);
        for (int axis = 0; axis < 3; axis++)
            add_value(report, &point->reading, axis, format);
        if (!is_uniform)
            add_axes(report, &point->reading);
    }
    add_uncertainties(report, list, format);
}
