/* The Examples menu, and the sentence that goes with an example. */
#include "window-private.h"

#include "answers.h"
#include "examples.h"
#include "toasts.h"

static void follow_model(OblWindow *self) {
    if (self->example && !obl_model_shows_example(self->context.model, self->example))
        obl_window_show_example(self, "");
}

void obl_window_show_example(OblWindow *self, const char *id) {
    const OblExample *example = obl_example_find(id);
    self->example = NULL;
    g_autoptr(GError) error = NULL;
    bool is_loaded = example && obl_model_load_example(self->context.model, example, &error);
    gtk_widget_set_visible(self->lesson_bar,
                           is_loaded && !obl_model_hides_answers(self->context.model));
    if (error)
        obl_toast(self, error->message, NULL);
    if (!is_loaded)
        return;
    if (*example->datum) {
        g_settings_set_boolean(self->context.settings, "show-shift", true);
        g_settings_set_boolean(self->context.settings, "steps-shift", true);
    }
    self->example = example;
    gtk_label_set_text(self->lesson, example->comment);
    /* Someone who is following the steps wants them for the new point. */
    if (!g_str_equal(adw_view_stack_get_visible_child_name(self->stack), "steps"))
        obl_window_show_view(self, example->view);
    obl_window_turn_to_view(self);
}

static void fill_menu(GtkMenuButton *button, gpointer data) {
    if (gtk_menu_button_get_menu_model(button))
        return;
    const GArray *examples = obl_examples();
    g_autoptr(GMenu) menu = g_menu_new();
    for (guint i = 0; i < examples->len; i++) {
        const OblExample *example = &g_array_index(examples, OblExample, i);
        g_autofree char *action = g_strconcat("win.example::", example->id, NULL);
        g_menu_append(menu, example->name, action);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

void obl_window_add_examples(OblWindow *self) {
    gtk_menu_button_set_create_popup_func(self->examples, fill_menu, NULL, NULL);
    g_signal_connect_object(self->context.model, "changed", G_CALLBACK(follow_model), self,
                            G_CONNECT_SWAPPED);
}
