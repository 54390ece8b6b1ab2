#include "significance-box.h"

#include "entered-text.h"
#include "error-ellipse.h"
#include "figure-area.h"
#include "sigma-text.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblSignificanceBox {
    GtkBox parent_instance;

    GtkEditable *entry;
    GtkLabel *note, *verdict;
    OblFigureArea *plot;

    OblSignificance shown;
    bool is_unreadable;
};

G_DEFINE_FINAL_TYPE(OblSignificanceBox, obl_significance_box, GTK_TYPE_BOX)

static OblScene *build_plot(gpointer owner, double width, double height) {
    return obl_significance_plot(&OBL_SIGNIFICANCE_BOX(owner)->shown, width, height);
}

static void obl_significance_box_class_init(OblSignificanceBoxClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("check/significance-box.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblSignificanceBox, entry);
    gtk_widget_class_bind_template_child(widget_class, OblSignificanceBox, note);
    gtk_widget_class_bind_template_child(widget_class, OblSignificanceBox, verdict);
    gtk_widget_class_bind_template_child(widget_class, OblSignificanceBox, plot);
}

static void obl_significance_box_init(OblSignificanceBox *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

OblSignificanceBox *obl_significance_box_new(const OblContext *context) {
    OblSignificanceBox *self = g_object_new(OBL_TYPE_SIGNIFICANCE_BOX, NULL);
    obl_figure_area_setup(self->plot, context->model, build_plot, self);
    g_settings_bind(context->settings, OBL_CHECK_UNCERTAINTY, self->entry, "text",
                    G_SETTINGS_BIND_DEFAULT);
    return self;
}

GtkEditable *obl_significance_box_get_entry(OblSignificanceBox *self) {
    return self->entry;
}

void obl_significance_box_read(OblSignificanceBox *self, OblReading *second) {
    const char *text = gtk_editable_get_text(self->entry);
    OblAlong along = obl_along_for(second->position.frame);
    g_autoptr(GError) error = NULL;
    self->is_unreadable =
        *text && !obl_read_uncertainty(text, along, OBL_UNIT_M, &second->uncertainty, &error);
    along = second->uncertainty.along ? second->uncertainty.along : along;
    gtk_label_set_text(self->note,
                       error ? error->message
                       : along == OBL_ALONG_ECEF
                           ? _("Standard deviations along X, Y and Z; correlations may follow.")
                           : _("Standard deviations east, north and up; correlations may follow."));
    obl_set_accessible_description(self->entry, gtk_label_get_text(self->note));
    obl_set_css_class(self->entry, "error", self->is_unreadable);
}

void obl_significance_box_show(OblSignificanceBox *self, const OblSignificance *significance) {
    g_autofree char *text = self->is_unreadable ? NULL : obl_significance_text(significance);
    bool is_in_use = self->is_unreadable ||
                     gtk_widget_get_state_flags(GTK_WIDGET(self)) & GTK_STATE_FLAG_FOCUS_WITHIN;
    self->shown = *significance;
    gtk_widget_set_visible(GTK_WIDGET(self), text || is_in_use);
    gtk_widget_set_visible(GTK_WIDGET(self->plot), text != NULL);
    obl_show_text(self->verdict, text);
    obl_set_accessible_description(self->plot, text ? text : "");
    gtk_widget_queue_draw(GTK_WIDGET(self->plot));
}
