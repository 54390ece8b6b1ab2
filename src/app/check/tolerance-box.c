#include "tolerance-box.h"

#include "entered-text.h"
#include "kept-entry.h"
#include "widget-setters.h"

static const char *const KEYS[] = {OBL_CHECK_TOLERANCE, OBL_CHECK_HORIZONTAL, OBL_CHECK_VERTICAL};

struct _OblToleranceBox {
    GtkGrid parent_instance;

    GtkEditable *tolerance, *horizontal, *vertical;
    GtkLabel *tolerance_note;

    OblContext context;
};

G_DEFINE_FINAL_TYPE(OblToleranceBox, obl_tolerance_box, GTK_TYPE_GRID)

static void obl_tolerance_box_class_init(OblToleranceBoxClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_signal_new("changed", OBL_TYPE_TOLERANCE_BOX, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("check/tolerance-box.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblToleranceBox, tolerance);
    gtk_widget_class_bind_template_child(widget_class, OblToleranceBox, horizontal);
    gtk_widget_class_bind_template_child(widget_class, OblToleranceBox, vertical);
    gtk_widget_class_bind_template_child(widget_class, OblToleranceBox, tolerance_note);
}

static void obl_tolerance_box_init(OblToleranceBox *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

static void on_changed(OblToleranceBox *self) {
    g_signal_emit_by_name(self, "changed");
}

void obl_tolerance_box_setup(OblToleranceBox *self, const OblContext *context,
                             const char *fallback) {
    GtkEditable *entries[] = {self->tolerance, self->horizontal, self->vertical};
    self->context = *context;
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->tolerance), fallback);
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++) {
        obl_keep_entry(entries[i], context->settings, KEYS[i]);
        g_signal_connect_object(entries[i], "notify::text", G_CALLBACK(on_changed), self,
                                G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    }
}

bool obl_tolerance_box_read(OblToleranceBox *self, OblCheckSetup *setup) {
    OblModel *model = self->context.model;
    *setup = (OblCheckSetup){*obl_model_get_reference(model),
                             .unit = obl_model_get_format(model)->lengths};
    GtkEditable *entries[] = {self->tolerance, self->horizontal, self->vertical};
    double *values[] = {&setup->tolerance, &setup->tolerance_horizontal,
                        &setup->tolerance_vertical};
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++)
        obl_set_css_class(entries[i], "error",
                          !obl_read_tolerance_of(self->context.settings, model, KEYS[i],
                                                 gtk_editable_get_text(entries[i]), values[i],
                                                 error ? NULL : &error));
    obl_show_text(self->tolerance_note, error ? error->message : NULL);
    return error == NULL;
}
