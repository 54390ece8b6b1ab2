/* What the comparison says, and what can be done with it. */
#include "comparison-view-private.h"

#include "clipboard.h"
#include "datum-choices.h"
#include "entered-text.h"
#include "list-text.h"
#include "snug-scroller.h"
#include "toasts.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define MOST_OUTLIERS_NAMED 10

static void append_line(GString *text, const char *line) {
    g_string_append_printf(text, "%s%s", text->len ? "\n" : "", line);
}

static void append_gaps(GString *text, const char *title, OblEnu gaps, const OblFormat *format) {
    const double values[] = {gaps.e, gaps.n, gaps.u};
    append_line(text, title);
    for (int axis = 0; axis < 3; axis++)
        g_string_append_printf(text, "%s %s\u00a0%s", axis ? ";" : ":",
                               obl_axis_title(OBL_FRAME_ENU, axis),
                               obl_residual_prose(values[axis], format).text);
    g_string_append_printf(text, "\u00a0%s", obl_unit_symbol(format->lengths));
}

static void show_fit(OblComparisonView *self, const OblListCheck *check) {
    OblFitParameter parameters[OBL_FIT_PARAMETERS];
    int count = obl_fit_parameters(&check->fit, parameters);
    g_autoptr(GString) text = g_string_new(check->fit_refusal);
    for (int i = 0; i < count; i++) {
        g_autofree char *parameter = obl_fit_parameter_text(&parameters[i]);
        g_string_append_printf(text, "%s%s", i ? "; " : "", parameter);
    }
    g_autofree char *quality = count ? obl_fit_quality_text(check, MOST_OUTLIERS_NAMED) : NULL;
    if (quality)
        append_line(text, quality);
    gtk_label_set_text(self->fit_text, text->str);
    gtk_widget_set_visible(self->fit_box, text->len > 0);
    gtk_widget_set_visible(self->apply, count > 0);
}

void obl_comparison_view_show_result(OblComparisonView *self) {
    const OblListCheck *check = self->shown->check;
    bool has_bad_rows = self->shown->has_bad_rows[0] || self->shown->has_bad_rows[1];
    g_autofree char *verdict = obl_list_verdict_text(check, has_bad_rows);
    gtk_label_set_text(self->verdict, verdict);
    obl_show_verdict_icon(self->verdict_icon, obl_list_passes(check) && !has_bad_rows);

    g_autoptr(GString) summary = g_string_new(NULL), findings = g_string_new(NULL),
                       remarks = g_string_new(NULL);
    append_gaps(summary, _("Mean of B − A"), check->mean, &self->format);
    append_gaps(summary, _("RMS"), check->rms, &self->format);
    g_autofree char *significant = obl_list_significance_text(check);
    if (significant)
        append_line(summary, significant);
    for (guint i = 0; i < check->findings->len; i++)
        append_line(findings, g_array_index(check->findings, OblListFinding, i).text);
    for (guint i = 0; i < check->remarks->len; i++)
        append_line(remarks, check->remarks->pdata[i]);
    for (guint i = 0; i < check->operations->len; i++)
        append_line(remarks, check->operations->pdata[i]);
    obl_show_text(self->summary, check->n_placed ? summary->str : NULL);
    obl_show_text(self->findings, findings->len ? findings->str : NULL);
    obl_show_text(self->remarks, remarks->len ? remarks->str : NULL);
    show_fit(self, check);
    gtk_widget_set_visible(GTK_WIDGET(self->notes),
                           findings->len || remarks->len || gtk_widget_get_visible(self->fit_box));
    obl_fit_scroller(self->notes);
    obl_set_accessible_description(self->plan, verdict);
    gtk_widget_queue_draw(GTK_WIDGET(self->plan));
}

void obl_comparison_view_open_row(OblComparisonView *self, const OblListRow *row) {
    const OblCheckSetup *setup = &self->shown->check->setup;
    const OblReading first = self->shown->lists[0][row->index[0]].reading,
                     second = self->shown->lists[1][row->index[1]].reading;
    if (row->comparison.is_nowhere[0] || row->comparison.is_nowhere[1]) {
        obl_toast(self, _("One of the two is no place on this datum"), NULL);
        return;
    }
    g_autofree char *tolerance = g_settings_get_string(self->context.settings, OBL_CHECK_TOLERANCE);
    /* So that it is judged as in the table. */
    bool needs_tolerance =
        !*tolerance && (setup->tolerance_horizontal == 0 || setup->tolerance_vertical == 0);
    g_signal_emit_by_name(self, "row-opened");
    if (needs_tolerance)
        g_settings_set_string(self->context.settings, OBL_CHECK_TOLERANCE, OBL_LIST_TOLERANCE_TEXT);
    obl_enter_second(self->context.settings, &second);
    obl_model_set_point(self->context.model, &first, NULL);
}

/* NULL unless what is shown has a fit, and is up to date. */
static const OblCompared *fitted(GtkWidget *widget) {
    OblComparisonView *self = (OblComparisonView *)widget;
    return self->shown && !self->running && self->shown->check->fit.kind != OBL_FIT_NONE
               ? self->shown
               : NULL;
}

static void tell_trouble(GtkWidget *self, const GError *error) {
    g_autofree char *text = obl_shift_trouble_text(error);
    obl_toast(self, text, NULL);
}

static void fit_list(GtkWidget *self, const char *action, GVariant *parameter) {
    if (!fitted(self))
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) points = obl_compared_fitted_list(fitted(self), &error);
    if (!points) {
        tell_trouble(self, error);
        return;
    }
    obl_point_store_replace(((OblComparisonView *)self)->context.points, points);
    obl_toast(self, _("List A was moved by the fit"), "win.undo-points");
}

static void fit_point(GtkWidget *self, const char *action, GVariant *parameter) {
    if (!fitted(self))
        return;
    const OblChange change = obl_compared_fit_change(fitted(self));
    g_autoptr(GError) error = NULL;
    if (obl_model_transform(((OblComparisonView *)self)->context.model, &change, &error))
        obl_toast(self, _("The point was moved by the fit"), "win.undo-step");
    else
        tell_trouble(self, error);
}

static void copy_fit(GtkWidget *self, const char *action, GVariant *parameter) {
    g_autofree char *text = fitted(self) ? obl_fit_helmert_text(&fitted(self)->check->fit) : NULL;
    if (text)
        obl_copy(self, text, _("The parameters were copied"));
}

void obl_comparison_view_install_fit_actions(GtkWidgetClass *widget_class) {
    gtk_widget_class_install_action(widget_class, "comparison.fit-list", NULL, fit_list);
    gtk_widget_class_install_action(widget_class, "comparison.fit-point", NULL, fit_point);
    gtk_widget_class_install_action(widget_class, "comparison.copy-fit", NULL, copy_fit);
}
