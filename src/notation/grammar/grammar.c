#include "grammar.h"

/* Each rule takes the next token and the value so far, and calls every rule that may follow. */
typedef struct {
    OblDivision division;
    OblDivisionFunc func;
    gpointer data;
    const OblToken *farthest;
} Parser;

static void parse_value(Parser *parser, const OblToken *token, bool separated);

static const OblWord *word_of(const OblToken *token) {
    static const OblWord NO_WORD = {0};
    return token->type == OBL_TOKEN_WORD ? token->word : &NO_WORD;
}

static bool is_unsigned(const OblToken *token) {
    return token->type == OBL_TOKEN_NUMBER && !token->sign;
}

static bool is_assignment(const OblToken *token) {
    return token->type == OBL_TOKEN_COLON || token->type == OBL_TOKEN_EQUALS;
}

static void reach(Parser *parser, const OblToken *token) {
    parser->farthest = MAX(parser->farthest, token);
}

/* Whether a new value may begin at `token` with no separator before it. */
static bool may_follow(const OblToken *token) {
    if (!token->touches)
        return true;
    if (token->type == OBL_TOKEN_WORD) /* N49E8, but not the x of 49.01x2 */
        return token[-1].type == OBL_TOKEN_WORD || token->word->hemisphere ||
               !g_ascii_isalpha(*token->text);
    return word_of(token - 1)->hemisphere || (token->sign && token[-1].type == OBL_TOKEN_WORD);
}

static void finish_value(Parser *parser, const OblToken *token, OblItem item) {
    reach(parser, token);
    OblDivision *division = &parser->division;
    if (!item.label)
        item.label = division->listed[division->n_items];
    division->items[division->n_items++] = item;

    bool separated = token->type == OBL_TOKEN_SEPARATOR;
    if (token[separated].type == OBL_TOKEN_END)
        parser->func(division, parser->data);
    else if (division->n_items < 3 && (separated || may_follow(token)))
        parse_value(parser, token + separated, separated);
    division->n_items--;
}

static void parse_last_hemisphere(Parser *parser, const OblToken *token, OblItem item) {
    finish_value(parser, token, item);
    if (item.hemisphere)
        return;
    /* NMEA gives the letter a cell of its own. */
    if (token->type == OBL_TOKEN_SEPARATOR && word_of(token + 1)->hemisphere &&
        (token[2].type == OBL_TOKEN_SEPARATOR || token[2].type == OBL_TOKEN_END))
        token++;
    if (!word_of(token)->hemisphere)
        return;
    item.hemisphere = token;
    item.doubt += !token->touches && token[1].touches && token[1].type == OBL_TOKEN_NUMBER;
    finish_value(parser, token + 1, item);
}

static bool is_single_letter(const OblToken *token) {
    return g_ascii_isalpha(token->text[0]) && !g_ascii_isalpha(token->text[1]);
}

/* The letters m and s count as marks only after other letters, and s only in the case of its m. */
static bool is_next_mark(const OblToken *token, const OblToken *previous_mark, OblMark mark) {
    if (word_of(token)->mark != mark)
        return false;
    if (!token->word->is_unit && !token->word->hemisphere)
        return true;
    if (!g_ascii_isalpha(*previous_mark->text))
        return false;
    return mark == OBL_MARK_MINUTES ||
           g_ascii_isupper(*token->text) == g_ascii_isupper(*previous_mark->text);
}

static void parse_marked_parts(Parser *parser, const OblToken *token, OblItem item);

/* `token` follows a mark, or a letter in the place of one. */
static void parse_next_part(Parser *parser, const OblToken *token, OblItem item) {
    static const OblToken NO_MINUTES = {OBL_TOKEN_NUMBER, .digits = "0"};
    if (item.n_parts == 3 || !is_unsigned(token))
        return;
    item.joint = OBL_JOINT_MARK;
    if (item.n_parts == 1 && is_next_mark(token + 1, token - 1, OBL_MARK_SECONDS)) {
        OblItem skipping = item;
        skipping.parts[skipping.n_parts++] = &NO_MINUTES;
        skipping.parts[skipping.n_parts++] = token;
        parse_marked_parts(parser, token + 2, skipping);
    }
    item.parts[item.n_parts++] = token;
    if (is_next_mark(token + 1, token - 1,
                     item.n_parts == 2 ? OBL_MARK_MINUTES : OBL_MARK_SECONDS)) {
        parse_marked_parts(parser, token + 2, item);
        item.doubt += is_single_letter(token + 1);
    }
    item.closed = false;
    parse_last_hemisphere(parser, token + 1, item);
}

/* `token` follows a mark. */
static void parse_marked_parts(Parser *parser, const OblToken *token, OblItem item) {
    item.closed = true;
    parse_last_hemisphere(parser, token, item);
    parse_next_part(parser, token, item);
}

