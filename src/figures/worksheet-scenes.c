#include "worksheet-scenes.h"

#include "labels.h"
#include "plot.h"
#include "typeset.h"

#include <glib/gi18n.h>
#include <math.h>

#define GUTTER 28.0 /* for the step's number */
#define PLOT_HEIGHT 150.0
#define BLANK_ROUNDS 4

static const OblXY TOP_LEFT = {0, 0}, TOP_RIGHT = {1, 0};

guint obl_sheet_block_count(const OblWorksheet *sheet) {
    return sheet->steps->len + 2;
}

OblQuantity obl_sheet_block_quantity(const OblWorksheet *sheet, guint block) {
    static const struct {
        const char *symbols;
        OblQuantity quantity;
    } QUANTITIES[] = {
        {" a ", OBL_QUANTITY_A},
        {" b e2 ep2 ", OBL_QUANTITY_B},
        {" p X Y ", OBL_QUANTITY_P},
        {" Z ", OBL_QUANTITY_Z},
        {" theta beta ", OBL_QUANTITY_PARAMETRIC},
        {" phi phi_s dphi ", OBL_QUANTITY_LATITUDE},
        {" psi psi_s delta ", OBL_QUANTITY_GEOCENTRIC},
        {" N N0 ", OBL_QUANTITY_N},
        {" M ", OBL_QUANTITY_M},
        {" h ", OBL_QUANTITY_HEIGHT},
        {" r ", OBL_QUANTITY_RADIUS},
        {" R0 R_P Z_r ", OBL_QUANTITY_R0},
        {" R1 Z_n ", OBL_QUANTITY_R1},
    };
    if (sheet->shift || block == 0 || block > sheet->steps->len)
        return OBL_QUANTITY_NONE;
    g_autofree char *word = g_strdup_printf(" %s ", obl_worksheet_step(sheet, block - 1)->symbol);
    for (size_t i = 0; i < G_N_ELEMENTS(QUANTITIES); i++)
        if (strstr(QUANTITIES[i].symbols, word))
            return QUANTITIES[i].quantity;
    return OBL_QUANTITY_NONE;
}

/* These add below what the scene holds, and extend it. */

static void add_heading(OblScene *scene, OblInk ink, const char *title) {
    scene->height += obl_scene_text(scene, ink, (OblXY){GUTTER, scene->height}, TOP_LEFT,
                                    scene->width - GUTTER, "<b>%s</b>", title)
                         .height +
                     3;
}

static void add_paragraph(OblScene *scene, OblInk ink, const char *size, const char *text) {
    scene->height += obl_scene_text(scene, ink, (OblXY){GUTTER, scene->height}, TOP_LEFT,
                                    scene->width - GUTTER, "<span size='%s'>%s</span>", size, text)
                         .height +
                     2;
}

char *obl_givens_markup(const char *givens) {
    g_autofree char *escaped = g_markup_escape_text(givens, -1);
    g_autoptr(GRegex) subscript = g_regex_new("_([a-zA-Z]{1,2})(?=[₀-₉]*\u00a0=)", 0, 0, NULL);
    return g_regex_replace(subscript, escaped, -1, 0, "<sub>\\1</sub>", 0, NULL);
}

static void add_givens(OblScene *scene, const char *givens) {
    g_autofree char *markup = obl_givens_markup(givens);
    g_autoptr(PangoLayout) layout = obl_shaped_text(markup, scene->width - GUTTER);
    int height;
    pango_layout_get_pixel_size(layout, NULL, &height);
    obl_scene_add_layout(scene, layout, (OblXY){GUTTER, scene->height}, 1);
    scene->height += height + 2;
}

/* `pitch` is the room between rows. */
static void add_table(OblScene *scene, const char *const *cells, guint count, double pitch) {
    static const double RIGHT_EDGES[OBL_TABLE_COLUMNS] = {0.12, 0.48, 0.8, 1};
    double width = fmin(scene->width - GUTTER, 460);
    const char *size = width < 340 ? "70%" : "90%";
    scene->height += 4;
    for (guint i = 0; i < count; i++) {
        guint column = i % OBL_TABLE_COLUMNS;
        OblRect box =
            obl_scene_text(scene, i < OBL_TABLE_COLUMNS ? OBL_INK_MUTED : OBL_INK_TEXT,
                           (OblXY){GUTTER + width * RIGHT_EDGES[column], scene->height}, TOP_RIGHT,
                           0, "<span size='%s' font_features='tnum'>%s</span>", size, cells[i]);
        if (column == OBL_TABLE_COLUMNS - 1)
            scene->height += box.height + (i < OBL_TABLE_COLUMNS ? 1 : pitch);
        if (i == OBL_TABLE_COLUMNS - 1)
            obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1, .faint = true},
                           (OblXY){GUTTER, scene->height - 0.5},
                           (OblXY){GUTTER + width, scene->height - 0.5});
    }
    scene->height += 4;
}

