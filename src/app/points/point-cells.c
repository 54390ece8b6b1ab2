/* The table's cells: their text and their width. */
#include "point-table-private.h"

#include "display-numbers.h"
#include "grid-values.h"
#include "widget-setters.h"

#include <glib/gi18n.h>
#include <math.h>

static char *check_text(const OblPointTable *self, const OblPoint *point, bool *failed) {
    OblCheckSetup setup = self->tolerances;
    setup.reference = self->reference;
    setup.unit = self->format.lengths;
    OblDiagnosis diagnosis;
    if (!obl_point_diagnose(point, &setup, &diagnosis))
        return g_strdup("");
    *failed = !diagnosis.comparison.agree;
    g_autofree char *gap = obl_gap_text(&diagnosis.comparison);
    return g_strdup_printf("%s %s%s%s", *failed ? "✗" : "✓", gap, diagnosis.n_causes ? "  " : "",
                           diagnosis.n_causes ? diagnosis.causes[0].text : "");
}

static const OblGrid *shown_grid(const OblPointTable *self) {
    return self->frame == OBL_FRAME_GRID ? self->reference.grid : NULL;
}

static bool shows_zone(const OblPointTable *self, int axis) {
    return axis == 0 && shown_grid(self) && shown_grid(self)->kind == OBL_GRID_AUTOMATIC;
}

/* A grid's values are in its own unit, whatever the format says. */
static OblFormat shown_format(const OblPointTable *self) {
    OblFormat format = self->format;
    format.lengths = self->frame == OBL_FRAME_GRID ? OBL_UNIT_M : format.lengths;
    return format;
}

/* In the unit of an inscription's "min-chars", which differs with the font and the language. */
static guint measure_value(const OblPointTable *self, const char *text) {
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self->view), text);
    g_autoptr(PangoAttrList) tabular = pango_attr_list_new();
    pango_attr_list_insert(tabular, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, tabular);
    PangoFontMetrics *metrics =
        pango_context_get_metrics(pango_layout_get_context(layout), NULL, NULL);
    int unit = MAX(pango_font_metrics_get_approximate_char_width(metrics),
                   pango_font_metrics_get_approximate_digit_width(metrics)),
        width;
    pango_font_metrics_unref(metrics);
    pango_layout_get_size(layout, &width, NULL);
    return (guint)(width / MAX(unit, 1)) + 1;
}

/* A column widens for a longer value, and keeps that width until the frame or format changes. */
static void make_room(Column *column, const char *text, GtkInscription *cell) {
    glong length = g_utf8_strlen(text, -1);
    if (length > column->longest) {
        column->longest = length;
        column->width = MAX(column->width, measure_value(column->table, text));
    }
    gtk_inscription_set_min_chars(cell, column->width);
}

static void write_value(const OblPointTable *self, const OblPoint *point, int axis,
                        GtkInscription *cell) {
    OblSolution solution = obl_point_solve(point, &self->reference);
    OblPosition shown;
    bool is_placed = !isnan(solution.ecef.x);
    bool is_shown = is_placed && (self->frame != OBL_FRAME_GRID || self->reference.grid) &&
                    obl_reference_express(&self->reference, &solution, self->frame, &shown, NULL);
    obl_set_css_class(cell, "dim-label", !is_shown);
    if (!is_shown) {
        gtk_inscription_set_text(cell, axis > 0    ? "—"
                                       : is_placed ? _("Off the grid")
                                                   : _("Not shifted"));
        return;
    }
    char zone[OBL_ZONE_SIZE] = "", value[OBL_VALUE_SIZE], text[OBL_ZONE_SIZE + OBL_VALUE_SIZE];
    const OblFormat format = shown_format(self);
    if (shows_zone(self, axis))
        obl_write_zone(zone, &shown, false);
    obl_write_value(value, obl_frame_kind(self->frame, axis), shown.value[axis], &format);
    g_snprintf(text, sizeof text, "%s%s%s", zone, *zone ? " " : "", value);
    gtk_inscription_set_text(cell, text);
}

static const char *extra_text(const Column *column, const OblPoint *point) {
    return obl_point_nth_extra(point, column->title ? column->title : "", column->axis);
}

static void write_cell(Column *column, GtkListItem *item) {
    const OblPointTable *self = column->table;
    const OblPoint *point = obl_point_item_get_point(gtk_list_item_get_item(item));
    GtkInscription *cell = GTK_INSCRIPTION(gtk_list_item_get_child(item));
    if (column->key == OBL_BY_AXIS) {
        write_value(self, point, column->axis, cell);
        make_room(column, gtk_inscription_get_text(cell), cell);
        return;
    }
    bool failed = false;
    g_autofree char *text =
        column->key == OBL_BY_GAP ? check_text(self, point, &failed)
        : column->key == OBL_BY_FILE
            ? obl_point_file_name(point)
            : g_strdup(column->key == OBL_BY_NAME ? point->texts : extra_text(column, point));
    gtk_inscription_set_text(cell, g_strdelimit(text, "\n\r\t", ' '));

    obl_set_css_class(cell, "error", failed);
}

