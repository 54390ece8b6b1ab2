#include "harness.h"

#include "background.h"

#include <glib/gstdio.h>

static AdwApplication *application;

void start_window_tests(int *argc, char ***argv) {
    g_test_init(argc, argv, NULL);
    application = adw_application_new(OBL_APP_ID, G_APPLICATION_NON_UNIQUE);
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
}

void open_window(Fixture *fixture, gconstpointer unused) {
    g_autofree char *points = g_build_filename(g_get_user_data_dir(), "oblate", "points", NULL);
    g_autoptr(GSettingsSchema) schema = NULL;
    fixture->settings = g_settings_new(OBL_APP_ID);
    g_object_get(fixture->settings, "settings-schema", &schema, NULL);
    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
    for (char **key = keys; *key; key++)
        g_settings_reset(fixture->settings, *key);
    g_unlink(points);

    fixture->window = obl_window_new(GTK_APPLICATION(application), fixture->settings);
    fixture->model = fixture->window->context.model;
    gtk_window_present(GTK_WINDOW(fixture->window));
    paint(fixture);
}

static void forget(gpointer living, GObject *object) {
    g_hash_table_remove(living, object);
}

static void watch(gpointer object, GHashTable *living) {
    if (g_str_has_prefix(G_OBJECT_TYPE_NAME(object), "Obl")) {
        g_hash_table_add(living, object);
        g_object_weak_ref(object, forget, living);
    }
    for (GtkWidget *child = GTK_IS_WIDGET(object) ? gtk_widget_get_first_child(object) : NULL;
         child; child = gtk_widget_get_next_sibling(child))
        watch(child, living);
}

void close_window(Fixture *fixture, gconstpointer unused) {
    g_autoptr(GHashTable) living = g_hash_table_new(NULL, NULL);
    watch(fixture->window, living);
    watch(fixture->model, living);
    watch(fixture->window->context.points, living);
    gtk_window_destroy(GTK_WINDOW(fixture->window));
    wait_until(g_hash_table_size(living) == 0);
    g_assert_true(obl_end_background_work(60));
    g_object_unref(fixture->settings);
}

static void note_frame(bool *painted) {
    *painted = true;
}

void paint(Fixture *fixture) {
    bool painted = false;
    wait_until(gtk_widget_get_mapped(GTK_WIDGET(fixture->window)));
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(fixture->window));
    gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(note_frame), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    wait_until(painted);
    g_signal_handler_disconnect(clock, handler);
    while (g_main_context_iteration(NULL, FALSE))
        continue;
}

gpointer find(gpointer root, const char *name) {
    if (g_strcmp0(gtk_buildable_get_buildable_id(root), name) == 0 ||
        g_str_equal(G_OBJECT_TYPE_NAME(root), name))
        return root;
    gpointer found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(root); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find(child, name);
    return found;
}

GtkWindow *window_of_type(const char *name) {
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (g_str_equal(G_OBJECT_TYPE_NAME(window), name))
            return window; /* GTK holds it too */
    }
    return NULL;
}

GtkWindow *grid_dialog(void) {
    return window_of_type("OblGridDialog");
}

OblField *field(Fixture *fixture, int index) {
    if (index >= EASTING)
        return obl_pane_get_field(fixture->window->grid_pane, index - EASTING);
    int pane = MIN(index / 3, 2);
    return obl_pane_get_field(fixture->window->pane[pane], index - 3 * pane);
}

GtkEditable *entry(Fixture *fixture, int index) {
    return find(field(fixture, index), "entry");
}

const char *text_of(Fixture *fixture, int index) {
    return gtk_editable_get_text(entry(fixture, index));
}

void type(Fixture *fixture, int index, const char *text) {
    GtkEditable *target = entry(fixture, index);
    obl_field_focus(field(fixture, index));
    gtk_editable_delete_text(target, 0, -1);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        int position = gtk_editable_get_position(target);
        gtk_editable_insert_text(target, at, (int)(g_utf8_next_char(at) - at), &position);
        gtk_editable_set_position(target, position);
    }
}

void activate(gpointer widget, const char *action) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_assert_true(g_action_parse_detailed_name(action, &name, &target, NULL));
    g_assert_true(gtk_widget_activate_action_variant(widget, name, target));
}

static void gather_text(GtkWidget *widget, GString *text) {
    if (!gtk_widget_get_mapped(widget))
        return;
    if (GTK_IS_LABEL(widget))
        g_string_append_printf(text, "%s\n", gtk_label_get_text(GTK_LABEL(widget)));
    if (GTK_IS_INSCRIPTION(widget) && gtk_inscription_get_text(GTK_INSCRIPTION(widget)))
        g_string_append_printf(text, "%s\n", gtk_inscription_get_text(GTK_INSCRIPTION(widget)));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        gather_text(child, text);
}

char *shown_text(gpointer root) {
    GString *text = g_string_new(NULL);
    gather_text(root, text);
    return g_string_free(text, FALSE);
}

bool shows(gpointer root, const char *part) {
    g_autofree char *text = shown_text(root);
    return strstr(text, part) != NULL;
}

void xdotool(const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_autofree char *words = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    g_autoptr(GSubprocess) process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, "sh", "-c", command, NULL);
    wait_until(!g_subprocess_get_identifier(process));
    g_assert_true(g_subprocess_get_successful(process));
    gdk_display_sync(gdk_display_get_default());
    while (g_main_context_iteration(NULL, FALSE))
        continue;
}
