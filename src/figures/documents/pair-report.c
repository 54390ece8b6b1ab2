#include "report-parts.h"

#include "check-plot.h"
#include "diagnosis.h"

#include <glib/gi18n.h>
#include <math.h>

static OblScene *draw_plot(gconstpointer comparison, double width, double height) {
    return obl_check_plot(comparison, width, height);
}

static void add_differences(OblDocument *report, const OblComparison *comparison,
                            const OblFormat *format) {
    const OblEnu enu = comparison->enu;
    const double gaps[] = {enu.e,
                           enu.n,
                           enu.u,
                           comparison->ecef.x,
                           comparison->ecef.y,
                           comparison->ecef.z,
                           hypot(enu.e, enu.n),
                           comparison->distance};
    obl_document_add(report, OBL_PART_HEADING, _("Difference, B less A"));
    obl_document_add(report, OBL_PART_TABLE, NULL);
    for (int i = 0; i < 8; i++)
        obl_document_add_column(report,
                                i == 7 ? _("Distance")
                                : i == 6
                                    ? _("Horizontal")
                                    : obl_axis_title(i < 3 ? OBL_FRAME_ENU : OBL_FRAME_ECEF, i % 3),
                                obl_unit_symbol(format->lengths), true);
    obl_document_add_row(report, false);
    for (int i = 0; i < 8; i++)
        obl_report_add_length(report, gaps[i], format);
    OblPart *figure =
        obl_document_add(report, OBL_PART_FIGURE, _("The Difference Against the Tolerance"));
    figure->draw = draw_plot;
    figure->subject = comparison;
    figure->height = 120;
}

static void add_causes(OblDocument *report, const OblDiagnosis *diagnosis) {
    obl_document_add(report, OBL_PART_HEADING, _("Likely Mistakes"));
    for (int i = 0; i < diagnosis->n_causes; i++)
        obl_document_take_fact(report, NULL,
                               g_strdup_printf("%d. %s", i + 1, diagnosis->causes[i].text));
    if (diagnosis->n_causes == 0)
        obl_document_add_fact(report, NULL, obl_no_cause_text(&diagnosis->comparison));
}

OblDocument *obl_pair_report(const OblCheckSetup *setup, const OblDiagnosis *diagnosis,
                             const OblReportSide sides[2], const OblFormat *format) {
    const OblComparison *comparison = &diagnosis->comparison;
    g_autofree char *verdict = obl_verdict_text(comparison);
    OblDocument *report = obl_report_new(_("Two positions, A and B"), comparison->agree, verdict);
    obl_document_take_fact(report, NULL, obl_tolerance_text(comparison));
    obl_document_take_fact(report, _("Significance"),
                           obl_significance_text(&diagnosis->significance));
    obl_report_add_stamp(report);
    if (!comparison->agree)
        add_causes(report, diagnosis);
    if (!comparison->out_of_range[0] && !comparison->out_of_range[1])
        add_differences(report, comparison, format);
    bool is_local = false;
    for (int side = 0; side < 2; side++) {
        const OblReading *reading = &sides[side].list.points[0].reading;
        g_autofree char *notes = obl_side_notes_text(diagnosis, reading);
        obl_document_add(report, OBL_PART_HEADING, side ? _("Position B") : _("Position A"));
        obl_document_add_fact(report, _("As given"), sides[side].title);
        obl_document_take_fact(report, _("Read as"), obl_reading_describe(reading));
        obl_document_take_fact(report, _("Remarks"),
                               obl_geoid_put_name(setup->reference.geoid, notes));
        obl_report_add_given(report, sides[side].list, NULL, format);
        is_local |= reading->position.frame >= OBL_FRAME_ENU && !reading->position.grid;
    }
    obl_report_add_reference(report, setup);
    const OblGeodetic origin = setup->reference.origin;
    if (is_local)
        obl_document_take_fact(report, _("Origin"),
                               g_strjoin("; ", obl_prose_degrees(origin.lat, 10).text,
                                         obl_prose_degrees(origin.lon, 10).text,
                                         obl_prose_metres(origin.h, 4).text, NULL));
    obl_document_add_fact(report, _("Operation"), diagnosis->remark);
    obl_document_add(report, OBL_PART_SIGNATURES, NULL);
    return report;
}
