#include "ellipsoid-chooser.h"

#include "change-form.h"
#include "dialogs.h"
#include "display-numbers.h"
#include "read.h"
#include "shift-text.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblEllipsoidChooser {
    GtkPopover parent_instance;

    GtkOrientable *dialog_buttons;
    GtkListBox *list;
    GtkEditable *axis, *inverse_f;
    GtkLabel *constants, *datum_facts;
    GtkEditable *epoch;
    GtkWidget *epoch_row;

    OblModel *model;
    bool writing;
};

G_DEFINE_FINAL_TYPE(OblEllipsoidChooser, obl_ellipsoid_chooser, GTK_TYPE_POPOVER)

static const OblEllipsoid *chosen(OblEllipsoidChooser *self) {
    return &obl_model_get_solution(self->model)->ellipsoid;
}

static void show_constants(OblEllipsoidChooser *self) {
    const OblEllipsoid *ellipsoid = chosen(self);
    g_autofree char *text =
        g_strdup_printf("b = %s    e² = %s", obl_prose_metres(ellipsoid->b, 4).text,
                        obl_prose_trimmed(ellipsoid->e2, 17).text);
    gtk_label_set_text(self->constants, text);
    obl_set_css_class(self->constants, "error", false);
    gtk_list_box_unselect_all(self->list);
    for (size_t i = 0; i < obl_ellipsoid_count(); i++)
        if (obl_ellipsoid_at(i).name == ellipsoid->name &&
            !obl_model_get_reference(self->model)->datum)
            gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, (int)i));
}

static GtkWidget *make_row(const OblEllipsoid *ellipsoid) {
    g_autofree char *constants =
        g_strdup_printf("a = %s m    1/f = %s", obl_prose_trimmed(ellipsoid->a, 3).text,
                        ellipsoid->f > 0 ? obl_prose_trimmed(ellipsoid->inverse_f, 9).text : "∞");
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 18));
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", obl_ellipsoid_title(ellipsoid),
                                     "xalign", 0.0, "hexpand", TRUE, NULL));
    gtk_box_append(box,
                   g_object_new(GTK_TYPE_LABEL, "label", constants, "xalign", 0.0, "width-chars",
                                42, "css-classes",
                                (const char *[]){"caption", "numeric", "dim-label", NULL}, NULL));
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    obl_set_accessible_name(row, obl_ellipsoid_title(ellipsoid));
    obl_set_accessible_description(row, constants);
    return row;
}

static void write_exact(GtkEditable *entry, double value) {
    char text[OBL_VALUE_SIZE];
    obl_decimal_write_exact(text, value);
    gtk_editable_set_text(entry, g_strdelimit(text, ".", obl_locale_decimal_mark()));
}

static bool needs_epoch(const OblReference *reference) {
    const OblDatum *of_grid = reference->grid ? reference->grid->datum : NULL;
    const OblOperation *operation = reference->grid_operation;
    return reference->datum &&
           (reference->datum->is_dynamic || reference->epoch != 0 ||
            (of_grid && of_grid->is_dynamic) || (operation && operation->needs_epoch));
}

static void show_datum(OblEllipsoidChooser *self) {
    const OblDatum *datum = obl_model_get_reference(self->model)->datum;
    g_autofree char *facts =
        datum ? g_strdup_printf(_("The datum is %s (%s), on the ellipsoid %s."), datum->name,
                                datum->code, obl_ellipsoid_title(&datum->ellipsoid))
              : NULL;
    obl_show_text(self->datum_facts, facts);
    obl_set_css_class(self->datum_facts, "error", false);
}

static bool apply_epoch(OblEllipsoidChooser *self) {
    double epoch;
    g_autoptr(GError) error = NULL;
    show_datum(self);
    if (!obl_read_optional_epoch(gtk_editable_get_text(self->epoch), &epoch, &error)) {
        obl_show_text(self->datum_facts, error->message);
        return false;
    }
    obl_model_set_datum(self->model, obl_model_get_reference(self->model)->datum, epoch,
                        self->epoch);
    return true;
}

static void on_epoch_changed(OblEllipsoidChooser *self) {
    if (!self->writing)
        apply_epoch(self);
}

static void on_epoch_activate(OblEllipsoidChooser *self) {
    if (apply_epoch(self))
        gtk_popover_popdown(GTK_POPOVER(self));
    else
        obl_set_css_class(self->datum_facts, "error", true);
}

static void on_dialog_asked(OblEllipsoidChooser *self) {
    gtk_popover_popdown(GTK_POPOVER(self));
}

static void fit_window(OblEllipsoidChooser *self) {
    bool slim = obl_in_slim_window(self);
    GtkOrientation orientation = slim ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL;
    gtk_orientable_set_orientation(self->dialog_buttons, orientation);
    gtk_editable_set_max_width_chars(self->axis, slim ? 8 : 12);
    gtk_editable_set_max_width_chars(self->inverse_f, slim ? 9 : 13);
    GtkListBoxRow *row;
    for (int i = 0; (row = gtk_list_box_get_row_at_index(self->list, i)); i++)
        g_object_set(gtk_list_box_row_get_child(row), "orientation", orientation, "spacing",
                     slim ? 0 : 18, NULL);
}

