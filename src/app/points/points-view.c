#include "points-view-private.h"

#include "background.h"
#include "entered-text.h"
#include "follow.h"
#include "kept-entry.h"
#include "row-menu.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(OblPointsView, obl_points_view, GTK_TYPE_BOX)

typedef struct {
    GPtrArray *points;
    OblCheckSetup setup;
} Checking;

static void free_checking(gpointer job) {
    g_ptr_array_unref(((Checking *)job)->points);
    g_free(job);
}

static void check_in_thread(GTask *task, gpointer source, gpointer data,
                            GCancellable *cancellable) {
    Checking *job = data;
    OblTally tally = {0};
    OblDiagnosis diagnosis;
    for (guint i = 0; i < job->points->len && !g_cancellable_is_cancelled(cancellable); i++)
        if (obl_point_diagnose(job->points->pdata[i], &job->setup, &diagnosis))
            obl_tally_add(&tally, &diagnosis);
    g_autofree char *sum = obl_tally_text(&tally, job->setup.unit, OBL_MISTAKES_BY_TITLE);
    g_autofree char *basis =
        job->setup.tolerance + job->setup.tolerance_horizontal + job->setup.tolerance_vertical > 0
            ? obl_tolerance_basis_text(&job->setup)
            : NULL;
    g_task_return_pointer(task, g_strjoin(" ", sum, basis, NULL), g_free);
}

static void on_checked(GObject *none, GAsyncResult *result, gpointer self) {
    g_autofree char *sum = g_task_propagate_pointer(G_TASK(result), NULL);
    if (sum)
        gtk_label_set_text(OBL_POINTS_VIEW(self)->sum, sum);
}

static void tell_datums(OblPointsView *self) {
    g_autofree char *text = obl_points_datum_text(obl_point_store_get_points(self->context.points),
                                                  obl_model_get_reference(self->context.model));
    obl_notice_show(self->datums, text, NULL);
}

static void check_rows(OblPointsView *self) {
    GPtrArray *points = obl_point_store_get_points(self->context.points);
    bool has_pairs = obl_points_have_pairs(points);
    self->checked_on = *obl_model_get_reference(self->context.model);
    self->checked_in = obl_model_get_format(self->context.model)->lengths;
    tell_datums(self);
    gtk_widget_set_visible(self->check_bar, has_pairs);
    obl_renew_cancellable(&self->checking);
    if (!has_pairs)
        return;
    Checking *job = g_new(Checking, 1);
    job->points = g_ptr_array_ref(points);
    obl_set_css_class(
        self->tolerance, "error",
        !obl_read_check_setup(self->context.settings, self->context.model, &job->setup, NULL));
    obl_point_table_set_tolerances(self->table, &job->setup);
    gtk_label_set_text(self->sum, _("Checking…"));
    g_autoptr(GTask) task = g_task_new(NULL, self->checking, on_checked, self);
    g_task_set_task_data(task, job, free_checking);
    obl_run_in_background(task, check_in_thread);
}

/* The grid is offered only while there is one. */
static void offer_grid(OblPointsView *self) {
    GtkStringList *frames = GTK_STRING_LIST(gtk_drop_down_get_model(self->frame));
    bool is_offered = g_list_model_get_n_items(G_LIST_MODEL(frames)) > OBL_FRAME_GRID,
         has_grid = obl_model_get_reference(self->context.model)->grid != NULL;
    if (has_grid && !is_offered) {
        gtk_string_list_append(frames, obl_frame_title(OBL_FRAME_GRID));
    } else if (is_offered && !has_grid) {
        if (gtk_drop_down_get_selected(self->frame) == OBL_FRAME_GRID)
            gtk_drop_down_set_selected(self->frame, OBL_FRAME_LLA);
        gtk_string_list_remove(frames, OBL_FRAME_GRID);
    }
}

static void follow_model(OblPointsView *self) {
    offer_grid(self);
    if (self->checked_in != obl_model_get_format(self->context.model)->lengths ||
        !obl_reference_same_for(&self->checked_on, obl_model_get_reference(self->context.model),
                                OBL_FRAME_LLA))
        check_rows(self);
}

static void follow_rows(OblPointsView *self) {
    guint total = obl_point_store_get_points(self->context.points)->len,
          shown = obl_point_table_get_rows(self->table)->len;
    g_autofree char *count = shown == total ? g_strdup_printf(_("Points: %u"), total)
                                            : g_strdup_printf(_("Points: %u of %u"), shown, total);
    gtk_label_set_text(self->count, count);
    obl_points_view_enable_actions(self);
}

static void follow_points(OblPointsView *self) {
    bool has_points = obl_point_store_get_points(self->context.points)->len > 0;
    gtk_stack_set_visible_child_name(self->pages, has_points ? "table" : "empty");
    gtk_widget_set_visible(self->tools, has_points);
    gtk_widget_set_visible(GTK_WIDGET(self->count), has_points);
    follow_rows(self);
    check_rows(self);
}

