#define G_SETTINGS_ENABLE_BACKEND

#include "settings.h"

#include "datum-settings.h"
#include "display-numbers.h"
#include "entered-text.h"
#include "point-uncertainty.h"
#include "program-paths.h"
#include "read.h"
#include "recent-grids.h"

#include <gio/gsettingsbackend.h>

#define SAVE_DELAY_MS 500
#define SAME_PLACE 1e-3 /* metres */
#define LINK_KEY "obl-settings-link"

typedef struct {
    GSettings *settings;
    OblModel *model; /* owns this link */
    guint timeout;
} Link;

GSettings *obl_settings_open(void) {
    g_autofree char *folder = obl_beside_program("data");
    g_autoptr(GSettingsSchemaSource) beside =
        g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    if (!beside) {
        g_free(folder);
        folder = obl_beside_program("../share/glib-2.0/schemas");
        beside = g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    }
    g_autoptr(GSettingsSchema) schema =
        beside ? g_settings_schema_source_lookup(beside, OBL_APP_ID, FALSE) : NULL;
    return schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(OBL_APP_ID);
}

static void load_format(GSettings *settings, const char *key, OblModel *model) {
    g_autofree char *angles = g_settings_get_string(settings, "angle-format");
    g_autofree char *lengths = g_settings_get_string(settings, "length-unit");
    g_autofree char *local = g_settings_get_string(settings, "local-frame");
    OblFormat format = OBL_FORMAT_DEFAULTS;
    obl_unit_from_id(angles, &format.angles);
    obl_unit_from_id(lengths, &format.lengths);
    format.precision = g_settings_get_int(settings, "precision");
    format.decimal_mark = obl_locale_decimal_mark();
    obl_model_set_format(model, &format);

    OblFrame frame = OBL_FRAME_ENU;
    obl_frame_from_id(local, &frame);
    obl_model_set_local_frame(model, frame);

    g_autofree char *height = g_settings_get_string(settings, "grid-height");
    obl_model_set_sea_level(model, g_str_equal(height, "sea-level"));
}

/* Computed lengths can pass the limit for typed ones, and must still come back. */
static bool is_sound(OblPosition position) {
    for (int axis = 0; axis < 3; axis++)
        if (!obl_kind_is_angle(obl_frame_kind(position.frame, axis)))
            position.value[axis] /= 1000;
    return obl_position_is_valid(&position);
}

/* Adds how the values were typed, where the stored text still gives the stored value. */
static void load_spellings(GSettings *settings, const char *key, OblReading *reading) {
    g_auto(GStrv) texts = g_settings_get_strv(settings, key);
    for (int axis = 0; axis < 3 && g_strv_length(texts) == 3; axis++) {
        OblValueReading value;
        if (obl_read_packed(texts[axis], reading->position.frame, axis, &value) &&
            value.value == reading->position.value[axis])
            reading->spellings[axis] = value.spelling;
    }
}

static const struct {
    const char *id;
    unsigned notes;
} HEIGHT_KINDS[] = {
    {"ellipsoidal", 0}, {"none", OBL_NOTE_NO_HEIGHT}, {"sea-level", OBL_NOTE_SEA_LEVEL}};

static unsigned load_height_kind(GSettings *settings, const char *key) {
    g_autofree char *id = g_settings_get_string(settings, key);
    for (size_t i = 0; i < G_N_ELEMENTS(HEIGHT_KINDS); i++)
        if (g_str_equal(id, HEIGHT_KINDS[i].id))
            return HEIGHT_KINDS[i].notes;
    return 0;
}

static void save_height_kind(const Link *link, const char *key, bool is_origin) {
    for (size_t i = 0; i < G_N_ELEMENTS(HEIGHT_KINDS); i++)
        if (HEIGHT_KINDS[i].notes == obl_model_get_height_kind(link->model, is_origin))
            g_settings_set_string(link->settings, key, HEIGHT_KINDS[i].id);
}

/* The point is stored as latitude and longitude too, which stand if its grid no longer agrees. */
static void load_point_on_grid(GSettings *settings, OblModel *model) {
    OblReading point = {{OBL_FRAME_GRID}, .notes = obl_model_get_height_kind(model, false)};
    g_autofree char *id = NULL;
    double *value = point.position.value;
    g_settings_get(settings, "point-on-grid", "(sddd)", &id, &value[0], &value[1], &value[2]);
    const OblGrid *grid = *id && is_sound(point.position) ? obl_grid_find(id, NULL) : NULL;
    if (!grid || grid->kind == OBL_GRID_AUTOMATIC)
        return;
    point.position.grid = grid;
    OblSolution solution = obl_reference_solve(obl_model_get_reference(model), point.position);
    if (obl_ecef_distance(solution.ecef, obl_model_get_solution(model)->ecef) < SAME_PLACE) {
        load_spellings(settings, "point-as-typed", &point);
        obl_model_set_point(model, &point, NULL);
    }
}

static void load_grids(GSettings *settings, OblModel *model, GString *trouble) {
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) recent = g_settings_get_strv(settings, "recent-grids");
    for (guint i = g_strv_length(recent); i > 0; i--)
        obl_note_recent_grid(model, recent[i - 1]);
    g_autofree char *id = g_settings_get_string(settings, "grid");
    const OblGrid *grid = *id ? obl_grid_find(id, &error) : NULL;
    bool has_grid = grid && obl_model_set_grid(model, grid, &error);
    obl_settings_load_grid_operation(settings, model, trouble);
    if (has_grid)
        load_point_on_grid(settings, model);
    if (error)
        g_string_append_printf(trouble, "%s%s", trouble->len ? " " : "", error->message);
}

