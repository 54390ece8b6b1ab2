/* GeoJSON (RFC 7946) and sequences of it: every position of every geometry. A `crs`, as in the
 * specification of 2008, holds for the object that has it and for all within. */
#include "readers.h"

#include "feature-values.h"
#include "grid-values.h"
#include "recorded-reference.h"

#include <glib/gi18n.h>

#define FEATURES_A_PAUSE 4096
#define MOST_NAMED 8 /* of the members that are left out */

bool obl_is_geojson(const char *head) {
    head += strspn(head, " \t\r\n\x1e");
    if (head[0] != '{' && head[0] != '[')
        return false;
    /* Small objects, one a line, are positions for the reader of tables. */
    const char *line_end = head + strcspn(head, "\r\n");
    bool spans_lines = !memchr(head, head[0] == '{' ? '}' : ']', (size_t)(line_end - head));
    return spans_lines || strstr(head, "\"Feature") || strstr(head, "\"coordinates\"") ||
           strstr(head, "\"geometries\"") || g_str_has_prefix(head, "[[");
}

/* The members that Oblate knows. */
typedef struct {
    const char *start, *type, *features, *geometry, *geometries, *coordinates, *properties, *id,
        *crs, *recorded;
} Object;

typedef struct {
    OblImport *import;
    OblSpool *json;
    OblFeatureValues *values;
    GString *texts[3];
    gint64 number;       /* of the feature */
    GPtrArray *left_out; /* names of members */
} Walk;

static void leave_out(Walk *walk, const char *key) {
    obl_import_lose(walk->import, OBL_LOSS_MEMBERS);
    if (walk->left_out->len == MOST_NAMED)
        return;
    g_autoptr(GString) name = g_string_new(NULL);
    obl_json_cell(name, key);
    if (!g_ptr_array_find_with_equal_func(walk->left_out, name->str, g_str_equal, NULL))
        g_ptr_array_add(walk->left_out, g_strdup(name->str));
}

static void tell_left_out(const Walk *walk) {
    if (walk->left_out->len == 0)
        return;
    g_autofree char *names = g_strjoinv(", ", (char **)walk->left_out->pdata);
    g_autofree char *text = g_strdup_printf(_("These members are left out: %s."), names);
    obl_import_remark_once(walk->import, 0, text);
}

static Object open_object(Walk *walk, const char *value) {
    Object object = {value};
    const struct {
        const char *name, **value;
    } KNOWN[] = {
        {"type", &object.type},
        {"geometry", &object.geometry},
        {"coordinates", &object.coordinates},
        {"properties", &object.properties},
        {"id", &object.id},
        {"features", &object.features},
        {"geometries", &object.geometries},
        {"crs", &object.crs},
        {OBL_RECORDED_MEMBER, &object.recorded},
    };
    for (const char *key = obl_json_is(value, '{') ? obl_json_first(value) : NULL; key;) {
        const char *member = obl_json_next(walk->json, key);
        size_t i = 0;
        while (i < G_N_ELEMENTS(KNOWN) && !obl_json_equals(key, KNOWN[i].name))
            i++;
        if (i == G_N_ELEMENTS(KNOWN) || *KNOWN[i].value)
            leave_out(walk, key);
        if (i < G_N_ELEMENTS(KNOWN))
            *KNOWN[i].value = member;
        key = obl_json_next(walk->json, member);
    }

    return object;
}

static bool is_grid_asked_for(const Walk *walk) {
    return walk->import->options->frame_known && walk->import->options->frame == OBL_FRAME_GRID;
}

