#include "fold.h"

#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblFold {
    GtkButton parent_instance;

    OblContext context;
    const char *id, *title;
    GtkWidget *fields, *line;
    const char *key; /* that was last obeyed */
};

G_DEFINE_FINAL_TYPE(OblFold, obl_fold, GTK_TYPE_BUTTON)

static const char *present_key(OblFold *self) {
    return g_intern_static_string(obl_model_get_reference(self->context.model)->grid
                                      ? "folded-panes-with-grid"
                                      : "folded-panes");
}

static void obey_settings(OblFold *self) {
    self->key = present_key(self);
    g_auto(GStrv) ids = g_settings_get_strv(self->context.settings, self->key);
    bool folded = g_strv_contains((const char *const *)ids, self->id);
    if (folded && gtk_widget_get_state_flags(self->fields) & GTK_STATE_FLAG_FOCUS_WITHIN)
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_widget_set_visible(self->fields, !folded);
    gtk_widget_set_visible(self->line, folded);
    g_autofree char *name = g_strdup_printf(folded ? _("Unfold %s") : _("Fold %s"), self->title);
    gtk_button_set_icon_name(GTK_BUTTON(self), folded ? "pan-end-symbolic" : "pan-down-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), name);
    obl_set_accessible_name(self, name);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_EXPANDED, !folded, -1);
}

static void follow_model(OblFold *self) {
    if (self->key != present_key(self))
        obey_settings(self);
}

void obl_fold_set_folded(OblFold *self, bool folded) {
    if (folded != gtk_widget_get_visible(self->fields))
        return;
    g_auto(GStrv) before = g_settings_get_strv(self->context.settings, self->key);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (char **id = before; *id; id++)
        if (!g_str_equal(*id, self->id))
            g_strv_builder_add(builder, *id);
    if (folded)
        g_strv_builder_add(builder, self->id);
    g_auto(GStrv) after = g_strv_builder_end(builder);
    g_settings_set_strv(self->context.settings, self->key, (const char *const *)after);
    obey_settings(self);
}

static void toggle(GtkButton *button) {
    obl_fold_set_folded(OBL_FOLD(button), gtk_widget_get_visible(OBL_FOLD(button)->fields));
}

static gboolean fold_by_key(GtkWidget *fields, GVariant *arguments, gpointer self) {
    obl_fold_set_folded(self, true);
    return TRUE;
}

static void obl_fold_class_init(OblFoldClass *class) {
    GTK_BUTTON_CLASS(class)->clicked = toggle;
}

static void obl_fold_init(OblFold *self) {
    gtk_widget_add_css_class(GTK_WIDGET(self), "flat");
    gtk_widget_add_css_class(GTK_WIDGET(self), "fold");
}

void obl_fold_attach(OblFold *self, const OblContext *context, const char *id, const char *title,
                     GtkWidget *fields, GtkWidget *line) {
    self->context = *context;
    self->id = id;
    self->title = title;
    self->fields = fields;
    self->line = line;

    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_object(click, "released", G_CALLBACK(toggle), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(line, GTK_EVENT_CONTROLLER(click));
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Up, GDK_ALT_MASK),
                         gtk_callback_action_new(fold_by_key, self, NULL)));
    gtk_widget_add_controller(fields, keys);

    g_signal_connect_object(context->model, "changed", G_CALLBACK(follow_model), self,
                            G_CONNECT_SWAPPED);
    obey_settings(self);
}