static void load_places(GSettings *settings, OblModel *model, GString *trouble) {
    g_autofree char *id = g_settings_get_string(settings, "ellipsoid");
    OblEllipsoid ellipsoid;
    if (obl_read_ellipsoid(id, &ellipsoid, NULL))
        obl_model_set_ellipsoid(model, &ellipsoid, NULL);
    obl_settings_load_datum(settings, model, trouble);

    OblReading origin = {.position.frame = OBL_FRAME_LLA}, point = {0};
    origin.notes = load_height_kind(settings, "origin-height-kind");
    point.notes = load_height_kind(settings, "point-height-kind");
    double *value = origin.position.value;
    g_settings_get(settings, "origin", "(ddd)", &value[0], &value[1], &value[2]);
    load_spellings(settings, "origin-as-typed", &origin);
    if (is_sound(origin.position))
        obl_model_set_origin(model, &origin, NULL);

    g_autofree char *frame = NULL;
    value = point.position.value;
    g_settings_get(settings, "point", "(sddd)", &frame, &value[0], &value[1], &value[2]);
    if (obl_frame_from_id(frame, &point.position.frame) && point.position.frame != OBL_FRAME_GRID &&
        is_sound(point.position)) {
        load_spellings(settings, "point-as-typed", &point);
        obl_model_set_point(model, &point, NULL);
    }
}

static void save_spellings(const Link *link, const char *key, OblSlot slot) {
    g_auto(GStrv) texts = g_new0(char *, 4);
    for (slot.axis = 0; slot.axis < 3; slot.axis++)
        texts[slot.axis] = obl_spelling_pack(obl_model_get_spelling(link->model, slot));
    g_settings_set_strv(link->settings, key, (const char *const *)texts);
}

static void save_grids(const Link *link) {
    const OblGrid *grid = obl_model_get_reference(link->model)->grid;
    OblPosition source = obl_model_get_solution(link->model)->source;
    g_settings_set_string(link->settings, "grid", grid ? grid->id : "");
    g_settings_set_strv(link->settings, "recent-grids", obl_recent_grids(link->model));
    if (source.grid)
        g_settings_set(link->settings, "point-on-grid", "(sddd)", source.grid->id, source.value[0],
                       source.value[1], source.value[2]);
    else
        g_settings_reset(link->settings, "point-on-grid");
}

static gboolean save(gpointer data) {
    Link *link = data;
    const OblSolution *solution = obl_model_get_solution(link->model);
    OblPosition point =
        solution->source.grid ? obl_position_from_geodetic(solution->geodetic) : solution->source;
    const double *value = point.value;
    g_autofree char *id = obl_ellipsoid_id(&solution->ellipsoid);
    link->timeout = 0;
    g_settings_set_string(link->settings, "ellipsoid", id);
    g_settings_set(link->settings, "origin", "(ddd)", solution->origin.lat, solution->origin.lon,
                   solution->origin.h);
    g_settings_set(link->settings, "point", "(sddd)", obl_frame_id(point.frame), value[0], value[1],
                   value[2]);
    save_spellings(link, "point-as-typed", (OblSlot){solution->source.frame});
    save_spellings(link, "origin-as-typed", (OblSlot){OBL_FRAME_LLA, .is_origin = true});
    save_height_kind(link, "point-height-kind", false);
    save_height_kind(link, "origin-height-kind", true);
    save_grids(link);
    obl_settings_save_uncertainty(link->settings, link->model);
    obl_settings_save_datum(link->settings, link->model);
    /* Together, so that a kill cannot pair a local point with another origin. */
    g_settings_apply(link->settings);
    return G_SOURCE_REMOVE;
}

static void schedule_save(Link *link) {
    const OblGrid *grid = obl_model_get_reference(link->model)->grid;
    if (grid)
        obl_note_recent_grid(link->model, grid->id);
    if (!link->timeout)
        link->timeout = g_timeout_add(SAVE_DELAY_MS, save, link);
}

static void free_link(gpointer data) {
    Link *link = data;
    g_clear_handle_id(&link->timeout, g_source_remove);
    g_object_unref(link->settings);
    g_free(link);
}

void obl_settings_attach(GSettings *settings, OblModel *model, GError **trouble) {
    g_autoptr(GString) sentences = g_string_new(NULL);
    g_signal_connect_object(settings, "changed", G_CALLBACK(load_format), model, 0);
    load_format(settings, NULL, model);
    load_places(settings, model, sentences);
    load_grids(settings, model, sentences);
    obl_settings_load_uncertainty(settings, model);
    obl_settings_load_shift(settings, model);
    if (sentences->len)
        (void)obl_system_fail(trouble, FAILED, "%s", sentences->str);
    obl_model_forget_history(model);
    obl_entered_text_attach(settings, model);

    g_autoptr(GSettingsSchema) schema = NULL;
    g_autoptr(GSettingsBackend) backend = NULL;
    g_object_get(settings, "settings-schema", &schema, "backend", &backend, NULL);
    Link *link = g_new(Link, 1);
    *link = (Link){g_settings_new_full(schema, backend, NULL), model, 0};
    g_settings_delay(link->settings);
    g_object_set_data_full(G_OBJECT(model), LINK_KEY, link, free_link);
    g_signal_connect_swapped(model, "changed", G_CALLBACK(schedule_save), link);
}

void obl_settings_flush(OblModel *model) {
    Link *link = g_object_get_data(G_OBJECT(model), LINK_KEY);
    if (link && link->timeout) {
        g_source_remove(link->timeout);
        save(link);
    }
}
