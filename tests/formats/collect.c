#include "collect.h"

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    Collected *self = (Collected *)sink;
    g_assert_null(self->titles);
    self->titles = g_strdupv((char **)info->extra_titles);
    self->description = g_strdup(info->description);
    return true;
}

static bool take_row(OblPointSink *sink, const OblRow *row, GError **error) {
    Collected *self = (Collected *)sink;
    GString *extras = g_string_new(NULL);
    for (int i = 0; self->titles[i]; i++)
        g_string_append_printf(extras, "%s=%s|", self->titles[i], row->extras[i]);
    g_array_append_val(self->positions, row->reading->position);
    g_ptr_array_add(self->names, g_strdup(row->name ? row->name : ""));
    g_ptr_array_add(self->extras, g_string_free(extras, FALSE));
    return true;
}

static void report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    Collected *self = (Collected *)sink;
    g_string_append_printf(is_fault ? self->faults : self->remarks, "%d: %s\n", (int)line, text);
}

static Collected *collected_new(void) {
    Collected collected = {{begin, take_row, report},
                           g_array_new(FALSE, FALSE, sizeof(OblPosition)),
                           g_ptr_array_new_with_free_func(g_free),
                           g_ptr_array_new_with_free_func(g_free),
                           g_string_new(NULL),
                           g_string_new(NULL)};
    return g_memdup2(&collected, sizeof collected);
}

void collected_free(Collected *collected) {
    g_array_unref(collected->positions);
    g_ptr_array_unref(collected->names);
    g_ptr_array_unref(collected->extras);
    g_string_free(collected->faults, TRUE);
    g_string_free(collected->remarks, TRUE);
    g_strfreev(collected->titles);
    g_free(collected->description);
    g_clear_error(&collected->error);
    g_free(collected);
}

Collected *collect_file(const char *path, const OblFileOptions *options) {
    Collected *collected = collected_new();
    gint64 line;
    obl_read_point_file(path, options ? options : &(OblFileOptions){0}, &collected->sink, &line,
                        &collected->error);
    return collected;
}

Collected *collect_bytes(const char *bytes, size_t size, const OblFileOptions *options) {
    Collected *collected = collected_new();
    gint64 line;
    obl_read_point_bytes(bytes, size, options ? options : &(OblFileOptions){0}, &collected->sink,
                         &line, &collected->error);
    return collected;
}

Collected *collect_text(const char *text) {
    g_autofree char *shown = g_strndup(text, 200), *escaped = g_strescape(shown, NULL);
    g_test_message("%s", escaped);
    return collect_bytes(text, strlen(text), NULL);
}

OblPosition collected_at(const Collected *collected, guint index) {
    g_assert_cmpuint(index, <, collected->positions->len);
    return g_array_index(collected->positions, OblPosition, index);
}

void assert_all_read(const Collected *collected, guint count) {
    g_assert_no_error(collected->error);
    g_assert_cmpstr(collected->faults->str, ==, "");
    g_assert_cmpuint(collected->positions->len, ==, count);
}
