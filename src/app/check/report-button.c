#include "report-button.h"

#include "background.h"
#include "clipboard.h"
#include "document-pages.h"
#include "document-text.h"
#include "file-choice.h"
#include "toasts.h"

#include <glib/gi18n.h>

#define PAGES "obl-pages"

struct _OblReportButton {
    AdwBin parent_instance;

    OblReportFunc take;
    gpointer owner;
    guint n_running;
};

G_DEFINE_FINAL_TYPE(OblReportButton, obl_report_button, ADW_TYPE_BIN)

typedef enum { TO_FILE, TO_CLIPBOARD, TO_PRINTER } Target;

typedef struct {
    OblReportButton *button; /* held, but not by the task, which a thread may be the last to hold */
    OblReportSource source;
    Target target;
    char *path, *text;
    OblDocument *report;
    GError *error;
} Job;

static void free_job(Job *job) {
    g_clear_pointer(&job->report, obl_document_free);
    job->source.free_subject(job->source.subject);
    g_clear_error(&job->error);
    g_object_unref(job->button);
    g_free(job->path);
    g_free(job->text);
    g_free(job);
}

static void make_in_thread(GTask *task, gpointer none, gpointer data, GCancellable *cancellable) {
    Job *job = data;
    job->report = job->source.make(job->source.subject, &job->source.format);
    if (job->target == TO_FILE)
        obl_document_save(job->report, job->path, &job->error);
    else if (job->target == TO_CLIPBOARD)
        job->text = obl_document_text(job->report);
    g_task_return_boolean(task, TRUE);
}

static void begin_printing(GtkPrintOperation *printing, GtkPrintContext *context,
                           const OblDocument *report) {
    OblPages *pages = obl_document_pages(report, (OblXY){gtk_print_context_get_width(context),
                                                         gtk_print_context_get_height(context)});
    g_object_set_data_full(G_OBJECT(printing), PAGES, pages, (GDestroyNotify)obl_pages_free);
    gtk_print_operation_set_n_pages(printing, obl_pages_count(pages));
}

static void print_page(GtkPrintOperation *printing, GtkPrintContext *context, int page) {
    obl_pages_paint(g_object_get_data(G_OBJECT(printing), PAGES), page,
                    gtk_print_context_get_cairo_context(context));
}

GtkPrintOperation *obl_report_printing(const OblDocument *report) {
    GtkPrintOperation *printing =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "job-name", report->title, "unit", GTK_UNIT_POINTS,
                     "use-full-page", TRUE, "embed-page-setup", TRUE, NULL);
    g_signal_connect(printing, "begin-print", G_CALLBACK(begin_printing), (gpointer)report);
    g_signal_connect(printing, "draw-page", G_CALLBACK(print_page), NULL);
    return printing;
}

/* The dialog runs the main loop. */
static void run_printing(GtkWidget *self, const OblDocument *report) {
    g_autoptr(GtkPrintOperation) printing = obl_report_printing(report);
    g_autoptr(GError) error = NULL;
    gtk_print_operation_run(printing, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                            GTK_WINDOW(gtk_widget_get_root(self)), &error);
    if (error && gtk_widget_get_root(self))
        obl_toast(self, error->message, NULL);
}

static void deliver(GtkWidget *self, const Job *job) {
    if (job->target == TO_FILE)
        obl_toast_saved(self, job->path, NULL, job->error);
    else if (job->target == TO_CLIPBOARD)
        obl_copy(self, job->text, _("The report was copied"));
    else
        run_printing(self, job->report);
}

static void count_running(OblReportButton *self, int change) {
    self->n_running += change;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), self->n_running ? "progress" : NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "report.print", self->n_running == 0);
}

static void on_made(GObject *none, GAsyncResult *result, gpointer data) {
    Job *job = data;
    count_running(job->button, -1);
    if (gtk_widget_get_root(GTK_WIDGET(job->button)))
        deliver(GTK_WIDGET(job->button), job);
    else if (job->error)
        g_printerr("oblate: %s\n", job->error->message);
    free_job(job);
    g_application_release(g_application_get_default());
}

static void start(OblReportButton *self, Target target, const char *path) {
    OblReportSource source = self->take(self->owner);
    if (!source.subject) {
        obl_toast(self, _("There is no finished check to report"), NULL);
        return;
    }
    Job *job = g_new(Job, 1);
    *job = (Job){g_object_ref(self), source, target, g_strdup(path)};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_made, job);
    g_task_set_task_data(task, job, NULL);
    count_running(self, 1);
    g_application_hold(g_application_get_default()); /* closing the window does not cut it short */
    obl_run_in_background(task, make_in_thread);
}

bool obl_report_button_is_busy(OblReportButton *self) {
    return self->n_running > 0;
}

void obl_report_button_save(OblReportButton *self, const char *path) {
    start(self, TO_FILE, path);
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
    start(OBL_REPORT_BUTTON(self), TO_CLIPBOARD, NULL);
}

static void print(GtkWidget *self, const char *action, GVariant *parameter) {
    start(OBL_REPORT_BUTTON(self), TO_PRINTER, NULL);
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

void obl_report_button_setup(OblReportButton *self, OblReportFunc take, gpointer owner) {
    self->take = take;
    self->owner = owner;
}
