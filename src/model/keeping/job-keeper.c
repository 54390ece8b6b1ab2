#define G_SETTINGS_ENABLE_BACKEND

#include "job-keeper.h"

#include "autosave.h"
#include "settings.h"

#include <gio/gsettingsbackend.h>
#include <glib/gi18n.h>

static const char *const PREFERENCES[] = {"zoom",         "recent-files", "recent-grids",
                                          "window-size",  "maximized",    "view",
                                          "panes-beside", "panes-turn",   NULL};

static GSettingsSchema *schema_of(GSettings *settings) {
    GSettingsSchema *schema;
    g_object_get(settings, "settings-schema", &schema, NULL);
    return schema;
}

OblJob *obl_job_take(const OblJobParts *parts) {
    OblJob *job = obl_job_new();
    g_autoptr(GSettingsSchema) schema = schema_of(parts->settings);
    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
    obl_settings_flush(parts->model);
    for (char **key = keys; *key; key++)
        if (!g_strv_contains(PREFERENCES, *key))
            g_tree_insert(job->settings, g_strdup(*key),
                          g_settings_get_value(parts->settings, *key));
    for (int i = 0; i < 2; i++)
        job->lists[i] = g_ptr_array_ref(obl_point_store_get_points(parts->lists[i]));
    return job;
}

static void copy_setting(GSettings *from, const char *key, GSettings *to) {
    g_autoptr(GVariant) value = g_settings_get_value(from, key),
                        other = g_settings_get_value(to, key);
    if (!g_variant_equal(value, other))
        g_settings_set_value(to, key, value);
}

static void share_setting(GSettings *first, GSettings *second, const char *signal) {
    g_signal_connect_object(first, signal, G_CALLBACK(copy_setting), second, 0);
    g_signal_connect_object(second, signal, G_CALLBACK(copy_setting), first, 0);
}

static void find_geoid(GSettings *settings, const char *job_path) {
    g_autofree char *path = NULL;
    g_settings_get(settings, "geoid", "^ay", &path);
    g_autofree char *folder = g_path_get_dirname(job_path), *name = g_path_get_basename(path),
                    *beside = g_build_filename(folder, name, NULL);
    if (*path && !g_file_test(path, G_FILE_TEST_EXISTS) &&
        g_file_test(beside, G_FILE_TEST_IS_REGULAR))
        g_settings_set(settings, "geoid", "^ay", beside);
}

GSettings *obl_job_settings(const OblJob *job, const char *path, GSettings *users, GError **error) {
    g_autoptr(GSettingsSchema) schema = schema_of(users);
    g_autoptr(GSettingsBackend) memory = g_memory_settings_backend_new();
    g_autoptr(GSettings) settings = g_settings_new_full(schema, memory, NULL);
    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
    g_object_set_data_full(G_OBJECT(settings), "obl-users", g_object_ref(users), g_object_unref);
    share_setting(settings, users, "changed::zoom");
    share_setting(settings, users, "changed::recent-files");
    for (char **key = keys; *key; key++) {
        g_autoptr(GSettingsSchemaKey) kind = g_settings_schema_get_key(schema, *key);
        GVariant *value = g_tree_lookup(job->settings, *key);
        if (g_strv_contains(PREFERENCES, *key)) {
            copy_setting(users, *key, settings);
        } else if (value &&
                   g_variant_is_of_type(value, g_settings_schema_key_get_value_type(kind)) &&
                   g_settings_schema_key_range_check(kind, value)) {
            g_settings_set_value(settings, *key, value);
        } else if (value) {
            (void)obl_refuse(error, INVALID, _("The job’s setting “%s” is damaged"), *key);
            return NULL;
        }
    }
    find_geoid(settings, path);
    return g_steal_pointer(&settings);
}

static bool is_incomplete(const OblJobParts *parts) {
    const OblReference *reference = obl_model_get_reference(parts->model);
    g_autofree char *datum = g_settings_get_string(parts->settings, "datum"),
                    *grid = g_settings_get_string(parts->settings, "grid"),
                    *operation = g_settings_get_string(parts->settings, "grid-operation"),
                    *geoid = NULL;
    g_settings_get(parts->settings, "geoid", "^ay", &geoid);
    return (*datum && !reference->datum) || (*grid && !reference->grid) ||
           (*operation && !reference->grid_operation) || (*geoid && !reference->geoid);
}

struct _OblJobKeeper {
    GObject parent_instance;

    OblJobParts parts;
    OblJob
        *known; /* the file's settings, those of later versions too, as they have changed since */
    OblAutosave *autosave;

    /* The autosave's thread has these while it runs. */
    char *path, *stamp;
    bool is_incomplete;
};

G_DEFINE_FINAL_TYPE(OblJobKeeper, obl_job_keeper, G_TYPE_OBJECT)

static guint trouble_signal;

/* Changes with the file. NULL if there is none. */
static char *stamp_of(const char *path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInfo) info = g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, 0, NULL, NULL);
    return info ? g_strdup(g_file_info_get_etag(info)) : NULL;
}

static gboolean add_if_missing(gpointer key, gpointer value, gpointer job) {
    if (!g_tree_lookup(((OblJob *)job)->settings, key))
        g_tree_insert(((OblJob *)job)->settings, g_strdup(key), g_variant_ref(value));
    return FALSE;
}

static OblJob *take_with(const OblJobParts *parts, const OblJob *earlier) {
    OblJob *job = obl_job_take(parts);
    g_tree_foreach(earlier->settings, add_if_missing, job);
    return job;
}

