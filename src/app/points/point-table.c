#include "point-table.h"

#include "datum-choices.h"
#include "display-numbers.h"
#include "follow.h"
#include "grid-values.h"
#include "point-rows.h"
#include "toasts.h"
#include "widget-setters.h"

#include <glib/gi18n.h>
#include <math.h>

/* GtkColumnView makes every cell of some 200 rows; further columns are kept, but not shown. */
#define MOST_EXTRA_COLUMNS 4

/* Longer lists are searched and sorted in the background. */
#define MOST_ARRANGED_AT_ONCE 2000

/* Cells out of sight wait for a pause in the typing. */
#define CATCH_UP_MS 250

typedef struct {
    OblPointTable *table;
    GtkColumnViewColumn *widget;
    OblRowKey key;
    int axis;
    char *title; /* of an extra */
} Column;

enum {
    NAME,
    FIRST_AXIS,
    CHECK = FIRST_AXIS + 3,
    FIRST_EXTRA,
    N_COLUMNS = FIRST_EXTRA + MOST_EXTRA_COLUMNS
};

struct _OblPointTable {
    AdwBin parent_instance;

    GtkColumnView *view;

    OblContext context;
    OblPointRows *rows;
    GtkSelectionModel *selection;
    Column columns[N_COLUMNS];
    const Column *probed; /* whose sorter was asked last */
    GHashTable *cells;    /* the GtkListItems that are bound, to their Column */
    GCancellable *arranging;
    guint catch_up_source;

    guint name_width; /* in characters */
    OblFrame frame;
    char *search;
    double tolerance;
    OblReference reference; /* what the cells were written for */
    OblFormat format;
};

G_DEFINE_FINAL_TYPE(OblPointTable, obl_point_table, ADW_TYPE_BIN)

