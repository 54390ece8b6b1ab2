/* GeoJSON (RFC 7946): every position of every geometry. Its heights are ellipsoidal. */
#include "readers.h"

#include "cells.h"
#include "decimal.h"
#include "encoding.h"
#include "json-line.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

bool obl_is_geojson(const char *head) {
    head += strspn(head, " \t\r\n");
    if (head[0] != '{' && head[0] != '[')
        return false;
    /* Small objects, one a line, are positions for the reader of tables. */
    const char *line_end = head + strcspn(head, "\r\n");
    bool spans_lines = !memchr(head, head[0] == '{' ? '}' : ']', (size_t)(line_end - head));
    return spans_lines || strstr(head, "\"Feature") || strstr(head, "\"coordinates\"") ||
           strstr(head, "\"geometries\"") || g_str_has_prefix(head, "[[");
}

typedef struct {
    OblImport *import;
    GPtrArray *titles;
    OblRow row;
} Walk;

static JsonNode *member(JsonNode *node, const char *name) {
    return node && JSON_NODE_HOLDS_OBJECT(node)
               ? json_object_get_member(json_node_get_object(node), name)
               : NULL;
}

static JsonArray *array_of(JsonNode *node) {
    return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

/* Some programs put their numbers in quotes. */
static bool may_be_number(JsonNode *node) {
    return JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) != G_TYPE_BOOLEAN;
}

/* For g_free(). */
static char *text_of(JsonNode *node) {
    if (!node || JSON_NODE_HOLDS_NULL(node))
        return g_strdup("");
    if (json_node_get_value_type(node) == G_TYPE_STRING)
        return g_utf8_make_valid(json_node_get_string(node), -1);
    if (json_node_get_value_type(node) == G_TYPE_DOUBLE) {
        char digits[OBL_VALUE_SIZE];
        obl_decimal_write_exact(digits, json_node_get_double(node));
        return g_strdup(digits);
    }
    g_autofree char *text = json_to_string(node, FALSE);
    return g_utf8_make_valid(text, -1);
}

static bool take_position(Walk *walk, JsonArray *position, GError **error) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; position && i < MIN(json_array_get_length(position), 3); i++) {
        JsonNode *value = json_array_get_element(position, i);
        if (!may_be_number(value) && !(i == 2 && JSON_NODE_HOLDS_NULL(value))) {
            g_ptr_array_set_size(texts, 0);
            break;
        }
        g_ptr_array_add(texts, text_of(value));
    }
    g_autoptr(GError) fault = NULL;
    OblReading reading;
    if (texts->len < 2)
        (void)obl_refuse(&fault, INVALID,
                         _("A position needs longitude, latitude and perhaps a height"));
    else if (obl_looks_like_map_grid((const double[]){g_ascii_strtod(texts->pdata[0], NULL),
                                                      g_ascii_strtod(texts->pdata[1], NULL), 0}))
        return obl_refuse(error, FRAME,
                          _("This looks like a map grid such as UTM, which Oblate does not read"));
    else
        obl_import_values(OBL_FRAME_LLA,
                          (const char *const[]){texts->pdata[1], texts->pdata[0],
                                                texts->len > 2 ? texts->pdata[2] : NULL},
                          &reading, &fault);
    if (fault) {
        obl_import_fault(walk->import, walk->row.line, fault->message);
        return true;
    }
    OblRow row = walk->row;
    row.reading = &reading;
    return obl_import_row(walk->import, &row, error);
}

static bool take_coordinates(Walk *walk, JsonNode *node, GError **error) {
    JsonArray *array = array_of(node);
    if (!array || json_array_get_length(array) == 0 || !array_of(json_array_get_element(array, 0)))
        return take_position(walk, array, error);
    for (guint i = 0; i < json_array_get_length(array); i++)
        if (!take_coordinates(walk, json_array_get_element(array, i), error))
            return false;
    return true;
}

static bool take_geometry(Walk *walk, JsonNode *geometry, GError **error) {
    JsonArray *parts = array_of(member(geometry, "geometries"));
    for (guint i = 0; parts && i < json_array_get_length(parts); i++)
        if (!take_geometry(walk, json_array_get_element(parts, i), error))
            return false;
    return parts || take_coordinates(walk, member(geometry, "coordinates"), error);
}

static const char *name_key(JsonNode *properties) {
    static const char *const KEYS[] = {"name", "Name", "NAME"};
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++)
        if (member(properties, KEYS[i]))
            return KEYS[i];
    return "name";
}

static bool take_feature(Walk *walk, JsonNode *feature, guint index, GError **error) {
    JsonNode *properties = member(feature, "properties"),
             *label = member(properties, name_key(properties));
    g_autofree char *name = text_of(label ? label : member(feature, "id"));
    g_autoptr(GPtrArray) extras = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < walk->titles->len; i++)
        g_ptr_array_add(extras, text_of(member(properties, walk->titles->pdata[i])));
    walk->row =
        (OblRow){index + 1, *name ? name : NULL, NULL, NULL, (const char *const *)extras->pdata};
    return take_geometry(walk, member(feature, "geometry") ? member(feature, "geometry") : feature,
                         error);
}

