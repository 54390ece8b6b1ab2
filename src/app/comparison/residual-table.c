#include "residual-table.h"

#include "list-text.h"
#include "residual-rows.h"
#include "sort-column.h"
#include "widget-setters.h"

#include <glib/gi18n.h>
#include <math.h>

#define COLUMN "obl-column"
#define MOST_NAME_CHARS 16
#define MOST_VALUE_CHARS 15

struct _OblResidualTable {
    AdwBin parent_instance;

    GtkColumnView *view;

    GtkColumnViewColumn *columns[OBL_RESIDUAL_COLUMNS];
    GtkSingleSelection *selection;
    const OblListCheck *check;
    OblResidualRows *rows;
    OblFormat format;
    guint widths[OBL_RESIDUAL_COLUMNS]; /* characters */
};

G_DEFINE_FINAL_TYPE(OblResidualTable, obl_residual_table, ADW_TYPE_BIN)

OblProse obl_residual_prose(double metres, const OblFormat *format) {
    return isfinite(metres)
               ? obl_prose_number(metres / obl_unit_size(format->lengths),
                                  obl_unit_decimals(format->lengths, format->precision))
               : (OblProse){"–"};
}

static const OblListRow *row_at(OblResidualTable *self, guint position) {
    const OblResidualLine *line = self->rows ? obl_residual_rows_get(self->rows, position) : NULL;
    return line ? line->row : NULL;
}

static const char *result_text(const OblResidualLine *line) {
    return line->row ? obl_row_result_text(line->row)
                     : obl_unmatched_text(line->unmatched->kind, line->side);
}

static char *cell_text(OblResidualTable *self, const OblResidualLine *line,
                       OblResidualColumn column) {
    const OblListRow *row = line->row;
    if (column == OBL_RESIDUAL_NAME)
        return g_strdup(row ? row->name : line->unmatched->name);
    if (column == OBL_RESIDUAL_RESULT)
        return g_strdup(result_text(line));
    if (!row)
        return NULL;
    if (column == OBL_RESIDUAL_SIGNIFICANCE)
        return g_strdup(row->significance.is_significant ? _("Significant") : NULL);
    const double values[] = {row->residual.e, row->residual.n, row->residual.u};
    return g_strdup(obl_residual_prose(values[column - OBL_RESIDUAL_EAST], &self->format).text);
}

static OblResidualColumn column_of(gpointer factory) {
    return GPOINTER_TO_INT(g_object_get_data(factory, COLUMN));
}

static void on_setup(GtkListItemFactory *factory, GtkListItem *item, OblResidualTable *self) {
    bool is_value =
        column_of(factory) >= OBL_RESIDUAL_EAST && column_of(factory) <= OBL_RESIDUAL_UP;
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_INSCRIPTION, "xalign", is_value ? 1.0 : 0.0,
                                               "text-overflow",
                                               GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item, OblResidualTable *self) {
    const OblResidualLine *line =
        obl_residual_rows_get(self->rows, gtk_list_item_get_position(item));
    OblResidualColumn column = column_of(factory);
    GtkWidget *cell = gtk_list_item_get_child(item);
    g_autofree char *text = cell_text(self, line, column);
    g_object_set(cell, "text", text, "min-chars", self->widths[column], "nat-chars",
                 self->widths[column], NULL);
    if (column == OBL_RESIDUAL_NAME && g_utf8_strlen(text, -1) > MOST_NAME_CHARS)
        gtk_widget_set_tooltip_text(cell, text);
    else
        gtk_widget_set_tooltip_text(
            cell, column == OBL_RESIDUAL_RESULT && line->row ? line->row->cause_text : NULL);
    if (column != OBL_RESIDUAL_RESULT)
        return;
    obl_set_css_class(cell, "success", line->row && line->row->comparison.agree);
    obl_set_css_class(cell, "error", line->row && !line->row->comparison.agree);
    obl_set_css_class(cell, "warning", !line->row);
}

static void on_activate(OblResidualTable *self, guint position) {
    if (row_at(self, position))
        g_signal_emit_by_name(self, "opened", row_at(self, position));
}

static void on_selected(OblResidualTable *self) {
    g_signal_emit_by_name(self, "selected");
}

static void obl_residual_table_dispose(GObject *object) {
    OblResidualTable *self = OBL_RESIDUAL_TABLE(object);
    self->rows = NULL;
    self->check = NULL;
    G_OBJECT_CLASS(obl_residual_table_parent_class)->dispose(object);
}