static void on_frame_chosen(OblPointsView *self) {
    if (!self->table)
        return;
    OblFrame frame = gtk_drop_down_get_selected(self->frame);
    obl_point_table_set_frame(self->table, frame);
    g_settings_set_string(self->context.settings, "points-frame", obl_frame_id(frame));
}

static void restore_frame(OblPointsView *self) {
    g_autofree char *kept = g_settings_get_string(self->context.settings, "points-frame");
    for (guint i = 0; i < g_list_model_get_n_items(gtk_drop_down_get_model(self->frame)); i++)
        if (g_str_equal(kept, obl_frame_id(i)))
            gtk_drop_down_set_selected(self->frame, i);
}

static void on_search(OblPointsView *self) {
    if (self->table)
        obl_point_table_set_search(self->table, gtk_editable_get_text(self->search));
}

static void on_dismiss(OblPointsView *self) {
    gtk_widget_set_visible(self->outcome_bar, FALSE);
}

/* Opened by its button, the popover asks about a new point; renaming fills it in afterwards. */
static void on_name_shown(OblPointsView *self) {
    g_autofree char *number =
        g_strdup_printf("P%u", obl_point_store_get_points(self->context.points)->len + 1);
    g_clear_pointer(&self->renamed, obl_point_unref);
    gtk_label_set_text(self->name_title, _("Add the Current Point"));
    gtk_editable_set_text(self->name, number);
    gtk_editable_select_region(self->name, 0, -1);
}

static void obl_points_view_dispose(GObject *object) {
    OblPointsView *self = OBL_POINTS_VIEW(object);
    obl_points_view_stop_loading(self);
    g_cancellable_cancel(self->checking);
    g_cancellable_cancel(self->saving);
    g_clear_object(&self->checking);
    g_clear_object(&self->saving);
    g_clear_object(&self->actions);
    g_clear_pointer(&self->source, obl_source_free);
    g_clear_pointer(&self->batch, obl_batch_unref);
    g_clear_pointer(&self->renamed, obl_point_unref);
    g_clear_pointer(&self->row_menu, gtk_widget_unparent);
    self->table = NULL;
    G_OBJECT_CLASS(obl_points_view_parent_class)->dispose(object);
}

static void obl_points_view_class_init(OblPointsViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_points_view_dispose;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "points.remove", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F2, 0, "points.rename", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_e, GDK_CONTROL_MASK, "points.edit",
                                        NULL);
    g_type_ensure(OBL_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("points/points-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, pages);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, frame);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, search);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, name);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, tolerance);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, name_popover);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, name_title);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, count);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, outcome);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, reports);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, sum);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, datums);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, progress_bar);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, outcome_bar);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, reports_button);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, grid_button);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, check_bar);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, tools);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, progress);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, recent);
    gtk_widget_class_bind_template_child(widget_class, OblPointsView, context_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_frame_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_search);
    gtk_widget_class_bind_template_callback(widget_class, on_dismiss);
    gtk_widget_class_bind_template_callback(widget_class, obl_points_view_ask_for_grid);
    gtk_widget_class_bind_template_callback(widget_class, on_name_shown);
    gtk_widget_class_bind_template_callback(widget_class, obl_points_view_take_name);
}

static void obl_points_view_init(OblPointsView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    obl_notice_offer(
        self->datums, _("Relabel"), "points.relabel",
        _("Keep all points’ numbers, and take them as being on the window’s datum and epoch"));
    self->saving = g_cancellable_new();
}

GtkWidget *obl_points_view_new(const OblContext *context) {
    OblPointsView *self = g_object_new(OBL_TYPE_POINTS_VIEW, NULL);
    self->context = *context;
    self->table = obl_point_table_new(context);
    gtk_stack_add_named(self->pages, GTK_WIDGET(self->table), "table");
    obl_points_view_add_actions(self);
    self->row_menu =
        obl_add_row_menu(GTK_WIDGET(self), self->table, G_MENU_MODEL(self->context_menu));
    obl_keep_entry(self->tolerance, context->settings, OBL_CHECK_TOLERANCE);
    GtkSelectionModel *selection = obl_point_table_get_selection(self->table);
    obl_follow(self, context->points, "changed", G_CALLBACK(follow_points));
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    obl_follow(self, context->settings, "changed::recent-files",
               G_CALLBACK(obl_points_view_list_recent));
    obl_follow(self, context->settings, "changed::" OBL_CHECK_TOLERANCE, G_CALLBACK(check_rows));
    obl_follow(self, context->settings, "changed::" OBL_CHECK_HORIZONTAL, G_CALLBACK(check_rows));
    obl_follow(self, context->settings, "changed::" OBL_CHECK_VERTICAL, G_CALLBACK(check_rows));
    obl_follow(self, selection, "items-changed", G_CALLBACK(follow_rows));
    obl_follow(self, selection, "selection-changed", G_CALLBACK(obl_points_view_enable_actions));
    restore_frame(self);
    return GTK_WIDGET(self);
}
