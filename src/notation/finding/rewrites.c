#include "rewrites.h"

#include <glib.h>

#define NUMBER "([-+]?\\d+\\.?\\d*(?:e[-+]?\\d+)?)"
#define PAIR "\\s*" NUMBER "\\s*,\\s*" NUMBER "\\s*"
#define NAMESPACE "(?:new\\s+)?(?:\\w+(?:\\.|::))*"
#define ARGUMENTS "\\((?:\\[|c\\()?" PAIR "(?:,([^)\\]]*))?[\\])]?\\);?$"
#define FINE "[-+]?\\d+\\.\\d{4}"
#define TIMESTAMP "\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?Z?)?"
#define ACCURACY "\\d+(?:[.,]\\d+)?\\s?(?:[cm]?m|ft)"
#define LETTER "\\s*(?-i:([NSEW]))(?!\\p{L})"

/* Applied in this order, each wherever it matches. */
static const char *const REWRITES[][2] = {
    /* Fences and quotes from chats and wikis; normalising has made the backticks into other quotes.
     */
    {"^(?:\"'|')\\w*\\n(.*)\\n(?:\"'|')$", "\\1"},
    {"^(?:Out ?\\[\\d+\\]:|ans =|\\w+ ?(?:=|<-)(?=\\s*[\\[(\\p{L}]))\\s*(?=[^=]*$)", ""},
    {"^<georss:point>([^<]*)</georss:point>$", "\\1"},
    {"^<(?:Quantity|EarthLocation) [(\\[]" PAIR ","
     "\\s*" NUMBER "[)\\]] (k?m)>$",
     "ECEF \\1 \\4; \\2 \\4; \\3 \\4"},
    {"^<" PAIR "> \\+/- .*", "\\1, \\2"}, /* Apple's CLLocation */
    {"^<(.*)>$", "\\1"},
    {"^" TIMESTAMP "[,;\\s]+(?=" FINE ")|(?<=\\d)[,;\\s]+" TIMESTAMP "$", ""},
    {"^% ?ref pos *: *", ""},
    {"&deg;", "°"},
    {"(?<=\\d) ?(?:[×x*·] ?10\\^|\\*\\^)(?=[-+]?\\d)", "e"},
    {"^(?:xyz|ecef) ?[(\\[](k?m)[)\\]] ?[:=]?\\s*" NUMBER ",?\\s+" NUMBER ",?\\s+" NUMBER "$",
     "ECEF \\2 \\1; \\3 \\1; \\4 \\1"},
    {"^geography::Point\\(" PAIR ",\\s*4326\\)$", "\\1, \\2"},
    {"^[📍📌]\\s*", ""},
    {"^\\{\\{coord ?\\|([\\d.|]+[NS]\\|[\\d.|]+[EW])(?:\\|(?!.*globe)[^{}]*)?\\}\\}$", "\\1"},
    {"\\|(?=[\\d.|NS]*[EW]$)", " "},
    {"^(?:\\[1\\]|(?:\\[,\\d\\]\\s+)+\\[1,\\])\\s+", ""},
    {"(?:^|(?<=\\n))\\$(\\w+)\\n\\[1\\] +", "\\1="},
    {"(?<=\\w)\\{Float\\d+\\}(?=\\()", ""},
    {NAMESPACE "(?:float\\d*|double|decimal)\\('?" NUMBER "'?\\)", "\\1"},
    {"(?<=\\d) ?\\* ?(?:u|units)\\.(deg|rad|k?m)\\b", " \\1"},
    {"(\\.\\d+)(?-i:f)(?=\\s*[,;)}])", "\\1"},
    {"^3-element [\\w{}, ]+:\\s*", ""},
    {"\\[\\s*\\[([^][,]+)\\],?\\s*\\[([^][,]+)\\],?\\s*\\[([^][,]+)\\]\\s*\\]", "[\\1, \\2, \\3]"},
    {",\\s*(?:dtype|device|shape)=[^)]*", ""},
    {"(?<=\\d)d([-+]\\d\\d)(?!\\d)", "e\\1"},
    {"^1\\.0e([-+]\\d+) \\*\\s+([-\\d.]+)\\s+([-\\d.]+)\\s+([-\\d.]+)$", "\\2e\\1 \\3e\\1 \\4e\\1"},
    /* Calls whose name gives the order, that give none, or whose arguments are named. */
    {"(folium\\.\\w+|setView)\\((?:location=)?(\\[[^][]*\\])[^()]*\\)", "\\1(\\2)"},
    {"^ST_SetSRID\\((.*),\\s*4326\\)$", "\\1"},
    {"^ST_Point\\(" PAIR "\\)$", "lon=\\1; lat=\\2"}, /* a third argument would be its system */
    {"^" NAMESPACE "(?:" OBL_LATITUDE_FIRST_CALL ")" ARGUMENTS, "lat=\\1; lon=\\2;\\3"},
    {"^" NAMESPACE "(?:" OBL_LONGITUDE_FIRST_CALL ")" ARGUMENTS, "lon=\\1; lat=\\2;\\3"},
    {"^" NAMESPACE
     "(?:array|tensor|matrix|vec(?:tor)?\\d?[df]?(?: \\w+)?|cartesian3|list|tuple|c)\\((.*)\\);?$",
     "\\1"},
    {"^" NAMESPACE "\\w+ ?[({]\\s*(\\w+ ?[=:][^(){}]*)[)}];?$", "\\1"},
    {"^\"?coordinates\"\\s*:\\s*(\\[[^\\[\\]]*\\]),?$", "{\"type\":\"Point\",\"coordinates\":\\1}"},
    {"^\"?(\\w+\"\\s*:[^{}]*?),?$", "{\"\\1}"},
    {"(?<=\\d)\\.(?=\\s*[,\\]]|\\s)(?=[^\\p{L}]*$)", ""},
    {"(?<=\\d)\\s+,", ","},
    /* What follows the values: cct's missing time, RINEX's label, an accuracy. */
    {"^(\\S+\\s+\\S+\\s+\\S+)\\s+inf$", "\\1"},
    {"^([-+\\d. ]+)APPROX POSITION XYZ$", "ECEF \\1"},
    {"[\\s,(]*(?:±|\\+/-)\\s?" ACCURACY "\\)?", " "},
    {"[\\s,(]+(?:accuracy:? ?" ACCURACY "|" ACCURACY " accuracy)\\)?$", ""},
    {"^@?(" FINE "\\d*," FINE "\\d*),[\\d.]+z$", "\\1"}, /* a map's zoom */
    {"^(" FINE "\\d*°?[NS]?),? (" FINE "\\d*°?[EW]?),? " NUMBER " ?(m|ft) "
     "\\(?(?:(hae|a?msl|asl)|(a)\\.(s)\\.(l)\\.?|above (sea) level)\\)?$",
     "lat=\\1; lon=\\2; height \\5\\6\\7\\8\\9=\\3 \\4"},
    /* Marks that are left out or stood in for, where a letter shows an angle. */
    {"(?<=\\d)\\*(?=[\\d\\s.'\"]*[NSEW])", "°"},
    {"(?<![\\d.'\"°])(\\d{1,3}) (\\d{1,2})(?:'|m) ?(\\d{1,2}(?:\\.\\d+)?)(?:\"|(?-i:s))" LETTER,
     "\\1°\\2'\\3\"\\4"},
    {"(?<![\\d.,])(\\d{1,3}),(\\d{1,2}\\.\\d+)" LETTER, "\\1°\\2'\\3"},
    {"(?<![\\d.,])(\\d{1,3})([.,])(\\d\\d)\\2(\\d\\d(?:\\.\\d+)?)" LETTER, "\\1°\\3'\\4\"\\5"},
    {"(?-i:([NSEW]))\\s+-\\s+(?=\\d)", "\\1; "},
};

