#include "residual-rows.h"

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

static void add_rows(OblResidualRows *self, const OblListCheck *check, bool agree) {
    for (guint i = 0; i < check->rows->len; i++)
        if (obl_list_row(check, i)->comparison.agree == agree)
            g_array_append_vals(self->lines, &(OblResidualLine){obl_list_row(check, i)}, 1);
}

OblResidualRows *obl_residual_rows_new(const OblListCheck *check) {
    OblResidualRows *self = g_object_new(OBL_TYPE_RESIDUAL_ROWS, NULL);
    add_rows(self, check, false);
    for (int side = 0; side < 2; side++) {
        for (guint i = 0; i < check->unmatched[side]->len; i++) {
            OblResidualLine line = {NULL, &g_array_index(check->unmatched[side], OblUnmatched, i),
                                    side};
            g_array_append_val(self->lines, line);
        }
    }
    add_rows(self, check, true);
    return self;
}

const OblResidualLine *obl_residual_rows_get(OblResidualRows *self, guint position) {
    return position < self->lines->len ? &g_array_index(self->lines, OblResidualLine, position)
                                       : NULL;
}
