#include "window-private.h"

#include "check-pages.h"

#include "ellipsoid-chooser.h"
#include "focus-keeper.h"
#include "globe-view.h"

#include "points-view.h"
#include "section-view.h"
#include "settings.h"
#include "steps-view.h"
#include "toasts.h"
#include "widget-setters.h"
#include "wrap-box.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(OblWindow, obl_window, ADW_TYPE_APPLICATION_WINDOW)

static const struct {
    const char *name, *title, *icon;
    GtkWidget *(*make)(const OblContext *context);
} VIEWS[] = {
    {"section", N_("Section"), "oblate-section-symbolic", obl_section_view_new},
    {"steps", N_("Steps"), "oblate-steps-symbolic", obl_steps_view_new},
    {"globe", N_("Globe"), "oblate-globe-symbolic", obl_globe_view_new},
    {"check", N_("Check"), "oblate-check-symbolic", obl_check_pages_new},
    {"points", N_("Points"), "oblate-points-symbolic", obl_points_view_new},
};

/* A view is built when it is first shown. */
static void on_view_switched(OblWindow *self) {
    GtkWidget *holder = adw_view_stack_get_visible_child(self->stack);
    if (!holder)
        return;
    const char *name = adw_view_stack_get_visible_child_name(self->stack);
    g_autofree char *kept = g_settings_get_string(self->context.settings, "view");
    if (!g_str_equal(name, kept))
        g_settings_set_string(self->context.settings, "view", name);
    if (adw_bin_get_child(ADW_BIN(holder)))
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++)
        if (holder == adw_view_stack_get_child_by_name(self->stack, VIEWS[i].name))
            adw_bin_set_child(ADW_BIN(holder), VIEWS[i].make(&self->context));
    obl_name_inner_controls(holder);
}

/* Unlike a focus controller, this stays quiet when the user only visits another window. */
static void on_focus_moved(OblWindow *self) {
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
    OblField *field = focus ? OBL_FIELD(gtk_widget_get_ancestor(focus, OBL_TYPE_FIELD)) : NULL;
    OblField *left = self->focused_field;
    obl_window_turn_to_focus(self);
    if (field == left)
        return;
    self->focused_field = field;
    if (left)
        obl_field_leave(left);
    obl_model_set_highlight(self->context.model, field
                                                     ? obl_slot_quantity(obl_field_get_slot(field))
                                                     : OBL_QUANTITY_NONE);
}

static void obl_window_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    GTK_WIDGET_CLASS(obl_window_parent_class)->size_allocate(widget, width, height, baseline);
    obl_window_size_changed(OBL_WINDOW(widget));
}

/* Otherwise the first field would start selected, and its quantity highlighted. */
static void obl_window_show(GtkWidget *widget) {
    OblWindow *self = OBL_WINDOW(widget);
    if (obl_window_shows_view(self))
        obl_window_focus_view(self);
    else
        gtk_widget_child_focus(GTK_WIDGET(self->panes), GTK_DIR_TAB_FORWARD);
    GTK_WIDGET_CLASS(obl_window_parent_class)->show(widget);
}

void obl_window_save(OblWindow *self) {
    obl_settings_flush(self->context.model);
    obl_point_store_flush(self->context.points);
    obl_point_store_flush(self->context.second);
    obl_window_release_size(self);
}

static void obl_window_unrealize(GtkWidget *widget) {
    obl_window_save(OBL_WINDOW(widget));
    GTK_WIDGET_CLASS(obl_window_parent_class)->unrealize(widget);
}

static void obl_window_dispose(GObject *object) {
    OblWindow *self = OBL_WINDOW(object);
    if (g_signal_handlers_disconnect_by_func(self, on_focus_moved, self) > 0) {
        g_signal_handlers_disconnect_by_data(self->stack, self);
        g_signal_handlers_disconnect_by_data(self->leaflet, self);
        if (self->tabs)
            g_signal_handlers_disconnect_by_data(self->tabs, self);
    }
    g_clear_handle_id(&self->adapt_source, g_source_remove);
    /* GTK's group of them can outlive the window, and would pass on changes of the settings. */
    g_auto(GStrv) actions = g_action_group_list_actions(G_ACTION_GROUP(self));
    for (char **action = actions; *action; action++)
        g_action_map_remove_action(G_ACTION_MAP(self), *action);
    G_OBJECT_CLASS(obl_window_parent_class)->dispose(object);
}

static void obl_window_finalize(GObject *object) {
    OblWindow *self = OBL_WINDOW(object);
    g_object_unref(self->context.model);
    g_object_unref(self->context.settings);
    g_object_unref(self->context.points);
    g_object_unref(self->context.second);
    g_object_unref(self->names);
    g_object_unref(self->units);
    G_OBJECT_CLASS(obl_window_parent_class)->finalize(object);
}

