#include "typeset.h"

#include "labels.h"

#include <math.h>

/* Pixels, for the figures' font. */
#define ASCENT 13.0
#define DESCENT 5.0
#define AXIS 4.5 /* the height of a minus sign and a fraction's bar */
#define ROW_GAP 3.0
#define HANGING_INDENT 30.0

/* Text, or a stroke through up to nine points. y is from the baseline, downwards. */
typedef struct {
    PangoLayout *layout;
    OblXY points[9];
    int n_points;
} Mark;

/* Between these lie the values of obl_break_rank(). */
enum { JOIN_TIGHT, JOIN_EQUALS = 1000 };

typedef struct {
    double width, ascent, descent;
    int join; /* with the box before: the higher, the better a place to break */
    GArray *marks;
} Box;

struct OblMathLine {
    OblRenderer renderer;
    GArray *boxes;
    GString *pending; /* markup that is not yet a box */
    int pending_join;
    guint open[8]; /* the boxes of the brackets that are open */
    int n_open;
    double widest_root;
};

static Box box_new(void) {
    return (Box){.marks = g_array_new(FALSE, FALSE, sizeof(Mark))};
}

static void clear_mark(gpointer mark) {
    g_clear_object(&((Mark *)mark)->layout);
}

static void box_clear(gpointer box) {
    GArray *marks = ((Box *)box)->marks;
    g_array_set_clear_func(marks, clear_mark);
    g_array_unref(marks);
}

static Box text_box(const char *markup) {
    Box box = box_new();
    Mark mark = {obl_shaped_text(markup, 0), {{0, 0}}, 1};
    int width;
    pango_layout_get_size(mark.layout, &width, NULL);
    mark.points[0].y = -pango_units_to_double(pango_layout_get_baseline(mark.layout));
    g_array_append_val(box.marks, mark);
    return (Box){pango_units_to_double(width), ASCENT, DESCENT, JOIN_TIGHT, box.marks};
}

/* Copies `inner`'s marks to `at`, and grows `outer` around them. */
static void box_put(Box *outer, const Box *inner, OblXY at) {
    for (guint i = 0; i < inner->marks->len; i++) {
        Mark mark = g_array_index(inner->marks, Mark, i);
        for (int j = 0; j < mark.n_points; j++)
            mark.points[j] = obl_xy_along(mark.points[j], at, 1);
        if (mark.layout)
            g_object_ref(mark.layout);
        g_array_append_val(outer->marks, mark);
    }
    outer->width = fmax(outer->width, at.x + inner->width);
    outer->ascent = fmax(outer->ascent, inner->ascent - at.y);
    outer->descent = fmax(outer->descent, inner->descent + at.y);
}

static void box_stroke(Box *box, Mark stroke) {
    g_array_append_val(box->marks, stroke);
}

static Box *box_at(const OblMathLine *line, guint index) {
    return &g_array_index(line->boxes, Box, index);
}

static Box join_boxes(const OblMathLine *line, guint first, guint end) {
    Box row = box_new();
    for (guint i = first; i < end; i++)
        box_put(&row, box_at(line, i), (OblXY){row.width, 0});
    return row;
}

static void push(OblMathLine *line, Box box) {
    box.join = line->pending_join;
    line->pending_join = JOIN_TIGHT;
    g_array_append_val(line->boxes, box);
}

static void flush(OblMathLine *line) {
    if (line->pending->len > 0)
        push(line, text_box(line->pending->str));
    g_string_truncate(line->pending, 0);
}

static Box set_apart(const OblRenderer *outer, const OblNode *node) {
    g_autoptr(OblMathLine) inner = obl_math_line_new();
    obl_math_line_add_formula(inner, node, outer->value_of, outer->values);
    flush(inner);
    return join_boxes(inner, 0, inner->boxes->len);
}

/* `side` is 1 for an opening bracket and -1 for a closing one. */
static Box tall_bracket(const Box *content, int side) {
    Box bracket = box_new();
    Mark curve = {.n_points = 9};
    for (int i = 0; i < 9; i++) {
        double along = i / 4.0 - 1;
        curve.points[i] = (OblXY){4.5 + side * (4 * along * along - 2),
                                  -content->ascent + (content->ascent + content->descent) * i / 8};
    }
    box_stroke(&bracket, curve);
    return (Box){9, content->ascent, content->descent, JOIN_TIGHT, bracket.marks};
}

