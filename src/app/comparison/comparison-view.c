#include "comparison-view-private.h"

#include "follow.h"
#include "residual-plan.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define PROGRESS_MS 100

G_DEFINE_FINAL_TYPE(OblComparisonView, obl_comparison_view, GTK_TYPE_BOX)

bool obl_comparison_view_is_busy(OblComparisonView *self) {
    return self->running || obl_second_list_get_progress(self->second) >= 0;
}

static gboolean show_progress(gpointer data) {
    OblComparisonView *self = data;
    gtk_progress_bar_set_fraction(
        self->progress, self->running ? g_atomic_int_get(&self->running->permille) / 1000.0
                                      : obl_second_list_get_progress(self->second));
    gtk_widget_set_visible(self->progress_bar, TRUE);
    obl_set_css_class(self->pages, "stale", true);
    return G_SOURCE_CONTINUE;
}

/* Work that is over at once shows no bar. */
static void follow_work(OblComparisonView *self) {
    bool is_busy = obl_comparison_view_is_busy(self);
    if (is_busy && !self->progress_source)
        self->progress_source = g_timeout_add(PROGRESS_MS, show_progress, self);
    if (is_busy)
        return;
    g_clear_handle_id(&self->progress_source, g_source_remove);
    gtk_widget_set_visible(self->progress_bar, FALSE);
    obl_set_css_class(self->pages, "stale", false);
}

static void stop_comparing(OblComparisonView *self) {
    g_cancellable_cancel(self->comparing);
    g_clear_object(&self->comparing);
    g_clear_pointer(&self->running, obl_compared_unref);
}

/* Takes over `compared`, which may be NULL. */
static void replace_shown(OblComparisonView *self, OblCompared *compared) {
    obl_residual_table_show(self->table, compared ? compared->check : NULL, &self->format);
    g_clear_pointer(&self->shown, obl_compared_unref);
    self->shown = compared;
    if (compared)
        obl_comparison_view_show_result(self);
    gtk_stack_set_visible_child_name(self->pages, compared ? "result" : "empty");
    follow_work(self);
}

/* `button` and `action` may be NULL. */
static void show_status(OblComparisonView *self, const char *title, const char *description,
                        const char *button, const char *action) {
    adw_status_page_set_title(self->status, title);
    adw_status_page_set_description(self->status, description);
    gtk_widget_set_visible(GTK_WIDGET(self->next_step), button != NULL);
    if (button) {
        gtk_button_set_label(self->next_step, button);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(self->next_step), NULL);
        gtk_actionable_set_action_target_value(GTK_ACTIONABLE(self->next_step), NULL);
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(self->next_step), action);
    }
    replace_shown(self, NULL);
}

static void on_compared(GObject *none, GAsyncResult *result, gpointer data) {
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    OblComparisonView *self = data;
    replace_shown(self, g_steal_pointer(&self->running));
}

static void compare(OblComparisonView *self) {
    GPtrArray *first = obl_point_store_get_points(self->context.points),
              *second = obl_point_store_get_points(self->context.second);
    OblCheckSetup setup;
    bool is_read = obl_tolerance_box_read(self->tolerances, &setup);
    self->reference = setup.reference;
    self->format = *obl_model_get_format(self->context.model);
    stop_comparing(self);
    gtk_widget_set_visible(self->settings_bar, first->len > 0 && second->len > 0);
    if (setup.tolerance == 0)
        setup.tolerance = OBL_LIST_TOLERANCE;
    if (first->len == 0) {
        show_status(self, _("No List A"),
                    _("Open the control as the list of points. A second list is then compared "
                      "with it, name by name."),
                    _("_Open…"), "win.points::open");
    } else if (second->len == 0) {
        show_status(self, _("No List B"),
                    _("Choose the list to be checked against the points. It may be in another "
                      "format, frame, grid or datum."),
                    _("Compare _With…"), "win.compare");
    } else if (!is_read) {
        show_status(self, _("Not Compared"), _("A tolerance cannot be read."), NULL, NULL);
    } else {
        if (!self->shown)
            show_status(self, _("Comparing…"), NULL, NULL, NULL);
        self->running =
            obl_compare_async(first, second, &setup, gtk_drop_down_get_selected(self->fit),
                              obl_renew_cancellable(&self->comparing), on_compared, self);
        follow_work(self);
    }
}

