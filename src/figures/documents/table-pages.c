#include "table-pages.h"

#include "display-numbers.h"
#include "labels.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT_SCALE 0.8
#define PADDING 6.0 /* beside a cell */
#define LEADING 2.0 /* above and below it */
#define NARROWEST_WRAP 90.0
#define LONGEST_CELL 300 /* characters, so that a row fits a page */

typedef struct {
    double left, width; /* inside the padding */
    double fraction;    /* the widest part of a number from its decimal mark on */
} Column;

typedef struct {
    const OblPart *table;
    GArray *rows; /* the indexes of those that are set */
    Column columns[OBL_MOST_TABLE_COLUMNS];
    double width, scale;
} Setting;

char *obl_shortened(const char *text, long most) {
    if (g_utf8_strlen(text, -1) <= most)
        return g_strdup(text);
    g_autofree char *start = g_utf8_substring(text, 0, most);
    return g_strconcat(start, "…", NULL);
}

static GArray *choose_rows(const OblPart *table) {
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
    guint stressed = 0;
    for (guint i = 0; i < table->stress->len; i++)
        stressed += table->stress->data[i];
    guint room[] = {OBL_MOST_PRINTED_ROWS - MIN(stressed, OBL_MOST_PRINTED_ROWS),
                    OBL_MOST_PRINTED_ROWS};
    for (guint i = 0; i < table->stress->len; i++) {
        guint *left = &room[table->stress->data[i] != 0];
        if (*left > 0) {
            --*left;
            g_array_append_val(rows, i);
        }
    }
    return rows;
}

static PangoLayout *shape(const char *text, bool is_number, bool is_bold, double wrap) {
    g_autofree char *shortened = obl_shortened(text, LONGEST_CELL);
    g_autoptr(GString) shown = g_string_new(shortened);
    if (is_number) {
        g_strdelimit(shown->str, ".", obl_locale_decimal_mark());
        g_string_replace(shown, "-", "−", 1);
    }
    g_autofree char *markup =
        g_markup_printf_escaped("<span font_features='tnum' insert_hyphens='false' "
                                "weight='%s'>%s</span>",
                                is_bold ? "bold" : "normal", shown->str);
    return obl_shaped_text(markup, wrap);
}

static OblXY size_of(PangoLayout *layout) {
    int width, height;
    pango_layout_get_size(layout, &width, &height);
    return (OblXY){pango_units_to_double(width), pango_units_to_double(height)};
}

/* Digits are of one width, so numbers of the same pattern are measured once. */
static double number_width(const char *text) {
    g_autofree char *pattern = g_strdelimit(g_strdup(text), "123456789", '0');
    g_autoptr(PangoLayout) layout = shape(pattern, true, false, 0);
    return size_of(layout).x;
}

static double fraction_width(const char *number) {
    const char *mark = strchr(number, '.');
    return number_width(mark ? mark : number + strspn(number, "-0123456789"));
}

static void measure(Setting *setting, guint index) {
    const OblTableColumn *about = &setting->table->columns[index];
    Column *column = &setting->columns[index];
    double whole = 0;
    for (guint i = 0; i < setting->rows->len; i++) {
        guint row = g_array_index(setting->rows, guint, i);
        const char *cell = obl_table_cell(setting->table, row, index);
        if (about->is_number) {
            double fraction = fraction_width(cell);
            column->fraction = fmax(column->fraction, fraction);
            whole = fmax(whole, number_width(cell) - fraction);
        } else {
            g_autoptr(PangoLayout) layout =
                shape(cell, false, setting->table->stress->data[row], 0);
            whole = fmax(whole, size_of(layout).x);
        }
    }
    g_autoptr(PangoLayout) title = shape(about->title, false, true, 0);
    column->width = fmax(whole + column->fraction, size_of(title).x) + 1;
}

static double capped_width(const Setting *setting, guint index, double cap) {
    double width = setting->columns[index].width;
    return setting->table->columns[index].is_number ? width : fmin(width, cap);
}

