#include "job-windows.h"

#include "background.h"
#include "file-choice.h"
#include "job-keeper.h"
#include "output-file.h"
#include "settings.h"
#include "toasts.h"
#include "widget-setters.h"
#include "window-private.h"

#include <glib/gi18n.h>

#define KEEPER_KEY "obl-job-keeper"
#define TITLE_KEY "obl-job-title"

/* NULL for the calculator. */
static OblJobKeeper *keeper_of(gpointer window) {
    return g_object_get_data(window, KEEPER_KEY);
}

static OblJobParts parts_of(const OblWindow *window) {
    const OblContext *context = &window->context;
    return (OblJobParts){context->model, context->settings, {context->points, context->second}};
}

/* The calculator for a `path` of NULL. */
static OblWindow *find_window(GtkApplication *application, const char *path) {
    for (GList *link = gtk_application_get_windows(application); link; link = link->next) {
        OblJobKeeper *keeper = keeper_of(link->data);
        if (OBL_IS_WINDOW(link->data) &&
            (path ? keeper && obl_is_same_file(obl_job_keeper_get_path(keeper), path) : !keeper))
            return link->data;
    }
    return NULL;
}

static void show_state(OblWindow *window, const char *trouble) {
    const char *path = obl_job_keeper_get_path(keeper_of(window));
    g_autofree char *name = g_filename_display_basename(path),
                    *place = g_filename_display_name(path),
                    *text = trouble ? g_strdup_printf(_("Not saved: %s"), name) : g_strdup(name),
                    *title = g_strconcat(text, " – Oblate", NULL);
    GtkLabel *label = g_object_get_data(G_OBJECT(window), TITLE_KEY);
    gtk_window_set_title(GTK_WINDOW(window), title);
    gtk_label_set_text(label, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), trouble ? trouble : place);
    obl_set_css_class(label, "error", trouble != NULL);
    if (trouble)
        obl_toast(window->panes, trouble, NULL);
}

const char *obl_keep_window(OblWindow *window) {
    if (keeper_of(window))
        return obl_job_keeper_flush(keeper_of(window));
    const char *first = obl_point_store_flush(window->context.points),
               *second = obl_point_store_flush(window->context.second);
    return first ? first : second;
}

static bool save_job(OblWindow *window, const char *path) {
    g_autoptr(GError) error = NULL;
    g_autofree char *remark = NULL;
    const OblGeoid *geoid = obl_model_get_reference(window->context.model)->geoid;
    if (geoid)
        remark =
            g_strdup_printf(_("On another computer, put the geoid %s beside it."), geoid->name);
    if (!keeper_of(window)) {
        const OblJobParts parts = parts_of(window);
        g_autoptr(OblJob) job = obl_job_take(&parts);
        obl_job_write(job, path, &error);
    } else if (obl_job_keeper_move(keeper_of(window), path, &error)) {
        show_state(window, NULL);
    }
    obl_toast_saved(window->panes, path, remark, error);
    return !error;
}

/* For when the main loop is idle: not from within a dialog, which goes with the window. */
static void close_and_unref(gpointer window) {
    gtk_window_destroy(window);
    g_object_unref(window);
}

static void save_chosen(GtkWidget *panes, const char *path, int then_close) {
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(panes));
    if (save_job(OBL_WINDOW(window), path) && then_close)
        g_idle_add_once(close_and_unref, g_object_ref(window));
}

static void choose_where_to_save(OblWindow *window, bool then_close) {
    static const char *const EXTENSIONS[] = {OBL_JOB_EXTENSION, NULL};
    obl_choose_file_to_write(window->panes, _("Save the Job"), _("job"), EXTENSIONS, save_chosen,
                             then_close);
}

static void on_close_answered(OblWindow *window, const char *response) {
    if (g_str_equal(response, "save"))
        choose_where_to_save(window, true);
    else if (g_str_equal(response, "discard"))
        g_idle_add_once(close_and_unref, g_object_ref(window));
}

static gboolean on_close_request(OblWindow *window) {
    const char *trouble = obl_keep_window(window);
    if (!trouble)
        return GDK_EVENT_PROPAGATE;
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(window), _("The Changes Are Not Saved"), trouble));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("Save _Job As…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_answered), window,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
    return GDK_EVENT_STOP;
}

static void open_chosen(GtkWidget *panes, const char *path, int tag) {
    obl_open_job(gtk_window_get_application(GTK_WINDOW(gtk_widget_get_root(panes))), path);
}

