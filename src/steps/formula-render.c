#include "formula.h"

#include "display-numbers.h"

#include <glib/gi18n.h>

/* How tightly an expression holds together. A looser one needs brackets inside a tighter one. */
typedef enum { LOOSE, PRODUCT, FACTOR, BASE } Binding;

static void emit(OblRenderer *renderer, OblPiece piece, const char *text) {
    renderer->piece(renderer, piece, text);
}

int obl_break_rank(OblPiece piece, const char *text, int brackets) {
    int kind = piece == OBL_PIECE_BREAK ? 3 : strchr(text, '+') || strstr(text, "−") ? 2 : 1;
    return kind + 3 * MAX(8 - brackets, 0);
}

static bool is_squared(const char *symbol) {
    return g_str_has_prefix(symbol, "e2") || g_str_has_prefix(symbol, "ep2");
}

/* "dlambda" is Δλ, "phi0" is φ₀, and "e_x" is e with the subscript x. */
static void render_symbol(const char *symbol, OblRenderer *renderer) {
    static const char *const GLYPHS[][2] = {
        {"lambda", "λ"}, {"phi", "φ"},  {"psi", "ψ"},   {"theta", "θ"},   {"beta", "β"},
        {"delta", "δ"},  {"ep2", "e′"}, {"e2", "e"},    {"azimuth", "α"}, {"elevation", "ε"},
        {"range", "s"},  {"rho", "ρ"},  {"omega", "ω"}, {"pi", "π"},      {"Tdot", "Ṫ"},
        {"rdot", "ṙ"},   {"sdot", "ṡ"}, {"sigma", "σ"}};
    static const char *const WORDS[] = {N_("east"), N_("north"), N_("up"), N_("down"), NULL};
    if (g_strv_contains(WORDS, symbol)) {
        emit(renderer, OBL_PIECE_WORD, _(symbol));
        return;
    }
    if (symbol[0] == 'd' && symbol[1] && !g_str_equal(symbol, "delta")) {
        emit(renderer, OBL_PIECE_WORD, "Δ");
        symbol++;
    }
    const char *glyph = (const char[]){symbol[0], '\0'}, *rest = symbol + 1;
    for (size_t i = 0; i < G_N_ELEMENTS(GLYPHS); i++) {
        if (g_str_has_prefix(symbol, GLYPHS[i][0])) {
            glyph = GLYPHS[i][1];
            rest = symbol + strlen(GLYPHS[i][0]);
        }
    }
    emit(renderer, OBL_PIECE_VARIABLE, glyph);
    if (*rest)
        emit(renderer, OBL_PIECE_SUBSCRIPT, rest + (*rest == '_'));
    if (is_squared(symbol))
        emit(renderer, OBL_PIECE_EXPONENT, "2");
}

static const char *value_text(const OblNode *node, const OblRenderer *renderer) {
    return node->type == OBL_NODE_SYMBOL && renderer->value_of
               ? renderer->value_of(renderer->values, node->text)
               : NULL;
}

static bool is_trigonometric(const OblNode *node) {
    return node->type == OBL_NODE_CALL &&
           (g_str_equal(node->text, "sin") || g_str_equal(node->text, "cos"));
}

static Binding binding_of(const OblNode *node, const OblRenderer *renderer) {
    const char *value = value_text(node, renderer);
    switch (node->type) {
    case OBL_NODE_SYMBOL:
        if (value)
            return g_str_has_prefix(value, "−") ? LOOSE : BASE;
        return is_squared(node->text) ? FACTOR : BASE;
    case OBL_NODE_SUM:
    case OBL_NODE_DIFFERENCE:
    case OBL_NODE_NEGATION:
        return LOOSE;
    case OBL_NODE_PRODUCT:
        return PRODUCT;
    case OBL_NODE_QUOTIENT:
        return renderer->fraction ? FACTOR : PRODUCT;
    case OBL_NODE_POWER:
    case OBL_NODE_CALL:
        return FACTOR;
    default:
        return BASE;
    }
}

static void render_within(const OblNode *node, Binding needed, OblRenderer *renderer) {
    bool bracketed = binding_of(node, renderer) < needed;
    if (bracketed)
        emit(renderer, OBL_PIECE_OPEN, "(");
    obl_formula_render(node, renderer);
    if (bracketed)
        emit(renderer, OBL_PIECE_CLOSE, ")");
}