/* Leaves `system` as it is if the object names none. */
static bool read_crs(Walk *walk, const Object *object, const OblSystem **system, GError **error) {
    static const char *const KEYS[] = {"name", "code", "urn", "href"};
    if (!object->crs || obl_json_is(object->crs, 'n'))
        return true;
    const char *properties = obl_json_member(walk->json, object->crs, "properties"), *name = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS) && !name; i++)
        name = obl_json_member(walk->json, properties, KEYS[i]);
    GString *text = walk->texts[0];
    obl_json_cell(text, name ? name : object->crs);
    obl_import_lose(walk->import, OBL_LOSS_SYSTEM);
    *system = obl_system_named(text->str);
    if ((*system)->kind == OBL_SYSTEM_PROJECTED)
        return obl_grid_of_system(*system, error) != NULL;
    if ((*system)->kind != OBL_SYSTEM_UNKNOWN)
        return obl_require_readable_system(*system, error);
    return is_grid_asked_for(walk) ||
           obl_refuse(error, FRAME,
                      _("The file is in %s, which Oblate does not know; if it is a map grid, say "
                        "so with --from, and name it with --grid"),
                      text->str);
}

/* The number of values, or 0 if they are none. Some programs put their numbers in quotes. */
static int read_texts(Walk *walk, const char *position) {
    const char *value = obl_json_is(position, '[') ? obl_json_first(position) : NULL;
    int count = 0;
    g_string_truncate(walk->texts[2], 0);
    for (; value && count < 3; value = obl_json_next(walk->json, value)) {
        bool is_missing_height = count == 2 && *value == 'n';
        if (!obl_json_is_number(value) && !obl_json_is_string(value) && !is_missing_height)
            return 0;
        obl_json_cell(walk->texts[count++], value);
    }
    if (value) {
        obl_import_lose(walk->import, OBL_LOSS_COLUMNS);
        obl_import_remark_once(walk->import, walk->number,
                               _("A position’s values after the third, as here, are left out."));
    }
    return count;
}

/* The easting is first, whatever the grid's own order. `system` is NULL for the user's grid. */
static bool take_grid_position(Walk *walk, OblRow row, const OblSystem *system, GError **error) {
    OblImport *import = walk->import;
    OblReading reading;
    OblReadOptions options = {.reference = import->options->reference};
    const char *texts[] = {walk->texts[0]->str, walk->texts[1]->str, walk->texts[2]->str};
    g_autoptr(GError) fault = NULL;
    const OblGrid *grid = system ? obl_grid_of_system(system, NULL) : import->given_grid;
    bool read = obl_import_values(OBL_FRAME_GRID, texts, &reading, &fault);
    if (read && (!grid || grid->kind == OBL_GRID_AUTOMATIC))
        return obl_import_ask_for_grid(import, reading.position.value, error);
    bool sea_level = system && system->sea_level;
    for (int axis = 0; axis < 3; axis++)
        reading.spellings[axis].unit = OBL_UNIT_OF_GRID;
    if (read && sea_level && grid)
        reading.position.value[2] *= system->height_unit / grid->unit;
    if (!read || !obl_place_on_grid(&reading, grid, OBL_ORDER_KNOWN, &options, &fault)) {
        obl_import_fault(import, row.line, fault->message);
        return true;
    }
    if (sea_level && !obl_obey_sea_level(&reading, options.reference, error))
        return false;
    g_autofree char *text =
        g_strdup_printf(sea_level ? _("The positions are on the grid %s; EGM96 makes their heights "
                                      "above sea level ellipsoidal.")
                                  : _("The positions are on the grid %s."),
                        reading.position.grid->name);
    obl_import_remark_once(import, row.line, text);
    row.reading = &reading;
    return obl_import_judged_row(import, &row, error);
}

