#include "ruler.h"

#include "line-reader.h"
#include "phrases.h"

#define WIDEST_LINE 1024 /* characters */

enum { LEFT, POINT, RIGHT, N_EDGES };

/* A run of characters between spaces. */
typedef struct {
    const char *first, *after;
    int edges[N_EDGES]; /* POINT is -1 unless it is a decimal number */
    bool has_letters, has_digits;
} Word;

/* Begin with `after` at the line's start. */
static bool next_word(Word *word) {
    size_t spaces = strspn(word->after, " ");
    const char *at = word->after + spaces;
    int place = word->edges[RIGHT] + (int)spaces, n_points = 0;
    *word = (Word){at, .edges = {place, -1}};
    for (; *at && *at != ' '; at = g_utf8_next_char(at), place++) {
        if (*at == '.' && g_ascii_isdigit(at[1]))
            word->edges[POINT] = n_points++ == 0 && !word->has_letters ? place : -1;
        word->has_digits |= g_ascii_isdigit(*at);
        word->has_letters |= g_unichar_isalpha(g_utf8_get_char(at));
    }
    word->after = at;
    word->edges[RIGHT] = place;
    return at > word->first;
}

static int overlap(const OblRuledColumn *column, int start, int end) {
    return MIN(column->end, end) - MAX(column->start, start);
}

/* Adds a vote for the place of each decimal point, if the line is a row: it has two or more. */
static bool count_points(const OblLine *line, guint *votes) {
    if (obl_comment_length(line->text) || strchr(line->text, '\t') ||
        strlen(line->text) >= WIDEST_LINE || obl_count_fractions(line->text) < 2)
        return false;
    for (Word word = {.after = line->text}; next_word(&word);)
        if (word.edges[POINT] >= 0)
            votes[word.edges[POINT]]++;
    return true;
}

static bool has_point_at(const char *text, int place) {
    for (Word word = {.after = text}; next_word(&word);)
        if (word.edges[POINT] == place)
            return true;
    return false;
}

/* The rows with the first decimal point that most agree on, if they show padding. */
static GPtrArray *rows_in_line(const GPtrArray *lines, gint64 first_line) {
    guint votes[WIDEST_LINE] = {0};
    GPtrArray *rows = g_ptr_array_new();
    for (guint i = 0; i < lines->len; i++) {
        const OblLine *line = lines->pdata[i];
        if (line->number >= first_line && count_points(line, votes))
            g_ptr_array_add(rows, (gpointer)line->text);
    }
    int best = 0;
    while (best < WIDEST_LINE && votes[best] * 2 <= rows->len)
        best++;
    bool is_padded = false;
    for (guint i = rows->len; i-- > 0;) {
        const char *text = rows->pdata[i];
        if (has_point_at(text, best))
            is_padded |= *text == ' ' || strstr(text, "  ");
        else
            g_ptr_array_remove_index(rows, i);
    }
    g_ptr_array_set_size(rows, is_padded ? (int)rows->len : 0);
    return rows;
}

/* False if a row has two decimal numbers in the column, or they keep to no edge. */
static bool study_column(const GPtrArray *rows, int gutter, OblRuledColumn *column) {
    for (guint i = 0; i < rows->len; i++) {
        int n_words = 0, n_fractions = 0;
        for (Word word = {.after = rows->pdata[i]};
             next_word(&word) && word.edges[LEFT] < column->end;) {
            if (word.edges[LEFT] < column->start)
                continue;
            n_words++;
            column->has_digits |= word.has_digits;
            column->has_words |= word.has_letters && word.edges[POINT] < 0;
            if (word.edges[POINT] < 0)
                continue;
            for (int edge = 0; edge < N_EDGES; edge++)
                column->edges[edge] =
                    !column->has_fractions || column->edges[edge] == word.edges[edge]
                        ? word.edges[edge]
                        : -1;
            column->has_fractions = true;
            n_fractions++;
        }
        column->has_gaps |= n_words == 0;
        column->has_phrases |= n_words > 1;
        if (n_fractions > 1)
            return false;
    }
    if (gutter < 2) /* whatever follows a cell and one space begins there */
        column->edges[LEFT] = -1;
    column->has_fractions &= !column->has_words;
    return !column->has_fractions ||
           MAX(column->edges[LEFT], MAX(column->edges[POINT], column->edges[RIGHT])) >= 0;
}