/* The last column needs the exact result, so a student cannot fill it in. */
static void add_blank_table(OblScene *scene, const GPtrArray *table) {
    static const char *const NUMBERS[BLANK_ROUNDS] = {"0", "1", "2", "3"};
    const char *cells[(BLANK_ROUNDS + 1) * OBL_TABLE_COLUMNS];
    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        guint row = i / OBL_TABLE_COLUMNS, column = i % OBL_TABLE_COLUMNS;
        cells[i] = column == OBL_TABLE_COLUMNS - 1 ? " "
                   : row == 0                      ? table->pdata[column]
                   : column == 0                   ? NUMBERS[row - 1]
                                                   : "____________________";
    }
    add_table(scene, cells, G_N_ELEMENTS(cells), 6);
}

static void add_rounds(OblScene *scene, const GPtrArray *table, OblStepLook look) {
    const char *const *cells = (const char *const *)table->pdata;
    if (look.disclosure == OBL_SHOW_RESULT)
        add_table(scene, cells, table->len, 1);
    else if (look.to_fill_in)
        add_blank_table(scene, table);
    else if (look.rounds > 0)
        add_table(scene, cells, MIN((look.rounds + 1) * OBL_TABLE_COLUMNS, table->len), 1);
}

static const char *blank_cell(gconstpointer unused, const char *symbol) {
    return "________________";
}

static void add_equation(OblScene *scene, const OblWorksheet *sheet, const OblStep *step,
                         OblEquation equation, OblStepLook look) {
    OblDisclosure disclosure = look.disclosure;
    bool to_fill_in = look.to_fill_in,
         has_numbers = disclosure >= OBL_SHOW_NUMBERS && !look.is_brief;
    g_autoptr(OblMathLine) line = obl_math_line_new();
    obl_math_line_limit_roots(line, scene->width - 2 * GUTTER);
    obl_math_line_add_formula(line, obl_formula(equation.symbol), NULL, NULL);
    for (int with_numbers = 0; equation.formula && with_numbers <= has_numbers; with_numbers++) {
        obl_math_line_add_equals(line);
        obl_math_line_add_formula(line, equation.formula,
                                  with_numbers ? obl_worksheet_value_text : NULL, sheet);
    }
    obl_math_line_add_equals(line);
    /* Later steps call the cells by these names. */
    if (step->cells && to_fill_in) {
        obl_math_line_add_formula(line, step->cells, NULL, NULL);
        obl_math_line_add_equals(line);
    }
    if (disclosure != OBL_SHOW_RESULT && step->cells && to_fill_in)
        obl_math_line_add_formula(line, step->cells, blank_cell, NULL);
    else if (disclosure != OBL_SHOW_RESULT)
        obl_math_line_add_text(line, to_fill_in ? "______________________________" : "?",
                               !to_fill_in);
    else if (step->cells)
        obl_math_line_add_formula(line, step->cells, obl_worksheet_value_text, sheet);
    else
        obl_math_line_add_text(line, obl_worksheet_variable(sheet, equation.symbol)->result.text,
                               true);
    scene->height +=
        obl_math_line_set(line, scene, (OblRect){GUTTER, scene->height, scene->width - GUTTER, 0});
}

static void add_step(OblScene *scene, const OblWorksheet *sheet, guint index, OblStepLook look) {
    bool has_result = look.disclosure == OBL_SHOW_RESULT;
    const OblStep *step = obl_worksheet_step(sheet, index);
    OblQuantity quantity = obl_sheet_block_quantity(sheet, index + 1);
    obl_scene_text(scene, OBL_INK_MUTED, (OblXY){GUTTER - 9, 0}, TOP_RIGHT, 0, "%u", index + 1);
    add_heading(scene,
                quantity == OBL_QUANTITY_LATITUDE     ? OBL_INK_GEODETIC
                : quantity == OBL_QUANTITY_GEOCENTRIC ? OBL_INK_GEOCENTRIC
                                                      : OBL_INK_MUTED,
                step->title);
    OblEquation lines[OBL_MAX_EQUATIONS];
    for (int i = 0, count = obl_step_lines(step, lines); i < count; i++) {
        scene->height += i == 0 ? 0 : look.to_fill_in && !has_result ? 16 : 3;
        add_equation(scene, sheet, step, lines[i], look);
    }
    if (step->table)
        add_rounds(scene, step->table, look);
    if (step->note && !look.is_brief && (has_result || !step->note_tells_answer))
        add_paragraph(scene, OBL_INK_MUTED, "90%", step->note);
}