static void on_show(OblEllipsoidChooser *self) {
    for (size_t i = 0;
         i < obl_ellipsoid_count() && !gtk_list_box_get_row_at_index(self->list, (int)i); i++) {
        OblEllipsoid ellipsoid = obl_ellipsoid_at(i);
        gtk_list_box_append(self->list, make_row(&ellipsoid));
    }
    fit_window(self);
    const OblReference *reference = obl_model_get_reference(self->model);
    gtk_widget_set_visible(self->epoch_row, needs_epoch(reference));
    show_datum(self);
    obl_model_end_edit(self->model, self->epoch);
    self->writing = true;
    if (reference->epoch != 0)
        write_exact(self->epoch, reference->epoch);
    else
        gtk_editable_set_text(self->epoch, "");
    write_exact(self->axis, chosen(self)->a);
    write_exact(self->inverse_f, chosen(self)->inverse_f);
    self->writing = false;
    obl_model_end_edit(self->model, self);
    show_constants(self);
}

static void on_row_activated(OblEllipsoidChooser *self, GtkListBoxRow *row) {
    OblEllipsoid ellipsoid = obl_ellipsoid_at((size_t)gtk_list_box_row_get_index(row));
    obl_model_set_ellipsoid(self->model, &ellipsoid, NULL);
    gtk_popover_popdown(GTK_POPOVER(self));
}

static bool apply_custom(OblEllipsoidChooser *self) {
    OblValueReading a, inverse_f;
    OblEllipsoid ellipsoid;
    g_autoptr(GError) error = NULL;
    if (!obl_read_value(gtk_editable_get_text(self->axis), OBL_FRAME_ECEF, 0, &OBL_READ_DEFAULTS,
                        &a, &error) ||
        !obl_read_value(gtk_editable_get_text(self->inverse_f), OBL_FRAME_ECEF, 0,
                        &OBL_READ_DEFAULTS, &inverse_f, &error) ||
        !obl_require_ellipsoid(a.value, inverse_f.value, &ellipsoid, &error)) {
        gtk_label_set_text(self->constants, error->message);
        obl_set_css_class(self->constants, "error", true);
        return false;
    }
    obl_model_set_ellipsoid(self->model, &ellipsoid, self);
    show_datum(self);
    gtk_widget_set_visible(self->epoch_row, FALSE);
    show_constants(self);
    return true;
}

static void on_custom_changed(OblEllipsoidChooser *self) {
    if (!self->writing)
        apply_custom(self);
}

static void on_custom_activate(OblEllipsoidChooser *self) {
    if (apply_custom(self))
        gtk_popover_popdown(GTK_POPOVER(self));
}

static void name_button(GtkMenuButton *button, OblModel *model) {
    const OblReference *reference = obl_model_get_reference(model);
    const OblDatum *datum = reference->datum;
    /* A datum must not pass for the ellipsoid of the same name. */
    g_autofree char *title =
        datum && datum->is_dynamic && reference->epoch == 0
            ? g_strdup_printf(_("%s, no epoch"), datum->name)
        : datum && g_str_equal(datum->name, obl_ellipsoid_title(&datum->ellipsoid)) &&
                reference->epoch == 0
            ? g_strdup_printf(_("%s datum"), datum->name)
            : obl_datum_title(datum, &obl_model_get_solution(model)->ellipsoid, reference->epoch);
    if (g_strcmp0(gtk_menu_button_get_label(button), title) == 0)
        return;
    gtk_menu_button_set_label(button, title);
    obl_set_accessible_description(button, title);
    /* The longest names must not widen a small window. */
    GtkWidget *box =
        gtk_button_get_child(GTK_BUTTON(gtk_widget_get_first_child(GTK_WIDGET(button))));
    g_object_set(gtk_widget_get_first_child(box), "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

static void obl_ellipsoid_chooser_class_init(OblEllipsoidChooserClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("window/ellipsoid-chooser.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, dialog_buttons);
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, list);
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, axis);
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, inverse_f);
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, constants);
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, datum_facts);
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, epoch);
    gtk_widget_class_bind_template_child(widget_class, OblEllipsoidChooser, epoch_row);
    gtk_widget_class_bind_template_callback(widget_class, on_show);
    gtk_widget_class_bind_template_callback(widget_class, on_epoch_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_epoch_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_dialog_asked);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_custom_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_custom_activate);
}

static void obl_ellipsoid_chooser_init(OblEllipsoidChooser *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* On first use, which shortens the start. */
static void create_chooser(GtkMenuButton *button, gpointer model) {
    if (gtk_menu_button_get_popover(button))
        return;
    OblEllipsoidChooser *self = g_object_new(OBL_TYPE_ELLIPSOID_CHOOSER, NULL);
    self->model = model;
    gtk_menu_button_set_popover(button, GTK_WIDGET(self));
}

GtkWidget *obl_ellipsoid_button_new(OblModel *model) {
    GtkMenuButton *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "tooltip-text", _("Datum or Ellipsoid"), NULL);
    gtk_widget_add_css_class(GTK_WIDGET(button), "reference");
    obl_set_accessible_name(button, _("Ellipsoid"));
    gtk_menu_button_set_create_popup_func(button, create_chooser, model, NULL);
    g_signal_connect_object(model, "changed", G_CALLBACK(name_button), button, G_CONNECT_SWAPPED);
    name_button(button, model);
    return GTK_WIDGET(button);
}
