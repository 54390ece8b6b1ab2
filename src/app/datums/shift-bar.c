#include "shift-bar.h"

#include "answers.h"
#include "change-form.h"
#include "shift-text.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define OBL_TYPE_SHIFT_BAR (obl_shift_bar_get_type())
G_DECLARE_FINAL_TYPE(OblShiftBar, obl_shift_bar, OBL, SHIFT_BAR, GtkBox)

struct _OblShiftBar {
    GtkBox parent_instance;

    GtkLabel *way, *cautions, *origin;
    GtkButton *button;
};

G_DEFINE_FINAL_TYPE(OblShiftBar, obl_shift_bar, GTK_TYPE_BOX)

static void update(OblShiftBar *self, OblModel *model) {
    const OblShift *shift = obl_model_get_last_shift(model);
    gtk_widget_set_visible(GTK_WIDGET(self), shift && !obl_model_hides_answers(model));
    if (!shift)
        return;
    g_autofree char *way = obl_shift_text(shift),
                    *cautions = obl_model_shift_cautions(model, shift);
    gtk_label_set_text(self->way, way);
    obl_show_text(self->cautions, cautions);
    obl_show_text(self->origin,
                  obl_model_shift_left_origin(model)
                      ? _("The operation does not reach the origin, which keeps its numbers.")
                      : NULL);
}

static void update_for_grid(OblShiftBar *self, OblModel *model) {
    OblShift shift;
    bool is_shifted = obl_model_get_grid_shift(model, &shift);
    gtk_widget_set_visible(GTK_WIDGET(self), is_shifted && !obl_model_hides_answers(model));
    if (!is_shifted)
        return;
    g_autofree char *way = obl_shift_text(&shift), *cautions = obl_shift_cautions(&shift);
    g_autofree char *text = g_strjoin(" ", _("The grid is on another datum."), way, NULL);
    gtk_label_set_text(self->way, text);
    obl_show_text(self->cautions, cautions);
    obl_show_text(self->origin, NULL);
}

static void obl_shift_bar_class_init(OblShiftBarClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("datums/shift-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblShiftBar, way);
    gtk_widget_class_bind_template_child(widget_class, OblShiftBar, cautions);
    gtk_widget_class_bind_template_child(widget_class, OblShiftBar, origin);
    gtk_widget_class_bind_template_child(widget_class, OblShiftBar, button);
}

static void obl_shift_bar_init(OblShiftBar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *obl_shift_bar_new(OblModel *model) {
    OblShiftBar *self = g_object_new(OBL_TYPE_SHIFT_BAR, NULL);
    g_signal_connect_object(model, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self, model);
    return GTK_WIDGET(self);
}

GtkWidget *obl_grid_shift_bar_new(OblModel *model) {
    OblShiftBar *self = g_object_new(OBL_TYPE_SHIFT_BAR, NULL);
    gtk_button_set_label(self->button, _("Choose Operation…"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), NULL);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), "win.choose-grid-operation");
    g_signal_connect_object(model, "changed", G_CALLBACK(update_for_grid), self, G_CONNECT_SWAPPED);
    update_for_grid(self, model);
    return GTK_WIDGET(self);
}