static void obl_residual_table_class_init(OblResidualTableClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_residual_table_dispose;
    g_signal_new("selected", OBL_TYPE_RESIDUAL_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("opened", OBL_TYPE_RESIDUAL_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("comparison/residual-table.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblResidualTable, view);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
}

static void measure_columns(OblResidualTable *self) {
    double largest = 0;
    glong name = 0, result = 0;
    const OblResidualLine *line;
    for (guint i = 0; (line = obl_residual_rows_get(self->rows, i)); i++) {
        name = MAX(name, g_utf8_strlen(line->row ? line->row->name : line->unmatched->name, -1));
        result = MAX(result, g_utf8_strlen(result_text(line), -1));
        if (line->row)
            largest = fmax(fmax(largest, fabs(line->row->residual.e)),
                           fmax(fabs(line->row->residual.n), fabs(line->row->residual.u)));
    }
    glong value = g_utf8_strlen(obl_residual_prose(-largest, &self->format).text, -1);
    self->widths[OBL_RESIDUAL_NAME] = (guint)MIN(name + 1, MOST_NAME_CHARS);
    self->widths[OBL_RESIDUAL_RESULT] = (guint)MAX(result, 8);
    self->widths[OBL_RESIDUAL_SIGNIFICANCE] = (guint)g_utf8_strlen(_("Significant"), -1);
    for (OblResidualColumn column = OBL_RESIDUAL_EAST; column <= OBL_RESIDUAL_UP; column++)
        self->widths[column] = (guint)MIN(value + 1, MOST_VALUE_CHARS);
}

static void arrange(OblResidualTable *self) {
    bool is_descending;
    int tag = GPOINTER_TO_INT(obl_sort_column(self->view, &is_descending));
    gtk_single_selection_set_model(self->selection, NULL);
    g_autoptr(OblResidualRows) rows =
        self->check
            ? obl_residual_rows_new(self->check, tag ? tag - 1 : OBL_RESIDUAL_RESULT, is_descending)
            : NULL;
    self->rows = rows;
    if (rows)
        measure_columns(self);
    gtk_single_selection_set_model(self->selection, G_LIST_MODEL(rows));
}

/* Where the table scrolls sideways, the result must be in sight. */
static void place_result(GtkWidget *widget) {
    OblResidualTable *self = OBL_RESIDUAL_TABLE(widget);
    guint place =
        obl_window_has_class(self, "narrow") ? OBL_RESIDUAL_NAME + 1 : OBL_RESIDUAL_RESULT;
    g_autoptr(GtkColumnViewColumn) there =
        g_list_model_get_item(gtk_column_view_get_columns(self->view), place);
    if (there != self->columns[OBL_RESIDUAL_RESULT])
        gtk_column_view_insert_column(self->view, place, self->columns[OBL_RESIDUAL_RESULT]);
}

static void obl_residual_table_init(OblResidualTable *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (OblResidualColumn column = 0; column < OBL_RESIDUAL_COLUMNS; column++) {
        GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
        g_object_set_data(G_OBJECT(factory), COLUMN, GINT_TO_POINTER(column));
        g_signal_connect_object(factory, "setup", G_CALLBACK(on_setup), self, 0);
        g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, 0);
        g_autoptr(GtkColumnViewColumn) widget =
            gtk_column_view_column_new(column == OBL_RESIDUAL_NAME     ? _("Name")
                                       : column == OBL_RESIDUAL_RESULT ? _("Result")
                                                                       : _("Gap at 95%"),
                                       factory);
        obl_make_sortable(widget, GINT_TO_POINTER(column + 1));
        gtk_column_view_column_set_expand(widget, TRUE);
        gtk_column_view_append_column(self->view, self->columns[column] = widget);
    }
    g_autoptr(GtkSingleSelection) selection =
        g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, NULL);
    self->selection = selection;
    g_signal_connect_object(selection, "selection-changed", G_CALLBACK(on_selected), self,
                            G_CONNECT_SWAPPED);
    gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(selection));
    g_signal_connect_object(gtk_column_view_get_sorter(self->view), "changed", G_CALLBACK(arrange),
                            self, G_CONNECT_SWAPPED);
    obl_follow_window_classes(self, place_result);
}

void obl_residual_table_show(OblResidualTable *self, const OblListCheck *check,
                             const OblFormat *format) {
    gtk_single_selection_set_model(self->selection, NULL);
    self->check = check;
    self->format = *format;
    gtk_column_view_column_set_visible(self->columns[OBL_RESIDUAL_SIGNIFICANCE],
                                       check && check->n_tested > 0);
    for (OblResidualColumn column = OBL_RESIDUAL_EAST; column <= OBL_RESIDUAL_UP; column++) {
        g_autofree char *title = g_strdup_printf(
            "%s (%s)", obl_axis_title(OBL_FRAME_ENU, (int)column - OBL_RESIDUAL_EAST),
            obl_unit_symbol(format->lengths));
        gtk_column_view_column_set_title(self->columns[column], title);
    }
    arrange(self);
}

const OblListRow *obl_residual_table_get_selected(OblResidualTable *self) {
    return self->rows ? row_at(self, gtk_single_selection_get_selected(self->selection)) : NULL;
}