static char *check_text(const OblPointTable *self, const OblPoint *point, bool *failed) {
    OblCheckSetup setup = {self->reference, self->tolerance, self->format.lengths};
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

static void write_cell(const Column *column, GtkListItem *item) {
    const OblPointTable *self = column->table;
    const OblPoint *point = obl_point_item_get_point(gtk_list_item_get_item(item));
    GtkInscription *cell = GTK_INSCRIPTION(gtk_list_item_get_child(item));
    if (column->key == OBL_BY_AXIS) {
        write_value(self, point, column->axis, cell);
        return;
    }
    bool failed = false;
    g_autofree char *text =
        column->key == OBL_BY_GAP
            ? check_text(self, point, &failed)
            : g_strdup(column->key == OBL_BY_NAME
                           ? point->texts
                           : obl_point_extra(point, column->title ? column->title : ""));
    gtk_inscription_set_text(cell, g_strdelimit(text, "\n\r\t", ' '));

    obl_set_css_class(cell, "error", failed);
}

/* An inscription's size does not depend on its text, so that new values need no new layout. */
static void size_cell(const Column *column, GtkListItem *item) {
    const OblFormat format = shown_format(column->table);
    guint width = column->key == OBL_BY_GAP    ? 24
                  : column->key == OBL_BY_NAME ? column->table->name_width
                                               : 13;
    if (column->key == OBL_BY_AXIS) {
        OblKind kind = obl_frame_kind(column->table->frame, column->axis);
        char text[OBL_VALUE_SIZE];
        obl_write_value(text, kind,
                        obl_kind_is_angle(kind)                 ? -170
                        : column->table->frame == OBL_FRAME_LLA ? -1e5
                                                                : -1e7,
                        &format);
        width =
            (guint)g_utf8_strlen(text, -1) - 1 + (shows_zone(column->table, column->axis) ? 3 : 0);
    }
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

static void rewrite_cells(OblPointTable *self, bool all) {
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

static int probe_column(gconstpointer first, gconstpointer second, gpointer data) {
    const Column *column = data;
    column->table->probed = column;
    return -1;
}

/* GTK 4.8 tells the sort column and its direction only by comparing two items. */
static OblRowOrder chosen_order(OblPointTable *self) {
    self->probed = NULL;
    GtkOrdering ordering =
        gtk_sorter_compare(gtk_column_view_get_sorter(self->view), self, self->rows);
    const Column *column = self->probed ? self->probed : &(const Column){0};
    return (OblRowOrder){g_strdup(self->search),
                         column->key,
                         ordering == GTK_ORDERING_LARGER,
                         self->frame,
                         column->axis,
                         g_strdup(column->title ? column->title : ""),
                         self->reference};
}

typedef struct {
    GPtrArray *points;
    OblRowOrder order;
} Arrangement;

static void free_arrangement(gpointer data) {
    Arrangement *job = data;
    g_ptr_array_unref(job->points);
    g_free((char *)job->order.search);
    g_free((char *)job->order.title);
    g_free(job);
}

static void arrange_in_thread(GTask *task, gpointer source, gpointer data,
                              GCancellable *cancellable) {
    Arrangement *job = data;
    if (!g_task_return_error_if_cancelled(task))
        g_task_return_pointer(task, obl_arrange_points(job->points, &job->order),
                              (GDestroyNotify)g_ptr_array_unref);
}

static void on_arranged(GObject *rows, GAsyncResult *result, gpointer data) {
    g_autoptr(GPtrArray) points = g_task_propagate_pointer(G_TASK(result), NULL);
    if (points)
        obl_point_rows_set(OBL_POINT_ROWS(rows), points);
}

static void arrange(OblPointTable *self) {
    Arrangement *job = g_new(Arrangement, 1);
    *job = (Arrangement){g_ptr_array_ref(obl_point_store_get_points(self->context.points)),
                         chosen_order(self)};
    obl_renew_cancellable(&self->arranging);
    if (job->points->len <= MOST_ARRANGED_AT_ONCE ||
        (!*job->order.search && job->order.key == OBL_BY_NOTHING)) {
        g_autoptr(GPtrArray) points = obl_arrange_points(job->points, &job->order);
        obl_point_rows_set(self->rows, points);
        free_arrangement(job);
        return;
    }
    g_autoptr(GTask) task = g_task_new(self->rows, self->arranging, on_arranged, NULL);
    g_task_set_task_data(task, job, free_arrangement);
    g_task_run_in_thread(task, arrange_in_thread);
}

static gboolean catch_up(gpointer data) {
    OblPointTable *self = data;
    self->catch_up_source = 0;
    rewrite_cells(self, true);
    arrange(self);
    return G_SOURCE_REMOVE;
}

static void refresh_values(OblPointTable *self) {
    for (int axis = 0; axis < 3; axis++) {
        const OblPosition pattern = {self->frame, .grid = shown_grid(self)};
        const char *unit = obl_position_unit_symbol(
            &pattern, obl_format_unit(&self->format, obl_frame_kind(self->frame, axis)));
        const char *name = shows_zone(self, axis) ? _("Zone and Easting")
                                                  : obl_position_axis_title(&pattern, axis);
        g_autofree char *title = g_strdup_printf(*unit ? "%s (%s)" : "%s%s", name, unit);
        gtk_column_view_column_set_title(self->columns[FIRST_AXIS + axis].widget, title);
    }
    rewrite_cells(self, false);
    g_clear_handle_id(&self->catch_up_source, g_source_remove);
    self->catch_up_source = g_timeout_add(CATCH_UP_MS, catch_up, self);
}

static void follow_model(OblPointTable *self) {
    const OblReference *now = obl_model_get_reference(self->context.model);
    const OblFormat *format = obl_model_get_format(self->context.model);
    bool differs = !obl_reference_same_for(now, &self->reference, self->frame) ||
                   format->angles != self->format.angles ||
                   format->lengths != self->format.lengths ||
                   format->precision != self->format.precision;
    self->reference = *now;
    self->format = *format;
    if (differs)
        refresh_values(self);
}

/* By the first and the last, as a file's names are much alike. */
static guint measure_names(const GPtrArray *points) {
    glong longest = 0;
    for (guint i = 0; i < MIN(points->len, 100); i++) {
        const OblPoint *early = points->pdata[i], *late = points->pdata[points->len - 1 - i];
        longest =
            MAX(longest, MAX(g_utf8_strlen(early->texts, 64), g_utf8_strlen(late->texts, 64)));
    }
    return (guint)CLAMP(longest + 3, 13, 28);
}

static void follow_points(OblPointTable *self) {
    GPtrArray *points = obl_point_store_get_points(self->context.points);
    g_autoptr(GPtrArray) titles = obl_points_titles(points);
    guint name_width = measure_names(points);
    bool retitled = name_width != self->name_width;
    self->name_width = name_width;
    for (guint i = 0; i < MOST_EXTRA_COLUMNS; i++) {
        Column *column = &self->columns[FIRST_EXTRA + i];
        const char *title = i < titles->len ? titles->pdata[i] : NULL;
        retitled |= g_strcmp0(title, column->title) != 0;
        g_free(column->title);
        column->title = g_strdup(title);
        gtk_column_view_column_set_title(column->widget, title);
        gtk_column_view_column_set_visible(column->widget, title != NULL);
    }
    gtk_column_view_column_set_visible(self->columns[CHECK].widget, obl_points_have_pairs(points));
    arrange(self);
    if (retitled)
        rewrite_cells(self, true);
}

static void show_point(OblPointTable *self, const OblPoint *point, OblReading reading) {
    OblPosition position;
    g_autoptr(GError) error = NULL;
    if (!obl_point_restate(point, obl_model_get_reference(self->context.model), &position,
                           &error)) {
        g_autofree char *text = obl_shift_trouble_text(error);
        obl_toast(self, text, NULL);
        return;
    }
    if (!obl_position_equal(&position, &point->position))
        reading = (OblReading){position, .notes = point->height_kind};
    obl_model_set_point(self->context.model, &reading, self);
}

static void on_selection_changed(OblPointTable *self) {
    g_autoptr(GtkBitset) selected = gtk_selection_model_get_selection(self->selection);
    if (gtk_bitset_get_size(selected) != 1)
        return;
    const OblPoint *point = obl_point_rows_get(self->rows)->pdata[gtk_bitset_get_minimum(selected)];
    OblReading pair[2];
    /* With its digits, if it has them, so that the Check view judges it as the table does. */
    if (!obl_point_pair(point, pair) || !obl_position_equal(&pair[0].position, &point->position))
        pair[0] = obl_point_reading(point);
    show_point(self, point, pair[0]);
}

/* A row with two frames opens in the Check view. */
static void on_activate(OblPointTable *self, guint position) {
    OblReading pair[2];
    const OblPoint *point = obl_point_rows_get(self->rows)->pdata[position];
    if (!obl_point_pair(point, pair))
        return;
    /* Both frames are judged on their own datum. */
    OblReference own = obl_point_reference(point, obl_model_get_reference(self->context.model));
    if (own.datum != obl_model_get_reference(self->context.model)->datum) {
        g_autofree char *advice = g_strdup_printf(
            _("This row is on %s; choose that datum to open it in Check."), own.datum->name);
        obl_toast(self, advice, NULL);
        return;
    }
    OblMeasured second = obl_measured(&pair[1]);
    g_autofree char *text = obl_measured_text(&second, &pair[1]);
    g_settings_set_string(self->context.settings, "check-position", text);
    obl_model_set_point(self->context.model, &pair[0], self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "check");
}

static void obl_point_table_dispose(GObject *object) {
    OblPointTable *self = OBL_POINT_TABLE(object);
    g_cancellable_cancel(self->arranging);
    g_clear_handle_id(&self->catch_up_source, g_source_remove);
    G_OBJECT_CLASS(obl_point_table_parent_class)->dispose(object);
}

static void obl_point_table_finalize(GObject *object) {
    OblPointTable *self = OBL_POINT_TABLE(object);
    for (int i = 0; i < N_COLUMNS; i++)
        g_free(self->columns[i].title);
    g_clear_object(&self->arranging);
    g_object_unref(self->selection);
    g_hash_table_unref(self->cells);
    g_free(self->search);
    G_OBJECT_CLASS(obl_point_table_parent_class)->finalize(object);
}

static void obl_point_table_class_init(OblPointTableClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_point_table_dispose;
    G_OBJECT_CLASS(class)->finalize = obl_point_table_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("points/point-table.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPointTable, view);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
}

static void add_column(OblPointTable *self, int index) {
    Column *column = &self->columns[index];
    OblRowKey key = index == NAME    ? OBL_BY_NAME
                    : index < CHECK  ? OBL_BY_AXIS
                    : index == CHECK ? OBL_BY_GAP
                                     : OBL_BY_EXTRA;
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), column);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), column);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), column);
    g_autoptr(GtkColumnViewColumn) widget =
        gtk_column_view_column_new(index == NAME ? _("Name") : _("Check"), factory);
    g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(probe_column, column, NULL));
    *column = (Column){self, widget, key, index - FIRST_AXIS};
    g_object_set(widget, "sorter", sorter, "resizable", TRUE, "expand", index == CHECK, NULL);
    gtk_column_view_append_column(self->view, widget);
}

