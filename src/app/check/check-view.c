#include "check-view.h"

#include "background.h"
#include "check-plot.h"
#include "diagnosis.h"
#include "display-numbers.h"
#include "editing.h"
#include "entered-text.h"
#include "figure-area.h"
#include "follow.h"
#include "kept-entry.h"
#include "lone-point.h"
#include "report-button.h"
#include "report.h"
#include "significance-box.h"
#include "toasts.h"
#include "tolerance-box.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblCheckView {
    GtkBox parent_instance;

    GtkLabel *first, *reading_note, *verdict, *basis, *remark, *no_cause;
    GtkEditable *second;
    OblToleranceBox *tolerances;
    OblReportButton *report;
    GtkImage *verdict_icon;
    GtkWidget *result, *hint, *gaps;
    GtkGrid *differences;
    GtkListBox *causes;
    OblFigureArea *plot;
    OblSignificanceBox *significance;

    OblContext context;
    GtkLabel *values[2][3], *distance;
    OblCheckSetup setup;
    OblReading sides[2];
    OblDiagnosis diagnosis;
    GCancellable *searching; /* for datums and epochs */
};

typedef struct {
    OblCheckSetup setup;
    OblReading sides[2];
    OblDiagnosis diagnosis;
} Search;

G_DEFINE_FINAL_TYPE(OblCheckView, obl_check_view, GTK_TYPE_BOX)

static OblScene *build_plot(gpointer owner, double width, double height) {
    return obl_check_plot(&OBL_CHECK_VIEW(owner)->diagnosis.comparison, width, height);
}

static void append_value(GString *text, const OblReading *point, int axis,
                         const OblFormat *format) {
    const OblPosition *position = &point->position;
    const OblSpelling *typed = &point->spellings[axis];
    g_autofree char *digits = obl_spelling_text(typed);
    if (obl_spells_value(point, axis))
        g_string_append_printf(text, "   %s%s%s", g_strdelimit(digits, ".", format->decimal_mark),
                               typed->unit > OBL_UNIT_DMS ? "\u00a0" : "",
                               obl_position_unit_symbol(position, typed->unit));
    else if (position->grid)
        g_string_append_printf(text, "   %s\u00a0%s",
                               obl_prose_number(position->value[axis], format->precision).text,
                               position->grid->unit_symbol);
    else
        g_string_append_printf(
            text, "   %s",
            obl_prose_value(obl_frame_kind(position->frame, axis), position->value[axis], format)
                .text);
}

static void show_first(OblCheckView *self) {
    const OblReading *point = &self->sides[0];
    const OblGrid *grid = point->position.grid;
    OblModel *model = self->context.model;
    OblMeasured measured = obl_measured(point);
    g_autofree char *square =
        obl_is_square(point)
            ? obl_square_text(&measured, &obl_model_get_reference(model)->ellipsoid)
            : NULL;
    g_autoptr(GString) text =
        g_string_new(grid ? grid->name : obl_frame_title(point->position.frame));
    if (square)
        g_string_printf(text, "MGRS   %s", square);
    for (int axis = square ? 2 : 0; axis < (point->notes & OBL_NOTE_NO_HEIGHT ? 2 : 3); axis++)
        append_value(text, point, axis, obl_model_get_format(model));
    gtk_label_set_text(self->first, text->str);
}

static void show_reading_note(OblCheckView *self, const char *note) {
    obl_show_text(self->reading_note, note);
    obl_set_accessible_description(self->second, gtk_label_get_text(self->reading_note));
}

static bool read_second(OblCheckView *self, char **taken) {
    const char *text = gtk_editable_get_text(self->second);
    OblReadOptions options = obl_entered_text_options(self->context.settings, self->context.model,
                                                      OBL_CHECK_POSITION, text);
    g_autoptr(GError) error = NULL;
    bool read = obl_find_lone_point(text, &options, &self->sides[1], taken, NULL);
    options.any_range = true;
    read = read || (*text && obl_find_lone_point(text, &options, &self->sides[1], taken, &error));

    if (!read)
        show_reading_note(self, error ? error->message : NULL);
    gtk_widget_set_visible(self->hint, !*text);
    return read;
}