/* An inscription's size does not depend on its text, so that new values need no new layout. */
static void size_cell(const Column *column, GtkListItem *item) {
    if (column->key == OBL_BY_AXIS)
        return;
    guint width = column->key == OBL_BY_GAP    ? 24
                  : column->key == OBL_BY_NAME ? column->table->name_width
                                               : 13;
    gtk_inscription_set_min_chars(GTK_INSCRIPTION(gtk_list_item_get_child(item)), width);
}

static gboolean on_query_tooltip(GtkInscription *cell, int x, int y, gboolean keyboard,
                                 GtkTooltip *tooltip) {
    const char *text = gtk_inscription_get_text(cell);
    gtk_tooltip_set_text(tooltip, text);
    return text && g_utf8_strlen(text, -1) > gtk_inscription_get_min_chars(cell);
}

static void on_setup(Column *column, GtkListItem *item) {
    bool is_value = column->key == OBL_BY_AXIS;
    GtkWidget *cell =
        g_object_new(GTK_TYPE_INSCRIPTION, "xalign", is_value ? 1.0 : 0.0, "text-overflow",
                     GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "has-tooltip", !is_value, NULL);
    g_signal_connect(cell, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
    gtk_list_item_set_child(item, cell);
}

static void on_bind(Column *column, GtkListItem *item) {
    g_hash_table_insert(column->table->cells, item, column);
    size_cell(column, item);
    write_cell(column, item);
}

static void on_unbind(Column *column, GtkListItem *item) {
    g_hash_table_remove(column->table->cells, item);
}

void obl_point_cells_rewrite(OblPointTable *self, bool all) {
    GHashTableIter iterator;
    gpointer item, column;
    g_hash_table_iter_init(&iterator, self->cells);
    while (g_hash_table_iter_next(&iterator, &item, &column)) {
        graphene_rect_t bounds;
        if (!all &&
            gtk_widget_compute_bounds(gtk_list_item_get_child(item), GTK_WIDGET(self), &bounds) &&
            (bounds.origin.y < 0 ||
             bounds.origin.y > (float)gtk_widget_get_height(GTK_WIDGET(self))))
            continue;
        if (all)
            size_cell(column, item);
        write_cell(column, item);
    }
}

GtkListItemFactory *obl_point_cells_factory(Column *column) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), column);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), column);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), column);
    return factory;
}

void obl_point_cells_title_axes(OblPointTable *self) {
    for (int axis = 0; axis < 3; axis++) {
        const OblPosition pattern = {self->frame, .grid = shown_grid(self)};
        const char *unit = obl_position_unit_symbol(
            &pattern, obl_format_unit(&self->format, obl_frame_kind(self->frame, axis)));
        const char *name = shows_zone(self, axis) ? _("Zone and Easting")
                                                  : obl_position_axis_title(&pattern, axis);
        g_autofree char *title = g_strdup_printf(*unit ? "%s (%s)" : "%s%s", name, unit);
        gtk_column_view_column_set_title(self->axes[axis]->widget, title);
    }
}

void obl_point_cells_forget_widths(OblPointTable *self) {
    for (int axis = 0; axis < 3; axis++)
        self->axes[axis]->longest = self->axes[axis]->width = 0;
}

/* NULL while the cell is in none. */
static GtkWidget *row_around(GtkListItem *item) {
    GtkWidget *cell = gtk_widget_get_parent(gtk_list_item_get_child(item));
    return cell ? gtk_widget_get_parent(cell) : NULL;
}

guint obl_point_table_row_of(OblPointTable *self, GtkWidget *widget) {
    GHashTableIter iterator;
    gpointer item;
    g_hash_table_iter_init(&iterator, self->cells);
    while (widget && g_hash_table_iter_next(&iterator, &item, NULL)) {
        GtkWidget *row = row_around(item);
        if (row && (widget == row || gtk_widget_is_ancestor(widget, row)))
            return gtk_list_item_get_position(item);
    }
    return GTK_INVALID_LIST_POSITION;
}

void obl_point_table_choose_row(OblPointTable *self, guint position) {
    GHashTableIter iterator;
    gpointer item;
    gtk_selection_model_select_item(self->selection, position, TRUE);
    g_hash_table_iter_init(&iterator, self->cells);
    while (g_hash_table_iter_next(&iterator, &item, NULL)) {
        if (gtk_list_item_get_position(item) == position && row_around(item)) {
            gtk_widget_grab_focus(row_around(item));
            return;
        }
    }
}
