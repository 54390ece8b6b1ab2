#include "labelled-lines.h"

#include "capture.h"
#include "surroundings.h"
#include "value-patterns.h"

#define MOST_WORDS_IN_A_KEY 5

static void clear_labelled(gpointer data) {
    OblLabelled *labelled = data;
    g_free(labelled->key);
    g_free(labelled->doubtful_word);
    for (int i = 0; i < labelled->n_cells; i++)
        g_free(labelled->cells[i]);
}

static bool is_angle(OblLabel label) {
    return label == OBL_LABEL_LAT || label == OBL_LABEL_LON;
}

/* Where the next number begins, with its sign. One inside a word, such as field2, is none. */
static const char *next_number(const char *line, const char *from) {
    for (const char *at = from; (at = strpbrk(at, "0123456789")); at += strspn(at, "0123456789")) {
        const char *start = at - (at > from && strchr("+-", at[-1]) &&
                                  (at - 1 == line || !g_ascii_isalnum(at[-2])));
        bool after_letter = start > from && strchr("NSEW", start[-1]) && start - 1 > from &&
                            strchr(" :=", start[-2]);
        if (after_letter || start == line || !(g_ascii_isalpha(start[-1]) || start[-1] == '_'))
            return start - after_letter;
    }
    return NULL;
}

/* All the words before a value, or in a sentence the last few. Those must name their coordinate in
 * full: a lone letter or a "height" after unknown words may be anything. */
static char *find_key(const char *before, OblPhrase *phrase) {
    g_autofree char *words = g_strstrip(g_strdup(before + strspn(before, ",; ")));
    if (!words[strspn(words, " \t,;:'\"|/-")] || g_str_equal(words, "°"))
        return NULL;
    /* X_0 and lat0 are an origin. */
    if (obl_matches_with("[\\p{L}_]0\\W*$", words, 0))
        return NULL;
    bool is_assigned = strchr(":=", words[strlen(words) - 1]);
    *phrase = obl_read_phrase(words);
    bool is_compass_letter = phrase->label >= OBL_LABEL_EAST && phrase->rank == 0 && !is_assigned;
    if (is_compass_letter)
        return NULL;
    if (phrase->role == OBL_ROLE_COORDINATE || phrase->is_no_coordinate)
        return phrase->is_no_coordinate ? NULL : g_steal_pointer(&words);

    g_auto(GStrv) parts = g_regex_split_simple("\\s+|(?<=:)(?=\\p{L})", words, 0, 0);
    int count = (int)g_strv_length(parts);
    for (int first = MAX(count - MOST_WORDS_IN_A_KEY, 1); first < count; first++) {
        g_autofree char *key = g_strjoinv(" ", parts + first);
        *phrase = obl_read_phrase(key);
        bool begins_clause = obl_matches("[,;.:]$|" OBL_PLAIN_WORD, parts[first - 1]);
        bool is_in_full = (is_angle(phrase->label) && phrase->rank > 0) ||
                          (phrase->label <= OBL_LABEL_Z && is_assigned) ||
                          (begins_clause && (phrase->rank > 0 || is_assigned));
        if (phrase->role == OBL_ROLE_COORDINATE && is_in_full)
            return g_steal_pointer(&key);
    }
    return NULL;
}

/* The length of the value at `at`, or 0. */
static size_t value_length(const char *at, bool angle) {
    static GRegex *cache[2];
    g_auto(GStrv) parts = obl_capture(&cache[angle],
                                      angle ? "^(?:" OBL_LETTER_BEFORE OBL_ANY_ANGLE
                                              "|" OBL_ANY_ANGLE "(?:" OBL_LETTER_AFTER
                                              "(?!(?<=[EW])\\s*lon|(?<=[NS])\\s*lat|\\s*[:=]))?)"
                                            : "^" OBL_ANY_LENGTH,
                                      at);
    return parts ? strlen(parts[0]) : 0;
}

static const char *take_cells(const char *line, const char *at, OblLabelled *labelled) {
    static GRegex *gap;
    while (labelled->n_cells < OBL_MOST_CELLS) {
        size_t length = MAX(value_length(at, false),
                            is_angle(labelled->phrase.label) ? value_length(at, true) : 0);
        length -= length > 0 && at[length - 1] == '.';
        labelled->cells[labelled->n_cells] = g_strndup(at, length);
        at += length;
        labelled->ends[labelled->n_cells++] = (int)(at - line);
        g_auto(GStrv) parts = obl_capture(
            &gap,
            "^\\.?(?:\\s*(?:±|\\+/-)\\s*|\\s{2,}|\\t|( )(?=-)| (?=\\d+\\.\\d+\\(m\\)))(?=[-+]?\\d)",
            at);
        /* Text out of a PDF has lost its padding, but a unit in brackets still ends a cell. */
        if (!parts && at[-1] == ')' && at[0] == ' ' && g_ascii_isdigit(at[1]) &&
            labelled->n_cells > 1) {
            at++;
            continue;
        }
        if (!parts || (*parts[1] && labelled->n_cells == 1))
            break;
        at += strlen(parts[0]);
    }
    return at;
}

