#include "checked-points.h"

#include "decimal.h"
#include "diagnosis.h"

#include <math.h>

#define GAP_DECIMALS 6

enum { AGREE, GAP, CAUSE, FIRST, SECOND, N_ADDED };

static OblBatch *widen(const OblBatch *batch) {
    static const char *const TITLES[] = {"check_agree", "check_distance", "check_cause",
                                         "check_first", "check_second",   NULL};
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)batch->titles);
    g_strv_builder_addv(builder, (const char **)TITLES);
    g_auto(GStrv) titles = g_strv_builder_end(builder);
    return obl_batch_copy(batch, (const char *const *)titles);
}

static char *side_text(const OblReading *side) {
    OblMeasured measured = obl_measured(side);
    return obl_measured_text(&measured, side);
}

static OblPoint *with_check(const OblPoint *point, OblBatch *wide, const OblReading pair[2],
                            const OblDiagnosis *diagnosis) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    OblPointParts parts = obl_point_parts(point, texts);
    g_autofree char *first = side_text(&pair[0]), *second = side_text(&pair[1]),
                    *types = parts.types ? g_strconcat(parts.types, "sssss", NULL) : NULL;
    char gap[OBL_VALUE_SIZE] = "";
    if (isfinite(diagnosis->comparison.distance))
        obl_decimal_write(gap, diagnosis->comparison.distance, GAP_DECIMALS);
    const char **added = texts + 2 + g_strv_length(point->batch->titles);
    added[AGREE] = diagnosis->comparison.agree ? "true" : "false";
    added[GAP] = gap;
    added[CAUSE] = diagnosis->n_causes ? diagnosis->causes[0].id : "";
    added[FIRST] = first;
    added[SECOND] = second;
    parts.batch = wide;
    parts.types = types;
    return obl_point_from_parts(&parts);
}

GPtrArray *obl_points_with_checks(const GPtrArray *points, const OblCheckSetup *setup) {
    GPtrArray *checked = obl_points_new();
    g_autoptr(GHashTable) widened =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)obl_batch_unref);
    for (guint i = 0; i < points->len; i++) {
        OblPoint *point = points->pdata[i];
        OblReading pair[2];
        OblDiagnosis diagnosis;
        /* A file's two frames leave room for as many columns. */
        if (!obl_point_has_pair(point) || !obl_point_pair(point, pair) ||
            g_strv_length(point->batch->titles) > OBL_MAX_COLUMNS - N_ADDED ||
            !obl_point_diagnose(point, setup, &diagnosis)) {
            g_ptr_array_add(checked, obl_point_ref(point));
            continue;
        }
        if (!g_hash_table_contains(widened, point->batch))
            g_hash_table_insert(widened, point->batch, widen(point->batch));
        g_ptr_array_add(checked, with_check(point, g_hash_table_lookup(widened, point->batch), pair,
                                            &diagnosis));
    }
    return checked;
}
