#include "search.h"

#include "interpret-tokens.h"
#include "item-value.h"
#include "normalise.h"

#include <glib/gi18n.h>

#define NO_DOUBT_YET G_MAXINT

typedef struct {
    const OblReadOptions *options;
    bool single_value;
    OblFrame frame; /* with `axis`, for a single value */
    int axis;

    OblReading best; /* a single value is its first coordinate */
    int best_doubt;
    bool tied;
    OblPunctuation punctuation, best_punctuation;
    bool conventions_differ; /* doubts of different conventions do not compare */
    bool is_one_value;       /* the whole text is one marked angle, or one number */
    GError *refusal;         /* of the likeliest division that means nothing */
    int refusal_doubt;
    GError *syntax_error;
} Search;

static bool divide_as_value(const Search *search, const OblDivision *division, OblReading *reading,
                            GError **error) {
    const OblItem *item = &division->items[0];
    if (division->heading ||
        (item->label && obl_label_axis(item->label, search->frame) != search->axis))
        return obl_refuse(error, INVALID, _("The label does not belong to %s"),
                          obl_axis_title(search->frame, search->axis));
    OblValueReading value;
    if (!obl_item_as_value(item, obl_frame_kind(search->frame, search->axis), search->options,
                           &value, error))
        return false;
    *reading = (OblReading){{search->frame, {value.value}}, {value.spelling}, value.notes};
    return true;
}

static void weigh_division(const OblDivision *division, gpointer data) {
    Search *search = data;
    const OblItem *first = &division->items[0];
    if (search->single_value != (division->n_items == 1)) {
        bool marked = first->hemisphere || first->joint > OBL_JOINT_SPACE;
        double minutes = first->n_parts > 1 ? g_ascii_strtod(first->parts[1]->digits, NULL) : 0;
        search->is_one_value |= division->n_items == 1 && marked && minutes <= 60 &&
                                (first->n_parts == 1 || !strchr(first->parts[0]->digits, '.')) &&
                                !first->parts[0]->plain_spaces;
        return;
    }
    int doubt = obl_division_doubt(division);
    if (doubt < 0)
        return;

    OblReading reading;
    g_autoptr(GError) error = NULL;
    bool read = search->single_value
                    ? divide_as_value(search, division, &reading, &error)
                    : obl_division_as_position(division, search->options, &reading, &error);
    if (read && search->best_doubt != NO_DOUBT_YET &&
        search->punctuation != search->best_punctuation)
        search->conventions_differ |=
            !obl_position_equal(&reading.position, &search->best.position);
    if (!read && doubt < search->refusal_doubt) {
        g_clear_error(&search->refusal);
        search->refusal = g_steal_pointer(&error);
        search->refusal_doubt = doubt;
    } else if (read && doubt < search->best_doubt) {
        search->best = reading;
        search->best_doubt = doubt;
        search->best_punctuation = search->punctuation;
        search->tied = false;
    } else if (read && doubt == search->best_doubt) {
        search->tied |= !obl_position_equal(&reading.position, &search->best.position);
    }
}

static bool refuse_syntax(const Search *search, const OblTokens *tokens, const OblToken *farthest,
                          GError **error) {
    if (tokens->n_numbers == 0)
        return obl_refuse(error, INVALID, _("There is no number"));
    if (farthest->type == OBL_TOKEN_WORD &&
        (farthest->touches || farthest[1].type == OBL_TOKEN_END)) {
        g_autofree char *word =
            g_strndup(farthest->text, (gsize)(farthest[1].text - farthest->text));
        return obl_refuse(error, INVALID, _("Stray “%s”; remove it"), g_strchomp(word));
    }
    if (search->single_value)
        return obl_refuse(error, INVALID, _("This is not one value"));
    if (tokens->n_numbers == 1)
        return obl_refuse(error, INVALID, _("This is one value; a position needs two or three"));
    if (tokens->n_numbers <= 3 && farthest->type != OBL_TOKEN_END) {
        g_autofree char *rest =
            g_utf8_substring(farthest->text, 0, MIN(g_utf8_strlen(farthest->text, -1), 16));
        return obl_refuse(error, INVALID, _("The text is not understood from “%s” on"),
                          g_strdelimit(rest, "\t\n\x1f", ' '));
    }
    return obl_refuse(error, INVALID,
                      _("These %d numbers do not divide into two or three values; put semicolons "
                        "between the values"),
                      tokens->n_numbers);
}

