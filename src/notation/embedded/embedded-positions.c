#include "embedded-positions.h"

#include "decimal.h"
#include "json-line.h"
#include "reading.h"
#include "vocabulary.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#define NUMBER "([-+]?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)"
#define COMMA "(?:,[ +]*|~)"
#define GOOGLE_OR_APPLE "^https?://[^/]*(?:google|apple)\\."

/* The first pattern that matches wins, so markers come before the centre of the view. */
static const struct {
    const char *pattern, *replacement;
    unsigned notes;
} FORMS[] = {
    {"^geo:0,0\\?(?:.*&)?q=" NUMBER COMMA NUMBER "(?:[(&].*)?$", "lat=\\1; lon=\\2", 0},
    {"^geo:(?!0,0\\?(?:.*&)?q=)(?!.*;crs=(?!wgs84))" NUMBER ", *" NUMBER "(?:[;?].*)?$",
     "lat=\\1; lon=\\2", 0},
    {"^geo:(?!.*;crs=(?!wgs84))" NUMBER ", *" NUMBER ", *" NUMBER "(?:[;?].*)?$",
     "lat=\\1; lon=\\2; h=\\3", 0},

    {"^https?:(?=.*[?&#]mlat=" NUMBER "(?:[&#]|$))(?=.*[?&#]mlon=" NUMBER "(?:[&#]|$))",
     "lat=\\1; lon=\\2", 0},
    {"^https?:.*!3d" NUMBER "!4d" NUMBER, "lat=\\1; lon=\\2", 0},
    {GOOGLE_OR_APPLE
     ".*(?:[?&](?:q|query|destination|daddr|coordinate)=(?:loc:)?|/(?:place|search)/)" NUMBER COMMA
         NUMBER "(?:[&#/?(]|$)",
     "lat=\\1; lon=\\2", 0},
    {"^https?://[^/]*bing\\..*[?&]sp=point\\." NUMBER "_" NUMBER, "lat=\\1; lon=\\2", 0},
    {"^https?://[^/]*yandex\\..*[?&]pt=" NUMBER "," NUMBER, "lat=\\2; lon=\\1", 0},
    {"^https?:(?=.*[?&#]lat(?:itude)?=" NUMBER "(?:[&#]|$))(?=.*[?&#](?:lon|lng|longitude)=" NUMBER
     "(?:[&#]|$))",
     "lat=\\1; lon=\\2", 0},
    {"^https?:.*[#&]map=[\\d.]+/" NUMBER "/" NUMBER, "lat=\\1; lon=\\2", OBL_NOTE_MAP_CENTRE},
    {GOOGLE_OR_APPLE ".*(?:/@|[?&](?:ll|center)=)" NUMBER COMMA NUMBER, "lat=\\1; lon=\\2",
     OBL_NOTE_MAP_CENTRE},
    {"^https?://[^/]*bing\\..*[?&]cp=" NUMBER "~" NUMBER, "lat=\\1; lon=\\2", OBL_NOTE_MAP_CENTRE},
    {"^https?://[^/]*yandex\\..*[?&]ll=" NUMBER "," NUMBER, "lat=\\2; lon=\\1",
     OBL_NOTE_MAP_CENTRE},

    {"^srid=4978;\\s*point\\s*z?\\s*\\(\\s*" NUMBER "\\s+" NUMBER "\\s+" NUMBER "\\s*\\)$",
     "x=\\1; y=\\2; z=\\3", 0},
    {"^(?:srid=(?:4326|4979);\\s*)?point\\s*\\(\\s*" NUMBER "\\s+" NUMBER "\\s*\\)$",
     "lat=\\2; lon=\\1", 0},
    {"^(?:srid=(?:4326|4979);\\s*)?point\\s*m\\s*\\(\\s*" NUMBER "\\s+" NUMBER "\\s+" NUMBER
     "\\s*\\)$",
     "lat=\\2; lon=\\1", 0},
    {"^(?:srid=(?:4326|4979);\\s*)?point\\s*(?:zm?)?\\s*\\(\\s*" NUMBER "\\s+" NUMBER "\\s+" NUMBER
     "(?:\\s+" NUMBER ")?\\s*\\)$",
     "lat=\\2; lon=\\1; h=\\3", 0},
};

static GRegex *compiled(GRegex **cache, const char *pattern) {
    if (g_once_init_enter(cache))
        g_once_init_leave(cache, g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL));
    return *cache;
}

static char *unwrap_by_pattern(const char *text, unsigned *notes) {
    static GRegex *cache[G_N_ELEMENTS(FORMS)];
    g_autofree char *unescaped = g_uri_unescape_string(text, NULL);
    if (unescaped && g_utf8_validate(unescaped, -1, NULL))
        text = unescaped;
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        g_autoptr(GMatchInfo) match = NULL;
        if (g_regex_match(compiled(&cache[i], FORMS[i].pattern), text, 0, &match)) {
            *notes |= FORMS[i].notes;
            return g_match_info_expand_references(match, FORMS[i].replacement, NULL);
        }
    }
    return NULL;
}

