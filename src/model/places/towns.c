#include "towns.h"

#include "data-files.h"
#include "search-words.h"

#include <stdbool.h>

#define MOST_WORDS 12

/* What a match's population is multiplied by, so that "York" is not New York, while "Frankfurt" is
 * the larger one and "Lon" is London. */
#define WHOLE_NAME 2000.0
#define WHOLE_WORDS 200.0
#define START_OF_NAME 1.0
#define LATER_WORD 0.3
#define ONLY_THE_AREA 0.1
#define START_OF_AREA 0.001

/* Cuts the next field off the line. */
static char *next_field(char **rest) {
    char *field = *rest;
    *rest += strcspn(field, "\t");
    if (**rest)
        *(*rest)++ = '\0';
    return field;
}

static OblPlace *read_place(char *rest, bool is_town, const OblPlace *within, GString *keys) {
    OblPlace *place = g_new0(OblPlace, 1);
    place->within = within;
    if (is_town) {
        place->lat = g_ascii_strtod(next_field(&rest), NULL);
        place->lon = g_ascii_strtod(next_field(&rest), NULL);
        place->thousands = (unsigned)g_ascii_strtoull(next_field(&rest), NULL, 10);
    }
    g_string_truncate(keys, 0);
    for (int i = 0; i < OBL_NAME_COUNT || *rest; i++) {
        const char *name = next_field(&rest);
        if (*name)
            obl_append_search_keys(keys, name);
        if (i < OBL_NAME_COUNT)
            place->names[i] = *name || i == 0 ? name : place->names[0];
    }
    place->keys = g_strdup(keys->str);
    return place;
}

static gpointer read_towns(gpointer unused) {
    static char *text; /* into which the names point */
    text = obl_data_file_unpacked("towns.tsv");
    GPtrArray *towns = g_ptr_array_new();
    g_autoptr(GString) keys = g_string_new(NULL);
    const OblPlace *country = NULL, *region = NULL;
    for (char *line = text, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        char kind = *next_field(&line);
        if (kind == 'C')
            country = read_place(line, false, NULL, keys);
        else if (kind == 'R')
            region = read_place(line, false, country, keys);
        else if (kind == 'T')
            g_ptr_array_add(towns, read_place(line, true, region, keys));
    }
    return towns;
}

/* Some words that were typed, in the forms that are looked for in keys. */
typedef struct {
    char *name, *start_of_name, *first_words, *words, *start_of_words;
} Phrase;

static Phrase phrase_between(const char *first_space, const char *last_space) {
    int length = (int)(last_space - first_space);
    return (Phrase){g_strdup_printf("|%.*s |", length, first_space),
                    g_strdup_printf("|%.*s", length, first_space),
                    g_strdup_printf("|%.*s ", length, first_space),
                    g_strdup_printf("%.*s ", length, first_space), g_strndup(first_space, length)};
}

static void clear_phrase(Phrase *phrase) {
    g_free(phrase->name);
    g_free(phrase->start_of_name);
    g_free(phrase->first_words);
    g_free(phrase->words);
    g_free(phrase->start_of_words);
}

typedef struct {
    int n_words;
    Phrase single[MOST_WORDS];  /* each word */
    Phrase leading[MOST_WORDS]; /* all words up to that one */
} Query;

static double name_weight(const OblPlace *town, const Phrase *phrase) {
    return !strstr(town->keys, phrase->start_of_words)  ? 0
           : !strstr(town->keys, phrase->start_of_name) ? LATER_WORD
           : !strstr(town->keys, phrase->first_words)   ? START_OF_NAME
           : !strstr(town->keys, phrase->name)          ? WHOLE_WORDS
                                                        : WHOLE_NAME;
}

static bool area_has(const OblPlace *town, const char *part) {
    return strstr(town->within->keys, part) || strstr(town->within->within->keys, part);
}

/* For the words from `first` on, as the town's region and country. */
static double area_weight(const OblPlace *town, const Query *query, int first) {
    double weight = 1;
    for (int i = first; i < query->n_words && weight > 0; i++)
        if (!area_has(town, query->single[i].words))
            weight *= area_has(town, query->single[i].start_of_words) ? START_OF_AREA : 0;
    return weight;
}

static double score(const OblPlace *town, const Query *query) {
    double best = area_has(town, query->leading[query->n_words - 1].name) ? ONLY_THE_AREA : 0;
    for (int last = 0; last < query->n_words; last++) {
        double weight = name_weight(town, &query->leading[last]);
        if (weight == 0)
            break;
        /* "San Jose" is a name before it is San in some José. */
        weight *= area_weight(town, query, last + 1) * (last + 1 < query->n_words ? 0.1 : 1);
        best = MAX(best, weight);
    }
    return best * (town->thousands + 1);
}

typedef struct {
    const OblPlace *town;
    double score;
} Match;

static int compare_matches(gconstpointer first, gconstpointer second) {
    double one = ((const Match *)first)->score, other = ((const Match *)second)->score;
    return (one < other) - (one > other);
}

guint obl_find_towns(const char *text, const OblPlace **found, guint most) {
    static GOnce once = G_ONCE_INIT;
    const GPtrArray *towns = g_once(&once, read_towns, NULL);
    if (!g_utf8_validate(text, -1, NULL))
        return 0;
    g_autoptr(GString) words = g_string_new(NULL);
    obl_append_search_words(words, text);
    Query query = {0};
    const char *space = words->str;
    for (; space[1] && query.n_words < MOST_WORDS; query.n_words++) {
        const char *next = strchr(space + 1, ' ');
        query.single[query.n_words] = phrase_between(space, next);
        query.leading[query.n_words] = phrase_between(words->str, next);
        space = next;
    }

    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(Match));
    for (guint i = 0; query.n_words > 0 && !space[1] && i < towns->len; i++) {
        Match match = {towns->pdata[i], score(towns->pdata[i], &query)};
        if (match.score > 0)
            g_array_append_val(matches, match);
    }
    g_array_sort(matches, compare_matches);
    for (guint i = 0; i < MIN(most, matches->len); i++)
        found[i] = g_array_index(matches, Match, i).town;
    for (int i = 0; i < query.n_words; i++) {
        clear_phrase(&query.single[i]);
        clear_phrase(&query.leading[i]);
    }
    return matches->len;
}

OblNameLanguage obl_name_language(void) {
    for (const char *const *name = g_get_language_names(); *name; name++) {
        if (g_str_equal(*name, "de"))
            return OBL_NAME_GERMAN;
        if (g_str_equal(*name, "zh_CN"))
            return OBL_NAME_CHINESE;
        if (g_str_equal(*name, "en"))
            break;
    }
    return OBL_NAME_ENGLISH;
}

char *obl_town_whereabouts(const OblPlace *town, OblNameLanguage language) {
    const char *region = town->within->names[language],
               *country = town->within->within->names[language];
    if (!*region || g_str_equal(region, country) || g_str_equal(region, town->names[language]))
        return g_strdup(country);
    return g_strconcat(region, language == OBL_NAME_CHINESE ? "，" : ", ", country, NULL);
}