bool obl_measure_columns(const GPtrArray *lines, gint64 first_line, OblRuler *ruler) {
    g_autoptr(GPtrArray) rows = rows_in_line(lines, first_line);
    char inked[WIDEST_LINE + 1] = {0};
    for (guint i = 0; i < rows->len; i++)
        for (Word word = {.after = rows->pdata[i]}; next_word(&word);)
            memset(inked + word.edges[LEFT], 1, (size_t)(word.edges[RIGHT] - word.edges[LEFT]));
    OblRuler found = {0};
    for (int place = 0, before = -2; place < WIDEST_LINE; place++) {
        if (!inked[place])
            continue;
        if (found.count == OBL_MAX_RULED_COLUMNS)
            return false;
        OblRuledColumn *column = &found.columns[found.count++];
        *column = (OblRuledColumn){place, place + (int)strlen(inked + place)};
        if (!study_column(rows, place - before, column))
            return false;
        place = before = column->end;
    }
    *ruler = found;
    return found.count > 0;
}

/* Joins the column after `index` to it. */
static void join_next(OblRuler *ruler, int index) {
    OblRuledColumn *column = &ruler->columns[index];
    if (column[1].has_fractions)
        memcpy(column->edges, column[1].edges, sizeof column->edges);
    column->end = column[1].end;
    column->has_phrases = true;
    column->has_digits |= column[1].has_digits;
    column->has_fractions |= column[1].has_fractions;
    column->has_words |= column[1].has_words;
    memmove(column + 1, column + 2, (size_t)(--ruler->count - index - 1) * sizeof *column);
}

/* The next column is a further word that only some rows have. */
static bool text_runs_on(const OblRuledColumn *column) {
    return column->has_words && !column->has_fractions && column[1].has_gaps &&
           !column[1].has_fractions && column[1].start == column->end + 1;
}

void obl_join_text_columns(OblRuler *ruler) {
    for (int i = 0; i + 1 < ruler->count; i++)
        while (i + 1 < ruler->count && text_runs_on(&ruler->columns[i]))
            join_next(ruler, i);
}

typedef struct {
    const char *text;
    int start, end;
} Heading;

/* A heading's words may be further apart in the header than in its text. */
static void place_headings(const char *header, const GPtrArray *words, Heading *headings) {
    size_t sign = obl_comment_length(header);
    Word word = {.after = header + sign, .edges[RIGHT] = (int)sign};
    for (guint i = 0; i < words->len; i++) {
        next_word(&word);
        headings[i] = (Heading){words->pdata[i], word.edges[LEFT]};
        for (const char *at = headings[i].text; (at = strchr(at, ' ')); at++)
            next_word(&word);
        headings[i].end = word.edges[RIGHT];
    }
}

static bool is_coordinate(const char *title) {
    return obl_read_phrase(title).role == OBL_ROLE_COORDINATE;
}

static bool has_same_coordinate(const GPtrArray *titles, const char *heading) {
    OblLabel label = obl_read_phrase(heading).label;
    for (guint i = 0; i < titles->len; i++)
        if (is_coordinate(titles->pdata[i]) && obl_read_phrase(titles->pdata[i]).label == label)
            return true;
    return false;
}

static bool is_whole(const OblRuledColumn *column, int widest) {
    return !column->has_fractions && !column->has_words && !column->has_gaps &&
           column->end - column->start <= widest;
}

/* How many columns from `index` on are one latitude or longitude under one heading; or 1. */
static int count_angle_parts(const OblRuler *ruler, int index, const Heading *headings,
                             guint count) {
    const OblRuledColumn *degrees = &ruler->columns[index];
    int parts = index + 2 < ruler->count && is_whole(degrees + 1, 2) ? 3 : 2, n_above = 0;
    if (index + parts > ruler->count || !is_whole(degrees, 4) || !degrees[parts - 1].has_fractions)
        return 1;
    const OblRuledColumn all = {degrees->start, degrees[parts - 1].end};
    int before = index > 0 ? degrees[-1].end : 0;
    const Heading *above = NULL;
    for (guint i = 0; i < count; i++)
        if ((overlap(&all, headings[i].start, headings[i].end) > 0 ||
             (headings[i].start > before && headings[i].start < all.end &&
              is_coordinate(headings[i].text))) &&
            n_above++ == 0)
            above = &headings[i];
    OblLabel label = n_above == 1 ? obl_read_phrase(above->text).label : OBL_LABEL_NONE;
    if (label != OBL_LABEL_LAT && label != OBL_LABEL_LON)
        return 1;
    /* One whole number may as well be a row's index. */
    return parts == 3 || degrees[1].start == degrees->end + 1 ? parts : 1;
}

