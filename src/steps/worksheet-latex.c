#include "worksheet-latex.h"

/* Points that a row may take after its equals sign, within a list in the article class at 10 pt.
 * The larger sizes have wider pages to match. */
#define ROOM 255.0

/* What pdfLaTeX can set only as mathematics; or NULL. */
static const char *math_for(gunichar letter) {
    static const char *const COMMANDS[][2] = {
        {"φ", "\\varphi "}, {"λ", "\\lambda "}, {"ψ", "\\psi "},   {"θ", "\\theta "},
        {"β", "\\beta "},   {"δ", "\\delta "},  {"α", "\\alpha "}, {"ε", "\\varepsilon "},
        {"ρ", "\\rho "},    {"ω", "\\omega "},  {"π", "\\pi "},    {"σ", "\\sigma "},
        {"Δ", "\\Delta "},  {"Σ", "\\Sigma "},  {"χ", "\\chi "},   {"µ", "\\mu "},
        {"μ", "\\mu "},     {"Ṫ", "\\dot T"},   {"ṙ", "\\dot r"},  {"ṡ", "\\dot s"},
        {"−", "-"},         {"·", "\\cdot "},   {"×", "\\times "}, {"±", "\\pm "},
        {"→", "\\to "},     {"√", "\\surd "},   {"°", "^\\circ "}, {"′", "'"},
        {"″", "''"},        {"²", "^2"},        {"³", "^3"},       {"ᵀ", "^T"},
        {"<", "<"},         {">", ">"},         {"|", "|"},        {"≈", "\\approx "},
        {"₀", "{}_0"},      {"₁", "{}_1"},      {"₂", "{}_2"},     {"₃", "{}_3"},
        {"₄", "{}_4"},      {"₅", "{}_5"},      {"₆", "{}_6"},     {"₇", "{}_7"},
        {"₈", "{}_8"},      {"₉", "{}_9"}};
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
        if (g_utf8_get_char(COMMANDS[i][0]) == letter)
            return COMMANDS[i][1];
    return NULL;
}

static void append_text(GString *out, const char *text) {
    bool in_math = false;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        const char *math = math_for(letter);
        if (in_math != (math != NULL))
            g_string_append_c(out, '$');
        in_math = math;
        if (math)
            g_string_append(out, math);
        else if (letter == 0xa0 || letter == 0x202f)
            g_string_append(out, letter == 0xa0 ? "~" : "\\,");
        else if (letter == '\\')
            g_string_append(out, "\\textbackslash{}");
        else if (strchr("#$%&_{}", *at))
            g_string_append_printf(out, "\\%c", *at);
        else if (strchr("^~", *at))
            g_string_append_printf(out, "\\%c{}", *at);
        else
            g_string_append_unichar(out, letter);
    }
    if (in_math)
        g_string_append_c(out, '$');
}

/* A symbol or a number. A unit, which follows a no-break space, is upright. */
static void append_math(GString *out, const char *text) {
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (letter == 0xa0 || letter == '/') {
            g_string_append(out, letter == '/' ? "\\text{/" : "\\,\\text{");
            append_text(out, g_utf8_next_char(at));
            g_string_append_c(out, '}');
            return;
        }
        const char *math = letter == ',' ? "{,}" : letter == 0x202f ? "\\," : math_for(letter);
        if (math)
            g_string_append(out, math);
        else
            g_string_append_unichar(out, letter);
    }
}

/* Where a row may end. */
typedef struct {
    gsize offset;
    double x;
    int rank; /* the higher, the better */
} Joint;

typedef struct {
    OblRenderer renderer;
    GString *out;
    GArray *joints;
    bool tall;    /* brackets must grow round a fraction */
    int depth;    /* of groups, within which no row can end */
    int brackets; /* that are open */
    double x;     /* points, as if all stood in one row */
} Writer;

/* Roughly, in points of Computer Modern. */
static double width_of(OblPiece piece, const char *text) {
    if (piece == OBL_PIECE_OPERATOR)
        return g_str_equal(text, " ") ? 1.7 : strstr(text, "·") ? 7.3 : 12.3;
    double width = piece == OBL_PIECE_VARIABLE ? 2.5 : 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        width += letter == 0x202f || letter == ' ' ? 1.7
                 : letter == '.' || letter == ','  ? 2.8
                 : letter == 0x2212                ? 7.8
                 : g_unichar_iswide(letter)        ? 10
                                                   : 5;
    }
    return width;
}

/* Returns its width. */
static double append_group(Writer *writer, const char *before, const OblNode *node,
                           const char *after) {
    double start = writer->x;
    g_string_append(writer->out, before);
    writer->depth++;
    obl_formula_render(node, &writer->renderer);
    writer->depth--;
    g_string_append(writer->out, after);
    return writer->x - start;
}