/* The signs become letters, beside which the reader knows DDMM and DDMMSS by their width. */
static char *unwrap_iso_6709(const char *text) {
    static GRegex *cache;
    GRegex *regex = compiled(
        &cache, "^([-+])((?:\\d\\d){1,3}(?:\\.\\d+)?)([-+])(\\d(?:\\d\\d){1,3}(?:\\.\\d+)?)"
                "([-+]\\d+(?:\\.\\d+)?)?(?:CRSWGS_?84)?/?$");
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text, 0, &match))
        return NULL;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    return g_strdup_printf("%s%c; %s%c; %s", parts[2], *parts[1] == '-' ? 'S' : 'N', parts[4],
                           *parts[3] == '-' ? 'W' : 'E', parts[5] ? parts[5] : "");
}

static bool append_member(GString *out, const char *label, JsonNode *node) {
    if (!JSON_NODE_HOLDS_VALUE(node) || json_node_get_value_type(node) == G_TYPE_BOOLEAN)
        return false;
    char number[OBL_VALUE_SIZE];
    obl_decimal_write_exact(number, json_node_get_double(node));
    const char *string = json_node_get_string(node);
    g_string_append_printf(out, "%s=%s; ", label, string ? string : number);
    return true;
}

static bool append_geojson_point(GString *out, JsonNode *coordinates) {
    static const char *const ORDER[] = {"lon", "lat", "h"};
    if (!JSON_NODE_HOLDS_ARRAY(coordinates))
        return false;
    JsonArray *array = json_node_get_array(coordinates);
    guint count = json_array_get_length(array);
    for (guint i = 0; i < MIN(count, 3); i++)
        if (!append_member(out, ORDER[i], json_array_get_element(array, i)))
            return false;
    return out->len > 0;
}

static bool has_type(JsonObject *object, const char *type) {
    JsonNode *node = json_object_get_member(object, "type");
    return node && JSON_NODE_HOLDS_VALUE(node) && g_strcmp0(json_node_get_string(node), type) == 0;
}

/* The object's own coordinates, or else those of the one member that holds a position. */
static bool append_object(GString *out, JsonNode *node) {
    static const char *const HOLDERS[] = {"geometry", "ecef",     "lla",    "enu",
                                          "location", "position", "coords", "coordinates"};
    if (!node || !JSON_NODE_HOLDS_OBJECT(node))
        return false;
    JsonObject *object = json_node_get_object(node);
    if (has_type(object, "Point") && json_object_has_member(object, "coordinates"))
        return append_geojson_point(out, json_object_get_member(object, "coordinates"));

    g_autoptr(GList) names = json_object_get_members(object);
    for (GList *name = names; name; name = name->next) {
        const OblWord *word = g_utf8_validate(name->data, -1, NULL)
                                  ? obl_position_word(name->data, strlen(name->data))
                                  : NULL;
        if (word && word->label)
            append_member(out, name->data, json_object_get_member(object, name->data));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(HOLDERS) && out->len == 0; i++)
        append_object(out, json_object_get_member(object, HOLDERS[i]));
    return out->len > 0;
}

static char *unwrap_json(const char *text, GError **error) {
    g_autoptr(JsonParser) parser = json_parser_new_immutable();
    if (!json_parser_load_from_data(parser, text, -1, NULL))
        return NULL; /* {lat: 49, lon: 8} is still labelled values */
    if (!obl_json_check_integers(text, error))
        return NULL;
    g_autoptr(GString) out = g_string_new(NULL);
    if (append_object(out, json_parser_get_root(parser)))
        return g_strdup(out->str);
    (void)obl_refuse(
        error, INVALID,
        _("The JSON holds no position; use keys such as lat, lon and h, or x, y and z"));
    return NULL;
}

static bool starts_with(const char *text, const char *prefix) {
    return g_ascii_strncasecmp(text, prefix, strlen(prefix)) == 0;
}

char *obl_unwrap(const char *text, unsigned *notes, GError **error) {
    if (*text == '{' && strchr(text, '"'))
        return unwrap_json(text, error);
    if ((*text == '+' || *text == '-') && strpbrk(text + 1, "+-"))
        return unwrap_iso_6709(text);

    const char *complaint = NULL;
    if (starts_with(text, "geo:"))
        complaint = _("The geo: URI holds no WGS 84 latitude and longitude");
    else if (starts_with(text, "http:") || starts_with(text, "https:"))
        complaint = _(
            "The link holds no coordinates that Oblate knows; open it and copy them from the map");
    else if (starts_with(text, "point") || starts_with(text, "srid="))
        complaint = _("The WKT is not one point in longitude and latitude");
    if (!complaint)
        return NULL;
    char *unwrapped = unwrap_by_pattern(text, notes);
    if (!unwrapped)
        (void)obl_refuse(error, INVALID, "%s", complaint);
    return unwrapped;
}