static double total_width(const Setting *setting, double cap) {
    double total = 0;
    for (guint i = 0; i < setting->table->n_columns; i++)
        total += capped_width(setting, i, cap) + 2 * PADDING;
    return total;
}

/* The widest texts wrap; if that is not enough, the whole table shrinks. Numbers never break. */
static void fit_columns(Setting *setting) {
    double cap = setting->width;
    while (cap > NARROWEST_WRAP && total_width(setting, cap) * TEXT_SCALE > setting->width)
        cap -= 4;
    double total = total_width(setting, cap), left = 0;
    setting->scale = fmin(TEXT_SCALE, setting->width / total);
    double spare = (setting->width / setting->scale - total) / setting->table->n_columns;
    for (guint i = 0; i < setting->table->n_columns; i++) {
        Column *column = &setting->columns[i];
        column->width = capped_width(setting, i, cap) + spare;
        column->left = left + PADDING;
        left += column->width + 2 * PADDING;
    }
}

/* Row -1 is the heading. */
static OblScene *set_row(const Setting *setting, gint64 row) {
    const OblPart *table = setting->table;
    OblScene *scene = obl_scene_new(setting->width, 0);
    bool is_heading = row < 0, is_stressed = is_heading || table->stress->data[row];
    for (guint i = 0; i < table->n_columns; i++) {
        const Column *column = &setting->columns[i];
        const char *text =
            is_heading ? table->columns[i].title : obl_table_cell(table, (guint)row, i);
        bool is_right = table->columns[i].is_number, is_number = is_right && !is_heading;
        g_autoptr(PangoLayout) layout =
            shape(text, is_number, is_stressed && !is_number, is_right ? 0 : column->width);
        OblXY size = size_of(layout);
        double x = column->left + (is_right ? column->width - size.x : 0) -
                   (is_number ? column->fraction - fraction_width(text) : 0);
        if (*text)
            obl_scene_add_layout(scene, layout, (OblXY){x * setting->scale, LEADING},
                                 setting->scale);
        scene->height = fmax(scene->height, size.y * setting->scale + 2 * LEADING);
    }
    if (is_stressed)
        obl_scene_rect(scene,
                       (OblPen){is_heading ? OBL_INK_GUIDE : OBL_INK_CURVATURE,
                                .fill = is_heading ? 0.14 : 0.08},
                       (OblRect){0, 0, scene->width, scene->height});
    obl_scene_line(scene, (OblPen){is_heading ? OBL_INK_TEXT : OBL_INK_GUIDE, is_heading ? 1 : 0.4},
                   (OblXY){0, scene->height}, (OblXY){scene->width, scene->height});
    return scene;
}

static void tell_left_out(OblPages *pages, guint shown, guint all) {
    g_autofree char *text = g_strdup_printf(
        _("This table shows %u of %u rows, with priority for those that fail. The report as CSV or "
          "text holds them all."),
        shown, all);
    OblScene *scene = obl_scene_new(obl_pages_width(pages), 0);
    scene->height = obl_scene_text(scene, OBL_INK_TEXT, (OblXY){0, 0}, (OblXY){0, 0}, scene->width,
                                   "<small><i>%s</i></small>", text)
                        .height;
    obl_pages_add(pages, scene, 6);
}

void obl_pages_add_table(OblPages *pages, const OblPart *table) {
    g_autoptr(GArray) rows = choose_rows(table);
    Setting setting = {table, rows, .width = obl_pages_width(pages)};
    for (guint i = 0; i < table->n_columns; i++)
        measure(&setting, i);
    fit_columns(&setting);
    if (rows->len < table->stress->len)
        tell_left_out(pages, rows->len, table->stress->len);
    for (guint i = 0; i < rows->len; i++) {
        OblScene *row = set_row(&setting, g_array_index(rows, guint, i));
        if (obl_pages_make_room(pages, row->height + (i == 0 ? 24 : 0)) || i == 0)
            obl_pages_add(pages, set_row(&setting, -1), 0);
        obl_pages_add(pages, row, i + 1 == rows->len ? 8 : 0);
    }
}
