#include "point-datums.h"

#include "shift-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_DATUMS_TOLD 3

/* Years: a day, in which no plate moves half a millimetre. A log's rows each have their epoch. */
#define SAME_EPOCH (1 / 365.25)

const OblDatum *obl_stated_datum(const OblReading *reading, const OblDatum *present) {
    const OblGrid *grid = reading->position.grid;
    if (!reading->system || obl_frame_is_local(reading->position.frame) ||
        (grid && grid->kind == OBL_GRID_DEFINED)) /* such a grid brings its own */
        return NULL;
    if (!present && g_str_has_prefix(reading->system->name, "WGS 84") &&
        !strchr(reading->system->name, '('))
        return NULL;
    return obl_system_datum(reading->system);
}

bool obl_batch_place_row(OblBatch *batch, bool is_first, const OblRow *row,
                         const OblReference *reference, OblPosition *position, bool *is_restated,
                         GError **error) {
    const OblDatum *stated =
        row->reference && row->reference->datum
            ? row->reference->datum
            : obl_stated_datum(row->reading, batch->datum ? batch->datum : reference->datum);
    double epoch = row->reading->epoch != 0 ? row->reading->epoch
                   : row->reference         ? row->reference->epoch
                                            : 0;
    if (is_first) {
        batch->datum = stated ? stated : reference->datum;
        batch->epoch = batch->datum == reference->datum && epoch == 0 ? reference->epoch : epoch;
    }
    if (!stated) {
        *position = obl_row_position(row, reference, is_restated);
        return true;
    }
    OblReference own = obl_reference_on(row->reference ? *row->reference : *reference, stated);
    own.epoch = epoch != 0 ? epoch : batch->epoch;
    if (!own.has_origin)
        own = obl_reference_about(own, reference->origin);
    *position = row->reading->position;
    bool needs_shift = batch->datum && stated != batch->datum;
    if (!needs_shift && !obl_frame_is_local(position->frame))
        return true;
    OblChange change = {stated, batch->datum, .epoch = own.epoch};
    OblShift shift;
    if (!obl_shift_point(&change, obl_reference_solve(&own, *position).ecef, &shift, error))
        return false;
    *position = obl_position_from_ecef(shift.after);
    *is_restated |= needs_shift;
    return true;
}

OblReference obl_point_reference(const OblPoint *point, const OblReference *reference) {
    if (!point->batch->datum || !reference->datum)
        return *reference;
    OblReference own = obl_reference_on(*reference, point->batch->datum);
    double epoch = obl_point_epoch(point);
    own.epoch = epoch != 0 ? epoch : reference->epoch;
    return own;
}

/* A grid with a datum of its own is shifted by the reference itself. */
static bool needs_shift(const OblPoint *point, const OblReference *reference) {
    const OblGrid *grid = point->position.grid;
    return point->batch->datum && reference->datum && point->batch->datum != reference->datum &&
           !(grid && grid->kind == OBL_GRID_DEFINED && grid->datum);
}

static bool shift_point(const OblPoint *point, const OblReference *reference, OblShift *shift,
                        GError **error) {
    OblReference own = obl_point_reference(point, reference);
    OblChange change = obl_reference_change(&own, reference);
    const OblOperation *chosen = point->batch->operation;
    if (chosen && chosen->from == change.from && chosen->to == change.to)
        change.operation = chosen;
    return obl_shift_point(&change, obl_reference_solve(&own, point->position).ecef, shift, error);
}

bool obl_point_restate(const OblPoint *point, const OblReference *reference, OblPosition *position,
                       GError **error) {
    OblShift shift;
    *position = point->position;
    if (!needs_shift(point, reference))
        return true;
    if (!shift_point(point, reference, &shift, error)) {
        *position = (OblPosition){OBL_FRAME_LLA, {NAN, NAN, NAN}};
        return false;
    }
    *position =
        position->frame == OBL_FRAME_ECEF
            ? obl_position_from_ecef(shift.after)
            : obl_position_from_geodetic(obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after));
    return true;
}

OblSolution obl_point_solve(const OblPoint *point, const OblReference *reference) {
    OblPosition position;
    obl_point_restate(point, reference, &position, NULL);
    return obl_reference_solve(reference, position);
}

bool obl_point_require_epoch(const OblPoint *point, const OblReference *reference, GError **error) {
    const OblBatch *batch = point->batch;
    double epoch = obl_point_epoch(point);
    if (!reference->datum || !reference->datum->is_dynamic || epoch == 0 || reference->epoch == 0 ||
        fabs(epoch - reference->epoch) < SAME_EPOCH)
        return true;
    g_autofree char *own = obl_datum_title(batch->datum, &reference->ellipsoid, epoch);
    return obl_system_fail(error, FAILED, _("Points on %s are not moved to the window’s epoch"),
                           own);
}

