#include "paper-dialog.h"

#include "wrap-box.h"

#include <glib/gi18n.h>
#include <math.h>

struct _OblPaperDialog {
    AdwWindow parent_instance;

    GtkBox *body;
    GtkWidget *buttons;
    GtkDrawingArea *picture;
    GtkLabel *caption;

    GtkWidget *form;
    OblPages *pages;
};

G_DEFINE_FINAL_TYPE(OblPaperDialog, obl_paper_dialog, ADW_TYPE_WINDOW)

static void draw_page(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    OblPaperDialog *self = data;
    OblXY paper = obl_locale_paper();
    double scale = fmin((width - 2) / paper.x, (height - 2) / paper.y);
    cairo_translate(cr, floor((width - scale * paper.x) / 2), 1);
    cairo_rectangle(cr, -0.5, -0.5, floor(scale * paper.x) + 1, floor(scale * paper.y) + 1);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, 0.75, 0.75, 0.75);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    cairo_scale(cr, scale, scale);
    if (self->pages)
        obl_pages_paint(self->pages, 0, cr);
}

void obl_paper_dialog_show_pages(OblPaperDialog *self, OblPages *pages, int total) {
    gtk_widget_set_sensitive(self->buttons, pages != NULL);
    gtk_widget_set_opacity(GTK_WIDGET(self->picture), pages ? 1 : 0.4);
    if (!pages)
        return;
    g_clear_pointer(&self->pages, obl_pages_free);
    self->pages = pages;
    g_autofree char *number = g_strdup_printf(_("Page %d of %d"), 1, total);
    g_autofree char *caption =
        g_strjoin(" · ", number, obl_locale_paper().x > OBL_PAPER_A4.x ? "Letter" : "A4", NULL);
    gtk_label_set_text(self->caption, caption);
    gtk_widget_queue_draw(GTK_WIDGET(self->picture));
}

void obl_paper_dialog_add_button(OblPaperDialog *self, const char *label, GCallback clicked) {
    GtkWidget *button = gtk_button_new_with_mnemonic(label),
              *before = gtk_widget_get_last_child(self->buttons);
    if (before)
        gtk_widget_remove_css_class(before, "suggested-action");
    gtk_widget_add_css_class(button, "suggested-action");
    g_signal_connect_swapped(button, "clicked", clicked, self->form);
    gtk_widget_set_parent(button, self->buttons);
    gtk_window_set_default_widget(GTK_WINDOW(self), button);
}

static void obl_paper_dialog_finalize(GObject *object) {
    g_clear_pointer(&OBL_PAPER_DIALOG(object)->pages, obl_pages_free);
    G_OBJECT_CLASS(obl_paper_dialog_parent_class)->finalize(object);
}

static void obl_paper_dialog_class_init(OblPaperDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_paper_dialog_finalize;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    g_type_ensure(OBL_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("classroom/paper-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPaperDialog, body);
    gtk_widget_class_bind_template_child(widget_class, OblPaperDialog, buttons);
    gtk_widget_class_bind_template_child(widget_class, OblPaperDialog, picture);
    gtk_widget_class_bind_template_child(widget_class, OblPaperDialog, caption);
}

static void obl_paper_dialog_init(OblPaperDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->picture, draw_page, self, NULL);
}

OblPaperDialog *obl_paper_dialog_new(GtkWindow *parent, const char *title, gpointer form) {
    OblPaperDialog *self =
        g_object_new(OBL_TYPE_PAPER_DIALOG, "transient-for", parent, "title", title, NULL);
    self->form = form;
    gtk_box_prepend(self->body, form);
    if (gtk_widget_get_width(GTK_WIDGET(parent)) < 720)
        gtk_orientable_set_orientation(GTK_ORIENTABLE(self->body), GTK_ORIENTATION_VERTICAL);
    gtk_widget_child_focus(form, GTK_DIR_TAB_FORWARD);
    return self;
}
