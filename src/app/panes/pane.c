#include "pane.h"

#include "toasts.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblPane {
    GtkBox parent_instance;

    GtkLabel *title, *subtitle;
    GtkMenuButton *frame_chooser;
    GtkWidget *source_mark, *origin_header;
    AdwSplitButton *copy_button;
    GMenuModel *copy_forms;
    GtkBox *fields;

    OblModel *model;
    OblFrame frame;
    OblField *field[6];
    int n_fields;
};

G_DEFINE_FINAL_TYPE(OblPane, obl_pane, GTK_TYPE_BOX)

static void show_frame(OblPane *self) {
    const char *title = obl_frame_title(self->frame);
    g_autofree char *copy = g_strdup_printf(_("Copy %s"), title);
    bool is_local = obl_frame_is_local(self->frame);
    obl_show_text(self->title, is_local ? NULL : title);
    gtk_widget_set_visible(GTK_WIDGET(self->frame_chooser), is_local);
    gtk_menu_button_set_label(self->frame_chooser, title);
    gtk_label_set_text(self->subtitle, is_local                       ? _("Local")
                                       : self->frame == OBL_FRAME_LLA ? _("Geodetic")
                                                                      : _("Earth-centred"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->copy_button), copy);
    obl_set_accessible_name(gtk_widget_get_first_child(GTK_WIDGET(self->copy_button)), copy);
    for (int axis = 0; axis < 3; axis++)
        obl_field_set_frame(self->field[axis], self->frame);
}

static void refresh(OblPane *self) {
    if (obl_frame_is_local(self->frame) && self->frame != obl_model_get_local_frame(self->model)) {
        self->frame = obl_model_get_local_frame(self->model);
        show_frame(self);
    }
    OblFrame source = obl_model_get_solution(self->model)->source.frame;
    bool is_source =
        source == self->frame || (obl_frame_is_local(source) && obl_frame_is_local(self->frame));
    obl_set_css_class(self, "source", is_source);
    gtk_widget_set_visible(self->source_mark, is_source);
    obl_set_css_class(self->fields, "stale", obl_model_pane_is_stale(self->model, self->frame));
    for (int i = 0; i < self->n_fields; i++)
        obl_field_refresh(self->field[i]);
}

static void copy(GtkWidget *widget, const char *action, GVariant *target) {
    static const char *const FORMS[] = {"plain", "tabs", "dms", "geo"};
    OblPane *self = OBL_PANE(widget);
    OblCopyForm form = OBL_COPY_PLAIN;
    while (form < OBL_COPY_GEO_URI && !g_str_equal(FORMS[form], g_variant_get_string(target, NULL)))
        form++;
    OblPosition position = obl_solution_in(obl_model_get_solution(self->model),
                                           form >= OBL_COPY_DMS ? OBL_FRAME_LLA : self->frame);
    g_autofree char *text = obl_copy_text(&position, obl_model_get_format(self->model), form);
    g_autofree char *message = g_strdup_printf(_("Copied %s"), text);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    obl_toast(self, g_strdelimit(message, "\t", ' '), NULL);
}

static void obl_pane_finalize(GObject *object) {
    g_object_unref(OBL_PANE(object)->model);
    G_OBJECT_CLASS(obl_pane_parent_class)->finalize(object);
}

static void obl_pane_class_init(OblPaneClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_pane_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("panes/pane.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPane, title);
    gtk_widget_class_bind_template_child(widget_class, OblPane, subtitle);
    gtk_widget_class_bind_template_child(widget_class, OblPane, frame_chooser);
    gtk_widget_class_bind_template_child(widget_class, OblPane, source_mark);
    gtk_widget_class_bind_template_child(widget_class, OblPane, copy_button);
    gtk_widget_class_bind_template_child(widget_class, OblPane, copy_forms);
    gtk_widget_class_bind_template_child(widget_class, OblPane, fields);
    gtk_widget_class_bind_template_child(widget_class, OblPane, origin_header);
    gtk_widget_class_install_action(widget_class, "pane.copy", "s", copy);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "pane.copy", "s", "plain");
}

/* Building a menu's widgets is slow, so it waits until the menu is wanted. */
static void create_copy_menu(GtkMenuButton *button, gpointer pane) {
    if (!gtk_menu_button_get_popover(button))
        gtk_menu_button_set_menu_model(button, OBL_PANE(pane)->copy_forms);
}

static void obl_pane_init(OblPane *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkWidget *arrow = gtk_widget_get_last_child(GTK_WIDGET(self->copy_button));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(arrow), create_copy_menu, self, NULL);
}

OblPane *obl_pane_new(OblModel *model, OblFrame frame, GtkSizeGroup *names, GtkSizeGroup *units) {
    OblPane *self = g_object_new(OBL_TYPE_PANE, NULL);
    self->model = g_object_ref(model);
    self->frame = frame;
    self->n_fields = obl_frame_is_local(frame) ? 6 : 3;
    GtkBox *box = self->fields;
    for (int i = 0; i < self->n_fields; i++) {
        if (i == 3) {
            box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, gtk_box_get_spacing(box)));
            gtk_box_append(GTK_BOX(self), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
            gtk_box_append(GTK_BOX(self), self->origin_header);
            gtk_box_append(GTK_BOX(self), GTK_WIDGET(box));
        }
        self->field[i] =
            obl_field_new(model, (OblSlot){i < 3 ? frame : OBL_FRAME_LLA, i % 3, i >= 3});
        obl_field_align(self->field[i], names, units);
        gtk_box_append(box, GTK_WIDGET(self->field[i]));
    }
    show_frame(self);
    g_signal_connect_object(model, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    refresh(self);
    return self;
}

OblField *obl_pane_get_field(OblPane *self, int index) {
    return self->field[index];
}
