#include "proj-library.h"

#include "degrees.h"

#include <glib/gi18n.h>

OblLateLibrary obl_proj_library = {OBL_PROJ_SONAME};

bool obl_proj_load(GError **error) {
    return obl_late_library_open(&obl_proj_library) ||
           obl_system_fail(error, FAILED, _("PROJ is missing; install the package that holds %s"),
                           OBL_PROJ_SONAME);
}

GRecMutexLocker *obl_proj_lock(void) {
    static GRecMutex lock;
    return g_rec_mutex_locker_new(&lock);
}

static GMutex files_lock;
static GHashTable *files; /* by their names in lower case */

static void list_folder(const char *folder) {
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *key = g_ascii_strdown(name, -1);
        if (!g_hash_table_contains(files, key))
            g_hash_table_insert(files, g_steal_pointer(&key), g_build_filename(folder, name, NULL));
    }
}

static void list_files(void) {
    if (files)
        return;
    files = g_hash_table_new(g_str_hash, g_str_equal);
    const char *path = PROJ(proj_info)().searchpath;
    g_auto(GStrv) folders = g_strsplit(path ? path : "", G_SEARCHPATH_SEPARATOR_S, -1);
    for (char **folder = folders; *folder; folder++)
        list_folder(*folder);
}

/* The Swiss shifts are installed as CHENYX06*.gsb, but sought as CHENyx06*. */
static const char *find_file(PJ_CONTEXT *context, const char *name, void *unused) {
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&files_lock);
    g_autofree char *key = g_ascii_strdown(name, -1);
    list_files();
    return g_hash_table_lookup(files, key);
}

const char *obl_proj_name_file(const char *path, const char *extension) {
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&files_lock);
    list_files();
    char *name = g_strdup_printf("oblate-%u%s", g_hash_table_size(files), extension);
    g_hash_table_insert(files, name, g_strdup(path));
    return name;
}

PJ_CONTEXT *obl_proj_context_new(void) {
    PJ_CONTEXT *context = PROJ(proj_context_create)();
    PROJ(proj_context_set_enable_network)(context, 0);
    PROJ(proj_log_level)(context, PJ_LOG_NONE);
    PROJ(proj_context_set_file_finder)(context, find_file, NULL);
    return context;
}

PJ_CONTEXT *obl_proj_context(void) {
    static PJ_CONTEXT *context;
    if (!context)
        context = obl_proj_context_new();
    return context;
}

PJ_COORD obl_proj_radians(double lat, double lon) {
    return (PJ_COORD){.v = {lon * OBL_RADIANS_PER_DEGREE, lat * OBL_RADIANS_PER_DEGREE, 0, 0}};
}
