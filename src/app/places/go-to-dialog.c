#include "go-to-dialog.h"

#include "destinations.h"
#include "paste.h"
#include "search-list.h"
#include "toasts.h"

#include <glib/gi18n.h>

#define WIDTH 460
#define HEIGHT 440
#define SURROUND 24 /* pixels by which it is smaller than a small window */

struct _OblGoToDialog {
    AdwWindow parent_instance;

    OblSearchList *search;
    GtkWidget *parent; /* it and the model outlast the dialog */
    OblModel *model;
};

G_DEFINE_FINAL_TYPE(OblGoToDialog, obl_go_to_dialog, ADW_TYPE_WINDOW)

static void on_chosen(OblGoToDialog *self, const OblChoice *choice) {
    GtkWidget *parent = self->parent;
    OblModel *model = self->model;
    const OblPlace *town = choice->system;
    g_autofree char *text = g_strdup(obl_search_list_get_words(self->search));
    guint revision = obl_model_get_revision(model);
    gtk_window_destroy(GTK_WINDOW(self));

    if (town) {
        g_autofree char *message = obl_model_go_to_town(model, town);
        obl_toast(parent, message,
                  revision == obl_model_get_revision(model) ? NULL : "win.undo-step");
        gtk_widget_activate_action(parent, "win.fly-to-point", NULL);
    } else {
        obl_go_to_position(parent, model, text);
    }
}

static void obl_go_to_dialog_class_init(OblGoToDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(OBL_TYPE_SEARCH_LIST);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("places/go-to-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblGoToDialog, search);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void obl_go_to_dialog_init(OblGoToDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

void obl_ask_where_to_go(GtkWidget *parent, OblModel *model) {
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(parent));
    OblGoToDialog *self = g_object_new(OBL_TYPE_GO_TO_DIALOG, "transient-for", window, NULL);
    self->parent = parent;
    self->model = model;
    gtk_window_set_default_size(GTK_WINDOW(self),
                                CLAMP(gtk_widget_get_width(window) - SURROUND, 300, WIDTH),
                                CLAMP(gtk_widget_get_height(window) - SURROUND, 260, HEIGHT));
    OblDestinationQuestion question = {*obl_model_get_reference(model),
                                       *obl_model_get_format(model)};
    obl_search_list_start(self->search, _("Town or position"), obl_destinations, &question,
                          sizeof question);
    gtk_window_present(GTK_WINDOW(self));
}