/* False unless the angles come in like pairs. */
static bool join_angles(OblRuler *ruler, const Heading *headings, guint count) {
    int n_angles[4] = {0};
    for (int i = 0; i < ruler->count; i++) {
        int parts = count_angle_parts(ruler, i, headings, count);
        n_angles[parts]++;
        while (--parts > 0)
            join_next(ruler, i);
    }
    return n_angles[2] % 2 == 0 && n_angles[3] % 2 == 0;
}

/* The column with the most overlap, or else the nearest; of two, the later. Numbers are padded on
 * the left, so a coordinate's heading over none belongs to the next. */
static int column_under(const OblRuler *ruler, const Heading *heading) {
    int best = 0;
    for (int i = 1; i < ruler->count; i++)
        if (overlap(&ruler->columns[i], heading->start, heading->end) >=
            overlap(&ruler->columns[best], heading->start, heading->end))
            best = i;
    return best + (best + 1 < ruler->count && ruler->columns[best].end <= heading->start &&
                   is_coordinate(heading->text));
}

/* Text under one heading, or running on where the next has not begun. */
static bool shares_heading(const OblRuledColumn *column, const Heading *headings, guint count) {
    bool spans_both = false, next_has_own = false;
    for (guint i = 0; i < count; i++) {
        bool over_this = overlap(column, headings[i].start, headings[i].end) > 0,
             over_next = overlap(column + 1, headings[i].start, headings[i].end) > 0;
        spans_both |= over_this && over_next;
        next_has_own |= over_next && !over_this;
    }
    bool is_text = column->has_words && !column->has_fractions && !column[1].has_fractions;
    return !next_has_own && is_text && (spans_both || text_runs_on(column));
}

/* A column that is empty throughout the sample shows only by its heading. */
static void add_empty_column(OblRuler *ruler, const Heading *heading) {
    int index = 0;
    while (index < ruler->count && ruler->columns[index].end < heading->start)
        index++;
    OblRuledColumn *column = &ruler->columns[index];
    if (ruler->count == OBL_MAX_RULED_COLUMNS ||
        (index < ruler->count && column->start <= heading->end))
        return;
    memmove(column + 1, column, (size_t)(ruler->count++ - index) * sizeof *column);
    *column = (OblRuledColumn){heading->start, heading->end, .has_gaps = true};
}

/* The H of "H adj." is no height, unless the second word is all that heads another column. */
static bool qualifies_letter(const OblRuler *ruler, const Heading *next, bool is_last) {
    const Heading *letter = next - 1;
    int index = column_under(ruler, next);
    bool has_own_column = index != column_under(ruler, letter) &&
                          overlap(&ruler->columns[index], next->start, next->end) > 0 &&
                          (is_last || column_under(ruler, next + 1) != index);
    return letter->end - letter->start == 1 && next->start == letter->end + 1 &&
           next->end - next->start > 1 && !has_own_column;
}

/* In a table with no other height, "Height Sigma" may be two headings, one over empty cells. */
static bool hides_coordinate(const OblRuler *ruler, const GPtrArray *titles,
                             const Heading *heading) {
    int index = column_under(ruler, heading);
    const char *title = titles->pdata[index];
    /* A full column leaves no space after its unit. */
    g_autofree char *first = g_strndup(heading->text, strcspn(heading->text, ")") + 1);
    return is_coordinate(first) && !is_coordinate(title) && ruler->columns[index].has_fractions &&
           g_str_has_prefix(title, first) && !has_same_coordinate(titles, first);
}

/* A header that is crowded to one side, or over a part of each angle, leaves numbers without a
 * heading. Only an index before the others and remarks after them may have none. */
static bool titles_cover_numbers(const OblRuler *ruler, const GPtrArray *titles) {
    bool is_after_titles = true;
    for (int i = ruler->count - 1; i >= 0; i--) {
        const OblRuledColumn *column = &ruler->columns[i];
        const char *title = titles->pdata[i];
        is_after_titles &= !*title;
        if (!*title && (column->has_fractions || (column->has_digits && i > 0 && !is_after_titles)))
            return false;
        if (!column->has_digits && is_coordinate(title))
            return false;
    }
    return true;
}