static void note_joint(Writer *writer, OblPiece piece, const char *text) {
    writer->brackets += (piece == OBL_PIECE_OPEN) - (piece == OBL_PIECE_CLOSE);
    if (writer->depth > 0 || (piece != OBL_PIECE_BREAK && piece != OBL_PIECE_OPERATOR))
        return;
    Joint joint = {writer->out->len, writer->x, obl_break_rank(piece, text, writer->brackets)};
    g_array_append_val(writer->joints, joint);
}

static void append_word(GString *out, const char *word) {
    if (g_str_equal(word, "sin") || g_str_equal(word, "cos")) {
        g_string_append_printf(out, "\\%s ", word);
    } else if (strchr(" ,;", *word)) {
        g_string_append(out, word);
    } else if (math_for(g_utf8_get_char(word))) {
        append_math(out, word);
    } else {
        g_string_append(out, g_str_has_prefix(word, "atan") ? "\\operatorname{" : "\\text{");
        append_text(out, word);
        g_string_append_c(out, '}');
    }
}

static void append_piece(OblRenderer *renderer, OblPiece piece, const char *text) {
    Writer *writer = (Writer *)renderer;
    GString *out = writer->out;
    note_joint(writer, piece, text);
    writer->x += width_of(piece, text);
    if (piece == OBL_PIECE_WORD) {
        append_word(out, text);
    } else if (piece == OBL_PIECE_SUBSCRIPT || piece == OBL_PIECE_EXPONENT) {
        g_string_append_printf(out, "%c{%s}", piece == OBL_PIECE_SUBSCRIPT ? '_' : '^', text);
    } else if (writer->tall && writer->depth == 0 &&
               (piece == OBL_PIECE_OPEN || piece == OBL_PIECE_CLOSE)) {
        g_string_append(out, piece == OBL_PIECE_OPEN ? "\\Bigl(" : "\\Bigr)");
    } else if (g_str_equal(text, " ")) {
        g_string_append(out, "\\,");
    } else {
        /* In braces, e′ can take an exponent after a subscript. */
        bool has_prime = piece == OBL_PIECE_VARIABLE && strstr(text, "′");
        g_string_append(out, has_prime ? "{" : "");
        append_math(out, text);
        g_string_append(out, has_prime ? "}" : "");
    }
}

/* Takes back what was written since `before`, if that is too wide for a row of its own. */
static bool take_back_if_wide(Writer *writer, const Writer *before, gsize length) {
    if (writer->depth > 0 || writer->x - before->x <= ROOM - 25)
        return false;
    g_string_truncate(writer->out, length);
    *writer = *before;
    return true;
}

static void append_bracketed(Writer *writer, const OblNode *node) {
    append_piece(&writer->renderer, OBL_PIECE_OPEN, "(");
    obl_formula_render(node, &writer->renderer);
    append_piece(&writer->renderer, OBL_PIECE_CLOSE, ")");
}

/* A wide one is written with a slash, so that rows can end within it. */
static void append_fraction(OblRenderer *renderer, const OblNode *above, const OblNode *below) {
    Writer *writer = (Writer *)renderer, before = *writer;
    gsize length = writer->out->len;
    double top = append_group(writer, "\\frac{", above, "}");
    double bottom = append_group(writer, "{", below, "}");
    writer->x = before.x + MAX(top, bottom) + 2.4;
    if (!take_back_if_wide(writer, &before, length))
        return;
    append_bracketed(writer, above);
    note_joint(writer, OBL_PIECE_OPERATOR, "/");
    g_string_append(writer->out, " \\big/ ");
    writer->x += 6;
    append_bracketed(writer, below);
}

/* Likewise, a wide one is written as a power. */
static void append_root(OblRenderer *renderer, const OblNode *inside) {
    Writer *writer = (Writer *)renderer, before = *writer;
    gsize length = writer->out->len;
    append_group(writer, "\\sqrt{", inside, "}");
    writer->x += 10;
    if (!take_back_if_wide(writer, &before, length))
        return;
    append_bracketed(writer, inside);
    append_piece(renderer, OBL_PIECE_EXPONENT, "1/2");
}

static void append_matrix(OblRenderer *renderer, const OblNode *rows) {
    for (int cell = 0; cell < 9; cell++)
        append_group((Writer *)renderer,
                     cell == 0  ? "\\begin{bmatrix}\n    "
                     : cell % 3 ? " & "
                                : " \\\\\n    ",
                     rows->children[cell / 3]->children[cell % 3],
                     cell == 8 ? "\n  \\end{bmatrix}" : "");
}

static bool has_fraction(const OblNode *node) {
    for (int i = 0; i < node->n_children; i++)
        if (has_fraction(node->children[i]))
            return true;
    return node->type == OBL_NODE_QUOTIENT;
}

/* Ends each row that is too wide at its best joint, unless that leaves it very short. */
static void break_rows(const Writer *writer) {
    static const char NEW_ROW[] = " \\\\\n    &\\qquad ";
    const Joint *joints = (const Joint *)writer->joints->data;
    double start = 0;
    for (guint first = 0, rows = 0; first < writer->joints->len && writer->x - start > ROOM;
         rows++) {
        guint best = first;
        for (guint i = first; i < writer->joints->len && joints[i].x - start <= ROOM; i++)
            if (joints[i].rank >= joints[best].rank || joints[best].x - start < ROOM / 4)
                best = i;
        g_string_insert(writer->out, (gssize)(joints[best].offset + rows * strlen(NEW_ROW)),
                        NEW_ROW);
        start = joints[best].x;
        first = best + 1;
    }
}