static bool take_position(Walk *walk, const char *position, const OblSystem *system,
                          GError **error) {
    OblReading reading;
    OblRow row = {walk->number, .reading = &reading};
    obl_feature_values_fill(walk->values, &row);
    if (read_texts(walk, position) < 2) {
        obl_import_fault(walk->import, row.line,
                         _("A position needs longitude, latitude and perhaps a height"));
        return true;
    }
    if (system && system->kind == OBL_SYSTEM_PROJECTED)
        return take_grid_position(walk, row, system, error);
    if (is_grid_asked_for(walk) && (!system || system->kind == OBL_SYSTEM_UNKNOWN))
        return take_grid_position(walk, row, NULL, error);
    bool is_ecef = system && system->kind == OBL_SYSTEM_GEOCENTRIC;
    const char *texts[] = {walk->texts[is_ecef ? 0 : 1]->str, walk->texts[is_ecef ? 1 : 0]->str,
                           walk->texts[2]->str};
    g_autoptr(GError) fault = NULL;
    if (!obl_import_values(is_ecef ? OBL_FRAME_ECEF : OBL_FRAME_LLA, texts, &reading, &fault)) {
        if (!is_ecef && obl_looks_like_map_grid((const double[]){
                            g_ascii_strtod(texts[1], NULL), g_ascii_strtod(texts[0], NULL), 0}))
            return take_grid_position(walk, row, system ? NULL : walk->import->beside, error);
        obl_import_fault(walk->import, row.line, fault->message);
        return true;
    }
    if (system && system->sea_level) {
        reading.position.value[2] *= system->height_unit;
        if (!obl_obey_sea_level(&reading, walk->import->options->reference, error))
            return false;
        obl_import_remark_once(walk->import, row.line,
                               _("Where the crs gives heights above sea level, as here, EGM96 "
                                 "makes them ellipsoidal."));
    }
    obl_note_system(&reading, system, walk->import->options->reference);
    return obl_import_judged_row(walk->import, &row, error);
}

/* NULL if `coordinates` is a position itself. */
static const char *first_part(const char *coordinates) {
    const char *first = obl_json_is(coordinates, '[') ? obl_json_first(coordinates) : NULL;
    return obl_json_is(first, '[') ? first : NULL;
}

static bool take_coordinates(Walk *walk, const char *coordinates, const OblSystem *system,
                             GError **error) {
    const char *part = first_part(coordinates);
    if (!part)
        return take_position(walk, coordinates, system, error);
    obl_import_lose(walk->import, OBL_LOSS_SHAPES);
    for (; part; part = obl_json_next(walk->json, part))
        if (!take_coordinates(walk, part, system, error))
            return false;
    return true;
}

static bool take_geometry(Walk *walk, const Object *geometry, const OblSystem *system,
                          GError **error) {
    g_autoptr(GError) fault = NULL;
    if (!read_crs(walk, geometry, &system, &fault)) {
        obl_import_fault(walk->import, walk->number, fault->message);
        return true;
    }
    if (!obl_json_is(geometry->geometries, '['))
        return take_coordinates(walk, geometry->coordinates, system, error);
    obl_import_lose(walk->import, OBL_LOSS_SHAPES);
    for (const char *part = obl_json_first(geometry->geometries); part;
         part = obl_json_next(walk->json, part)) {
        Object object = open_object(walk, part);
        if (!take_geometry(walk, &object, system, error))
            return false;
    }
    return true;
}

static gint64 count_positions(Walk *walk, const char *coordinates) {
    gint64 count = 0;
    for (const char *part = first_part(coordinates); part; part = obl_json_next(walk->json, part))
        count += count_positions(walk, part);
    return MAX(count, 1);
}

static gint64 count_vertices(Walk *walk, const Object *geometry) {
    if (!obl_json_is(geometry->geometries, '['))
        return count_positions(walk, geometry->coordinates);
    gint64 count = 0;
    for (const char *part = obl_json_first(geometry->geometries); part;
         part = obl_json_next(walk->json, part)) {
        Object object = open_object(walk, part);
        count += count_vertices(walk, &object);
    }
    return count;
}

static int track_depth(const Object *geometry) {
    if (obl_json_equals(geometry->type, "MultiLineString"))
        return 2;
    return obl_json_equals(geometry->type, "LineString") ||
           obl_json_equals(geometry->type, "MultiPoint");
}

/* A bare geometry is its own feature. */
static bool take_feature(Walk *walk, const Object *feature, const OblSystem *system,
                         GError **error) {
    g_autoptr(GError) fault = NULL;
    if (!read_crs(walk, feature, &system, &fault)) {
        obl_import_fault(walk->import, walk->number, fault->message);
        return true;
    }
    if (obl_json_is(feature->geometry, 'n')) {
        obl_import_lose(walk->import, OBL_LOSS_BAD_ROWS);
        walk->import->sink->report(walk->import->sink, walk->number,
                                   _("The feature has no geometry, and is left out."), false);
        return true;
    }
    Object geometry = feature->geometry ? open_object(walk, feature->geometry) : *feature;
    if (feature->geometry && (geometry.id || geometry.properties || feature->coordinates))
        obl_import_lose(walk->import, OBL_LOSS_MEMBERS);
    obl_feature_values_start(walk->values, feature->id, feature->properties,
                             count_vertices(walk, &geometry), track_depth(&geometry));
    return take_geometry(walk, &geometry, system, error);
}