static void render_children(const OblNode *node, const char *open, const char *close,
                            OblRenderer *renderer) {
    emit(renderer, OBL_PIECE_OPEN, open);
    for (int i = 0; i < node->n_children; i++) {
        if (i > 0) {
            emit(renderer, OBL_PIECE_WORD, obl_locale_decimal_mark() == ',' ? "; " : ", ");
            emit(renderer, OBL_PIECE_BREAK, "");
        }
        obl_formula_render(node->children[i], renderer);
    }
    emit(renderer, OBL_PIECE_CLOSE, close);
}

/* `exponent` makes sin² φ; it may be NULL. */
static void render_call(const OblNode *node, const char *exponent, OblRenderer *renderer) {
    bool is_root = g_str_equal(node->text, "sqrt");
    if (is_root && renderer->root) {
        renderer->root(renderer, node->children[0]);
        return;
    }
    emit(renderer, OBL_PIECE_WORD, is_root ? "√" : node->text);
    if (exponent)
        emit(renderer, OBL_PIECE_EXPONENT, exponent);
    if (is_trigonometric(node) && binding_of(node->children[0], renderer) == BASE) {
        emit(renderer, OBL_PIECE_WORD, " ");
        obl_formula_render(node->children[0], renderer);
    } else {
        render_children(node, "(", ")", renderer);
    }
}

static void render_operation(const OblNode *node, Binding left, const char *sign, Binding right,
                             OblRenderer *renderer) {
    render_within(node->children[0], left, renderer);
    emit(renderer, OBL_PIECE_OPERATOR, sign);
    render_within(node->children[1], right, renderer);
}

void obl_formula_render(const OblNode *node, OblRenderer *renderer) {
    const OblNode *first = node->children[0];
    const char *value = value_text(node, renderer);
    switch (node->type) {
    case OBL_NODE_NUMBER:
        emit(renderer, OBL_PIECE_NUMBER, node->text);
        break;
    case OBL_NODE_SYMBOL:
        if (value)
            emit(renderer, OBL_PIECE_NUMBER, value);
        else
            render_symbol(node->text, renderer);
        break;
    case OBL_NODE_SUM:
    case OBL_NODE_DIFFERENCE:
        render_operation(node, LOOSE, node->type == OBL_NODE_SUM ? " + " : " − ", PRODUCT,
                         renderer);
        break;
    case OBL_NODE_PRODUCT:
        render_operation(node, PRODUCT, renderer->value_of ? " · " : " ", FACTOR, renderer);
        break;
    case OBL_NODE_QUOTIENT:
        if (renderer->fraction)
            renderer->fraction(renderer, first, node->children[1]);
        else
            render_operation(node, PRODUCT, " / ", FACTOR, renderer);
        break;
    case OBL_NODE_NEGATION:
        emit(renderer, OBL_PIECE_WORD, "−");
        render_within(first, PRODUCT, renderer);
        break;
    case OBL_NODE_POWER:
        if (is_trigonometric(first)) {
            render_call(first, node->text, renderer);
        } else {
            render_within(first, BASE, renderer);
            emit(renderer, OBL_PIECE_EXPONENT, node->text);
        }
        break;
    case OBL_NODE_CALL:
        render_call(node, NULL, renderer);
        break;
    case OBL_NODE_LIST:
        if (renderer->matrix)
            renderer->matrix(renderer, node);
        else
            render_children(node, "[", "]", renderer);
        break;
    }
}

typedef struct {
    OblRenderer renderer;
    GString *text;
} LineRenderer;

static void append_piece(OblRenderer *renderer, OblPiece piece, const char *text) {
    GString *line = ((LineRenderer *)renderer)->text;
    if (piece == OBL_PIECE_EXPONENT) {
        g_string_append(line, *text == '2' ? "²" : "³");
    } else if (piece == OBL_PIECE_SUBSCRIPT) {
        for (const char *at = text; *at; at++) {
            if (g_ascii_isdigit(*at))
                g_string_append_unichar(line, 0x2080 + (gunichar)(*at - '0'));
            else
                g_string_append_printf(line, at == text ? "_%c" : "%c", *at);
        }
    } else {
        g_string_append(line, text);
    }
}

char *obl_formula_text(const OblNode *node, OblValueLookup value_of, gconstpointer values) {
    LineRenderer line = {{.piece = append_piece, .value_of = value_of, .values = values},
                         g_string_new(NULL)};
    obl_formula_render(node, &line.renderer);
    /* So that the numbers can be pasted into a calculator. */
    g_string_replace(line.text, "\u202f", "", 0);
    return g_string_free(line.text, FALSE);
}
