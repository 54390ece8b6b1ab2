#include "sigma-pane.h"

#include "answers.h"
#include "clipboard.h"
#include "comparison.h"
#include "context.h"
#include "point-uncertainty.h"
#include "refusal.h"
#include "sigma-text.h"
#include "toasts.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define N_ENTRIES (2 * OBL_SIGMA_VALUES) /* those of ECEF first */

struct _OblSigmaPane {
    GtkBox parent_instance;

    GtkGrid *values;
    GtkLabel *subtitle, *message;

    OblModel *model;
    GtkEditable *entry[N_ENTRIES];
    OblAlong typing; /* the values whose edit is being passed to the model */
    bool is_writing; /* into the entries */
    bool had_one;
};

G_DEFINE_FINAL_TYPE(OblSigmaPane, obl_sigma_pane, GTK_TYPE_BOX)

static GtkEditable **entries_along(OblSigmaPane *self, OblAlong along) {
    return self->entry + (along == OBL_ALONG_ENU ? OBL_SIGMA_VALUES : 0);
}

static void show_message(OblSigmaPane *self, const char *text, bool is_error) {
    gtk_label_set_text(self->message, text);
    obl_set_css_class(self->message, "error", is_error);
    obl_set_css_class(self->message, "dim-label", !is_error);
}

static void write_values(OblSigmaPane *self, OblAlong along) {
    const OblUncertainty *own = obl_model_get_uncertainty(self->model);
    const OblFormat *format = obl_model_get_format(self->model);
    OblSigmas sigmas =
        obl_uncertainty_along(own, obl_model_get_solution(self->model)->geodetic, along).sigmas;
    self->is_writing = true;
    for (int i = 0; i < OBL_SIGMA_VALUES; i++) {
        GtkEditable *entry = entries_along(self, along)[i];
        bool needs_up = along == OBL_ALONG_ECEF || strchr(obl_sigma_axes(along, i), 'U');
        double value =
            i < 3 ? sigmas.sigma[i] / obl_unit_size(format->lengths) : sigmas.correlation[i - 3];
        char text[OBL_VALUE_SIZE] = "";
        bool is_hidden = along != own->along && obl_model_hides_answers(self->model);
        const char *unset = i < 3 ? NULL : "0";
        gtk_entry_set_placeholder_text(GTK_ENTRY(entry), own->along && is_hidden ? "?" : unset);
        if (own->along && !is_hidden && !(needs_up && own->is_horizontal))
            obl_decimal_write(text, value, i < 3 ? obl_decimals_to_show(value, 3, 4) : 4);
        if (!g_str_equal(gtk_editable_get_text(entry),
                         g_strdelimit(text, ".", obl_locale_decimal_mark())))
            gtk_editable_set_text(entry, text);
    }
    self->is_writing = false;
}

static void show_ellipse(OblSigmaPane *self) {
    const OblUncertainty *own = obl_model_get_uncertainty(self->model);
    OblErrorEllipse ellipse = obl_ellipse_at_95(
        obl_uncertainty_ellipse(own, obl_model_get_solution(self->model)->geodetic));
    OblUnit unit = obl_model_get_format(self->model)->lengths;
    g_autofree char *text = g_strdup_printf(
        _("95\u00a0%% ellipse: %s × %s\nAzimuth of its major axis: %s"),
        obl_prose_gap(ellipse.major, unit).text, obl_prose_gap(ellipse.minor, unit).text,
        obl_prose_degrees(ellipse.azimuth, 1).text);
    if (own->along && obl_model_hides_answers(self->model))
        show_message(self, _("The answers are hidden."), false);
    else
        show_message(self, own->along ? text : _("Type along X, Y, Z or along E, N, U."), false);
}

static void hide(OblSigmaPane *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    if (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_FOCUS_WITHIN)
        gtk_widget_activate_action(widget, "win.focus-fields", "i", 0);
    gtk_widget_set_visible(widget, FALSE);
}

static void refresh(OblSigmaPane *self) {
    bool has_one = obl_model_get_uncertainty(self->model)->along;
    if (has_one)
        gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    else if (self->had_one && !self->typing)
        hide(self);
    self->had_one = has_one;
    g_autofree char *unit = g_strdup_printf(
        _("One sigma, in %s"), obl_unit_symbol(obl_model_get_format(self->model)->lengths));
    gtk_label_set_text(self->subtitle, unit);
    for (OblAlong along = OBL_ALONG_ECEF; along <= OBL_ALONG_ENU; along++)
        if (along != self->typing)
            write_values(self, along);
    show_ellipse(self);
}

static OblAlong axes_of(const OblSigmaPane *self, const GtkEditable *entry) {
    for (int i = 0; i < OBL_SIGMA_VALUES; i++)
        if (self->entry[i] == entry)
            return OBL_ALONG_ECEF;
    return OBL_ALONG_ENU;
}

