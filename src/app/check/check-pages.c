#include "check-pages.h"

#include "check-view.h"
#include "entered-text.h"

struct _OblCheckPages {
    GtkBox parent_instance;

    GtkStack *stack;
    AdwBin *pair, *lists;

    OblContext context;
};

G_DEFINE_FINAL_TYPE(OblCheckPages, obl_check_pages, GTK_TYPE_BOX)

static void show_pair(OblCheckPages *self) {
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->pair));
}

static void on_row_opened(OblCheckPages *self) {
    show_pair(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void add_comparison(OblCheckPages *self) {
    GtkWidget *view = obl_comparison_view_new(&self->context);
    g_signal_connect_object(view, "row-opened", G_CALLBACK(on_row_opened), self, G_CONNECT_SWAPPED);
    adw_bin_set_child(self->lists, view);
}

static void on_page_shown(OblCheckPages *self) {
    if (!self->context.model)
        return;
    bool shows_lists = gtk_stack_get_visible_child(self->stack) == GTK_WIDGET(self->lists);
    if (shows_lists && !adw_bin_get_child(self->lists))
        add_comparison(self);
    /* Else screen readers would find the controls of both pages, which share names. */
    gtk_widget_set_visible(adw_bin_get_child(self->pair), !shows_lists);
    if (adw_bin_get_child(self->lists))
        gtk_widget_set_visible(adw_bin_get_child(self->lists), shows_lists);
}

static gboolean obl_check_pages_grab_focus(GtkWidget *widget) {
    OblCheckPages *self = OBL_CHECK_PAGES(widget);
    GtkWidget *page = adw_bin_get_child(ADW_BIN(gtk_stack_get_visible_child(self->stack)));
    return gtk_widget_grab_focus(page) || gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD);
}

static void obl_check_pages_dispose(GObject *object) {
    OblCheckPages *self = OBL_CHECK_PAGES(object);
    if (self->context.model) /* the stack turns its pages as it is emptied */
        g_settings_unbind(self->stack, "visible-child-name");
    self->context.model = NULL;
    G_OBJECT_CLASS(obl_check_pages_parent_class)->dispose(object);
}

static void obl_check_pages_class_init(OblCheckPagesClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_check_pages_dispose;
    widget_class->grab_focus = obl_check_pages_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("check/check-pages.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblCheckPages, stack);
    gtk_widget_class_bind_template_child(widget_class, OblCheckPages, pair);
    gtk_widget_class_bind_template_child(widget_class, OblCheckPages, lists);
    gtk_widget_class_bind_template_callback(widget_class, on_page_shown);
}

static void obl_check_pages_init(OblCheckPages *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *obl_check_pages_new(const OblContext *context) {
    OblCheckPages *self = g_object_new(OBL_TYPE_CHECK_PAGES, NULL);
    self->context = *context;
    adw_bin_set_child(self->pair, obl_check_view_new(context));
    g_settings_bind(context->settings, OBL_CHECK_PAGE, self->stack, "visible-child-name",
                    G_SETTINGS_BIND_DEFAULT);
    return GTK_WIDGET(self);
}

OblComparisonView *obl_check_pages_show_lists(OblCheckPages *self) {
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->lists));
    return OBL_COMPARISON_VIEW(adw_bin_get_child(self->lists));
}