/* "182.9 m above sea level" says what its key might have. Returns the end of those words. */
static const char *take_tail(const char *at, OblLabelled *labelled) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(&cache,
                                      "^ \\(?((?:above|below|über|ü\\.?) [\\p{L} "
                                      "]*?(?:level|ground|ellipsoid|geoid|msl|nh?n)|a?msl|asl|agl|"
                                      "hae|nh?n|ellipsoidal|orthometric)\\b\\)?",
                                      at);
    if (!parts)
        return at;
    g_autofree char *key = labelled->key;
    bool is_below = g_ascii_strncasecmp(parts[1], "below", 5) == 0;
    labelled->key = g_strjoin(" ", key, parts[1] + (is_below ? 6 : 0), NULL);
    if (is_below && *labelled->cells[0] != '-') {
        g_autofree char *depth = labelled->cells[0];
        labelled->cells[0] = g_strconcat("-", depth + (*depth == '+'), NULL);
    }
    labelled->phrase = obl_read_phrase(labelled->key);
    if (labelled->phrase.role != OBL_ROLE_COORDINATE && !labelled->phrase.is_no_coordinate)
        labelled->doubtful_word = g_strdup(parts[1]);
    return at + strlen(parts[0]);
}

/* A hemisphere after the longitude would have its like after the latitude. */
static bool is_name_after_pair(const char *at, const GArray *earlier, const OblLabelled *labelled) {
    const OblLabelled *other =
        earlier->len > 0 ? &g_array_index(earlier, OblLabelled, earlier->len - 1) : NULL;
    return other && other->phrase.label == OBL_LABEL_LAT && !other->doubtful_word &&
           labelled->phrase.label == OBL_LABEL_LON &&
           obl_matches_with("\\d[.,]\\d{3,}°?$", other->cells[0], 0) && *at == ' ' &&
           obl_begins_with_name(at + 1 + (at[1] == '('));
}

/* "lat: [49.1, 49.2]" and "Latitude 43; 28; 2.81" say more than their first number. */
static bool begins_list(const char *before, const char *after, const OblLabelled *labelled) {
    bool is_whole =
        is_angle(labelled->phrase.label) && obl_matches_with("^[-+]?\\d+$", labelled->cells[0], 0);
    return (is_whole || obl_matches_with("[\\[(]\\s*$", before, 0)) &&
           obl_matches_with("^\\.?[,;]\\s*[-+]?\\d", after, 0);
}

static void note_touching_word(const char *at, OblLabelled *labelled) {
    static GRegex *cache;
    if (labelled->phrase.label == OBL_LABEL_HEIGHT && g_str_has_prefix(at, "°"))
        labelled->doubtful_word = g_strdup("°"); /* the altitude of a star */
    g_auto(GStrv) parts = obl_capture(&cache,
                                      "^ ?(?:[(\\[](?=\\p{L}))?([\\p{L}%'\"]+|(?<= "
                                      ")[-+]?\\d\\S*|[-/:]\\d\\S*|(?<! )-(?=[\\s,;]|$))",
                                      at);
    const char *last = labelled->cells[labelled->n_cells - 1];
    bool is_closed =
        *last && !g_ascii_isdigit(last[strlen(last) - 1]) && !obl_matches_with("[°'\"]$", last, 0);
    if (!parts || is_closed || labelled->doubtful_word || obl_matches(OBL_PLAIN_WORD, parts[1]))
        return;
    OblPhrase next = obl_read_phrase(parts[1]);
    const OblWord *word = obl_word(parts[1], strlen(parts[1]));
    bool is_next_key =
        obl_matches_with("^ (?:[\\p{L}_]+\\s?[:=]|\\p{L}+_\\w+ -?\\d)", at, 0) ||
        (next.role == OBL_ROLE_COORDINATE && (!word || (next.rank > 0 && !word->hemisphere))) ||
        (next.label && next.label < OBL_LABEL_EAST) || next.is_no_coordinate ||
        (next.ellipsoidal && is_angle(labelled->phrase.label));
    if (!is_next_key)
        labelled->doubtful_word = g_strdup(parts[1]);
}

/* A dash apart from the number is punctuation in a report's column, or where the value has a sign
 * or letter of its own. Elsewhere it may be a minus. */
static bool dash_may_be_sign(const char *before, const OblLabelled *labelled) {
    const char *value = labelled->cells[0];
    if (!obl_matches_with("-\\s+$", before, 0) || strchr("+-", *value))
        return false;
    return is_angle(labelled->phrase.label)
               ? !strpbrk(value, "NSEW")
               : !obl_matches_with("[^:=\\s](?:\\s{2,}-\\s+|\\s?-\\s{2,})$", before, 0);
}

GArray *obl_labelled_values(const char *line) {
    GArray *values = g_array_new(FALSE, FALSE, sizeof(OblLabelled));
    g_array_set_clear_func(values, clear_labelled);
    for (const char *at = line, *number; (number = next_number(line, at));) {
        g_autofree char *before = g_strndup(at, (gsize)(number - at));
        OblLabelled labelled = {0};
        bool is_date = strspn(number, "0123456789/") >= 8 && number[2] == '/' && number[5] == '/';
        if (is_date || !(labelled.key = find_key(before, &labelled.phrase))) {
            /* What touches a number is its own, and no label. */
            at = number + strcspn(number, " \t,;([{");
            continue;
        }
        at = take_cells(line, number, &labelled);
        labelled.has_loose_dash = dash_may_be_sign(before, &labelled);
        labelled.begins_list = begins_list(before, at, &labelled);
        const char *end = is_angle(labelled.phrase.label) ? at : take_tail(at, &labelled);
        /* Spreadsheets write negative numbers so. */
        if (*at == ')' && obl_matches_with("[:=]\\s*\\($", before, 0) && g_ascii_isdigit(*number) &&
            g_ascii_isdigit(at[-1]) && !labelled.doubtful_word)
            labelled.doubtful_word = g_strdup(")");
        if (end == at && !is_name_after_pair(at, values, &labelled))
            note_touching_word(at, &labelled);
        at = MAX(end, number + 1);
        g_array_append_val(values, labelled);
    }
    return values;
}