/* With the numbers of `sheet`, unless that is NULL. */
static void append_formula(GString *out, const OblNode *formula, const OblWorksheet *sheet) {
    g_autoptr(GArray) joints = g_array_new(FALSE, FALSE, sizeof(Joint));
    Writer writer = {{append_piece, append_fraction, append_root, append_matrix,
                      sheet ? obl_worksheet_value_text : NULL, sheet},
                     out,
                     joints,
                     has_fraction(formula)};
    obl_formula_render(formula, &writer.renderer);
    break_rows(&writer);
}

static void append_equation(GString *out, const OblWorksheet *sheet, const OblStep *step,
                            OblEquation line, OblDisclosure disclosure) {
    append_formula(out, obl_formula(line.symbol), NULL);
    g_string_append(out, " &= ");
    /* A matrix with its numbers put in would be wider than a page. */
    bool with_numbers = disclosure >= OBL_SHOW_NUMBERS && !step->cells;
    for (int row = 0; line.formula && row <= with_numbers; row++) {
        append_formula(out, line.formula, row ? sheet : NULL);
        g_string_append(out, " \\\\\n    &= ");
    }
    if (disclosure != OBL_SHOW_RESULT)
        g_string_append(out, "{?}");
    else if (step->cells)
        append_formula(out, step->cells, sheet);
    else
        append_math(out, obl_worksheet_variable(sheet, line.symbol)->result.text);
}

static void append_table(GString *out, const GPtrArray *table) {
    g_string_append(out, "  \\begin{center}\\begin{tabular}{rrrr}\n");
    for (guint i = 0; i < table->len; i++) {
        g_string_append(out, i % OBL_TABLE_COLUMNS ? " & " : "    ");
        append_text(out, table->pdata[i]);
        if ((i + 1) % OBL_TABLE_COLUMNS == 0)
            g_string_append(out, i < OBL_TABLE_COLUMNS ? " \\\\ \\hline\n" : " \\\\\n");
    }
    g_string_append(out, "  \\end{tabular}\\end{center}\n");
}

static void append_step(GString *out, const OblWorksheet *sheet, const OblStep *step,
                        OblDisclosure disclosure) {
    g_string_append(out, "\\item ");
    append_text(out, step->title);
    g_string_append(out, "\n  \\begin{align*}\n  ");
    OblEquation lines[OBL_MAX_EQUATIONS];
    for (int i = 0, count = obl_step_lines(step, lines); i < count; i++) {
        g_string_append(out, i > 0 ? " \\\\\n  " : "");
        append_equation(out, sheet, step, lines[i], disclosure);
    }
    g_string_append(out, "\n  \\end{align*}\n");
    if (step->table && disclosure == OBL_SHOW_RESULT)
        append_table(out, step->table);
    if (step->note && (disclosure == OBL_SHOW_RESULT || !step->note_tells_answer)) {
        g_string_append(out, "  ");
        append_text(out, step->note);
        g_string_append_c(out, '\n');
    }
}

static void append_givens(GString *out, const char *givens) {
    g_autoptr(GString) escaped = g_string_new(NULL);
    append_text(escaped, givens);
    g_string_replace(escaped, "    ", " \\quad ", 0);
    g_string_replace(escaped, "\n", "\\newline\n", 0);
    /* Plain text has no lowered letters, and writes T_x. */
    g_autoptr(GRegex) subscript = g_regex_new("\\\\_([a-zA-Z]{1,2})(?=[$~])", 0, 0, NULL);
    g_autofree char *lowered =
        g_regex_replace(subscript, escaped->str, -1, 0, "\\\\textsubscript{\\1}", 0, NULL);
    g_string_append(out, lowered);
}

char *obl_worksheet_latex(const OblWorksheet *sheet, guint revealed) {
    GString *out = g_string_new("% \\usepackage{amsmath}\n\\subsection*{");
    append_text(out, sheet->title);
    g_string_append(out, "}\n");
    append_givens(out, sheet->givens);
    g_string_append(out, "\n\\begin{enumerate}\n");
    for (guint i = 0; i < sheet->steps->len; i++)
        append_step(out, sheet, obl_worksheet_step(sheet, i),
                    obl_step_disclosure(sheet, i, revealed));
    g_string_append(out, "\\end{enumerate}\n");
    if (revealed >= sheet->steps->len) {
        /* It holds long numbers and file names, which cannot be hyphenated. */
        g_string_append(out, "\\begin{flushleft}\n");
        append_text(out, sheet->verdict);
        g_string_append(out, "\n\\end{flushleft}\n");
    }
    return g_string_free(out, FALSE);
}