static void close_bracket(OblMathLine *line) {
    guint first = line->open[--line->n_open];
    Box extent = {0};
    for (guint i = first; i < line->boxes->len; i++) {
        extent.ascent = fmax(extent.ascent, box_at(line, i)->ascent);
        extent.descent = fmax(extent.descent, box_at(line, i)->descent);
    }
    if (extent.descent <= 2 * DESCENT) {
        g_string_append_c(line->pending, ')');
        return;
    }
    flush(line);
    Box opening = tall_bracket(&extent, 1);
    opening.join = box_at(line, first)->join;
    box_clear(box_at(line, first));
    *box_at(line, first) = opening;
    push(line, tall_bracket(&extent, -1));
}

static void add_piece(OblRenderer *renderer, OblPiece piece, const char *text) {
    static const char *const TAGS[] = {[OBL_PIECE_VARIABLE] = "i",
                                       [OBL_PIECE_SUBSCRIPT] = "sub",
                                       [OBL_PIECE_EXPONENT] = "sup",
                                       [OBL_PIECE_BREAK] = NULL};
    OblMathLine *line = (OblMathLine *)renderer;
    if (piece == OBL_PIECE_CLOSE) {
        close_bracket(line);
        return;
    }
    if (piece >= OBL_PIECE_OPERATOR)
        flush(line);
    if (piece == OBL_PIECE_BREAK || piece == OBL_PIECE_OPERATOR)
        line->pending_join = obl_break_rank(piece, text, line->n_open);

    g_autofree char *escaped = g_markup_escape_text(text, -1);
    if (TAGS[piece])
        g_string_append_printf(line->pending, "<%s>%s</%s>", TAGS[piece], escaped, TAGS[piece]);
    else
        g_string_append(line->pending, escaped);
    if (piece == OBL_PIECE_OPEN) {
        g_assert(line->n_open < (int)G_N_ELEMENTS(line->open));
        line->open[line->n_open++] = line->boxes->len;
        flush(line);
    }
}

static void add_fraction(OblRenderer *renderer, const OblNode *above, const OblNode *below) {
    Box top = set_apart(renderer, above), bottom = set_apart(renderer, below), fraction = box_new();
    double width = fmax(top.width, bottom.width) + 8;
    box_put(&fraction, &top, (OblXY){(width - top.width) / 2, -AXIS - 1.5 - top.descent});
    box_put(&fraction, &bottom, (OblXY){(width - bottom.width) / 2, -AXIS + 2.5 + bottom.ascent});
    box_stroke(&fraction, (Mark){NULL, {{2, -AXIS}, {width - 2, -AXIS}}, 2});
    fraction.width = width;
    box_clear(&top);
    box_clear(&bottom);
    flush((OblMathLine *)renderer);
    push((OblMathLine *)renderer, fraction);
}

static void add_root(OblRenderer *renderer, const OblNode *inside) {
    Box content = set_apart(renderer, inside);
    if (content.width > ((OblMathLine *)renderer)->widest_root) {
        box_clear(&content);
        add_piece(renderer, OBL_PIECE_WORD, "√");
        add_piece(renderer, OBL_PIECE_OPEN, "(");
        obl_formula_render(inside, renderer);
        add_piece(renderer, OBL_PIECE_CLOSE, ")");
        return;
    }
    Box root = box_new();
    double top = -content.ascent - 2.5, bottom = content.descent - 2;
    box_put(&root, &content, (OblXY){12, 0});
    box_stroke(
        &root,
        (Mark){
            NULL,
            {{0.5, bottom - 6}, {3, bottom - 8}, {6, bottom}, {10.5, top}, {root.width + 2, top}},
            5});
    root.width += 3;
    root.ascent += 4;
    box_clear(&content);
    flush((OblMathLine *)renderer);
    push((OblMathLine *)renderer, root);
}