/* Atlases and ephemerides put the letter between degrees and minutes. */
static void parse_middle_hemisphere(Parser *parser, const OblToken *token, OblItem item) {
    bool is_between = word_of(token)->hemisphere && token->touches && token[1].touches;
    bool has_letter =
        item.hemisphere || item.label == OBL_LABEL_NORTH || item.label == OBL_LABEL_EAST;
    if (!is_between || has_letter || strchr(token[-1].digits, '.'))
        return;
    item.hemisphere = token;
    parse_next_part(parser, token + 1, item);
}

/* The number that `joint` adds at `token`, or NULL. */
static const OblToken *joined_part(const OblToken *token, OblJoint joint) {
    if (joint == OBL_JOINT_COLON)
        return token->type == OBL_TOKEN_COLON && is_unsigned(token + 1) ? token + 1 : NULL;
    if (joint == OBL_JOINT_DASH)
        return token->type == OBL_TOKEN_NUMBER && token->sign == '-' && token->touches ? token
                                                                                       : NULL;
    return is_unsigned(token) && !token->touches && !strpbrk(token[-1].digits, ".e") ? token : NULL;
}

static void parse_joined_parts(Parser *parser, const OblToken *token, OblItem item,
                               OblJoint joint) {
    item.joint = joint;
    const OblToken *part;
    while (item.n_parts < 3 && (part = joined_part(token, joint))) {
        item.parts[item.n_parts++] = part;
        token = part + 1;
        /* 49-8 alone is more likely two values or a subtraction. */
        if (joint != OBL_JOINT_DASH || item.n_parts == 3 || item.hemisphere ||
            word_of(token)->hemisphere)
            parse_last_hemisphere(parser, token, item);
    }
}

/* Programs that keep to ASCII leave the degree mark out: S0 08'02.4". */
static void parse_unmarked_degrees(Parser *parser, const OblToken *token, OblItem item) {
    if (item.hemisphere_first && !item.has_unit && joined_part(token, OBL_JOINT_SPACE) &&
        *token[1].text == '\'')
        parse_next_part(parser, token, item);
}

static bool take_unit(const OblToken *token, OblItem *item) {
    const OblWord *word = word_of(token);
    if (!word->is_unit && word->mark != OBL_MARK_DEGREES)
        return false;
    item->has_unit = true;
    item->unit = word->is_unit ? word->unit : OBL_UNIT_DEG;
    return true;
}

static void parse_amount(Parser *parser, const OblToken *token, OblItem item) {
    reach(parser, token);
    if (token->type != OBL_TOKEN_NUMBER)
        return;
    item.parts[item.n_parts++] = token++;
    parse_last_hemisphere(parser, token, item);
    parse_middle_hemisphere(parser, token, item);
    parse_unmarked_degrees(parser, token, item);
    if (!item.has_unit || item.unit == OBL_UNIT_DEG)
        for (OblJoint joint = OBL_JOINT_SPACE; joint <= OBL_JOINT_DASH; joint++)
            parse_joined_parts(parser, token, item, joint);

    OblItem before = item;
    if (!take_unit(token, &item) || (before.has_unit && before.unit != item.unit))
        return;
    item.closed = true;
    if (item.unit == OBL_UNIT_DEG)
        parse_marked_parts(parser, token + 1, item);
    else
        parse_last_hemisphere(parser, token + 1, item);
}

static void parse_first_hemisphere(Parser *parser, const OblToken *token, OblItem item) {
    parse_amount(parser, token, item);
    if (!word_of(token)->hemisphere)
        return;
    item.hemisphere = token;
    item.hemisphere_first = true;
    item.doubt += token->touches && !token[1].touches && token[-1].type != OBL_TOKEN_SEPARATOR;
    parse_amount(parser, token + 1 + is_assignment(token + 1), item);
}

static void parse_value(Parser *parser, const OblToken *token, bool separated) {
    OblItem item = {.separated = separated};
    parse_first_hemisphere(parser, token, item);
    item.label = word_of(token)->label;
    if (!item.label)
        return;
    token++;
    token += word_of(token)->label == item.label; /* "Latitude φ" */
    token += take_unit(token, &item);
    token += is_assignment(token) || (token->type == OBL_TOKEN_SEPARATOR && *token->text == '\t');
    parse_first_hemisphere(parser, token, item);
}

static const OblToken *parse_heading(OblDivision *division, const OblToken *start) {
    if (word_of(start)->is_frame) {
        division->heading = start->word;
        return start + 1 + (is_assignment(start + 1) || start[1].type == OBL_TOKEN_SEPARATOR);
    }
    OblLabel labels[3] = {0};
    int count = 0;
    const OblToken *token = start;
    for (; count < 3 && word_of(token)->label; count++) {
        labels[count] = token->word->label;
        token += 1 + (token[1].type == OBL_TOKEN_SEPARATOR);
    }
    if (count < 2 || labels[0] == labels[1] || word_of(token - 1)->hemisphere)
        return start;
    memcpy(division->listed, labels, sizeof labels);
    return token + is_assignment(token);
}

const OblToken *obl_divide(const OblTokens *tokens, OblDivisionFunc func, gpointer data) {
    Parser parser = {.func = func, .data = data, .farthest = tokens->at};
    parse_value(&parser, parse_heading(&parser.division, tokens->at), false);
    return parser.farthest;
}