/* The point, the origin and the window's grid play no part. */
static void follow_model(OblComparisonView *self) {
    const OblReference *reference = obl_model_get_reference(self->context.model);
    const OblFormat *format = obl_model_get_format(self->context.model);
    if (!obl_reference_same_for(&self->reference, reference, OBL_FRAME_LLA) ||
        reference->geoid != self->reference.geoid ||
        reference->grid_operation != self->reference.grid_operation ||
        format->lengths != self->format.lengths || format->precision != self->format.precision)
        compare(self);
}

static void cancel(GtkWidget *widget, const char *action, GVariant *parameter) {
    OblComparisonView *self = OBL_COMPARISON_VIEW(widget);
    bool was_comparing = self->running != NULL;
    stop_comparing(self);
    obl_second_list_cancel(self->second);
    if (was_comparing)
        show_status(self, _("Not Compared"), _("The comparison was cancelled."), _("Co_mpare"),
                    "comparison.start");
}

static void start(GtkWidget *self, const char *action, GVariant *parameter) {
    compare(OBL_COMPARISON_VIEW(self));
}

static OblScene *build_plan(gpointer owner, double width, double height) {
    OblComparisonView *self = owner;
    return self->shown
               ? obl_residual_plan(self->shown->check, obl_residual_table_get_selected(self->table),
                                   width, height)
               : obl_scene_new(width, height);
}

static OblDocument *make_report(gpointer compared, const OblFormat *format) {
    return obl_compared_report(compared, format);
}

static OblReportSource take_for_report(gpointer owner) {
    OblComparisonView *self = owner;
    return (OblReportSource){self->shown && !self->running ? g_atomic_rc_box_acquire(self->shown)
                                                           : NULL,
                             make_report, obl_compared_unref, self->format};
}

static void obl_comparison_view_dispose(GObject *object) {
    OblComparisonView *self = OBL_COMPARISON_VIEW(object);
    stop_comparing(self);
    g_clear_handle_id(&self->progress_source, g_source_remove);
    if (self->shown)
        obl_residual_table_show(self->table, NULL, &self->format);
    g_clear_pointer(&self->shown, obl_compared_unref);
    G_OBJECT_CLASS(obl_comparison_view_parent_class)->dispose(object);
}

static void obl_comparison_view_class_init(OblComparisonViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_comparison_view_dispose;
    g_signal_new("row-opened", OBL_TYPE_COMPARISON_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_install_action(widget_class, "comparison.start", NULL, start);
    gtk_widget_class_install_action(widget_class, "comparison.cancel", NULL, cancel);
    obl_comparison_view_install_fit_actions(widget_class);
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    g_type_ensure(OBL_TYPE_REPORT_BUTTON);
    g_type_ensure(OBL_TYPE_RESIDUAL_TABLE);
    g_type_ensure(OBL_TYPE_TOLERANCE_BOX);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("comparison/comparison-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, settings_bar);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, progress_bar);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, fit_box);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, apply);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, tolerances);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, fit);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, progress);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, pages);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, status);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, next_step);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, verdict_icon);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, verdict);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, summary);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, findings);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, notes);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, fit_text);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, remarks);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, report);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, table);
    gtk_widget_class_bind_template_child(widget_class, OblComparisonView, plan);
}

static void obl_comparison_view_init(OblComparisonView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    obl_name_inner_controls(self);
}

GtkWidget *obl_comparison_view_new(const OblContext *context) {
    OblComparisonView *self = g_object_new(OBL_TYPE_COMPARISON_VIEW, NULL);
    self->context = *context;
    self->second = obl_second_list_new(context);
    gtk_box_prepend(GTK_BOX(self), GTK_WIDGET(self->second));
    obl_tolerance_box_setup(self->tolerances, context, OBL_LIST_TOLERANCE_TEXT);
    obl_report_button_setup(self->report, take_for_report, self);
    g_settings_bind(context->settings, "check-fit", self->fit, "selected", G_SETTINGS_BIND_DEFAULT);
    obl_figure_area_setup(self->plan, context->model, build_plan, self);
    g_signal_connect_object(self->table, "selected", G_CALLBACK(gtk_widget_queue_draw), self->plan,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->table, "opened", G_CALLBACK(obl_comparison_view_open_row), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->second, "changed", G_CALLBACK(follow_work), self,
                            G_CONNECT_SWAPPED);
    obl_follow(self, context->points, "changed", G_CALLBACK(compare));
    obl_follow(self, context->second, "changed", G_CALLBACK(compare));
    obl_follow(self, self->tolerances, "changed", G_CALLBACK(compare));
    obl_follow(self, self->fit, "notify::selected", G_CALLBACK(compare));
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    return GTK_WIDGET(self);
}

void obl_comparison_view_open(OblComparisonView *self, const char *path) {
    obl_second_list_open(self->second, path, NULL);
}