static void save(GSimpleAction *action, GVariant *parameter, gpointer window) {
    choose_where_to_save(window, false);
}

static void open_job(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_choose_file_of_type(((OblWindow *)window)->panes, _("Open a Job"), OBL_JOB_EXTENSION,
                            open_chosen);
}

static void open_path(GSimpleAction *action, GVariant *path, gpointer window) {
    obl_open_job(gtk_window_get_application(window), g_variant_get_bytestring(path));
}

static OblWindow *equip(OblWindow *window) {
    static const GActionEntry ACTIONS[] = {
        {"save-job", save}, {"open-job", open_job}, {"open-job-path", open_path, "ay"}};
    g_action_map_add_action_entries(G_ACTION_MAP(window), ACTIONS, G_N_ELEMENTS(ACTIONS), window);
    gtk_application_set_accels_for_action(gtk_window_get_application(GTK_WINDOW(window)),
                                          "win.save-job",
                                          (const char *const[]){"<Control><Shift>s", NULL});
    g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
    gtk_window_set_default_icon_name(OBL_APP_ID);
    return window;
}

OblWindow *obl_present_calculator(GtkApplication *application) {
    OblWindow *window = find_window(application, NULL);
    if (!window) {
        g_autoptr(GSettings) settings = obl_settings_open();
        window = equip(obl_window_new(application, settings));
    }
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void drop_keeper(OblWindow *window) {
    if (keeper_of(window))
        g_signal_handlers_disconnect_by_data(keeper_of(window), window);
    g_object_set_data(G_OBJECT(window), KEEPER_KEY, NULL);
}

static OblWindow *make_job_window(GtkApplication *application, const OblJob *job, const char *path,
                                  GError **error) {
    g_autoptr(GSettings) users = obl_settings_open(),
                         settings = obl_job_settings(job, path, users, error);
    if (!settings)
        return NULL;
    OblWindow *window = equip(
        obl_window_new_with_lists(application, settings, obl_point_store_new_holding(job->lists[0]),
                                  obl_point_store_new_holding(job->lists[1])));
    obl_window_show_view(window, "points");
    const OblJobParts parts = parts_of(window);
    OblJobKeeper *keeper = obl_job_keeper_new(&parts, job, path);
    GtkWidget *title =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 20, NULL);
    gtk_widget_add_css_class(title, "heading");
    adw_header_bar_pack_start(window->header, title);
    g_object_set_data(G_OBJECT(window), TITLE_KEY, title);
    g_object_set_data_full(G_OBJECT(window), KEEPER_KEY, keeper, g_object_unref);
    g_signal_connect_swapped(keeper, "trouble", G_CALLBACK(show_state), window);
    g_signal_connect(window, "unrealize", G_CALLBACK(drop_keeper), NULL);
    show_state(window, NULL);
    return window;
}

static void read_in_thread(GTask *task, gpointer application, gpointer path,
                           GCancellable *cancellable) {
    GError *error = NULL;
    OblJob *job = obl_job_read(path, &error);
    if (job)
        g_task_return_pointer(task, job, (GDestroyNotify)obl_job_free);
    else
        g_task_return_error(task, error);
}

static void tell_failure(GtkApplication *application, const char *path, const GError *error) {
    GtkWindow *active = gtk_application_get_active_window(application);
    OblWindow *window =
        OBL_IS_WINDOW(active) ? OBL_WINDOW(active) : obl_present_calculator(application);
    g_autofree char *name = g_filename_display_basename(path),
                    *text = g_strdup_printf("%s: %s", name, error->message);
    obl_toast(window->panes, text, NULL);
}

static void on_read(GObject *source, GAsyncResult *result, gpointer unused) {
    GtkApplication *application = GTK_APPLICATION(source);
    const char *path = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_autoptr(OblJob) job = g_task_propagate_pointer(G_TASK(result), &error);
    OblWindow *window = find_window(application, path);
    if (!window && job)
        window = make_job_window(application, job, path, &error);
    if (window)
        gtk_window_present(GTK_WINDOW(window));
    else
        tell_failure(application, path, error);
    g_application_release(G_APPLICATION(application));
}

void obl_open_job(GtkApplication *application, const char *path) {
    g_autoptr(GTask) task = g_task_new(application, NULL, on_read, NULL);
    g_task_set_task_data(task, g_strdup(path), g_free);
    g_application_hold(G_APPLICATION(application));
    obl_run_in_background(task, read_in_thread);
}