static bool collect_titles(JsonNode *feature, GPtrArray *titles, GError **error) {
    JsonNode *properties = member(feature, "properties");
    g_autoptr(GList) keys = properties && JSON_NODE_HOLDS_OBJECT(properties)
                                ? json_object_get_members(json_node_get_object(properties))
                                : NULL;
    for (GList *key = keys; key && titles->len <= OBL_MAX_COLUMNS; key = key->next)
        if (!g_str_equal(key->data, name_key(properties)) && g_utf8_validate(key->data, -1, NULL) &&
            !g_ptr_array_find_with_equal_func(titles, key->data, g_str_equal, NULL))
            g_ptr_array_add(titles, key->data);
    return titles->len <= OBL_MAX_COLUMNS ||
           obl_refuse(error, INVALID, _("The features have more than 512 different properties"));
}

/* The parser recurses, so the depth is measured first. */
static bool check_nesting(const GString *text, GError **error) {
    int depth = 0;
    char quote = 0; /* the parser also takes single quotes */
    for (const char *at = text->str; at < text->str + text->len && depth <= OBL_MAX_NESTING; at++) {
        if (quote && *at == '\\')
            at++;
        else if (*at == '"' || *at == '\'')
            quote = !quote ? *at : quote == *at ? '\0' : quote;
        else if (!quote && *at == '/')
            return obl_refuse(error, INVALID, _("The JSON is not valid: %s"), "/");
        else if (!quote)
            depth = MAX(depth + (*at == '[' || *at == '{') - (*at == ']' || *at == '}'), 0);
    }
    return depth <= OBL_MAX_NESTING ||
           obl_refuse(error, INVALID, _("The file is nested more than 64 levels deep"));
}

static bool load(OblImport *import, JsonParser *parser, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    size_t size;
    for (const char *piece; (piece = obl_lines_take_piece(import->lines, &size));)
        g_string_append_len(text, piece, (gssize)size);
    const char *encoding = obl_lines_encoding(import->lines);
    if (encoding && !obl_encoding_is_wide(encoding) && !g_str_equal(encoding, "UTF-8")) {
        g_autofree char *converted =
            g_convert(text->str, (gssize)text->len, "UTF-8", encoding, NULL, NULL, error);
        if (!converted)
            return false;
        g_string_assign(text, converted);
    }
    if (!obl_lines_check(import->lines, error) || !check_nesting(text, error) ||
        !obl_json_check_integers(text->str, error))
        return false;
    if (!g_utf8_validate_len(text->str, text->len, NULL))
        return obl_refuse(
            error, INVALID,
            _("The line does not fit the file’s encoding; name the right one with --encoding"));
    g_autoptr(GError) cause = NULL;
    if (json_parser_load_from_data(parser, text->str, (gssize)text->len, &cause))
        return true;
    g_autofree char *message = g_utf8_make_valid(cause->message, -1);
    return obl_refuse(error, INVALID, _("The JSON is not valid: %s"),
                      message + (g_str_has_prefix(message, "<data>:") ? strlen("<data>:") : 0));
}

bool obl_read_geojson(OblImport *import, GError **error) {
    g_autoptr(JsonParser) parser = json_parser_new();
    if (!load(import, parser, error))
        return false;
    JsonNode *root = json_parser_get_root(parser);
    JsonArray *features = array_of(member(root, "features"));
    if (!features && !member(root, "geometry") && !member(root, "coordinates") &&
        !member(root, "geometries"))
        return obl_refuse(error, INVALID, _("This is JSON, but not GeoJSON"));
    g_autofree char *crs = text_of(member(member(member(root, "crs"), "properties"), "name"));
    if (*crs && !g_regex_match_simple("CRS84|:(4326|4979|4258|4937|4269|4490|7844)$", crs, 0, 0))
        return obl_refuse(
            error, FRAME,
            _("The file is in %s, which may be a map grid; Oblate reads longitude and latitude"),
            crs);

    guint count = features ? json_array_get_length(features) : 1;
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (guint i = 0; i < count; i++)
        if (!collect_titles(features ? json_array_get_element(features, i) : root, titles, error))
            return false;
    OblFileInfo info = {OBL_FRAME_LLA, true, false, (const char *const *)titles->pdata,
                        .description = _("Read as GeoJSON, whose heights are ellipsoidal. Features "
                                         "are numbered in place of lines.")};
    if (!obl_import_begin(import, info, error))
        return false;
    Walk walk = {import, titles};
    for (guint i = 0; i < count; i++)
        if (!take_feature(&walk, features ? json_array_get_element(features, i) : root, i, error))
            return false;
    return true;
}