static void obl_point_table_init(OblPointTable *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->cells = g_hash_table_new(NULL, NULL);
    self->search = g_strdup("");
    self->frame = OBL_FRAME_LLA;
    self->rows = g_object_new(OBL_TYPE_POINT_ROWS, NULL);
    self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(self->rows)));
    for (int i = 0; i < N_COLUMNS; i++)
        add_column(self, i);
    gtk_column_view_set_model(self->view, self->selection);
}

OblPointTable *obl_point_table_new(const OblContext *context) {
    OblPointTable *self = g_object_new(OBL_TYPE_POINT_TABLE, NULL);
    self->context = *context;
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    obl_follow(self, context->points, "changed", G_CALLBACK(follow_points));
    obl_follow(self, gtk_column_view_get_sorter(self->view), "changed", G_CALLBACK(arrange));
    g_signal_connect_object(self->selection, "selection-changed", G_CALLBACK(on_selection_changed),
                            self, G_CONNECT_SWAPPED);
    return self;
}

void obl_point_table_set_frame(OblPointTable *self, OblFrame frame) {
    self->frame = frame;
    refresh_values(self);
    rewrite_cells(self, true);
}

void obl_point_table_set_search(OblPointTable *self, const char *text) {
    g_free(self->search);
    self->search = g_strstrip(g_strdup(text));
    arrange(self);
}

void obl_point_table_set_tolerance(OblPointTable *self, double metres) {
    self->tolerance = metres;
    refresh_values(self);
}

GtkSelectionModel *obl_point_table_get_selection(OblPointTable *self) {
    return self->selection;
}

GPtrArray *obl_point_table_get_rows(OblPointTable *self) {
    return obl_point_rows_get(self->rows);
}

GPtrArray *obl_point_table_list_selected(OblPointTable *self) {
    g_autoptr(GtkBitset) selected = gtk_selection_model_get_selection(self->selection);
    GPtrArray *points = obl_points_new();
    GtkBitsetIter iterator;
    guint index;
    for (bool more = gtk_bitset_iter_init_first(&iterator, selected, &index); more;
         more = gtk_bitset_iter_next(&iterator, &index))
        g_ptr_array_add(points, obl_point_ref(obl_point_rows_get(self->rows)->pdata[index]));
    return points;
}
