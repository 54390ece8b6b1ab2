#include "point-list.h"

#include "point-datums.h"

/* Where the nth column of that title is; a batch may have a title twice. Else -1. */
static int find_title(char *const *titles, const char *title, int nth) {
    for (int i = 0; titles && titles[i]; i++)
        if (g_str_equal(titles[i], title) && nth-- == 0)
            return i;
    return -1;
}

int obl_count_earlier_titles(char *const *titles, int index) {
    int count = 0;
    for (int i = 0; i < index; i++)
        count += g_str_equal(titles[i], titles[index]);
    return count;
}

int obl_batch_find_column(const OblBatch *batch, char *const *titles, int index) {
    return find_title(batch->titles, titles[index], obl_count_earlier_titles(titles, index));
}

GPtrArray *obl_points_titles(const GPtrArray *points) {
    GPtrArray *titles = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    const OblBatch *batch = NULL;
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        if (point->batch == batch || !g_hash_table_add(seen, (gpointer)(batch = point->batch)))
            continue;
        for (int k = 0; batch->titles[k]; k++)
            if (find_title((char **)titles->pdata, batch->titles[k],
                           obl_count_earlier_titles(batch->titles, k)) < 0)
                g_ptr_array_add(titles, g_strdup(batch->titles[k]));
    }
    return titles;
}

const char *obl_point_nth_extra(const OblPoint *point, const char *title, int nth) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    int index = find_title(point->batch->titles, title, nth);
    obl_point_texts(point, texts);
    return index < 0 ? "" : texts[2 + index];
}

const char *obl_point_extra(const OblPoint *point, const char *title) {
    return obl_point_nth_extra(point, title, 0);
}

char *obl_point_file_name(const OblPoint *point) {
    return point->batch->path ? g_filename_display_basename(point->batch->path)
                              : g_strdup(point->batch->name ? point->batch->name : "");
}

OblEcef obl_points_mean(const GPtrArray *points, const OblReference *reference) {
    OblEcef first = obl_point_solve(points->pdata[0], reference).ecef, sum = {0};
    /* Summing offsets from one point keeps the digits that a sum of millions would lose. */
    for (guint i = 1; i < points->len; i++) {
        OblEcef offset =
            obl_ecef_difference(obl_point_solve(points->pdata[i], reference).ecef, first);
        sum = (OblEcef){sum.x + offset.x, sum.y + offset.y, sum.z + offset.z};
    }
    return (OblEcef){first.x + sum.x / points->len, first.y + sum.y / points->len,
                     first.z + sum.z / points->len};
}

bool obl_point_diagnose(const OblPoint *point, const OblCheckSetup *setup,
                        OblDiagnosis *diagnosis) {
    OblReading pair[2];
    if (!obl_point_pair(point, pair))
        return false;
    OblCheckSetup own = *setup;
    own.reference = obl_point_reference(point, &setup->reference);
    obl_diagnose(&own, &pair[0], &pair[1], diagnosis);
    return true;
}

bool obl_points_have_pairs(const GPtrArray *points) {
    for (guint i = 0; i < points->len; i++)
        if (obl_point_has_pair(points->pdata[i]))
            return true;
    return false;
}

OblListPoint *obl_points_for_check(const GPtrArray *points, const OblReference *reference) {
    OblListPoint *list = g_new(OblListPoint, points->len);
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        list[i] = (OblListPoint){point->texts, obl_point_as_given(point)};
        OblPosition position;
        obl_point_restate(point, reference, &position, NULL);
        if (!obl_position_equal(&position, &list[i].reading.position)) {
            list[i].reading = obl_point_reading(point);
            list[i].reading.position = position;
        }
    }
    return list;
}
