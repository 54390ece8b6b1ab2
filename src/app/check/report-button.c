#include "report-button.h"

#include "clipboard.h"
#include "document-pages.h"
#include "document-text.h"
#include "file-choice.h"
#include "toasts.h"

#include <glib/gi18n.h>

#define PAGES "obl-pages"

struct _OblReportButton {
    AdwBin parent_instance;

    OblReportFunc make;
    gpointer owner;
};

G_DEFINE_FINAL_TYPE(OblReportButton, obl_report_button, ADW_TYPE_BIN)

static OblDocument *make_report(OblReportButton *self) {
    OblDocument *report = self->make(self->owner);
    if (!report)
        obl_toast(self, _("There is no finished check to report"), NULL);
    return report;
}

void obl_report_button_save(OblReportButton *self, const char *path) {
    g_autoptr(OblDocument) report = make_report(self);
    g_autoptr(GError) error = NULL;
    if (!report)
        return;
    obl_document_save(report, path, &error);
    obl_toast_saved(self, path, NULL, error);
}

static void save_chosen(GtkWidget *self, const char *path, int tag) {
    obl_report_button_save(OBL_REPORT_BUTTON(self), path);
}

/* The action is named after the extension. */
static void save(GtkWidget *self, const char *action, GVariant *parameter) {
    obl_choose_file_to_write(self, _("Save the Report"), _("check"),
                             (const char *const[]){strchr(action, '.') + 1, NULL}, save_chosen, 0);
}

static void copy(GtkWidget *self, const char *action, GVariant *parameter) {
    g_autoptr(OblDocument) report = make_report(OBL_REPORT_BUTTON(self));
    g_autofree char *text = report ? obl_document_text(report) : NULL;
    if (text)
        obl_copy(self, text, _("The report was copied"));
}

static void begin_printing(GtkPrintOperation *printing, GtkPrintContext *context,
                           OblReportButton *self) {
    g_autoptr(OblDocument) report =
        gtk_widget_get_root(GTK_WIDGET(self)) ? make_report(self) : NULL;
    if (!report) {
        gtk_print_operation_cancel(printing);
        return;
    }
    OblPages *pages = obl_document_pages(report, (OblXY){gtk_print_context_get_width(context),
                                                         gtk_print_context_get_height(context)});
    g_object_set_data_full(G_OBJECT(printing), PAGES, pages, (GDestroyNotify)obl_pages_free);
    gtk_print_operation_set_n_pages(printing, obl_pages_count(pages));
}

static void print_page(GtkPrintOperation *printing, GtkPrintContext *context, int page) {
    obl_pages_paint(g_object_get_data(G_OBJECT(printing), PAGES), page,
                    gtk_print_context_get_cairo_context(context));
}

GtkPrintOperation *obl_report_button_make_printing(OblReportButton *self) {
    GtkPrintOperation *printing =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "job-name", _("Coordinate Check"), "unit",
                     GTK_UNIT_POINTS, "use-full-page", TRUE, "embed-page-setup", TRUE, NULL);
    g_signal_connect_object(printing, "begin-print", G_CALLBACK(begin_printing), self, 0);
    g_signal_connect(printing, "draw-page", G_CALLBACK(print_page), NULL);
    return printing;
}

static void print(GtkWidget *widget, const char *action, GVariant *parameter) {
    g_autoptr(GtkWidget) self = g_object_ref(widget); /* the dialog runs the main loop */
    g_autoptr(GtkPrintOperation) printing =
        obl_report_button_make_printing(OBL_REPORT_BUTTON(self));
    g_autoptr(GError) error = NULL;
    gtk_print_operation_run(printing, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                            GTK_WINDOW(gtk_widget_get_root(self)), &error);
    if (error && gtk_widget_get_root(self))
        obl_toast(self, error->message, NULL);
}

static void obl_report_button_class_init(OblReportButtonClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_install_action(widget_class, "report.pdf", NULL, save);
    gtk_widget_class_install_action(widget_class, "report.csv", NULL, save);
    gtk_widget_class_install_action(widget_class, "report.copy", NULL, copy);
    gtk_widget_class_install_action(widget_class, "report.print", NULL, print);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("check/report-button.ui"));
}

static void obl_report_button_init(OblReportButton *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
    gtk_shortcut_controller_set_scope(keys, GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_shortcut_controller_add_shortcut(
        keys, gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_p, GDK_CONTROL_MASK),
                               gtk_named_action_new("report.print")));
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(keys));
}

void obl_report_button_setup(OblReportButton *self, OblReportFunc make, gpointer owner) {
    self->make = make;
    self->owner = owner;
}
