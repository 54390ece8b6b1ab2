#include "links.h"

#include "keyed-values.h"
#include "normalise.h"
#include "phrases.h"
#include "search.h"

#include <glib/gi18n.h>

#define NUMBER "[-+]?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?"
#define LAT "(?<lat>" NUMBER ")"
#define LON "(?<lon>" NUMBER ")"
#define COMMA "(?:,[ +]*|~)"
#define END "(?:[&#/?(]|$)"
#define HOST(names) "^https?://[^/]*(?:" names ")\\..*"
/* Others, such as Yandex, put longitude first; so a pair of numbers is read only on these. */
#define LATITUDE_FIRST HOST("google|apple|openstreetmap|osm|waze|bing")
/* Where a search or a marker stands, which may be in any notation. */
#define SEARCH                                                                                     \
    "(?:[?&](?:q|query|where1|destination|daddr|coordinate|marker)=(?:loc:)?|/(?:place|search)/)"
#define MARKED "(?<marked>[^&#/?(]*(?:°|\\d[ +]?[NS])[^&#/?(]*)"

typedef enum { MARKER, BY_KEYS, CENTRE, DISPLACED, ROUTE } Meaning;

/* The first that gives a position wins, so markers come before the centre of the view. */
static const struct {
    const char *pattern;
    Meaning meaning;
} FORMS[] = {
    {HOST("baidu|amap|map\\.qq"), DISPLACED},
    {HOST("google") "/dir/[^/@?]+/[^/@?]+/", ROUTE},
    {"^geo:.*[?&]q=" LAT COMMA LON END},
    {"^geo:.*[?&]q=" MARKED},
    {"^geo:(?![-+0.]+, *[-+0.]+[^?]*\\?(?:.*&)?q=)(?!.*;crs=(?!wgs84))" LAT ", *" LON
     "(?:, *(?<h>" NUMBER "))?(?:[;?&].*)?$"},
    {"^https?:(?=.*[?&#]mlat=" LAT "(?:[&#]|$))(?=.*[?&#]mlon=" LON "(?:[&#]|$))"},
    {HOST("geohack") "[?&]params=(?!.*globe:(?!earth))(?<marked>[\\d._]+[NS]_[\\d._]+[EW])"},
    {"^https?:.*!3d" LAT "!4d" LON},
    {LATITUDE_FIRST SEARCH LAT "(?:" COMMA "|[ +]+)" LON END},
    {"^https?:.*" SEARCH MARKED},
    {HOST("mapy") "[?&]source=coor&id=" LON "," LAT},
    {HOST("bing") "[?&]sp=point\\." LAT "_" LON},
    {HOST("yandex") "[?&](?:pt|\\w+\\[point\\])=" LON "," LAT},
    {HOST("yandex") "[?&]text=" LAT "(?:" COMMA "|[ +]+)" LON END},
    {"^https?:", BY_KEYS},
    {"^https?:.*[#&]map=[\\d.]+/" LAT "/" LON, CENTRE},
    {LATITUDE_FIRST "(?:/@|[?&](?:ll|center|cp)=)" LAT COMMA LON, CENTRE},
    {HOST("mapy") "[?&]x=" LON "&y=" LAT, CENTRE},
    {HOST("yandex") "[?&]ll=" LON "," LAT, CENTRE},
};

/* In a link, a single letter or a height is as likely a tile, a zoom or a number of pixels. */
static void add_parameters(OblKeyedValues *values, const char *link) {
    g_auto(GStrv) parameters = g_strsplit_set(link + strcspn(link, "?#"), "?&#", -1);
    for (char **key = parameters; *key; key++) {
        char *sign = strchr(*key, '=');
        if (!sign || sign - *key < 2)
            continue;
        *sign = '\0';
        OblPhrase phrase = obl_read_phrase(*key);
        if (phrase.role == OBL_ROLE_SYSTEM || phrase.label == OBL_LABEL_LAT ||
            phrase.label == OBL_LABEL_LON)
            obl_keyed_add(values, *key, sign + 1);
    }
}

static void add_groups(OblKeyedValues *values, const GMatchInfo *match) {
    static const char *const GROUPS[] = {"lat", "lon", "h"};
    for (size_t i = 0; i < G_N_ELEMENTS(GROUPS); i++) {
        g_autofree char *value = g_match_info_fetch_named(match, GROUPS[i]);
        obl_keyed_add(values, GROUPS[i], value ? value : "");
    }
}

/* A search may as well be an address, so a refusal means nothing. */
static bool read_marked(const GMatchInfo *match, const OblReadOptions *options,
                        OblReading *reading) {
    g_autofree char *marked = g_match_info_fetch_named(match, "marked");
    g_autofree char *normal = marked ? obl_normalise(g_strdelimit(marked, "+_", ' '), NULL) : NULL;
    return normal && obl_search_position(normal, options, reading, NULL) &&
           reading->position.frame == OBL_FRAME_LLA;
}

bool obl_read_link(const char *text, const OblReadOptions *options, OblReading *reading,
                   GError **error) {
    static GRegex *cache[G_N_ELEMENTS(FORMS)];
    g_autofree char *unescaped = g_uri_unescape_string(text, NULL);
    const char *link = unescaped && g_utf8_validate(unescaped, -1, NULL) ? unescaped : text;
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        if (g_once_init_enter(&cache[i]))
            g_once_init_leave(&cache[i], g_regex_new(FORMS[i].pattern, G_REGEX_CASELESS, 0, NULL));
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(cache[i], link, 0, &match))
            continue;
        if (FORMS[i].meaning == DISPLACED)
            return obl_refuse(
                error, FRAME,
                _("This map’s coordinates are displaced by hundreds of metres on purpose"));
        if (FORMS[i].meaning == ROUTE)
            return obl_refuse(
                error, AMBIGUOUS,
                _("The link is a route between several places; copy one of them from the map"));
        if (read_marked(match, options, reading))
            return true;
        g_autoptr(OblKeyedValues) values = obl_keyed_new();
        if (FORMS[i].meaning == BY_KEYS)
            add_parameters(values, link);
        else
            add_groups(values, match);
        if (!obl_keyed_has_position(values))
            continue;
        bool read = obl_keyed_read(values, options, reading, error);
        reading->notes |= FORMS[i].meaning == CENTRE ? OBL_NOTE_MAP_CENTRE : 0;
        return read;
    }
    return obl_refuse(error, INVALID, "%s",
                      g_ascii_tolower(*text) == 'g'
                          ? _("The geo: URI holds no WGS 84 latitude and longitude")
                          : _("The link holds no coordinates that Oblate knows; open it and copy "
                              "them from the map"));
}
