#include "picker.h"

#include "dialogs.h"
#include "search-list.h"

#include <glib/gi18n.h>

#define OBL_TYPE_PICKER (obl_picker_get_type())
G_DECLARE_FINAL_TYPE(OblPicker, obl_picker, OBL, PICKER, AdwWindow)

struct _OblPicker {
    AdwWindow parent_instance;

    OblSearchList *search;

    GtkWidget *owner;
    OblPickFunc receive;
};

G_DEFINE_FINAL_TYPE(OblPicker, obl_picker, ADW_TYPE_WINDOW)

static void on_chosen(OblPicker *picker, const OblChoice *choice) {
    g_autoptr(OblPicker) self = g_object_ref(picker);
    gconstpointer system = choice->system;
    gtk_window_destroy(GTK_WINDOW(self));
    if (gtk_widget_get_root(self->owner))
        self->receive(self->owner, system);
}

static void obl_picker_finalize(GObject *object) {
    g_object_unref(OBL_PICKER(object)->owner);
    G_OBJECT_CLASS(obl_picker_parent_class)->finalize(object);
}

static void obl_picker_class_init(OblPickerClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_picker_finalize;
    g_type_ensure(OBL_TYPE_SEARCH_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("datums/picker.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPicker, search);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void obl_picker_init(OblPicker *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

static OblSearchList *open_picker(GtkWidget *owner, const char *title, OblPickFunc receive) {
    OblPicker *self = g_object_new(OBL_TYPE_PICKER, "transient-for", gtk_widget_get_root(owner),
                                   "title", title, NULL);
    self->owner = g_object_ref(owner);
    self->receive = receive;
    obl_present_dialog(self);
    return self->search;
}

static OblChoices *search_datums(const char *words, gconstpointer near) {
    return obl_datum_choices(words, near);
}

static OblChoices *search_operations(const char *words, gconstpointer question) {
    return obl_operation_choices(words, question);
}

void obl_pick_datum(gpointer owner, OblGeodetic near, OblPickFunc receive) {
    obl_search_list_start(open_picker(owner, _("Choose a Datum"), receive),
                          _("Name, code or country"), search_datums, &near, sizeof near);
}

void obl_pick_operation(gpointer owner, const OblOperationQuestion *question, OblPickFunc receive) {
    obl_search_list_start(open_picker(owner, _("Choose an Operation"), receive),
                          _("Name, code or Helmert parameters"), search_operations, question,
                          sizeof *question);
}
