#include "file-choice.h"

#include "toasts.h"

#include <glib/gi18n.h>

#define CHOOSER_KEY "obl-file-chooser"

typedef struct {
    GtkWidget *owner;
    OblPathFunc receive;
    int tag;
    GStrv extensions; /* NULL for opening */
} Request;

static char *chosen_extension(GtkFileChooser *chooser) {
    GtkFileFilter *filter = gtk_file_chooser_get_filter(chooser);
    return g_ascii_strdown(filter ? gtk_file_filter_get_name(filter) : "", -1);
}

static void on_type_chosen(GtkFileChooser *chooser) {
    g_autofree char *name = gtk_file_chooser_get_current_name(chooser),
                    *extension = chosen_extension(chooser);
    char *dot = name ? strrchr(name, '.') : NULL;
    if (!dot || !*extension)
        return;
    *dot = '\0';
    g_autofree char *renamed = g_strconcat(name, ".", extension, NULL);
    gtk_file_chooser_set_current_name(chooser, renamed);
}

static bool has_known_extension(const char *path, GStrv extensions) {
    const char *dot = strrchr(path, '.');
    for (; dot && *extensions; extensions++)
        if (g_ascii_strcasecmp(dot + 1, *extensions) == 0)
            return true;
    return false;
}

static void on_response(GtkFileChooser *chooser, int response, Request *request) {
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    const char *path = file ? g_file_peek_path(file) : NULL;
    if (file && !path)
        obl_toast(request->owner, _("Only files on this computer can be used"), NULL);
    if (!path)
        return;
    if (!request->extensions || has_known_extension(path, request->extensions)) {
        request->receive(request->owner, path, request->tag);
        return;
    }
    g_autofree char *extension = chosen_extension(chooser);
    g_autofree char *completed =
        g_strconcat(path, ".", *extension ? extension : request->extensions[0], NULL);
    /* The dialog has not asked about this name. */
    if (g_file_test(completed, G_FILE_TEST_EXISTS))
        obl_toast(request->owner,
                  _("That file exists; to replace it, give its name with the extension"), NULL);
    else
        request->receive(request->owner, completed, request->tag);
}

static void free_request(gpointer request, GClosure *closure) {
    g_strfreev(((Request *)request)->extensions);
    g_free(request);
}

static void close_chooser(gpointer chooser) {
    gtk_native_dialog_destroy(chooser);
    g_object_unref(chooser);
}

/* The owner holds the chooser until the next one, or its own end. */
static GtkFileChooser *make_chooser(Request request, const char *title) {
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(request.owner)),
        request.extensions ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
        NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    g_signal_connect_data(chooser, "response", G_CALLBACK(on_response),
                          g_memdup2(&request, sizeof request), free_request, 0);
    g_object_set_data_full(G_OBJECT(request.owner), CHOOSER_KEY, chooser, close_chooser);
    return GTK_FILE_CHOOSER(chooser);
}

/* `extensions` have ", " between them. */
static void add_filter(GtkFileChooser *chooser, const char *name, const char *extensions) {
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    g_auto(GStrv) suffixes = g_strsplit(extensions, ", ", -1);
    for (char **suffix = suffixes; *suffix; suffix++)
        gtk_file_filter_add_suffix(filter, *suffix);
    if (!*suffixes)
        gtk_file_filter_add_pattern(filter, "*");
    gtk_file_chooser_add_filter(chooser, filter);
}

/* All files come first, since formats are told by content and go by many extensions. */
void obl_choose_file_to_open(gpointer owner, OblPathFunc receive) {
    GtkFileChooser *chooser = make_chooser((Request){owner, receive}, _("Open Points"));
    add_filter(chooser, _("All Files"), "");
    add_filter(chooser, _("Tables and Workbooks"), "csv, tsv, txt, xyz, xlsx, xlsm");
    add_filter(chooser, _("Maps and Tracks"), "gpx, kml, kmz, geojson, json");
    add_filter(chooser, _("Archives"), "zip, gz, tgz, tar");
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void obl_choose_file_of_type(gpointer owner, const char *title, const char *extension,
                             OblPathFunc receive) {
    GtkFileChooser *chooser = make_chooser((Request){owner, receive}, title);
    g_autofree char *name = g_ascii_strup(extension, -1);
    add_filter(chooser, name, extension);
    add_filter(chooser, _("All Files"), "");
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void obl_choose_file_to_write(gpointer owner, const char *title, const char *stem,
                              const char *const *extensions, OblPathFunc receive, int tag) {
    GtkFileChooser *chooser =
        make_chooser((Request){owner, receive, tag, g_strdupv((char **)extensions)}, title);
    for (const char *const *extension = extensions; *extension; extension++) {
        g_autofree char *name = g_ascii_strup(*extension, -1);
        add_filter(chooser, name, *extension);
    }
    g_autofree char *name = g_strconcat(stem, ".", extensions[0], NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    g_signal_connect(chooser, "notify::filter", G_CALLBACK(on_type_chosen), NULL);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