static void describe_second(OblCheckView *self, const char *taken) {
    g_autofree char *form = obl_reading_describe(&self->sides[1]);
    g_autofree char *how = g_strdup_printf(_("Read as %s."), form);
    g_autofree char *notes = obl_side_notes_text(&self->diagnosis, &self->sides[1]);
    g_autofree char *named =
        obl_geoid_put_name(obl_model_get_reference(self->context.model)->geoid, notes);
    g_autofree char *message =
        taken ? g_strjoin(" ", how, taken, named, NULL) : g_strjoin(" ", how, named, NULL);
    show_reading_note(self, message);
}

/* A side that was shifted is corrected on its own datum, and must go on saying which. */
static char *correction_text(const OblCheckView *self, const OblCause *cause,
                             const OblEllipsoid *ellipsoid) {
    const OblReading *side = &self->sides[cause->side];
    g_autofree char *values = obl_correction_text(cause, side, ellipsoid);
    return self->diagnosis.is_shifted ? obl_text_with_datum(values, side)
                                      : g_steal_pointer(&values);
}

static void on_apply(GtkButton *button, OblCheckView *self) {
    GtkWidget *row = gtk_widget_get_ancestor(GTK_WIDGET(button), GTK_TYPE_LIST_BOX_ROW);
    const OblCause *cause =
        &self->diagnosis.causes[gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))];
    OblReference reference = *obl_model_get_reference(self->context.model);
    g_autofree char *text = correction_text(self, cause, &reference.ellipsoid);
    OblReadOptions options = OBL_READ_DEFAULTS;
    reference.grid = cause->corrected.position.grid;
    options.reference = &reference;
    OblReading corrected;
    gtk_widget_grab_focus(GTK_WIDGET(self->second));
    if (cause->side == 1) {
        /* As an edit, which the entry can undo. */
        int position = 0;
        gtk_editable_delete_text(self->second, 0, -1);
        gtk_editable_insert_text(self->second, text, -1, &position);
    } else if (obl_read_position(text, &options, &corrected, NULL)) {
        corrected.uncertainty = self->sides[0].uncertainty;
        obl_model_set_point(self->context.model, &corrected, NULL);
        obl_toast(self, _("The point was corrected"), "win.undo-step");
    }
}

static GtkWidget *cause_row(OblCheckView *self, int index) {
    GtkListBoxRow *existing = gtk_list_box_get_row_at_index(self->causes, index);
    if (existing)
        return GTK_WIDGET(existing);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(on_apply), self);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(row), button);
    obl_stack_when_slim(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row)));
    obl_set_css_class(button, "suggested-action", index == 0);
    gtk_list_box_append(self->causes, row);
    return row;
}

static void show_causes(OblCheckView *self, bool is_complete) {
    const OblDiagnosis *diagnosis = &self->diagnosis;
    for (int i = 0; i < diagnosis->n_causes; i++) {
        GtkWidget *row = cause_row(self, i);
        adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), diagnosis->causes[i].text);
        gtk_button_set_label(GTK_BUTTON(adw_action_row_get_activatable_widget(ADW_ACTION_ROW(row))),
                             diagnosis->causes[i].side ? _("Correct B") : _("Correct A"));
    }
    GtkListBoxRow *row;
    for (int i = 0; (row = gtk_list_box_get_row_at_index(self->causes, i)); i++)
        gtk_widget_set_visible(GTK_WIDGET(row), i < diagnosis->n_causes);
    gtk_widget_set_visible(GTK_WIDGET(self->causes), diagnosis->n_causes > 0);
    obl_show_text(self->no_cause, diagnosis->comparison.agree || diagnosis->n_causes > 0 ? NULL
                                  : is_complete ? obl_no_cause_text(&diagnosis->comparison)
                                                : _("Trying the datums and epochs of this place…"));
}

