#include "point-table-private.h"

#include "background.h"
#include "datum-choices.h"
#include "entered-text.h"
#include "follow.h"
#include "sort-column.h"
#include "toasts.h"

#include <glib/gi18n.h>

/* GtkColumnView makes every cell of some 200 rows, so further columns wait until they are asked
 * for. */
#define FIRST_EXTRAS 4

/* The name, three coordinates, the check and the file. */
#define N_FIXED_COLUMNS 6

/* Longer lists are searched and sorted in the background. */
#define MOST_ARRANGED_AT_ONCE 2000

/* Cells out of sight wait for a pause in the typing. */
#define CATCH_UP_MS 250

G_DEFINE_FINAL_TYPE(OblPointTable, obl_point_table, ADW_TYPE_BIN)

static OblRowOrder chosen_order(OblPointTable *self) {
    bool is_descending;
    const Column *chosen = obl_sort_column(self->view, &is_descending),
                 *column = chosen ? chosen : &(const Column){0};
    return (OblRowOrder){g_strdup(self->search), column->key,
                         is_descending,          self->frame,
                         column->axis,           g_strdup(column->title ? column->title : ""),
                         self->reference};
}

static const char *const KEY_IDS[] = {
    [OBL_BY_NOTHING] = "",  [OBL_BY_NAME] = "name",   [OBL_BY_AXIS] = "axis",
    [OBL_BY_GAP] = "check", [OBL_BY_EXTRA] = "extra", [OBL_BY_FILE] = "file",
};

static GVariant *order_setting(OblRowKey key, int axis, const char *title, bool descending) {
    return g_variant_ref_sink(
        g_variant_new("(sisb)", KEY_IDS[key], axis, title ? title : "", descending));
}

/* The columns also leave the sorter when the table is taken apart. */
static void on_sorted(OblPointTable *self) {
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    OblRowOrder order = chosen_order(self);
    g_autoptr(GVariant) value = order_setting(order.key, order.axis, order.title, order.descending);
    g_settings_set_value(self->context.settings, "points-order", value);
    g_free((char *)order.search);
    g_free((char *)order.title);
}