GPtrArray *obl_title_columns(OblRuler *ruler, const char *header, const GPtrArray *words) {
    Heading headings[OBL_MAX_COLUMNS];
    if (strpbrk(header, "\t\n") || strstr(header, " \"") || *header == '"')
        return NULL;
    place_headings(header, words, headings);
    if (!join_angles(ruler, headings, words->len))
        return NULL;
    for (int i = 0; i + 1 < ruler->count; i++)
        while (i + 1 < ruler->count && shares_heading(&ruler->columns[i], headings, words->len))
            join_next(ruler, i);
    for (guint i = 0; i < words->len; i++) {
        bool stands_alone = (i == 0 || headings[i].start > headings[i - 1].end + 1) &&
                            (i + 1 == words->len || headings[i + 1].start > headings[i].end + 1);
        if (stands_alone && !is_coordinate(headings[i].text))
            add_empty_column(ruler, &headings[i]);
    }
    g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < ruler->count; i++)
        g_ptr_array_add(titles, g_strdup(""));
    for (int i = 0, index = 0; i < (int)words->len; i++) {
        if (i == 0 || !qualifies_letter(ruler, &headings[i], i + 1 == (int)words->len))
            index = column_under(ruler, &headings[i]);
        g_autofree char *before = titles->pdata[index];
        titles->pdata[index] = g_strconcat(before, *before ? " " : "", headings[i].text, NULL);
    }
    for (guint i = 0; i < words->len; i++)
        if (hides_coordinate(ruler, titles, &headings[i]))
            return NULL;
    return titles_cover_numbers(ruler, titles) ? g_steal_pointer(&titles) : NULL;
}

/* The one column that the word lies in, or that of the text which it continues; else -1. */
static int column_of(const OblRuler *ruler, const Word *word, int current) {
    int index = MAX(current, 0);
    while (index < ruler->count && ruler->columns[index].end <= word->edges[LEFT])
        index++;
    const OblRuledColumn *column = &ruler->columns[index];
    if (index == ruler->count || column->start >= word->edges[RIGHT]) {
        bool is_text = current >= 0 && !ruler->columns[current].has_fractions;
        return is_text && current == index - 1 ? current : -1;
    }
    bool in_line = !column->has_fractions || word->edges[POINT] < 0;
    for (int edge = 0; edge < N_EDGES; edge++)
        in_line |= word->edges[edge] == column->edges[edge];
    bool reaches_next = index + 1 < ruler->count && column[1].start < word->edges[RIGHT];
    bool is_crowded = index == current && column->has_fractions && !column->has_phrases;
    return in_line && !reaches_next && !is_crowded ? index : -1;
}

int obl_column_at(const OblRuler *ruler, const char *line, size_t offset) {
    int index = -1;
    for (Word word = {.after = line}; next_word(&word);) {
        if ((index = column_of(ruler, &word, index)) < 0)
            return -1;
        if (word.first == line + offset)
            return index;
    }
    return -1;
}

bool obl_headings_lie_elsewhere(const OblRuler *ruler, const char *header, const GPtrArray *words,
                                const int indices[2], const int columns[2]) {
    Heading headings[OBL_MAX_COLUMNS];
    if (strpbrk(header, "\t\n\"") || !strstr(header + strspn(header, "#%* "), "  "))
        return false;
    place_headings(header, words, headings);
    for (int i = 0; i < 2; i++) {
        int under = column_under(ruler, &headings[indices[i]]);
        const Heading *heading = &headings[indices[i]];
        bool is_beside = heading->start <= ruler->columns[columns[i]].end + 1 &&
                         overlap(&ruler->columns[under], heading->start, heading->end) <= 0;
        if (under <= columns[i] || is_beside || !ruler->columns[under].has_fractions)
            return false;
    }
    return true;
}

bool obl_cells_are_words(const OblRuler *ruler) {
    for (int i = 0; i < ruler->count; i++)
        if (ruler->columns[i].has_phrases)
            return false;
    return true;
}

bool obl_cut_cells(const OblRuler *ruler, char *line, OblCells *cells) {
    char *ends[OBL_MAX_RULED_COLUMNS], *nothing = line + strlen(line);
    for (int i = 0; i < ruler->count; i++)
        cells->at[i] = ends[i] = nothing;
    int index = -1;
    for (Word word = {.after = line}; next_word(&word);) {
        if ((index = column_of(ruler, &word, index)) < 0)
            return false;
        if (cells->at[index] == nothing)
            cells->at[index] = line + (word.first - line);
        ends[index] = line + (word.after - line);
    }
    for (int i = 0; i < ruler->count; i++)
        *ends[i] = '\0';
    cells->count = ruler->count;
    cells->unclosed = cells->overflowed = false;
    return true;
}