static void obl_window_class_init(OblWindowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_window_dispose;
    G_OBJECT_CLASS(class)->finalize = obl_window_finalize;
    widget_class->size_allocate = obl_window_size_allocate;
    widget_class->show = obl_window_show;
    widget_class->unrealize = obl_window_unrealize;
    g_type_ensure(OBL_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("window/window.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblWindow, header);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, body);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, leaflet);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, switcher_holder);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, panes_button);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, panes_holder);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, divider);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, panes);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, views);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, stack);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, examples);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, menu_button);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, main_menu);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, lesson_bar);
    gtk_widget_class_bind_template_child(widget_class, OblWindow, lesson);

    gtk_widget_class_bind_template_callback(widget_class, on_focus_moved);
    /* A binding, not an accelerator: text fields get the key first. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste",
                                        NULL);
}

static void obl_window_init(OblWindow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    obl_keep_focus(GTK_WINDOW(self));
    obl_set_menu_on_demand(self->menu_button, self->main_menu);
}

static void add_panes(OblWindow *self) {
    self->names = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    self->units = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    for (OblFrame frame = OBL_FRAME_ECEF; frame <= OBL_FRAME_ENU; frame++) {
        self->pane[frame] = obl_pane_new(&self->context, frame, self->names, self->units);
        gtk_box_append(self->panes, GTK_WIDGET(self->pane[frame]));
    }
    obl_window_follow_grid(self);
    obl_window_follow_uncertainty(self);
}

static void add_views(OblWindow *self) {
    g_autofree char *kept = g_settings_get_string(self->context.settings, "view");
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++)
        adw_view_stack_add_titled_with_icon(self->stack, adw_bin_new(), VIEWS[i].name,
                                            _(VIEWS[i].title), VIEWS[i].icon);
    if (adw_view_stack_get_child_by_name(self->stack, kept))
        adw_view_stack_set_visible_child_name(self->stack, kept);
    g_signal_connect_swapped(self->stack, "notify::visible-child", G_CALLBACK(on_view_switched),
                             self);
    on_view_switched(self);
}

static void follow_details(OblWindow *self) {
    bool shown = g_settings_get_boolean(self->context.settings, "details");
    if (shown && !self->details) {
        /* Its width must not keep the window from shrinking to where it narrows. */
        self->details = OBL_DETAILS(obl_details_new(&self->context));
        self->details_holder =
            g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->details, "vscrollbar-policy",
                         GTK_POLICY_NEVER, "focusable", FALSE, NULL);
        obl_window_fit_details(self);
        gtk_box_append(self->views, self->details_holder);
    }
    if (self->details)
        gtk_widget_set_visible(self->details_holder, shown);
    if (shown && gtk_widget_get_mapped(GTK_WIDGET(self)))
        obl_window_turn_to_view(self);
}

static void on_points_trouble(OblWindow *self, const char *message) {
    obl_toast(self->panes, message, NULL);
}

static gboolean on_drop(OblWindow *self, const GValue *value) {
    for (GSList *file = g_value_get_boxed(value); file; file = file->next)
        obl_window_open(self, file->data);
    return TRUE;
}

static void accept_files(OblWindow *self) {
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    /* Before the fields, which would take a file's address for text. */
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

OblWindow *obl_window_new(GtkApplication *application, GSettings *settings) {
    g_autofree char *kept_points =
        g_build_filename(g_get_user_data_dir(), "oblate", "points", NULL);
    g_autofree char *kept_second = g_strconcat(kept_points, "-b", NULL);
    return obl_window_new_with_lists(application, settings, obl_point_store_new(kept_points),
                                     obl_point_store_new(kept_second));
}

OblWindow *obl_window_new_with_lists(GtkApplication *application, GSettings *settings,
                                     OblPointStore *points, OblPointStore *second) {
    OblWindow *self = g_object_new(OBL_TYPE_WINDOW, "application", application, NULL);
    self->context =
        (OblContext){obl_model_new(), g_object_ref(settings), points, &self->camera, second};
    g_autoptr(GError) trouble = NULL;
    obl_settings_attach(settings, self->context.model, &trouble);
    obl_window_add_actions(self);
    obl_window_follow_datum(self);
    adw_header_bar_pack_start(self->header, obl_ellipsoid_button_new(self->context.model));
    add_panes(self);
    obl_name_inner_controls(self->panes);
    add_views(self);
    obl_window_follow_turns(self);
    obl_window_add_examples(self);
    obl_window_follow_answers(self);
    accept_files(self);
    g_signal_connect_object(self->context.points, "trouble", G_CALLBACK(on_points_trouble), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->context.second, "trouble", G_CALLBACK(on_points_trouble), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(settings, "changed::details", G_CALLBACK(follow_details), self,
                            G_CONNECT_SWAPPED);
    follow_details(self);
    obl_window_restore_size(self);
    if (trouble)
        obl_toast(self->panes, trouble->message, NULL);
    return self;
}

const OblContext *obl_window_get_context(OblWindow *self) {
    return &self->context;
}
