#include "second-list.h"

#include "clipboard.h"
#include "compared.h"
#include "dialogs.h"
#include "follow.h"
#include "grid-dialog.h"
#include "loading.h"
#include "reading-dialog.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblSecondList {
    GtkBox parent_instance;

    GtkLabel *outcome;
    GtkWidget *grid_button;

    OblContext context;
    OblSource *source; /* of the last reading */
    GError *refusal;   /* of that */
    GCancellable *loading;
    int *permille;
};

G_DEFINE_FINAL_TYPE(OblSecondList, obl_second_list, GTK_TYPE_BOX)

static void append_list(GString *text, const char *side, const GPtrArray *points) {
    g_autofree char *source = obl_list_source_text(points);
    if (points->len == 0)
        return;
    g_string_append_printf(text, "%s%s: ", text->len ? " " : "", side);
    g_string_append_printf(text, ngettext("%s, %u point", "%s, %u points", points->len), source,
                           points->len);
    g_string_append_c(text, '.');
}

static void update(OblSecondList *self) {
    const GPtrArray *second = obl_point_store_get_points(self->context.second);
    g_autoptr(GString) text = g_string_new(NULL);
    if (self->source && self->refusal) {
        g_autofree char *cause = obl_loading_message(self->refusal->message, N_("Choose Grid…"));
        g_autofree char *name = self->source->path ? g_filename_display_basename(self->source->path)
                                                   : g_strdup(_("Pasted Rows"));
        g_string_printf(text, "%s: %s", name, cause);
    } else {
        append_list(text, "A", obl_point_store_get_points(self->context.points));
        append_list(text, "B", second);
        const char *reading =
            second->len ? ((OblPoint *)second->pdata[0])->batch->description : NULL;
        g_string_append_printf(text, " %s", reading ? reading : "");
    }
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->outcome), text->str);
    gtk_label_set_text(self->outcome, g_strdelimit(text->str, "\n", ' '));
    obl_set_css_class(self->outcome, "error", self->refusal != NULL);
    gtk_widget_set_visible(self->grid_button,
                           g_error_matches(self->refusal, OBL_READ_ERROR, OBL_READ_ERROR_GRID));
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_action_set_enabled(widget, "second.change-reading", self->source != NULL);
    gtk_widget_action_set_enabled(widget, "second.remove", second->len > 0 || self->refusal);
    gtk_widget_action_set_enabled(widget, "second.undo",
                                  obl_point_store_can_undo(self->context.second));
}

static void end_loading(OblSecondList *self) {
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    g_clear_pointer(&self->permille, g_atomic_rc_box_release);
}

void obl_second_list_cancel(OblSecondList *self) {
    end_loading(self);
    update(self);
    g_signal_emit_by_name(self, "changed");
}

static void on_loaded(GObject *none, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_autoptr(OblLoaded) loaded = obl_load_points_finish(result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    OblSecondList *self = data;
    self->refusal = g_steal_pointer(&error);
    if (loaded)
        obl_point_store_replace(self->context.second, loaded->points);
    obl_second_list_cancel(self);
}

/* Takes over `source`. */
static void load(OblSecondList *self, OblSource *source) {
    end_loading(self);
    g_clear_error(&self->refusal);
    g_clear_pointer(&self->source, obl_source_free);
    self->source = source;
    obl_load_points_async(self, source, &self->permille, obl_renew_cancellable(&self->loading),
                          on_loaded);
    g_signal_emit_by_name(self, "changed");
}

void obl_second_list_open(OblSecondList *self, const char *path, const char *text) {
    load(self,
         obl_source_copy(&(OblSource){(char *)path, (char *)text,
                                      .reference = *obl_model_get_reference(self->context.model),
                                      .most_rows = OBL_MAX_LISTED_POINTS}));
}

double obl_second_list_get_progress(OblSecondList *self) {
    return self->permille ? g_atomic_int_get(self->permille) / 1000.0 : -1;
}

static void take_text(GtkWidget *self, const char *text) {
    obl_second_list_open(OBL_SECOND_LIST(self), NULL, text);
}

static void paste(GtkWidget *self, const char *action, GVariant *parameter) {
    obl_read_clipboard(self, take_text);
}

static void on_reading_accepted(OblSecondList *self, OblReadingDialog *dialog) {
    load(self, obl_source_copy(obl_reading_dialog_get_source(dialog)));
}

static void change_reading(GtkWidget *widget, const char *action, GVariant *parameter) {
    OblSecondList *self = OBL_SECOND_LIST(widget);
    OblReadingDialog *dialog = obl_reading_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)),
                                                      self->source, self->context.model);
    g_signal_connect_object(dialog, "accepted", G_CALLBACK(on_reading_accepted), self,
                            G_CONNECT_SWAPPED);
    obl_present_dialog(dialog);
}

static void on_grid_chosen(const OblGrid *grid, bool north_first, double unit, gpointer data) {
    OblSecondList *self = data;
    OblSource *source = obl_source_copy(self->source);
    obl_source_take_grid(source, grid, north_first, unit);
    load(self, source);
}

static void ask_for_grid(OblSecondList *self) {
    double numbers[3];
    obl_ask_for_grid(GTK_WIDGET(self), self->context.model,
                     obl_source_grid_numbers(self->source, numbers) ? numbers : NULL,
                     on_grid_chosen, self);
}

static void forget_source(OblSecondList *self) {
    g_clear_error(&self->refusal);
    g_clear_pointer(&self->source, obl_source_free);
    obl_second_list_cancel(self);
}

static void remove_list(GtkWidget *self, const char *action, GVariant *parameter) {
    forget_source(OBL_SECOND_LIST(self));
    obl_point_store_replace(OBL_SECOND_LIST(self)->context.second, NULL);
}

static void undo(GtkWidget *self, const char *action, GVariant *parameter) {
    forget_source(OBL_SECOND_LIST(self));
    obl_point_store_undo(OBL_SECOND_LIST(self)->context.second);
}

static void obl_second_list_dispose(GObject *object) {
    OblSecondList *self = OBL_SECOND_LIST(object);
    end_loading(self);
    g_clear_error(&self->refusal);
    g_clear_pointer(&self->source, obl_source_free);
    G_OBJECT_CLASS(obl_second_list_parent_class)->dispose(object);
}

static void obl_second_list_class_init(OblSecondListClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_second_list_dispose;
    g_signal_new("changed", OBL_TYPE_SECOND_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_install_action(widget_class, "second.paste", NULL, paste);
    gtk_widget_class_install_action(widget_class, "second.change-reading", NULL, change_reading);
    gtk_widget_class_install_action(widget_class, "second.remove", NULL, remove_list);
    gtk_widget_class_install_action(widget_class, "second.undo", NULL, undo);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("comparison/second-list.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblSecondList, outcome);
    gtk_widget_class_bind_template_child(widget_class, OblSecondList, grid_button);
    gtk_widget_class_bind_template_callback(widget_class, ask_for_grid);
}

static void obl_second_list_init(OblSecondList *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

OblSecondList *obl_second_list_new(const OblContext *context) {
    OblSecondList *self = g_object_new(OBL_TYPE_SECOND_LIST, NULL);
    self->context = *context;
    obl_follow(self, context->points, "changed", G_CALLBACK(update));
    obl_follow(self, context->second, "changed", G_CALLBACK(update));
    return self;
}