static void show_comparison(OblCheckView *self) {
    const OblComparison *comparison = &self->diagnosis.comparison;
    const OblFormat *format = obl_model_get_format(self->context.model);
    g_autofree char *verdict = obl_verdict_text(comparison),
                    *basis = obl_tolerance_text(comparison);
    gtk_label_set_text(self->verdict, verdict);
    gtk_label_set_text(self->basis, basis);
    obl_show_text(self->remark, *self->diagnosis.remark ? self->diagnosis.remark : NULL);
    obl_show_verdict_icon(self->verdict_icon, comparison->agree);

    const double gaps[2][3] = {{comparison->enu.e, comparison->enu.n, comparison->enu.u},
                               {comparison->ecef.x, comparison->ecef.y, comparison->ecef.z}};
    for (int i = 0; i < 6; i++)
        gtk_label_set_text(self->values[i / 3][i % 3],
                           obl_prose_value(OBL_KIND_LENGTH, gaps[i / 3][i % 3], format).text);
    gtk_label_set_text(self->distance,
                       obl_prose_value(OBL_KIND_LENGTH, comparison->distance, format).text);
    gtk_widget_set_visible(self->gaps, !comparison->out_of_range[1]);
    obl_set_accessible_description(self->plot, basis);
    gtk_widget_queue_draw(GTK_WIDGET(self->plot));
}

static void search_in_thread(GTask *task, gpointer source, gpointer data,
                             GCancellable *cancellable) {
    Search *search = data;
    if (!g_cancellable_is_cancelled(cancellable))
        obl_diagnose(&search->setup, &search->sides[0], &search->sides[1], &search->diagnosis);
    g_task_return_boolean(task, TRUE);
}

/* A search that was cancelled is stale, and its view may be gone. */
static void on_searched(GObject *none, GAsyncResult *result, gpointer view) {
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    OblCheckView *self = view;
    self->diagnosis = ((const Search *)g_task_get_task_data(G_TASK(result)))->diagnosis;
    show_causes(self, true);
}

static void start_search(OblCheckView *self, const OblCheckSetup *setup) {
    Search *search = g_new(Search, 1);
    *search = (Search){*setup, {self->sides[0], self->sides[1]}};
    g_autoptr(GTask) task = g_task_new(NULL, self->searching, on_searched, self);
    g_task_set_task_data(task, search, g_free);
    obl_run_in_background(task, search_in_thread);
}

static void update(OblCheckView *self) {
    OblModel *model = self->context.model;
    OblCheckSetup setup;
    bool has_tolerances = obl_tolerance_box_read(self->tolerances, &setup);
    OblShift shift;
    if (obl_model_get_shift(model, &shift)) {
        setup.operation = shift.change.operation;
        setup.motion = shift.change.motion;
    }
    obl_renew_cancellable(&self->searching);
    self->setup = setup;
    gtk_widget_set_sensitive(GTK_WIDGET(self->report),
                             has_tolerances && !obl_model_point_is_stale(model));
    self->sides[0] = obl_model_get_reading(model);
    if (setup.reference.datum) { /* which the point is on, whatever its text once said */
        self->sides[0].system = NULL;
        self->sides[0].epoch = 0;
    }
    show_first(self);
    g_autofree char *taken = NULL;
    bool read = read_second(self, &taken);
    gtk_widget_set_visible(self->result, read);
    if (!read)
        return;
    obl_significance_box_read(self->significance, &self->sides[1]);
    bool is_complete =
        obl_diagnose_at_once(&setup, &self->sides[0], &self->sides[1], &self->diagnosis);
    describe_second(self, taken);
    obl_set_css_class(self->result, "stale", obl_model_point_is_stale(model));
    show_comparison(self);
    obl_significance_box_show(self->significance, &self->diagnosis.significance);
    show_causes(self, is_complete);
    if (!is_complete)
        start_search(self, &setup);
}