typedef struct {
    OblJobKeeper *keeper;
    OblJob *job;
} Snapshot;

static gpointer take_snapshot(gpointer data) {
    OblJobKeeper *self = data;
    return g_memdup2(&(Snapshot){self, take_with(&self->parts, self->known)}, sizeof(Snapshot));
}

static void free_snapshot(gpointer snapshot) {
    obl_job_free(((Snapshot *)snapshot)->job);
    g_free(snapshot);
}

static bool write_and_stamp(OblJobKeeper *self, const OblJob *job, const char *path,
                            GError **error) {
    if (!obl_job_write(job, path, error))
        return false;
    g_free(self->stamp);
    self->stamp = stamp_of(path);
    return true;
}

static bool write_snapshot(gpointer snapshot, GError **error) {
    OblJobKeeper *self = ((Snapshot *)snapshot)->keeper;
    g_autofree char *stamp = stamp_of(self->path);
    if (self->is_incomplete)
        return obl_refuse(
            error, INVALID,
            _("The job’s file names a datum, grid or geoid that is missing here, so it "
              "is left as it is"));
    if (g_strcmp0(stamp, self->stamp) != 0)
        return obl_refuse(
            error, INVALID,
            _("The job’s file was changed, moved or removed from outside this window"));
    return write_and_stamp(self, ((Snapshot *)snapshot)->job, self->path, error);
}

static void tell(gpointer self, const char *trouble) {
    g_signal_emit(self, trouble_signal, 0, trouble);
}

static void on_list_changed(OblJobKeeper *self) {
    obl_autosave_schedule(self->autosave);
}

/* Settings tell of a value that is written again too, which must leave the file alone. */
static void on_setting_changed(OblJobKeeper *self, const char *key) {
    g_autoptr(GVariant) value = g_settings_get_value(self->parts.settings, key);
    GVariant *before = g_tree_lookup(self->known->settings, key);
    if (!before || g_strv_contains(PREFERENCES, key) || g_variant_equal(value, before))
        return;
    g_tree_insert(self->known->settings, g_strdup(key), g_steal_pointer(&value));
    obl_autosave_schedule(self->autosave);
}

OblJobKeeper *obl_job_keeper_new(const OblJobParts *parts, const OblJob *job, const char *path) {
    static const OblAutosaveFuncs FUNCS = {take_snapshot, write_snapshot, free_snapshot, tell};
    OblJobKeeper *self = g_object_new(OBL_TYPE_JOB_KEEPER, NULL);
    self->parts = (OblJobParts){g_object_ref(parts->model),
                                g_object_ref(parts->settings),
                                {g_object_ref(parts->lists[0]), g_object_ref(parts->lists[1])}};
    self->is_incomplete = is_incomplete(parts);
    self->known = take_with(parts, job);
    self->path = g_strdup(path);
    self->stamp = stamp_of(path);
    self->autosave = obl_autosave_new(&FUNCS, self);
    g_signal_connect_object(parts->settings, "changed", G_CALLBACK(on_setting_changed), self,
                            G_CONNECT_SWAPPED);
    for (int i = 0; i < 2; i++)
        g_signal_connect_object(parts->lists[i], "changed", G_CALLBACK(on_list_changed), self,
                                G_CONNECT_SWAPPED);
    return self;
}

const char *obl_job_keeper_get_path(OblJobKeeper *self) {
    return self->path;
}

const char *obl_job_keeper_flush(OblJobKeeper *self) {
    obl_settings_flush(self->parts.model);
    return obl_autosave_flush(self->autosave);
}

bool obl_job_keeper_move(OblJobKeeper *self, const char *path, GError **error) {
    bool had_trouble = obl_job_keeper_flush(self) != NULL;
    g_autoptr(OblJob) job = take_with(&self->parts, self->known);
    if (!write_and_stamp(self, job, path, error))
        return false;
    g_free(self->path);
    self->path = g_strdup(path);
    self->is_incomplete = false;
    if (had_trouble)
        obl_job_keeper_flush(self);
    return true;
}

static void obl_job_keeper_dispose(GObject *object) {
    OblJobKeeper *self = OBL_JOB_KEEPER(object);
    if (self->autosave) {
        obl_job_keeper_flush(self);
        g_signal_handlers_disconnect_by_data(self->parts.settings, self);
    }
    g_clear_pointer(&self->autosave, obl_autosave_free);
    G_OBJECT_CLASS(obl_job_keeper_parent_class)->dispose(object);
}

static void obl_job_keeper_finalize(GObject *object) {
    OblJobKeeper *self = OBL_JOB_KEEPER(object);
    g_object_unref(self->parts.model);
    g_object_unref(self->parts.settings);
    g_object_unref(self->parts.lists[0]);
    g_object_unref(self->parts.lists[1]);
    obl_job_free(self->known);
    g_free(self->path);
    g_free(self->stamp);
    G_OBJECT_CLASS(obl_job_keeper_parent_class)->finalize(object);
}

static void obl_job_keeper_class_init(OblJobKeeperClass *class) {
    G_OBJECT_CLASS(class)->dispose = obl_job_keeper_dispose;
    G_OBJECT_CLASS(class)->finalize = obl_job_keeper_finalize;
    trouble_signal = g_signal_new("trouble", OBL_TYPE_JOB_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void obl_job_keeper_init(OblJobKeeper *self) {
}