static const char *const LINE_REWRITES[][2] = {
    {"(?<=\\w) <- ", " = "},
    {"\\('(\\w+)', '?" NUMBER "'?\\)", " \\1=\\2;"},
    {"(?<==\")(\\d{1,3}),(\\d{1,2}\\.\\d+)" LETTER, "\\1°\\2'\\3"}, /* XMP */
};

static char *rewrite(const char *text, const char *const rules[][2], GRegex **cache, size_t count) {
    char *result = g_strdup(text);
    for (size_t i = 0; i < count && result; i++) {
        if (g_once_init_enter(&cache[i]))
            g_once_init_leave(&cache[i],
                              g_regex_new(rules[i][0], G_REGEX_CASELESS | G_REGEX_DOTALL, 0, NULL));
        g_autofree char *before = result;
        result = g_regex_replace(cache[i], before, -1, 0, rules[i][1], 0, NULL);
    }
    return result;
}

char *obl_rewrite_line(const char *line) {
    static GRegex *cache[G_N_ELEMENTS(LINE_REWRITES)];
    return rewrite(line, LINE_REWRITES, cache, G_N_ELEMENTS(cache));
}

char *obl_rewrite_for_strict(const char *text) {
    static GRegex *cache[G_N_ELEMENTS(REWRITES)];
    g_autofree char *result = rewrite(text, REWRITES, cache, G_N_ELEMENTS(cache));
    return result && !g_str_equal(g_strstrip(result), text) ? g_steal_pointer(&result) : NULL;
}