static void add_miss_plot(OblScene *scene, const OblWorksheet *sheet) {
    double worst = obl_enu_length(sheet->miss);
    for (int i = 0; i < sheet->n_samples; i++)
        worst = fmax(worst, sheet->sample_miss[i]);
    double last = round(log10(sheet->sample_at[sheet->n_samples - 1])),
           top = CLAMP(3 * ceil(log10(worst + 1e-12) / 3), -3, 9);
    OblPlot plot = {
        scene,
        {GUTTER + 52, scene->height + 12, fmin(scene->width - GUTTER - 84, 380), PLOT_HEIGHT},
        {0, -9},
        {last, top}};
    for (int power = 0; power <= last; power++)
        obl_plot_x_tick(
            &plot, power,
            power % (plot.area.width < 260 ? 3 : 2) ? "" : obl_prose_distance(pow(10, power)).text);
    for (int power = -9; power <= top; power += 3)
        obl_plot_y_tick(&plot, power, obl_prose_distance(pow(10, power)).text);

    obl_scene_begin(scene, (OblPen){OBL_INK_AUXILIARY, 1.75});
    for (int i = 0; i < sheet->n_samples; i++) {
        if (isnan(sheet->sample_miss[i]))
            obl_scene_lift(scene);
        else
            obl_scene_add_point(scene, obl_plot_pixel(&plot, log10(sheet->sample_at[i]),
                                                      log10(sheet->sample_miss[i])));
    }
    obl_scene_dot(scene, OBL_INK_TEXT, 0,
                  obl_plot_pixel(&plot, log10(sheet->point_at), log10(obl_enu_length(sheet->miss))),
                  4.5);
    scene->height += PLOT_HEIGHT + 34;
    add_paragraph(scene, OBL_INK_MUTED, "90%",
                  obl_method_needs_origin(sheet->method)
                      ? _("The miss against the distance from the origin, in this direction. The "
                          "dot is your point.")
                      : _("The miss against the height, at this latitude. The dot is your point."));
}

static const char *verdict_title(const OblWorksheet *sheet) {
    return sheet->shift ? _("The shift") : _("Miss from the exact result");
}

static const char *verdict_of(const OblWorksheet *sheet, guint revealed) {
    return revealed >= sheet->steps->len ? sheet->verdict : "?";
}

OblScene *obl_sheet_block(const OblWorksheet *sheet, guint block, guint revealed, bool to_fill_in,
                          double width) {
    OblScene *scene = obl_scene_new(fmax(width, 4 * GUTTER), 0);
    if (block == 0) {
        add_heading(scene, OBL_INK_MUTED, _("Given"));
        add_givens(scene, sheet->givens);
    } else if (block <= sheet->steps->len) {
        add_step(scene, sheet, block - 1,
                 (OblStepLook){obl_step_disclosure(sheet, block - 1, revealed), to_fill_in});
    } else {
        add_heading(scene, OBL_INK_MUTED, verdict_title(sheet));
        add_paragraph(scene, OBL_INK_TEXT, "100%", verdict_of(sheet, revealed));
        if (sheet->n_samples > 0 && revealed >= sheet->steps->len)
            add_miss_plot(scene, sheet);
    }
    return scene;
}

OblScene *obl_step_scene(const OblWorksheet *sheet, guint index, OblStepLook look, double width) {
    OblScene *scene = obl_scene_new(fmax(width, 4 * GUTTER), 0);
    add_step(scene, sheet, index, look);
    return scene;
}

char *obl_sheet_block_text(const OblWorksheet *sheet, guint block, guint revealed) {
    if (block == 0)
        return g_strjoin("\n", _("Given"), sheet->givens, NULL);
    if (block <= sheet->steps->len)
        return obl_step_text(sheet, block - 1, obl_step_disclosure(sheet, block - 1, revealed));
    return g_strjoin("\n", verdict_title(sheet), verdict_of(sheet, revealed), NULL);
}
