#include "job-file.h"

#include "point-list.h"
#include "stored-points.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>
#include <unistd.h>

#define MAGIC "oblate-job "
#define FIRST_LINE MAGIC "1\n"
#define SETTING "setting\t"
#define END_OF_LIST "\nend\n"

static int compare_keys(gconstpointer first, gconstpointer second, gpointer unused) {
    return strcmp(first, second);
}

OblJob *obl_job_new(void) {
    OblJob *job = g_new0(OblJob, 1);
    job->settings = g_tree_new_full(compare_keys, NULL, g_free, (GDestroyNotify)g_variant_unref);
    return job;
}

void obl_job_free(OblJob *job) {
    g_tree_unref(job->settings);
    g_clear_pointer(&job->lists[0], g_ptr_array_unref);
    g_clear_pointer(&job->lists[1], g_ptr_array_unref);
    g_free(job);
}

static bool starts_with(const char *bytes, const char *end, const char *text) {
    return (size_t)(end - bytes) >= strlen(text) && memcmp(bytes, text, strlen(text)) == 0;
}

static bool has_magic(const char *path) {
    char start[sizeof MAGIC];
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    size_t size = fread(start, 1, sizeof start, file);
    (void)fclose(file);
    return starts_with(start, start + size, MAGIC);
}

bool obl_is_job_file(const char *path) {
    return obl_has_extension(path, "." OBL_JOB_EXTENSION) || has_magic(path);
}

static bool is_finite(GVariant *value) {
    if (g_variant_is_of_type(value, G_VARIANT_TYPE_DOUBLE))
        return isfinite(g_variant_get_double(value));
    for (gsize i = 0; g_variant_is_container(value) && i < g_variant_n_children(value); i++) {
        g_autoptr(GVariant) child = g_variant_get_child_value(value, i);
        if (!is_finite(child))
            return false;
    }
    return true;
}

/* Returns the start of the next line, or NULL. */
static const char *read_setting(OblJob *job, const char *start, const char *end) {
    end = memchr(start, '\n', (size_t)(end - start));
    if (!end || !g_utf8_validate_len(start, (gsize)(end - start), NULL))
        return NULL;
    g_autofree char *key = g_strndup(start, (gsize)(end - start));
    char *tab = strchr(key, '\t');
    if (!tab)
        return NULL;
    *tab = '\0';
    g_autoptr(GVariant) value = g_variant_parse(NULL, tab + 1, NULL, NULL, NULL);
    if (!value || !is_finite(value) || g_tree_lookup(job->settings, key))
        return NULL;
    g_tree_insert(job->settings, g_strdup(key), g_steal_pointer(&value));
    return end + 1;
}

static const char *read_list(GPtrArray **list, const char *start, const char *end) {
    const char *last = start;
    while ((last = memchr(last, '\n', (size_t)(end - last))) &&
           !starts_with(last, end, END_OF_LIST))
        last++;
    if (!last)
        return NULL;
    last += strlen(END_OF_LIST);
    *list = obl_restore_points(start, (size_t)(last - start), NULL);
    return *list && (*list)->len <= OBL_MAX_LISTED_POINTS ? last : NULL;
}

static OblJob *refuse(GError **error, const char *cause) {
    (void)obl_refuse(error, INVALID, "%s", cause);
    return NULL;
}

OblJob *obl_job_parse(const char *bytes, size_t size, GError **error) {
    const char *end = bytes + size;
    if (!starts_with(bytes, end, MAGIC))
        return refuse(error, _("This is not a job of Oblate’s"));
    if (starts_with(bytes, end, MAGIC "1\r"))
        return refuse(error, _("The job’s line ends were changed to CR LF; it needs LF alone"));
    if (!starts_with(bytes, end, FIRST_LINE))
        return refuse(error, _("The job is from a later version of Oblate"));
    g_autoptr(OblJob) job = obl_job_new();
    const char *at = bytes + strlen(FIRST_LINE);
    while (at && starts_with(at, end, SETTING))
        at = read_setting(job, at + strlen(SETTING), end);
    if (!at)
        return refuse(error, _("A setting of the job is damaged"));
    for (int i = 0; i < 2 && at; i++)
        at = read_list(&job->lists[i], at, end);
    if (at != end)
        return refuse(error, _("The job’s points are cut short, damaged, or on a datum or grid "
                               "that is not known here"));
    return g_steal_pointer(&job);
}

OblJob *obl_job_read(const char *path, GError **error) {
    g_autofree char *bytes = NULL;
    gsize size = 0;
    /* What is no job may be endless, and is not read. */
    bool is_other = g_access(path, R_OK) == 0 && !has_magic(path);
    if (!is_other && !g_file_get_contents(path, &bytes, &size, error))
        return NULL;
    return obl_job_parse(bytes ? bytes : "", size, error);
}

static gboolean append_setting(gpointer key, gpointer value, gpointer out) {
    g_string_append_printf(out, SETTING "%s\t", (const char *)key);
    g_string_append_c(g_variant_print_string(value, out, TRUE), '\n');
    return FALSE;
}

bool obl_job_write(const OblJob *job, const char *path, GError **error) {
    g_autoptr(OblOutput) output = obl_output_open(path, error);
    g_autoptr(GString) head = g_string_new(FIRST_LINE);
    g_tree_foreach(job->settings, append_setting, head);
    return output && obl_output_write(output, head->str, head->len, error) &&
           obl_write_stored_points(job->lists[0], output, error) &&
           obl_write_stored_points(job->lists[1], output, error) &&
           obl_output_commit(output, error);
}