typedef struct {
    Search search;
    char *texts[2];
} Pair;

static void free_pair(gpointer data) {
    Pair *pair = data;
    g_free(pair->texts[0]);
    g_free(pair->texts[1]);
    g_free(pair);
}

/* The view's own search for datums may not be over. */
static OblDocument *make_report(gpointer data, const OblFormat *format) {
    Pair *pair = data;
    Search *search = &pair->search;
    obl_diagnose(&search->setup, &search->sides[0], &search->sides[1], &search->diagnosis);
    const OblListPoint points[] = {{"A", search->sides[0]}, {"B", search->sides[1]}};
    const OblReportSide sides[] = {{pair->texts[0], .list = {&points[0], 1}},
                                   {pair->texts[1], .list = {&points[1], 1}}};
    return obl_pair_report(&search->setup, &search->diagnosis, sides, format);
}

static OblReportSource take_for_report(gpointer owner) {
    OblCheckView *self = owner;
    if (!gtk_widget_get_visible(self->result))
        return (OblReportSource){0};
    Pair *pair = g_new(Pair, 1);
    *pair = (Pair){
        {self->setup, {self->sides[0], self->sides[1]}},
        {g_strdup(gtk_label_get_text(self->first)), g_strdup(gtk_editable_get_text(self->second))}};
    return (OblReportSource){pair, make_report, free_pair,
                             *obl_model_get_format(self->context.model)};
}

static void obl_check_view_dispose(GObject *object) {
    OblCheckView *self = OBL_CHECK_VIEW(object);
    g_cancellable_cancel(self->searching);
    g_clear_object(&self->searching);
    G_OBJECT_CLASS(obl_check_view_parent_class)->dispose(object);
}

static gboolean obl_check_view_grab_focus(GtkWidget *widget) {
    return gtk_widget_grab_focus(GTK_WIDGET(OBL_CHECK_VIEW(widget)->second));
}

static void obl_check_view_class_init(OblCheckViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_check_view_dispose;
    widget_class->grab_focus = obl_check_view_grab_focus;
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    g_type_ensure(OBL_TYPE_REPORT_BUTTON);
    g_type_ensure(OBL_TYPE_TOLERANCE_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("check/check-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, first);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, reading_note);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, report);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, verdict);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, basis);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, remark);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, no_cause);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, second);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, tolerances);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, verdict_icon);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, result);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, hint);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, gaps);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, differences);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, causes);
    gtk_widget_class_bind_template_child(widget_class, OblCheckView, plot);
}

static void obl_check_view_init(OblCheckView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < 6; i++)
        self->values[i / 3][i % 3] =
            obl_add_value_row(self->differences, i + 1,
                              obl_axis_title(i < 3 ? OBL_FRAME_ENU : OBL_FRAME_ECEF, i % 3));
    self->distance = obl_add_value_row(self->differences, 7, _("Distance"));
}

GtkWidget *obl_check_view_new(const OblContext *context) {
    OblCheckView *self = g_object_new(OBL_TYPE_CHECK_VIEW, NULL);
    self->context = *context;
    self->significance = obl_significance_box_new(context);
    gtk_box_append(GTK_BOX(self->result), GTK_WIDGET(self->significance));
    obl_keep_entry(self->second, context->settings, OBL_CHECK_POSITION);
    obl_tolerance_box_setup(self->tolerances, context, _("From the digits"));
    obl_report_button_setup(self->report, take_for_report, self);
    obl_figure_area_setup(self->plot, context->model, build_plot, self);
    obl_follow(self, context->model, "changed", G_CALLBACK(update));
    obl_follow(self, self->second, "changed", G_CALLBACK(update));
    obl_follow(self, obl_significance_box_get_entry(self->significance), "changed",
               G_CALLBACK(update));
    obl_follow(self, self->tolerances, "changed", G_CALLBACK(update));
    return GTK_WIDGET(self);
}
