#include "formula.h"

static OblNode *parse_sum(const char **at);

static bool accept(const char **at, char character) {
    *at += strspn(*at, " ");
    bool found = **at == character;
    *at += found;
    return found;
}

static OblNode *new_node(OblNodeType type, OblNode *first, OblNode *second) {
    OblNode *node = g_new(OblNode, 1);
    *node = (OblNode){type, "", (first != NULL) + (second != NULL), {first, second}};
    return node;
}

static void take_name(const char **at, OblNode *node) {
    size_t length = 0;
    while ((g_ascii_isalnum(**at) || **at == '_') && length < sizeof node->text - 1)
        node->text[length++] = *(*at)++;
    g_assert(length > 0);
}

static OblNode *parse_children(const char **at, OblNode *node, char closing) {
    do {
        g_assert(node->n_children < 3);
        node->children[node->n_children++] = parse_sum(at);
    } while (accept(at, ','));
    if (!accept(at, closing))
        g_error("A formula lacks a bracket before “%s”", *at);
    return node;
}

static OblNode *parse_atom(const char **at) {
    if (accept(at, '(')) {
        g_autofree OblNode *group = parse_children(at, new_node(OBL_NODE_LIST, NULL, NULL), ')');
        return group->children[0];
    }
    if (accept(at, '['))
        return parse_children(at, new_node(OBL_NODE_LIST, NULL, NULL), ']');
    OblNode *node = new_node(g_ascii_isdigit(**at) ? OBL_NODE_NUMBER : OBL_NODE_SYMBOL, NULL, NULL);
    take_name(at, node);
    if (!accept(at, '('))
        return node;
    node->type = OBL_NODE_CALL;
    return parse_children(at, node, ')');
}

static OblNode *parse_power(const char **at) {
    OblNode *node = parse_atom(at);
    if (accept(at, '^')) {
        node = new_node(OBL_NODE_POWER, node, NULL);
        take_name(at, node);
    }
    return node;
}

static OblNode *parse_product(const char **at) {
    OblNode *node = parse_power(at);
    for (bool times; (times = accept(at, '*')) || accept(at, '/');)
        node = new_node(times ? OBL_NODE_PRODUCT : OBL_NODE_QUOTIENT, node, parse_power(at));
    return node;
}

static OblNode *parse_sum(const char **at) {
    OblNode *node =
        accept(at, '-') ? new_node(OBL_NODE_NEGATION, parse_product(at), NULL) : parse_product(at);
    for (bool plus; (plus = accept(at, '+')) || accept(at, '-');)
        node = new_node(plus ? OBL_NODE_SUM : OBL_NODE_DIFFERENCE, node, parse_product(at));
    return node;
}

const OblNode *obl_formula(const char *description) {
    static GHashTable *parsed;
    if (!parsed)
        parsed = g_hash_table_new(g_str_hash, g_str_equal);
    OblNode *node = g_hash_table_lookup(parsed, description);
    if (!node) {
        const char *at = description;
        node = parse_sum(&at);
        g_assert(*at == '\0');
        g_hash_table_insert(parsed, (gpointer)description, node);
    }
    return node;
}
