#include "mentions.h"

#include <stdbool.h>

#define GAP "[-_ ]?"
#define NAD83 "nad" GAP "(?:19)?83" GAP
#define BY_YEAR "by year"
#define AS_WRITTEN "as written"

/* How people write the usual datums. */
static const struct {
    const char *pattern, *definition;
} DATUMS[] = {
    {"wgs" GAP "(?:19)?84(?! ?\\(g)|crs:?84h?", "EPSG:4326"},
    {"wgs" GAP "(?:19)?72", "EPSG:4322"},
    {"etrs" GAP "(?:19)?89", "EPSG:4258"},
    {NAD83 "\\(?2011\\)?", "EPSG:6318"},
    {NAD83 "\\(?(?:nsrs" GAP ")?2007\\)?", "EPSG:4759"},
    {NAD83 "\\(?cors" GAP "96\\)?", "EPSG:6783"},
    {NAD83 "\\(?harn\\)?", "EPSG:4152"},
    {NAD83 "\\(?csrs\\)?(?!\\)?v)", "EPSG:4617"},
    {NAD83 "\\(?pa11\\)?", "EPSG:6322"},
    {NAD83 "\\(?ma11\\)?", "EPSG:6325"},
    {"nad" GAP "(?:19)?83", "EPSG:4269"},
    {"nad" GAP "(?:19)?27", "EPSG:4267"},
    {"ed" GAP "(?:19)?50", "EPSG:4230"},
    {"osgb" GAP "(?:19)?36", "EPSG:4277"},
    {"dhdn|potsdam" GAP "datum", "EPSG:4314"},
    {"gda" GAP "(?:19)?94", "EPSG:4283"},
    {"gda" GAP "2020", "EPSG:7844"},
    {"agd" GAP "(?:19)?66", "EPSG:4202"},
    {"agd" GAP "(?:19)?84", "EPSG:4203"},
    {"cgcs" GAP "2000", "EPSG:4490"},
    {"beijing" GAP "(?:19)?54", "EPSG:4214"},
    {"xi'?an" GAP "(?:19)?80", "EPSG:4610"},
    {"sk" GAP "42|pulkovo" GAP "(?:19)?42", "EPSG:4284"},
    {"pz" GAP "90\\.11", "EPSG:9475"},
    {"pz" GAP "90(?!\\.)", "EPSG:4740"},
    {"ch" GAP "1903\\+", "EPSG:4150"},
    {"ch" GAP "1903", "EPSG:4149"},
    {"sad" GAP "(?:19)?69", "EPSG:4618"},
    {"nzgd" GAP "(?:19)?49", "EPSG:4272"},
    {"tokyo" GAP "datum", "EPSG:4301"},
    {"[ie]trf" GAP "(?:\\d\\d){1,2}", BY_YEAR},
    {"ig[sbc]" GAP "(?:97|00|05|08|14|20)", AS_WRITTEN},
    {"gcj" GAP "0?2|bd" GAP "09(?:ll)?", OBL_DISPLACED},
};

static GRegex *mention_pattern(void) {
    static GRegex *regex;
    if (g_once_init_enter(&regex)) {
        g_autoptr(GString) pattern =
            g_string_new("(?:(?<![a-z])|(?-i:(?<=[a-z])(?=[A-Z])))(?:((?:epsg|srid|wkid)[-_:=/ "
                         "]*(?:0/)?\\d{4,6}(?:\\+\\d{4,5})?)");
        for (size_t i = 0; i < G_N_ELEMENTS(DATUMS); i++)
            g_string_append_printf(pattern, "|(%s)", DATUMS[i].pattern);
        g_string_append(pattern, ")(?!\\d|(?-i:[a-z]))");
        g_once_init_leave(&regex, g_regex_new(pattern->str, G_REGEX_CASELESS, 0, NULL));
    }
    return regex;
}

/* ITRF14 is ITRF2014, but ITRF97 stays. */
static char *define(const char *definition, const char *words) {
    if (!g_str_equal(definition, BY_YEAR) && !g_str_equal(definition, AS_WRITTEN))
        return g_strdup(definition);
    g_autofree char *letters = g_ascii_strup(words, (gssize)strcspn(words, "-_ 0123456789"));
    const char *year = words + strcspn(words, "0123456789");
    bool lacks_century = g_str_equal(definition, BY_YEAR) && strlen(year) == 2 && *year < '8';
    return g_strconcat(letters, lacks_century ? "20" : "",
                       year + (g_str_has_prefix(year, "19") && year[2] ? 2 : 0), NULL);
}

char *obl_find_mention(const char *text, int *start, int *end) {
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_utf8_validate(text, -1, NULL) || !g_regex_match(mention_pattern(), text, 0, &match))
        return NULL;
    g_match_info_fetch_pos(match, 0, start, end);
    int group = g_match_info_get_match_count(match) - 1;
    g_autofree char *words = g_strndup(text + *start, (gsize)(*end - *start));
    if (group > 1)
        return define(DATUMS[group - 2].definition, words);
    const char *code = text + *start + strcspn(text + *start, "123456789");
    return g_strndup(code, (gsize)(text + *end - code));
}
