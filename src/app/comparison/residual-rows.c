#include "residual-rows.h"

#include <math.h>

struct _OblResidualRows {
    GObject parent_instance;

    GArray *lines;
};

static GType get_item_type(GListModel *model) {
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model) {
    return OBL_RESIDUAL_ROWS(model)->lines->len;
}

static gpointer get_item(GListModel *model, guint position) {
    return position < get_n_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void init_list_model(GListModelInterface *interface) {
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(OblResidualRows, obl_residual_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, init_list_model))

static void obl_residual_rows_finalize(GObject *object) {
    g_array_unref(OBL_RESIDUAL_ROWS(object)->lines);
    G_OBJECT_CLASS(obl_residual_rows_parent_class)->finalize(object);
}

static void obl_residual_rows_class_init(OblResidualRowsClass *class) {
    G_OBJECT_CLASS(class)->finalize = obl_residual_rows_finalize;
}

static void obl_residual_rows_init(OblResidualRows *self) {
    self->lines = g_array_new(FALSE, FALSE, sizeof(OblResidualLine));
}

typedef struct {
    OblResidualLine line;
    double number;
    char *text;
} Keyed;

static Keyed key_of(OblResidualLine line, OblResidualColumn by) {
    const OblListRow *row = line.row;
    if (by == OBL_RESIDUAL_NAME) /* as for file names, P2 comes before P10 */
        return (Keyed){line, 0,
                       g_utf8_collate_key_for_filename(row ? row->name : line.unmatched->name, -1)};
    if (by == OBL_RESIDUAL_RESULT)
        return (Keyed){line, !row ? 1 : row->comparison.agree ? 2 : 0};
    if (!row)
        return (Keyed){line, NAN};
    const OblSignificance *test = &row->significance;
    if (by == OBL_RESIDUAL_SIGNIFICANCE)
        return (Keyed){line, test->n_axes ? -test->chi_squared / test->limit : (double)NAN};
    const double values[] = {row->residual.e, row->residual.n, row->residual.u};
    return (Keyed){line, values[by - OBL_RESIDUAL_EAST]};
}

static int compare(gconstpointer a, gconstpointer b, gpointer is_descending) {
    const Keyed *first = a, *second = b;
    if (isnan(first->number) || isnan(second->number))
        return !!isnan(first->number) - !!isnan(second->number);
    int order = first->text ? strcmp(first->text, second->text)
                            : (first->number > second->number) - (first->number < second->number);
    return is_descending ? -order : order;
}

static void sort(GArray *lines, OblResidualColumn by, bool is_descending) {
    g_autofree Keyed *keyed = g_new(Keyed, lines->len);
    for (guint i = 0; i < lines->len; i++)
        keyed[i] = key_of(g_array_index(lines, OblResidualLine, i), by);
    g_qsort_with_data(keyed, (int)lines->len, sizeof *keyed, compare,
                      GINT_TO_POINTER(is_descending));
    for (guint i = 0; i < lines->len; i++) {
        g_array_index(lines, OblResidualLine, i) = keyed[i].line;
        g_free(keyed[i].text);
    }
}

OblResidualRows *obl_residual_rows_new(const OblListCheck *check, OblResidualColumn by,
                                       bool is_descending) {
    OblResidualRows *self = g_object_new(OBL_TYPE_RESIDUAL_ROWS, NULL);
    for (guint i = 0; i < check->rows->len; i++)
        g_array_append_vals(self->lines, &(OblResidualLine){obl_list_row(check, i)}, 1);
    for (int side = 0; side < 2; side++) {
        for (guint i = 0; i < check->unmatched[side]->len; i++) {
            OblResidualLine line = {NULL, &g_array_index(check->unmatched[side], OblUnmatched, i),
                                    side};
            g_array_append_val(self->lines, line);
        }
    }
    sort(self->lines, by, is_descending);
    return self;
}

const OblResidualLine *obl_residual_rows_get(OblResidualRows *self, guint position) {
    return position < self->lines->len ? &g_array_index(self->lines, OblResidualLine, position)
                                       : NULL;
}
