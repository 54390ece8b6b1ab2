#include "point-rows.h"

#include "decimal.h"
#include "point-datums.h"

#include <math.h>

#define MOST_SEARCHED 5000

/* Eastings are sorted within their zones. */
#define BEYOND_ANY_EASTING 1e7

struct _OblPointItem {
    GObject parent_instance;
    OblPoint *point;
};

G_DEFINE_FINAL_TYPE(OblPointItem, obl_point_item, G_TYPE_OBJECT)

static void obl_point_item_finalize(GObject *object) {
    g_clear_pointer(&OBL_POINT_ITEM(object)->point, obl_point_unref);
    G_OBJECT_CLASS(obl_point_item_parent_class)->finalize(object);
}

static void obl_point_item_class_init(OblPointItemClass *class) {
    G_OBJECT_CLASS(class)->finalize = obl_point_item_finalize;
}

static void obl_point_item_init(OblPointItem *self) {
}

OblPoint *obl_point_item_get_point(OblPointItem *self) {
    return self->point;
}

static bool matches(const OblPoint *point, const char *folded) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    for (int i = 0, count = obl_point_texts(point, texts); i < count; i += i == 0 ? 2 : 1) {
        g_autofree char *text = g_str_is_ascii(texts[i]) ? g_ascii_strdown(texts[i], -1)
                                                         : g_utf8_casefold(texts[i], -1);
        if (strstr(text, folded))
            return true;
    }
    return false;
}

typedef struct {
    double number; /* infinite for text, which so comes after numbers */
    char *text;
    OblPoint *point;
} Keyed;

static Keyed key_of(OblPoint *point, const OblRowOrder *order) {
    OblReading pair[2];
    if (order->key == OBL_BY_AXIS) {
        OblSolution solution = obl_point_solve(point, &order->reference);
        OblPosition shown;
        if (isnan(solution.ecef.x) ||
            !obl_reference_express(&order->reference, &solution, order->frame, &shown, NULL))
            return (Keyed){INFINITY, NULL, point};
        int zone = shown.grid && order->axis == 0 ? shown.grid->zone.number : 0;
        return (Keyed){shown.value[order->axis] + zone * BEYOND_ANY_EASTING, NULL, point};
    }
    OblReference own = obl_point_reference(point, &order->reference);
    if (order->key == OBL_BY_GAP && obl_point_pair(point, pair))
        return (Keyed){obl_ecef_distance(obl_reference_solve(&own, pair[0].position).ecef,
                                         obl_reference_solve(&own, pair[1].position).ecef),
                       NULL, point};
    if (order->key == OBL_BY_GAP)
        return (Keyed){-1, NULL, point};
    g_autofree char *file = order->key == OBL_BY_FILE ? obl_point_file_name(point) : NULL;
    const char *text = order->key == OBL_BY_NAME ? point->texts
                       : order->key == OBL_BY_FILE
                           ? file
                           : obl_point_nth_extra(point, order->title, order->axis);
    double number;
    const char *end = obl_decimal_scan(text, &number);
    /* As for file names, P2 comes before P10. */
    return end && !*end && isfinite(number)
               ? (Keyed){number, NULL, point}
               : (Keyed){INFINITY, g_utf8_collate_key_for_filename(text, -1), point};
}

static int compare(gconstpointer a, gconstpointer b, gpointer descending) {
    const Keyed *first = descending ? b : a, *second = descending ? a : b;
    return first->text && second->text
               ? strcmp(first->text, second->text)
               : (first->number > second->number) - (first->number < second->number);
}

GPtrArray *obl_arrange_points(GPtrArray *points, const OblRowOrder *order) {
    if (!*order->search && order->key == OBL_BY_NOTHING)
        return g_ptr_array_ref(points);
    g_autofree char *folded = g_utf8_casefold(order->search, -1);
    GPtrArray *arranged = obl_points_new();
    for (guint i = 0; i < points->len; i++)
        if (!*folded || matches(points->pdata[i], folded))
            g_ptr_array_add(arranged, obl_point_ref(points->pdata[i]));
    if (order->key == OBL_BY_NOTHING)
        return arranged;
    g_autofree Keyed *keyed = g_new(Keyed, arranged->len);
    for (guint i = 0; i < arranged->len; i++)
        keyed[i] = key_of(arranged->pdata[i], order);
    g_qsort_with_data(keyed, (int)arranged->len, sizeof *keyed, compare,
                      GINT_TO_POINTER(order->descending));
    for (guint i = 0; i < arranged->len; i++) {
        arranged->pdata[i] = keyed[i].point;
        g_free(keyed[i].text);
    }
    return arranged;
}

struct _OblPointRows {
    GObject parent_instance;
    GPtrArray *points;
};

static GType get_item_type(GListModel *list) {
    return OBL_TYPE_POINT_ITEM;
}

static guint get_n_items(GListModel *list) {
    return OBL_POINT_ROWS(list)->points->len;
}

static gpointer get_item(GListModel *list, guint position) {
    if (position >= get_n_items(list))
        return NULL;
    OblPointItem *item = g_object_new(OBL_TYPE_POINT_ITEM, NULL);
    item->point = obl_point_ref(OBL_POINT_ROWS(list)->points->pdata[position]);
    return item;
}

static void init_list_model(GListModelInterface *interface) {
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(OblPointRows, obl_point_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, init_list_model))

static void obl_point_rows_finalize(GObject *object) {
    g_ptr_array_unref(OBL_POINT_ROWS(object)->points);
    G_OBJECT_CLASS(obl_point_rows_parent_class)->finalize(object);
}

static void obl_point_rows_class_init(OblPointRowsClass *class) {
    G_OBJECT_CLASS(class)->finalize = obl_point_rows_finalize;
}

static void obl_point_rows_init(OblPointRows *self) {
    self->points = obl_points_new();
}

GPtrArray *obl_point_rows_get(OblPointRows *self) {
    return self->points;
}

void obl_point_rows_set(OblPointRows *self, GPtrArray *points) {
    g_autoptr(GPtrArray) before = g_ptr_array_ref(self->points);
    guint common = MIN(before->len, points->len), head = 0, tail = 0;
    while (head < common && before->pdata[head] == points->pdata[head])
        head++;
    while (head + tail < common &&
           before->pdata[before->len - 1 - tail] == points->pdata[points->len - 1 - tail])
        tail++;
    /* GTK looks for the rows that went among all that came, unless it hears of them apart. */
    if (before->len > head + tail && points->len > head + tail + MOST_SEARCHED) {
        g_autoptr(GPtrArray) none = obl_points_new();
        obl_point_rows_set(self, none);
        obl_point_rows_set(self, points);
        return;
    }
    g_ptr_array_unref(self->points);
    self->points = g_ptr_array_ref(points);
    if (head + tail < MAX(before->len, points->len))
        g_list_model_items_changed(G_LIST_MODEL(self), head, before->len - head - tail,
                                   points->len - head - tail);
}
