#include "practice.h"

#include "answers.h"
#include "practice-view.h"
#include "widget-setters.h"

#define KEY "obl-practice"

typedef struct {
    GtkWidget *steps, *button;
    GtkWidget *view; /* NULL until the first start */
    OblContext context;
    bool is_on, was_hiding;
} Practice;

static void show_practice(Practice *self, bool is_on) {
    bool in_sight = gtk_widget_get_mapped(self->steps);
    self->is_on = is_on;
    for (GtkWidget *child = gtk_widget_get_first_child(self->steps); child;
         child = gtk_widget_get_next_sibling(child))
        gtk_widget_set_visible(child, (child == self->view) == is_on);
    if (in_sight)
        gtk_widget_grab_focus(is_on ? self->view : self->button);
}

static void start(GSimpleAction *action, GVariant *parameter, gpointer data) {
    Practice *self = data;
    OblModel *model = self->context.model;
    if (self->is_on)
        return;
    self->was_hiding = obl_model_get_hiding(model);
    obl_model_set_hiding(model, false); /* which covers again what was revealed */
    obl_model_set_hiding(model, true);
    if (!self->view) {
        gtk_box_append(GTK_BOX(self->steps), self->view = obl_practice_view_new(&self->context));
        obl_name_inner_controls(self->view);
    }
    show_practice(self, true);
}

static void stop(GSimpleAction *action, GVariant *parameter, gpointer data) {
    Practice *self = data;
    if (!self->is_on)
        return;
    show_practice(self, false);
    obl_model_set_hiding(self->context.model, self->was_hiding);
}

static void stop_when_answers_show(GtkWidget *steps) {
    Practice *self = g_object_get_data(G_OBJECT(steps), KEY);
    if (self->is_on && !obl_model_hides_answers(self->context.model))
        show_practice(self, false);
}

void obl_offer_practice(GtkBox *steps, GtkWidget *button, const OblContext *context) {
    static const GActionEntry ACTIONS[] = {{"start", start}, {"stop", stop}};
    Practice *self = g_new(Practice, 1);
    *self = (Practice){GTK_WIDGET(steps), button, NULL, *context};
    g_object_set_data_full(G_OBJECT(steps), KEY, self, g_free);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    gtk_widget_insert_action_group(self->steps, "practice", G_ACTION_GROUP(actions));
    g_signal_connect_object(context->model, "changed", G_CALLBACK(stop_when_answers_show), steps,
                            G_CONNECT_SWAPPED);
}