static bool survey_feature(Walk *walk, const Object *feature, const OblSystem *system,
                           GError **error) {
    return obl_feature_values_survey(walk->values, feature->properties, error);
}

typedef bool (*FeatureFunc)(Walk *walk, const Object *feature, const OblSystem *system,
                            GError **error);

static bool visit(Walk *walk, FeatureFunc take, const Object *feature, const OblSystem *system,
                  GError **error) {
    OblPointSink *sink = walk->import->sink;
    double done = (double)(feature->start - walk->json->text) / (double)walk->json->size;
    bool pauses = ++walk->number % FEATURES_A_PAUSE == 0 && sink->pause;
    return (!pauses || sink->pause(sink, done, error)) && take(walk, feature, system, error);
}

static void obey_recorded(Walk *walk, const Object *root) {
    walk->import->has_stated = false;
    for (const char *line = obl_json_first(root->recorded); line;
         line = obl_json_next(walk->json, line)) {
        obl_json_cell(walk->texts[0], line);
        obl_import_comment(walk->import, &(OblLine){walk->texts[0]->str});
    }
}

static bool visit_root(Walk *walk, FeatureFunc take, const Object *root, const OblSystem *system,
                       GError **error) {
    obey_recorded(walk, root);
    if (!obl_json_is(root->features, '['))
        return visit(walk, take, root, system, error);
    if (root->id || root->properties || root->geometry)
        obl_import_lose(walk->import, OBL_LOSS_MEMBERS);
    for (const char *at = obl_json_first(root->features); at; at = obl_json_next(walk->json, at)) {
        Object feature = open_object(walk, at);
        if (!visit(walk, take, &feature, system, error))
            return false;
    }
    return true;
}

static bool visit_all(Walk *walk, FeatureFunc take, GError **error) {
    const char *at = obl_json_first_root(walk->json);
    const bool is_sequence = obl_json_next(walk->json, at) != NULL;
    for (walk->number = 0; at; at = obl_json_next(walk->json, at)) {
        Object root = open_object(walk, at);
        const OblSystem *system = NULL;
        bool has_content =
            obl_json_is(root.features, '[') || root.geometry || root.coordinates || root.geometries;
        /* Other programs' lines may have coordinates too, in an order of their own. */
        if (!has_content || (is_sequence && !root.type))
            return obl_refuse(error, INVALID, _("This is JSON, but not GeoJSON"));
        if (!read_crs(walk, &root, &system, error) || !visit_root(walk, take, &root, system, error))
            return false;
    }
    return true;
}

bool obl_read_geojson(OblImport *import, GError **error) {
    g_autoptr(OblSpool) json = obl_json_load(import, error);
    if (!json)
        return false;
    g_autoptr(OblFeatureValues) values = obl_feature_values_new(import, json);
    g_autoptr(GString) first = g_string_new(NULL), second = g_string_new(NULL),
                       third = g_string_new(NULL);
    g_autoptr(GPtrArray) left_out = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    Walk walk = {import, json, values, {first, second, third}, .left_out = left_out};
    if (!visit_all(&walk, survey_feature, error))
        return false;
    OblFileInfo info = {OBL_FRAME_LLA,
                        true,
                        false,
                        obl_feature_values_titles(values),
                        .description = _("Read as GeoJSON, whose heights are ellipsoidal. Features "
                                         "are numbered in place of lines."),
                        .losses = OBL_LOSS_TYPES};
    if (!obl_import_begin(import, info, error) || !visit_all(&walk, take_feature, error))
        return false;
    tell_left_out(&walk);
    return true;
}
