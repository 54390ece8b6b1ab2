#include "grid-dialog.h"

#include "dialogs.h"
#include "display-numbers.h"
#include "file-choice.h"
#include "grid-choices.h"
#include "search-list.h"
#include "toasts.h"

#include <glib/gi18n.h>

#define OBL_TYPE_GRID_DIALOG (obl_grid_dialog_get_type())
G_DECLARE_FINAL_TYPE(OblGridDialog, obl_grid_dialog, OBL, GRID_DIALOG, AdwWindow)

struct _OblGridDialog {
    AdwWindow parent_instance;

    AdwWindowTitle *heading;
    OblSearchList *search;

    GtkWidget *asker;
    OblModel *model;
    bool has_numbers;
    OblGridFunc receive;
    gpointer data;
};

G_DEFINE_FINAL_TYPE(OblGridDialog, obl_grid_dialog, ADW_TYPE_WINDOW)

static void answer(OblGridDialog *dialog, const OblGrid *grid, bool north_first, double unit) {
    g_autoptr(OblGridDialog) self = g_object_ref(dialog);
    obl_note_recent_grid(self->model, grid->id);
    gtk_window_destroy(GTK_WINDOW(self));
    if (gtk_widget_get_root(self->asker))
        self->receive(grid, north_first, unit, self->data);
}

static void on_chosen(OblGridDialog *self, const OblChoice *choice) {
    answer(self, choice->system, choice->north_first, choice->unit);
}

static void take_file(GtkWidget *search, const char *path, int tag) {
    g_autoptr(GError) error = NULL;
    const OblGrid *grid = obl_grid_from_file(path, &error);
    OblGridDialog *self = OBL_GRID_DIALOG(gtk_widget_get_root(search));
    if (!grid)
        obl_toast(search, error->message, NULL);
    else if (self->has_numbers) /* their order is still to be chosen */
        obl_search_list_set_words(self->search, grid->id);
    else
        answer(self, grid, false, grid->unit);
}

static void on_open_clicked(OblGridDialog *self) {
    obl_choose_file_of_type(self->search, _("Open a Grid Definition"), "prj", take_file);
}

static gboolean on_drop(OblGridDialog *self, const GValue *value) {
    const char *path = g_file_peek_path(g_value_get_object(value));
    if (path)
        take_file(GTK_WIDGET(self->search), path, 0);
    return path != NULL;
}

static void obl_grid_dialog_finalize(GObject *object) {
    g_object_unref(OBL_GRID_DIALOG(object)->asker);
    g_object_unref(OBL_GRID_DIALOG(object)->model);
    G_OBJECT_CLASS(obl_grid_dialog_parent_class)->finalize(object);
}

static void obl_grid_dialog_class_init(OblGridDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_grid_dialog_finalize;
    g_type_ensure(OBL_TYPE_SEARCH_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("grids/grid-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblGridDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, OblGridDialog, search);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_open_clicked);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void obl_grid_dialog_init(OblGridDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

static OblChoices *search_grids(const char *words, gconstpointer question) {
    return obl_grid_choices(words, question);
}

void obl_ask_for_grid(GtkWidget *parent, OblModel *model, const double *numbers,
                      OblGridFunc receive, gpointer data) {
    OblGridDialog *self =
        g_object_new(OBL_TYPE_GRID_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);
    self->asker = g_object_ref(parent);
    self->model = g_object_ref(model);
    self->has_numbers = numbers != NULL;
    self->receive = receive;
    self->data = data;
    gtk_window_set_title(GTK_WINDOW(self), numbers ? _("Which Grid Is This?") : _("Choose a Grid"));
    if (numbers) {
        g_autofree char *shown = g_strjoin("   ", obl_prose_trimmed(numbers[0], 4).text,
                                           obl_prose_trimmed(numbers[1], 4).text, NULL);
        adw_window_title_set_subtitle(self->heading, shown);
    }
    OblGridQuestion question = obl_grid_question(model, numbers);
    obl_search_list_start(self->search, _("Name, code, country, state or PROJ string"),
                          search_grids, &question, sizeof question);
    obl_present_dialog(self);
}