static void restore_order(OblPointTable *self) {
    g_autoptr(GVariant) kept = g_settings_get_value(self->context.settings, "points-order");
    gboolean descending;
    g_variant_get_child(kept, 3, "b", &descending);
    for (guint i = 0; i < N_FIXED_COLUMNS + self->n_extras; i++) {
        const Column *column = self->columns->pdata[i];
        g_autoptr(GVariant) own =
            order_setting(column->key, column->axis, column->title, descending);
        if (g_variant_equal(own, kept))
            gtk_column_view_sort_by_column(self->view, column->widget,
                                           descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
    }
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
    obl_run_in_background(task, arrange_in_thread);
}

static gboolean catch_up(gpointer data) {
    OblPointTable *self = data;
    self->catch_up_source = 0;
    obl_point_cells_rewrite(self, true);
    arrange(self);
    return G_SOURCE_REMOVE;
}

static void refresh_values(OblPointTable *self) {
    obl_point_cells_title_axes(self);
    obl_point_cells_rewrite(self, false);
    g_clear_handle_id(&self->catch_up_source, g_source_remove);
    self->catch_up_source = g_timeout_add(CATCH_UP_MS, catch_up, self);
}

static void follow_model(OblPointTable *self) {
    const OblReference *now = obl_model_get_reference(self->context.model);
    const OblFormat *format = obl_model_get_format(self->context.model);
    bool reformats = format->angles != self->format.angles ||
                     format->lengths != self->format.lengths ||
                     format->precision != self->format.precision;
    bool differs = reformats || !obl_reference_same_for(now, &self->reference, self->frame);
    if (reformats)
        obl_point_cells_forget_widths(self);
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
    return (guint)CLAMP(longest + 2, 8, 28);
}

static Column *make_column(OblPointTable *self, OblRowKey key, int axis, const char *title) {
    Column *column = g_new(Column, 1);
    *column = (Column){self, gtk_column_view_column_new(title, obl_point_cells_factory(column)),
                       key, axis};
    obl_make_sortable(column->widget, column);
    g_object_set(column->widget, "resizable", TRUE, "expand", key == OBL_BY_GAP, NULL);
    g_ptr_array_add(self->columns, column);
    return column;
}

static void free_column(gpointer data) {
    Column *column = data;
    g_object_unref(column->widget);
    g_free(column->title);
    g_free(column);
}

/* Returns whether any has a new title. */
static bool show_extras(OblPointTable *self, const GPtrArray *titles) {
    const guint wanted = self->shows_all_extras ? titles->len : MIN(titles->len, FIRST_EXTRAS);
    bool retitled = false;
    for (guint i = 0; i < MAX(wanted, self->n_extras); i++) {
        Column *column = N_FIXED_COLUMNS + i < self->columns->len
                             ? self->columns->pdata[N_FIXED_COLUMNS + i]
                             : make_column(self, OBL_BY_EXTRA, 0, NULL);
        if (i >= wanted) {
            gtk_column_view_remove_column(self->view, column->widget);
            continue;
        }
        int nth = obl_count_earlier_titles((char **)titles->pdata, (int)i);
        retitled |= g_strcmp0(titles->pdata[i], column->title) != 0 || nth != column->axis;
        g_free(column->title);
        column->title = g_strdup(titles->pdata[i]);
        column->axis = nth;
        gtk_column_view_column_set_title(column->widget, column->title);
        if (i >= self->n_extras)
            gtk_column_view_append_column(self->view, column->widget);
    }
    self->n_extras = wanted;
    return retitled;
}

static bool have_files(const GPtrArray *points) {
    for (guint i = 0; i < points->len; i++)
        if (((const OblPoint *)points->pdata[i])->batch->path ||
            ((const OblPoint *)points->pdata[i])->batch->name)
            return true;
    return false;
}

static void follow_points(OblPointTable *self) {
    GPtrArray *points = obl_point_store_get_points(self->context.points);
    g_autoptr(GPtrArray) titles = obl_points_titles(points);
    guint name_width = measure_names(points);
    bool retitled = name_width != self->name_width;
    self->name_width = name_width;
    retitled |= show_extras(self, titles);
    gtk_column_view_column_set_visible(self->check->widget, obl_points_have_pairs(points));
    gtk_column_view_column_set_visible(self->file->widget, have_files(points));
    arrange(self);
    if (retitled)
        obl_point_cells_rewrite(self, true);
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
        reading =
            (OblReading){position, .notes = point->height_kind, .uncertainty = reading.uncertainty};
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

/* A row with two frames opens in the Check view, and any other for editing. */
static void on_activate(OblPointTable *self, guint position) {
    OblReading pair[2];
    const OblPoint *point = obl_point_rows_get(self->rows)->pdata[position];
    if (!obl_point_pair(point, pair)) {
        gtk_selection_model_select_item(self->selection, position, TRUE);
        gtk_widget_activate_action(GTK_WIDGET(self), "points.edit", NULL);
        return;
    }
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
    g_settings_reset(self->context.settings, OBL_CHECK_UNCERTAINTY);
    g_settings_set_string(self->context.settings, OBL_CHECK_POSITION, text);
    g_settings_reset(self->context.settings, OBL_CHECK_PAGE);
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
    g_ptr_array_unref(self->columns);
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

static void obl_point_table_init(OblPointTable *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->cells = g_hash_table_new(NULL, NULL);
    self->search = g_strdup("");
    self->frame = OBL_FRAME_LLA;
    self->rows = g_object_new(OBL_TYPE_POINT_ROWS, NULL);
    self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(self->rows)));
    self->columns = g_ptr_array_new_with_free_func(free_column);
    make_column(self, OBL_BY_NAME, 0, _("Name"));
    for (int axis = 0; axis < 3; axis++)
        self->axes[axis] = make_column(self, OBL_BY_AXIS, axis, NULL);
    self->check = make_column(self, OBL_BY_GAP, 0, _("Check"));
    self->file = make_column(self, OBL_BY_FILE, 0, _("File"));
    for (guint i = 0; i < self->columns->len; i++)
        gtk_column_view_append_column(self->view, ((Column *)self->columns->pdata[i])->widget);
    gtk_column_view_set_model(self->view, self->selection);
}

OblPointTable *obl_point_table_new(const OblContext *context) {
    OblPointTable *self = g_object_new(OBL_TYPE_POINT_TABLE, NULL);
    self->context = *context;
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    obl_follow(self, context->points, "changed", G_CALLBACK(follow_points));
    restore_order(self);
    g_signal_connect_object(gtk_column_view_get_sorter(self->view), "changed",
                            G_CALLBACK(on_sorted), self, G_CONNECT_SWAPPED);
    obl_follow(self, gtk_column_view_get_sorter(self->view), "changed", G_CALLBACK(arrange));
    g_signal_connect_object(self->selection, "selection-changed", G_CALLBACK(on_selection_changed),
                            self, G_CONNECT_SWAPPED);
    return self;
}

void obl_point_table_set_frame(OblPointTable *self, OblFrame frame) {
    self->frame = frame;
    obl_point_cells_forget_widths(self);
    refresh_values(self);
    obl_point_cells_rewrite(self, true);
}

void obl_point_table_set_search(OblPointTable *self, const char *text) {
    g_free(self->search);
    self->search = g_strstrip(g_strdup(text));
    arrange(self);
}

void obl_point_table_set_tolerances(OblPointTable *self, const OblCheckSetup *setup) {
    self->tolerances = *setup;
    refresh_values(self);
}

void obl_point_table_show_all_columns(OblPointTable *self, bool all) {
    self->shows_all_extras = all;
    follow_points(self);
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
