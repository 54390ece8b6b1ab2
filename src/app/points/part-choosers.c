#include "part-choosers.h"

#include "background.h"
#include "follow.h"

#include <glib/gi18n.h>

struct _OblPartChoosers {
    GtkBox parent_instance;

    GtkDropDown *member, *sheet;
    OblSource *source;
    GtkLabel *beginning;
    GCancellable *looking;
    bool is_filling;
};

G_DEFINE_FINAL_TYPE(OblPartChoosers, obl_part_choosers, GTK_TYPE_BOX)

static guint changed_signal;

static bool offers(GtkStringList *list, const GPtrArray *names) {
    bool is_same = g_list_model_get_n_items(G_LIST_MODEL(list)) == names->len + 1;
    for (guint i = 0; is_same && i < names->len; i++)
        is_same = g_str_equal(gtk_string_list_get_string(list, i + 1), names->pdata[i]);
    return is_same;
}

/* The first item leaves the choice to Oblate. Returns whether there is anything to choose. */
static bool fill(GtkDropDown *chooser, const OblParts *parts) {
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(chooser));
    bool has_choice = parts->names && parts->names->len > 1;
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(chooser)), has_choice);
    if (!has_choice)
        return false;
    if (!offers(list, parts->names)) {
        gtk_string_list_splice(list, 1, g_list_model_get_n_items(G_LIST_MODEL(list)) - 1, NULL);
        for (guint i = 0; i < parts->names->len; i++)
            gtk_string_list_append(list, parts->names->pdata[i]);
    }
    gtk_drop_down_set_selected(chooser, (guint)(parts->chosen + 1));
    return true;
}

static void on_looked(GObject *none, GAsyncResult *result, gpointer data) {
    g_autoptr(OblInside) inside = g_task_propagate_pointer(G_TASK(result), NULL);
    if (!inside) /* cancelled */
        return;
    OblPartChoosers *self = data;
    gtk_label_set_text(self->beginning, inside->beginning->str);
    inside->members.chosen = self->source->member ? inside->members.chosen : -1;
    inside->sheets.chosen = self->source->sheet ? inside->sheets.chosen : -1;
    self->is_filling = true;
    bool has_members = fill(self->member, &inside->members),
         has_sheets = fill(self->sheet, &inside->sheets);
    self->is_filling = false;
    bool appears = (has_members || has_sheets) && !gtk_widget_get_visible(GTK_WIDGET(self));
    gtk_widget_set_visible(GTK_WIDGET(self), has_members || has_sheets);
    if (appears)
        gtk_widget_grab_focus(GTK_WIDGET(has_members ? self->member : self->sheet));
}

static void look_in_thread(GTask *task, gpointer none, gpointer source, GCancellable *cancellable) {
    g_task_return_pointer(task, obl_source_look_inside(source), (GDestroyNotify)obl_inside_free);
}

void obl_part_choosers_follow(OblPartChoosers *self, OblSource *source, GtkLabel *beginning) {
    self->source = source;
    self->beginning = beginning;
    g_autoptr(GTask) task =
        g_task_new(NULL, obl_renew_cancellable(&self->looking), on_looked, self);
    g_task_set_task_data(task, obl_source_copy(source), (GDestroyNotify)obl_source_free);
    obl_run_in_background(task, look_in_thread);
}

void obl_part_choosers_stop(OblPartChoosers *self) {
    g_cancellable_cancel(self->looking);
    g_clear_object(&self->looking);
    self->source = NULL;
}

static void on_chosen(OblPartChoosers *self, GParamSpec *property, GtkDropDown *chooser) {
    if (self->is_filling || !self->source)
        return;
    guint index = gtk_drop_down_get_selected(chooser);
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(chooser));
    char **choice = chooser == self->member ? &self->source->member : &self->source->sheet;
    g_clear_pointer(&self->source->sheet, g_free); /* another member has other sheets */
    g_free(*choice);
    *choice = index > 0 ? g_strdup(gtk_string_list_get_string(list, index)) : NULL;
    g_signal_emit(self, changed_signal, 0);
}

static void set_up_item(GtkListItemFactory *factory, GtkListItem *item) {
    gtk_list_item_set_child(item,
                            g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                         PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 60, NULL));
}

static void bind_item(GtkListItemFactory *factory, GtkListItem *item) {
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkDropDown *add_chooser(OblPartChoosers *self, const char *title) {
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12),
              *chooser =
                  gtk_drop_down_new_from_strings((const char *const[]){_("Automatic"), NULL});
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    gtk_drop_down_set_factory(GTK_DROP_DOWN(chooser), factory);
    gtk_widget_set_hexpand(chooser, TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   -1);
    g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(on_chosen), self);
    gtk_box_append(GTK_BOX(row), gtk_label_new(title));
    gtk_box_append(GTK_BOX(row), chooser);
    gtk_box_append(GTK_BOX(self), row);
    return GTK_DROP_DOWN(chooser);
}

static void obl_part_choosers_class_init(OblPartChoosersClass *class) {
    changed_signal = g_signal_new("changed", OBL_TYPE_PART_CHOOSERS, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void obl_part_choosers_init(OblPartChoosers *self) {
    g_object_set(self, "spacing", 12, "visible", FALSE, NULL);
    self->member = add_chooser(self, _("File"));
    self->sheet = add_chooser(self, _("Sheet"));
}