/* Several values, pasted into any field, are a whole uncertainty. */
static void receive_clipboard(GtkWidget *widget, const char *text) {
    OblSigmaPane *self = OBL_SIGMA_PANE(gtk_widget_get_ancestor(widget, OBL_TYPE_SIGMA_PANE));
    GtkEditable *entry = GTK_EDITABLE(widget);
    g_autofree char *values = g_strstrip(g_strdup(text));
    const char *gap = strpbrk(values, " \t\n;");
    if (!gap || !strpbrk(gap, "0123456789")) {
        gtk_editable_delete_selection(entry);
        int position = gtk_editable_get_position(entry);
        gtk_editable_insert_text(entry, values, -1, &position);
        gtk_editable_set_position(entry, position);
        return;
    }
    OblUncertainty pasted;
    g_autoptr(GError) error = NULL;
    if (!obl_read_uncertainty(values, axes_of(self, entry),
                              obl_model_get_format(self->model)->lengths, &pasted, &error)) {
        show_message(self, error->message, true);
        return;
    }
    obl_model_set_uncertainty(self->model, &pasted, NULL);
    refresh(self);
}

static void on_paste(GtkText *text, GtkWidget *entry) {
    g_signal_stop_emission_by_name(text, "paste-clipboard");
    obl_read_clipboard(entry, receive_clipboard);
}

static void on_changed(GtkEditable *entry, OblSigmaPane *self) {
    if (self->is_writing)
        return;
    OblAlong along = axes_of(self, entry);
    const char *texts[OBL_SIGMA_VALUES];
    for (int i = 0; i < OBL_SIGMA_VALUES; i++)
        texts[i] = gtk_editable_get_text(entries_along(self, along)[i]);
    OblUncertainty typed = {0};
    g_autoptr(GError) error = NULL;
    bool is_cleared = !*texts[0] && !*texts[1] && !*texts[2];
    if (!is_cleared &&
        !obl_read_sigma_values(texts, along, obl_model_get_format(self->model)->lengths, &typed,
                               &error)) {
        show_message(self, error->message, self->had_one || error->code != OBL_READ_ERROR_EMPTY);
        return;
    }
    self->typing = along;
    obl_model_set_uncertainty(self->model, &typed, self);
    refresh(self);
    self->typing = OBL_ALONG_NOTHING;
}

static void end_edit(OblSigmaPane *self) {
    obl_model_end_edit(self->model, self);
}

static void on_remove(OblSigmaPane *self) {
    bool had_one = self->had_one;
    obl_model_set_uncertainty(self->model, NULL, NULL);
    refresh(self);
    hide(self);
    if (had_one)
        obl_toast(self, _("The uncertainty was removed"), "win.undo-step");
}

static void add_entry(OblSigmaPane *self, int index) {
    int value = index % OBL_SIGMA_VALUES;
    const char *axes =
        obl_sigma_axes(index < OBL_SIGMA_VALUES ? OBL_ALONG_ECEF : OBL_ALONG_ENU, value);
    g_autofree char *symbol = g_strdup_printf("%s<sub>%s</sub>", value < 3 ? "σ" : "ρ", axes);
    g_autofree char *name = g_strdup_printf(value < 3 ? _("Sigma %s") : _("Correlation %s"), axes);
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", symbol, "use-markup", TRUE, "xalign", 0.0, NULL);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 4,
                                    "hexpand", TRUE, "xalign", 1.0, "enable-undo", FALSE,
                                    "max-length", 40, "tooltip-text", name, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    obl_set_accessible_name(entry, name);
    g_signal_connect_object(entry, "changed", G_CALLBACK(on_changed), self, 0);
    g_signal_connect(gtk_editable_get_delegate(GTK_EDITABLE(entry)), "paste-clipboard",
                     G_CALLBACK(on_paste), entry);
    g_signal_connect_object(entry, "activate", G_CALLBACK(end_edit), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(focus, "leave", G_CALLBACK(end_edit), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(entry, focus);
    gtk_grid_attach(self->values, label, 2 * (index % 3), index / 3, 1, 1);
    gtk_grid_attach(self->values, entry, 2 * (index % 3) + 1, index / 3, 1, 1);
    self->entry[index] = GTK_EDITABLE(entry);
}

static void obl_sigma_pane_finalize(GObject *object) {
    g_object_unref(OBL_SIGMA_PANE(object)->model);
    G_OBJECT_CLASS(obl_sigma_pane_parent_class)->finalize(object);
}

static void obl_sigma_pane_class_init(OblSigmaPaneClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_sigma_pane_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("panes/sigma-pane.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblSigmaPane, values);
    gtk_widget_class_bind_template_child(widget_class, OblSigmaPane, subtitle);
    gtk_widget_class_bind_template_child(widget_class, OblSigmaPane, message);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void obl_sigma_pane_init(OblSigmaPane *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < N_ENTRIES; i++)
        add_entry(self, i);
}

OblSigmaPane *obl_sigma_pane_new(OblModel *model) {
    OblSigmaPane *self = g_object_new(OBL_TYPE_SIGMA_PANE, NULL);
    self->model = g_object_ref(model);
    g_signal_connect_object(model, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    refresh(self);
    return self;
}

void obl_sigma_pane_open(OblSigmaPane *self) {
    OblAlong along = obl_model_get_uncertainty(self->model)->along;
    if (!along)
        along = obl_along_for(obl_model_get_solution(self->model)->source.frame);
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(entries_along(self, along)[0]));
}
