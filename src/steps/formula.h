/* A formula as a tree, from the one ASCII description that gives all its renderings:
 *
 *   a / sqrt(1 - e2*sin(phi)^2)        [[ex, ey], [nx, ny]]
 *
 * Round brackets only group; renderings add those that they need. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    OBL_NODE_NUMBER,
    OBL_NODE_SYMBOL,
    OBL_NODE_SUM,
    OBL_NODE_DIFFERENCE,
    OBL_NODE_PRODUCT,
    OBL_NODE_QUOTIENT,
    OBL_NODE_NEGATION,
    OBL_NODE_POWER, /* `text` is the exponent: 2 or 3 */
    OBL_NODE_CALL,
    OBL_NODE_LIST,
} OblNodeType;

typedef struct OblNode {
    OblNodeType type;
    char text[16]; /* the number, symbol or function */
    int n_children;
    struct OblNode *children[3];
} OblNode;

/* `description` is a string literal. The tree is parsed once and kept. */
const OblNode *obl_formula(const char *description);

/* What a rendering is told, in reading order. */
typedef enum {
    OBL_PIECE_NUMBER,
    OBL_PIECE_VARIABLE,  /* in italics */
    OBL_PIECE_SUBSCRIPT, /* of the variable before it */
    OBL_PIECE_EXPONENT,
    OBL_PIECE_WORD,     /* upright: a function, a space or a comma */
    OBL_PIECE_OPERATOR, /* a line may break before it */
    OBL_PIECE_OPEN,
    OBL_PIECE_CLOSE,
    OBL_PIECE_BREAK, /* between arguments: the best place for a new line */
} OblPiece;

/* How good a place for a new line lies before an operator or at a break, within that many brackets:
 * the higher, the better. Always above 0. */
int obl_break_rank(OblPiece piece, const char *text, int brackets);

/* A symbol's value as text. */
typedef const char *(*OblValueLookup)(gconstpointer values, const char *symbol);

typedef struct OblRenderer OblRenderer;
struct OblRenderer {
    void (*piece)(OblRenderer *self, OblPiece piece, const char *text);
    /* For renderings in two dimensions; NULL for one line. They call obl_formula_render(). */
    void (*fraction)(OblRenderer *self, const OblNode *above, const OblNode *below);
    void (*root)(OblRenderer *self, const OblNode *inside);
    void (*matrix)(OblRenderer *self, const OblNode *rows);
    OblValueLookup value_of; /* NULL to show the symbols themselves */
    gconstpointer values;
};

void obl_formula_render(const OblNode *node, OblRenderer *renderer);

/* On one line, for g_free(). */
char *obl_formula_text(const OblNode *node, OblValueLookup value_of, gconstpointer values);