static void add_matrix(OblRenderer *renderer, const OblNode *rows) {
    const double row_height = 22, half = 1.5 * row_height;
    Box matrix = box_new();
    for (int column = 0; column < 3; column++) {
        Box cells[3];
        double left = column == 0 ? 8 : matrix.width + 16, width = 0;
        for (int row = 0; row < 3; row++) {
            cells[row] = set_apart(renderer, rows->children[row]->children[column]);
            width = fmax(width, cells[row].width);
        }
        for (int row = 0; row < 3; row++) {
            box_put(&matrix, &cells[row],
                    (OblXY){left + (width - cells[row].width) / 2, (row - 1) * row_height});
            box_clear(&cells[row]);
        }
    }
    double right = round(matrix.width) + 7.5, top = -AXIS - half, bottom = -AXIS + half;
    box_stroke(&matrix, (Mark){NULL, {{5, top}, {0.5, top}, {0.5, bottom}, {5, bottom}}, 4});
    box_stroke(
        &matrix,
        (Mark){NULL, {{right - 5, top}, {right, top}, {right, bottom}, {right - 5, bottom}}, 4});
    flush((OblMathLine *)renderer);
    push((OblMathLine *)renderer, (Box){right + 2, 2 - top, bottom + 2, JOIN_TIGHT, matrix.marks});
}

OblMathLine *obl_math_line_new(void) {
    OblMathLine *line = g_new0(OblMathLine, 1);
    line->renderer = (OblRenderer){
        .piece = add_piece, .fraction = add_fraction, .root = add_root, .matrix = add_matrix};
    line->boxes = g_array_new(FALSE, FALSE, sizeof(Box));
    g_array_set_clear_func(line->boxes, box_clear);
    line->pending = g_string_new(NULL);
    line->widest_root = INFINITY;
    return line;
}

void obl_math_line_limit_roots(OblMathLine *line, double width) {
    line->widest_root = width;
}

void obl_math_line_free(OblMathLine *line) {
    g_array_unref(line->boxes);
    g_string_free(line->pending, TRUE);
    g_free(line);
}

void obl_math_line_add_formula(OblMathLine *line, const OblNode *formula, OblValueLookup value_of,
                               gconstpointer values) {
    line->renderer.values = values;
    line->renderer.value_of = value_of;
    obl_formula_render(formula, &line->renderer);
}

void obl_math_line_add_text(OblMathLine *line, const char *text, bool bold) {
    g_autofree char *markup = g_markup_printf_escaped(bold ? "<b>%s</b>" : "%s", text);
    g_string_append(line->pending, markup);
}

void obl_math_line_add_equals(OblMathLine *line) {
    flush(line);
    line->pending_join = JOIN_EQUALS;
    g_string_append(line->pending, " = ");
}

/* Returns the row's height. */
static double set_row(const Box *row, OblScene *scene, OblXY corner, double room) {
    double scale = fmin(1, room / row->width);
    OblXY origin = {round(corner.x), round(corner.y + row->ascent * scale)};
    for (guint i = 0; i < row->marks->len; i++) {
        const Mark *mark = &g_array_index(row->marks, Mark, i);
        if (mark->layout) {
            obl_scene_add_layout(scene, mark->layout, obl_xy_along(origin, mark->points[0], scale),
                                 scale);
            continue;
        }
        obl_scene_begin(scene, (OblPen){OBL_INK_TEXT, 1});
        for (int j = 0; j < mark->n_points; j++)
            obl_scene_add_point(scene, obl_xy_along(origin, mark->points[j], scale));
    }
    return (row->ascent + row->descent) * scale + ROW_GAP;
}

/* Where the row that starts at box `first` ends: at the best join that leaves it not too short. */
static guint find_break(const OblMathLine *line, guint first, double room) {
    guint best = 0;
    double width = 0;
    for (guint i = first; i < line->boxes->len; i++) {
        int join = box_at(line, i)->join;
        if (i > first && join == JOIN_EQUALS && i > 1)
            return i;
        if (i > first && i > 1 && join &&
            (!best || join >= box_at(line, best)->join || width < room / 3))
            best = i;
        width += box_at(line, i)->width;
        if (width > room && best)
            return best;
    }
    return line->boxes->len;
}

double obl_math_line_set(OblMathLine *line, OblScene *scene, OblRect area) {
    flush(line);
    guint count = line->boxes->len;
    double total = 0, height = 0;
    for (guint i = 0; i < count; i++)
        total += box_at(line, i)->width;
    for (guint first = 0, end; first < count; first = end) {
        double indent = first == 0
                            ? 0
                            : box_at(line, 0)->width +
                                  (box_at(line, first)->join == JOIN_EQUALS ? 0 : HANGING_INDENT);
        double room = fmax(area.width - indent, 20);
        end = total <= area.width ? count : find_break(line, first, room);
        Box row = join_boxes(line, first, end);
        height += set_row(&row, scene, (OblXY){area.x + indent, area.y + height}, room);
        box_clear(&row);
    }
    return height;
}
