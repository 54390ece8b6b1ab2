/* The actions for a class, and the cover over views that would give hidden answers away. */
#include "window-private.h"

#include "answers.h"
#include "presenter.h"

#include <glib/gi18n.h>

static GtkWidget *new_cover(void) {
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Go to the Steps"), "halign",
                                     GTK_ALIGN_CENTER, NULL);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), "win.view::steps");
    gtk_widget_add_css_class(button, "pill");
    GtkWidget *cover = g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "view-conceal-symbolic",
                                    "title", _("The Answers Are Hidden"), "description",
                                    _("This view returns when the last step is revealed."), "child",
                                    button, "vexpand", TRUE, NULL);
    gtk_widget_add_css_class(cover, "compact");
    return cover;
}

static void follow(OblWindow *self) {
    OblModel *model = self->context.model;
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), "hide-answers");
    if (!action) /* the window is closing */
        return;
    g_simple_action_set_state(G_SIMPLE_ACTION(action),
                              g_variant_new_boolean(obl_model_get_hiding(model)));
    /* These would write the point's latitude into the origin's fields. */
    for (const char *const *name = (const char *const[]){"origin-to-point", "swap", NULL}; *name;
         name++)
        g_simple_action_set_enabled(
            G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), *name)),
            !obl_model_hides_frame(model, OBL_FRAME_LLA));
    const char *view = adw_view_stack_get_visible_child_name(self->stack);
    bool covered = obl_model_hides_answers(model) && g_strcmp0(view, "section") != 0 &&
                   g_strcmp0(view, "steps") != 0;
    if (covered && !self->cover)
        gtk_box_insert_child_after(self->views, self->cover = new_cover(), GTK_WIDGET(self->stack));
    if (self->cover)
        gtk_widget_set_visible(self->cover, covered);
    gtk_widget_set_visible(GTK_WIDGET(self->stack), !covered);
    if (obl_model_hides_answers(model) && self->example)
        obl_window_show_example(self, "");
}

static void change_hiding(GSimpleAction *action, GVariant *state, gpointer window) {
    obl_model_set_hiding(((OblWindow *)window)->context.model, g_variant_get_boolean(state));
}

static void forget_presenter(OblWindow *self) {
    self->presenter = NULL;
}

static void present(GSimpleAction *action, GVariant *parameter, gpointer window) {
    OblWindow *self = window;
    const char *view = adw_view_stack_get_visible_child_name(self->stack);
    if (self->presenter) {
        gtk_window_close(self->presenter);
        return;
    }
    self->presenter = obl_presenter_new(window, &self->context,
                                        g_str_equal(view, "steps")   ? OBL_SLIDE_STEPS
                                        : g_str_equal(view, "globe") ? OBL_SLIDE_GLOBE
                                                                     : OBL_SLIDE_SECTION);
    g_signal_connect_object(self->presenter, "unrealize", G_CALLBACK(forget_presenter), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(self->presenter);
}

void obl_window_follow_answers(OblWindow *self) {
    static const GActionEntry ACTIONS[] = {
        {"hide-answers", .state = "false", .change_state = change_hiding},
        {"present", present},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    g_signal_connect_object(self->context.model, "changed", G_CALLBACK(follow), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->stack, "notify::visible-child", G_CALLBACK(follow), self,
                            G_CONNECT_SWAPPED);
}
