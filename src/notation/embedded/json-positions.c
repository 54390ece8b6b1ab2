#include "json-positions.h"

#include "decimal.h"
#include "json-line.h"
#include "key-conventions.h"
#include "keyed-values.h"
#include "phrases.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

/* {lat: 49, lon: 8} is no JSON, but still labelled values. */
bool obl_is_json_object(const char *text) {
    if (*text != '{' || !strpbrk(text, "\"'"))
        return false;
    g_autoptr(JsonParser) parser = json_parser_new_immutable();
    return json_parser_load_from_data(parser, text, -1, NULL);
}

static JsonNode *member(JsonNode *node, const char *name) {
    return node && JSON_NODE_HOLDS_OBJECT(node)
               ? json_object_get_member(json_node_get_object(node), name)
               : NULL;
}

static bool add_value(OblKeyedValues *values, const char *key, JsonNode *node) {
    if (!node || !JSON_NODE_HOLDS_VALUE(node) || json_node_get_value_type(node) == G_TYPE_BOOLEAN)
        return false;
    char number[OBL_VALUE_SIZE];
    obl_decimal_write_exact(number, json_node_get_double(node));
    obl_keyed_add(values, key, json_node_get_string(node) ? json_node_get_string(node) : number);
    return true;
}

/* As Esri, GeoJSON of 2008 and PROJJSON name it. */
static bool add_system(OblKeyedValues *values, JsonNode *node) {
    static const char *const KEYS[] = {"latestWkid", "wkid", "code",      "name",
                                       "wkt",        "href", "properties"};
    if (!node || add_value(values, "crs", node))
        return node != NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++)
        if (add_system(values, member(node, KEYS[i])))
            return true;
    return JSON_NODE_HOLDS_OBJECT(node) && obl_keyed_add(values, "crs", "{…}");
}

/* "altitude": {"value": 600, "unit": "ft"} gives the keys "altitude value" and "altitude unit". */
static void add_members(OblKeyedValues *values, const char *outer, JsonNode *node) {
    g_autoptr(GList) names = json_object_get_members(json_node_get_object(node));
    for (GList *name = names; name; name = name->next) {
        JsonNode *value = member(node, name->data);
        g_autofree char *key = g_strjoin(" ", outer, name->data, NULL);
        if (add_value(values, key, value) || !JSON_NODE_HOLDS_OBJECT(value) ||
            !g_utf8_validate(key, -1, NULL))
            continue;
        OblRole role = obl_read_phrase(key).role;
        if (role == OBL_ROLE_SYSTEM)
            add_system(values, value);
        else if (role == OBL_ROLE_COORDINATE)
            add_members(values, key, value);
    }
}

static bool is_geojson_point(JsonNode *node) {
    JsonNode *type = member(node, "type"), *coordinates = member(node, "coordinates");
    return type && JSON_NODE_HOLDS_VALUE(type) &&
           g_strcmp0(json_node_get_string(type), "Point") == 0 && coordinates &&
           JSON_NODE_HOLDS_ARRAY(coordinates);
}

/* The object's own coordinates, or else those of the first member that holds a position. What the
 * objects round it say still holds. */
static bool add_object(OblKeyedValues *values, JsonNode *node, bool on_grid) {
    static const char *const HOLDERS[] = {"geometry", "ecef",     "lla",    "enu",
                                          "location", "position", "coords", "coordinates",
                                          "coord",    "geo",      "gps"};
    static const char *const AXES[] = {"x", "y", "z"};
    if (!node || !JSON_NODE_HOLDS_OBJECT(node))
        return false;
    if (is_geojson_point(node) && !obl_keyed_has_system(values) && !on_grid)
        obl_keyed_add(values, "crs", "CRS84");
    add_members(values, "", node);
    JsonArray *point =
        is_geojson_point(node) ? json_node_get_array(member(node, "coordinates")) : NULL;
    for (guint i = 0; point && i < MIN(json_array_get_length(point), 3); i++)
        add_value(values, AXES[i], json_array_get_element(point, i));
    for (size_t i = 0; i < G_N_ELEMENTS(HOLDERS) && !obl_keyed_has_position(values); i++)
        add_object(values, member(node, HOLDERS[i]), on_grid);
    return obl_keyed_has_position(values);
}

bool obl_read_json_position(const char *text, const OblReadOptions *options, OblReading *reading,
                            GError **error) {
    g_autoptr(JsonParser) parser = json_parser_new_immutable();
    g_autoptr(OblKeyedValues) values = obl_keyed_new();
    if (!obl_json_check_integers(text, error))
        return false;
    g_autofree char *plain = obl_spell_out_conventions(text);
    if (!json_parser_load_from_data(parser, plain, -1, NULL) ||
        !add_object(values, json_parser_get_root(parser),
                    options->frame_known && options->frame == OBL_FRAME_GRID))
        return obl_refuse(
            error, INVALID,
            _("The JSON holds no position; use keys such as lat, lon and h, or x, y and z"));
    return obl_keyed_read(values, options, reading, error);
}
