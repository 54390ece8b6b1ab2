#include "notice.h"

#include "context.h"
#include "widget-setters.h"

struct _OblNotice {
    GtkBox parent_instance;

    GtkLabel *text, *caution, *whole_text, *whole_caution;
    GtkButton *beside, *under;
    GtkMenuButton *more;
};

G_DEFINE_FINAL_TYPE(OblNotice, obl_notice, GTK_TYPE_BOX)

static void adapt(GtkWidget *widget) {
    OblNotice *self = OBL_NOTICE(widget);
    bool narrow = obl_window_has_class(self, "narrow");
    gtk_label_set_lines(self->text, narrow ? 2 : 3);
    gtk_label_set_lines(self->caution, 2);
    gtk_widget_set_visible(GTK_WIDGET(self->beside), !narrow);
    gtk_widget_set_visible(GTK_WIDGET(self->under), narrow);
}

static void close_whole(OblNotice *self) {
    gtk_menu_button_popdown(self->more);
}

static void obl_notice_class_init(OblNoticeClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("widgets/notice.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblNotice, text);
    gtk_widget_class_bind_template_child(widget_class, OblNotice, caution);
    gtk_widget_class_bind_template_child(widget_class, OblNotice, whole_text);
    gtk_widget_class_bind_template_child(widget_class, OblNotice, whole_caution);
    gtk_widget_class_bind_template_child(widget_class, OblNotice, beside);
    gtk_widget_class_bind_template_child(widget_class, OblNotice, under);
    gtk_widget_class_bind_template_child(widget_class, OblNotice, more);
    gtk_widget_class_bind_template_callback(widget_class, close_whole);
}

static void obl_notice_init(OblNotice *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    obl_follow_window_classes(self, adapt);
}

void obl_notice_offer(OblNotice *self, const char *label, const char *action, const char *tooltip) {
    GtkButton *buttons[] = {self->beside, self->under};
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++)
        g_object_set(buttons[i], "label", label, "action-name", action, "tooltip-text", tooltip,
                     NULL);
}

/* A label's limit on lines holds for each paragraph. */
static void show_twice(GtkLabel *brief, GtkLabel *whole, const char *text) {
    g_autofree char *paragraph = text ? g_strdelimit(g_strdup(text), "\n", ' ') : NULL;
    obl_show_text(brief, paragraph);
    obl_show_text(whole, text);
}

void obl_notice_show(OblNotice *self, const char *text, const char *caution) {
    gtk_widget_set_visible(GTK_WIDGET(self), text != NULL);
    show_twice(self->text, self->whole_text, text);
    show_twice(self->caution, self->whole_caution, caution);
}