static void describe(GString *text, const OblPoint *point, const OblReference *reference) {
    const OblBatch *batch = point->batch;
    g_autofree char *own =
        obl_datum_title(batch->datum, &reference->ellipsoid, obl_point_epoch(point));
    g_autoptr(GError) error = NULL, other_epoch = NULL;
    OblShift shift;
    if (!batch->datum && reference->datum) {
        g_string_append_printf(text, _("Points without a datum are taken as being on %s."),
                               reference->datum->name);
    } else if (batch->datum && !reference->datum) {
        g_string_append_printf(text,
                               _("Points on %s are shown without a shift, since the window "
                                 "has no datum."),
                               own);
    } else if (needs_shift(point, reference) && shift_point(point, reference, &shift, &error)) {
        g_autofree char *way = obl_shift_text(&shift), *cautions = obl_shift_cautions(&shift);
        g_autofree char *both = g_strjoin(" ", way, cautions, NULL);
        g_string_append_printf(text, _("Points on %s are shown shifted; the first of them so. %s"),
                               own, both);
    } else if (error) {
        g_string_append_printf(text, _("Points on %s cannot be shifted: %s."), own,
                               error->code == OBL_SYSTEM_ERROR_NO_EPOCH ? _("the epoch is missing")
                                                                        : error->message);
    }
    if (!obl_point_require_epoch(point, reference, &other_epoch))
        g_string_append_printf(text, "%s%s.", text->len ? " " : "", other_epoch->message);
}

static bool share_epoch(const OblPoint *first, const OblPoint *second) {
    return fabs(obl_point_epoch(first) - obl_point_epoch(second)) < SAME_EPOCH;
}

char *obl_points_datum_text(const GPtrArray *points, const OblReference *reference) {
    g_autoptr(GString) all = g_string_new(NULL);
    const OblPoint *last = NULL, *told[MOST_DATUMS_TOLD];
    int n_told = 0;
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        if (last && point->batch == last->batch && share_epoch(point, last))
            continue;
        last = point;
        bool is_told = false;
        for (int k = 0; k < n_told && !is_told; k++)
            is_told = told[k]->batch->datum == point->batch->datum &&
                      (!point->batch->datum || share_epoch(told[k], point));
        if (is_told)
            continue;
        g_autoptr(GString) text = g_string_new(NULL);
        describe(text, point, reference);
        if (text->len == 0)
            continue;
        if (n_told == MOST_DATUMS_TOLD)
            return g_strjoin("\n", all->str, _("There are points on further datums or epochs."),
                             NULL);
        g_string_append_printf(all, "%s%s", n_told ? "\n" : "", text->str);
        told[n_told++] = point;
    }
    return all->len ? g_strdup(all->str) : NULL;
}

static bool relabel(OblBatch *batch, const OblLabel *label) {
    const OblBatch before = *batch;
    if (!batch->datum || label->overrides) {
        batch->datum = label->datum;
        batch->epoch = label->epoch;
    }
    if (batch->datum == label->datum)
        batch->operation = label->operation;
    return batch->datum != before.datum || batch->epoch != before.epoch ||
           batch->operation != before.operation;
}

GPtrArray *obl_points_labelled(const GPtrArray *points, const OblLabel *label) {
    g_autoptr(GPtrArray) labelled = obl_points_new();
    g_autoptr(OblBatch) copy = NULL;
    const OblBatch *copied = NULL;
    for (guint i = 0; i < points->len; i++) {
        OblPoint *point = points->pdata[i];
        const OblBatch *batch = point->batch;
        OblBatch trial = *batch;
        bool loses_epoch = label->overrides && obl_point_details(point).epoch != 0;
        if (!relabel(&trial, label) && !loses_epoch) {
            g_ptr_array_add(labelled, obl_point_ref(point));
            continue;
        }
        if (batch != copied) {
            g_clear_pointer(&copy, obl_batch_unref);
            copy = obl_batch_copy(&trial, (const char *const *)batch->titles);
            copied = batch;
        }
        const char *texts[OBL_MAX_POINT_TEXTS];
        OblPointParts parts = obl_point_parts(point, texts);
        parts.batch = copy;
        parts.details.epoch = loses_epoch ? 0 : parts.details.epoch;
        g_ptr_array_add(labelled, obl_point_from_parts(&parts));
    }
    return copied ? g_steal_pointer(&labelled) : NULL;
}