static void try_convention(Search *search, const char *text, OblConvention convention) {
    if (!obl_convention_applies(text, convention))
        return;
    OblTokens tokens;
    GError **error = search->syntax_error ? NULL : &search->syntax_error;
    if (!obl_tokenise(text, convention, &tokens, error))
        return;
    search->punctuation = convention.punctuation;
    const OblToken *farthest = obl_divide(&tokens, weigh_division, search);
    if (!search->single_value && convention.punctuation == OBL_COMMA_SEPARATES &&
        tokens.n_numbers > 3 && !strchr(text, '.'))
        (void)obl_refuse(error, AMBIGUOUS,
                         _("Commas serve both as decimal marks and as separators; put semicolons "
                           "or spaces between the values"));
    else if (search->best_doubt == NO_DOUBT_YET && !search->refusal)
        refuse_syntax(search, &tokens, farthest, error);
}

static void try_spacing(Search *search, const char *text, OblSpacing spacing) {
    for (OblPunctuation punctuation = 0; punctuation < OBL_PUNCTUATION_COUNT; punctuation++)
        try_convention(search, text, (OblConvention){punctuation, spacing, search->single_value});
}

static bool conclude(Search *search, GError **error) {
    if (search->is_one_value)
        return obl_refuse(error, INVALID, _("This is one value; a position needs two or three"));
    if (search->tied || search->conventions_differ)
        return obl_refuse(error, AMBIGUOUS,
                          _("This can be read in two ways; put semicolons between the values, and "
                            "give angles their marks"));
    /* 49°61' 8°24' must not become something odder that happens to be in range. */
    bool likelier_refused = search->refusal && search->refusal_doubt < search->best_doubt &&
                            search->refusal->code == OBL_READ_ERROR_RANGE;
    if (search->best_doubt != NO_DOUBT_YET && !likelier_refused)
        return true;
    GError **cause = search->refusal ? &search->refusal : &search->syntax_error;
    if (!*cause)
        return obl_refuse(error, INVALID,
                          _("The points and commas in a number do not fit together"));
    g_propagate_error(error, g_steal_pointer(cause));
    return false;
}

/* Spreadsheets write negative numbers so. In a position, (49,8) is a pair. */
static bool has_bracketed_number(const char *text, bool single_value) {
    for (const char *at = strchr(text, '('); at; at = strchr(at + 1, '(')) {
        size_t length = strspn(at + 1, single_value ? "0123456789., \x1f" : "0123456789.");
        if (length > 0 && at[1 + length] == ')')
            return true;
    }
    return false;
}

/* What tables and programs put where they have no value. */
static bool has_missing_value(const char *text) {
    static GRegex *regex;
    if (g_once_init_enter(&regex))
        g_once_init_leave(
            &regex, g_regex_new("(?<![^\\s,;=:(])(?:#?n/a|n\\.a\\.|na|null|none|nil)(?![^\\s,;)])",
                                G_REGEX_CASELESS, 0, NULL));
    return strpbrk(text, "nN") && g_regex_match(regex, text, 0, NULL);
}

static bool run_search(Search *search, const char *text, GError **error) {
    if (has_missing_value(text))
        return obl_refuse(error, INVALID, _("A value is marked as missing"));
    if (has_bracketed_number(text, search->single_value))
        return obl_refuse(error, AMBIGUOUS,
                          _("Brackets round a number may mean that it is negative; write a minus "
                            "sign, or remove them"));
    search->best_doubt = search->refusal_doubt = NO_DOUBT_YET;
    try_spacing(search, text, OBL_SPACING_THIN);
    try_spacing(search, text, OBL_SPACING_NONE);
    if (search->best_doubt == NO_DOUBT_YET && strchr(text, ' ')) {
        Search grouped = *search;
        grouped.refusal = grouped.syntax_error = NULL;
        grouped.refusal_doubt = NO_DOUBT_YET;
        try_spacing(&grouped, text, OBL_SPACING_ANY);
        bool better = grouped.best_doubt != NO_DOUBT_YET || (grouped.refusal && !search->refusal);
        Search *dropped = better ? search : &grouped;
        g_clear_error(&dropped->refusal);
        g_clear_error(&dropped->syntax_error);
        if (better)
            *search = grouped;
    }
    bool read = conclude(search, error);
    g_clear_error(&search->refusal);
    g_clear_error(&search->syntax_error);
    return read;
}

bool obl_search_position(const char *text, const OblReadOptions *options, OblReading *reading,
                         GError **error) {
    Search search = {.options = options};
    if (!run_search(&search, text, error))
        return false;
    *reading = search.best;
    return true;
}

bool obl_search_value(const char *text, OblFrame frame, int axis, const OblReadOptions *options,
                      OblValueReading *reading, GError **error) {
    g_autofree char *normal = obl_normalise(text, error);
    Search search = {.options = options, .single_value = true, .frame = frame, .axis = axis};
    if (!normal || !run_search(&search, normal, error))
        return false;
    *reading = (OblValueReading){search.best.position.value[0], search.best.spellings[0],
                                 search.best.notes};
    return true;
}
