#include "remedy.h"

#include "mistakes-datum.h"
#include "mistakes.h"

#include <math.h>

#define PREFIX_WORTH 1e6 /* of a zone's number before an easting */

static bool is_among(const char *id, const char *const *ids) {
    return g_strv_contains(ids, id);
}

static int source_axis(const OblPosition *suspect, double value, int usual) {
    for (int step = 1; step <= 3; step++) {
        int axis = (usual + step) % 3;
        if (fabs(remainder(value - suspect->value[axis], PREFIX_WORTH)) < 1e-8)
            return axis;
    }
    return usual;
}

OblRemedy obl_remedy_of(const OblCause *cause, guint row, const OblPosition *suspect) {
    static const char *const ORDERS[] = {"lat-lon-swapped", "axis-order", "grid-order", NULL};
    static const char *const FACTORS[] = {
        "latitude-sign", "longitude-sign", "axis-sign", "height-unit",
        "grid-unit",     "radians",        "gon",       NULL};
    bool reorders = is_among(cause->id, ORDERS), scales = is_among(cause->id, FACTORS);
    OblRemedy remedy = {*cause, row, reorders || scales || g_str_equal(cause->id, "grid-zone"),
                        .wrong_grid = suspect->grid, .frame = suspect->frame};
    for (int axis = 0; axis < 3; axis++) {
        double right = cause->corrected.position.value[axis];
        remedy.from[axis] = reorders ? source_axis(suspect, right, axis) : axis;
        double wrong = suspect->value[remedy.from[axis]];
        remedy.factor[axis] = scales && wrong != 0 ? right / wrong : 1;
        remedy.addend[axis] = scales ? 0 : right - wrong;
    }
    return remedy;
}

static OblPosition linear_correction(const OblRemedy *remedy, const OblPosition *suspect) {
    OblPosition corrected = *suspect;
    for (int axis = 0; axis < 3; axis++)
        corrected.value[axis] =
            suspect->value[remedy->from[axis]] * remedy->factor[axis] + remedy->addend[axis];
    if (suspect->grid == remedy->wrong_grid)
        corrected.grid = remedy->cause.corrected.position.grid;
    return corrected;
}

/* Of the forms of a mistake in latitude and longitude, the one that comes nearest. */
static bool nearest_proposal(OblInquiry *inquiry, OblEcef other, OblPosition *corrected) {
    g_autoptr(GArray) proposals = g_array_new(FALSE, FALSE, sizeof(OblPosition));
    inquiry->proposals = proposals;
    inquiry->mistake->undo(inquiry);
    inquiry->proposals = NULL;
    double least = INFINITY;
    for (guint i = 0; i < proposals->len; i++) {
        OblPosition proposal = g_array_index(proposals, OblPosition, i);
        double gap =
            proposals->len == 1
                ? 0
                : obl_ecef_distance(obl_reference_solve(&inquiry->setup->reference, proposal).ecef,
                                    other);
        if (gap < least)
            *corrected = proposal;
        least = fmin(least, gap);
    }
    return isfinite(least);
}

static bool correct(const OblRemedy *remedy, OblListWork *work, guint row,
                    const OblReading *written, OblPosition *corrected) {
    static const OblDiagnosis NOTHING_KNOWN;
    if (remedy->is_linear) {
        *corrected = linear_correction(remedy, &written->position);
        return written->position.frame == remedy->frame && obl_position_is_valid(corrected);
    }
    const OblRowWork *known = &work->rows[row];
    int side = remedy->cause.side;
    const OblMistake *mistake = OBL_MISTAKES;
    while (mistake->id != remedy->cause.id)
        mistake++;
    OblInquiry inquiry = {&work->meeting.own[side],
                          mistake,
                          written,
                          obl_measured(written),
                          .side = side,
                          .name = "",
                          .diagnosis = (OblDiagnosis *)&NOTHING_KNOWN};
    /* The other side on the suspect's datum. */
    OblEcef other =
        side ? obl_ecef_along(known->met.a, obl_ecef_difference(known->own_second, known->met.b), 1)
             : known->met.b;
    if (mistake->undo)
        return mistake->frames & 1u << written->position.frame &&
               nearest_proposal(&inquiry, other, corrected);
    *corrected = obl_position_from_geodetic(
        obl_undo_datum_slip(&inquiry, &remedy->cause.slip, known->own[side]));
    return obl_position_is_valid(corrected);
}

OblEnu obl_remedy_apply(const OblRemedy *remedy, OblListWork *work, guint row, OblPointPair *pair) {
    const OblReading *readings[2];
    OblPosition corrected = {0};
    int side = remedy->cause.side;
    obl_work_readings(work, row, readings);
    *pair = work->rows[row].met;
    if (!correct(remedy, work, row, readings[side], &corrected))
        return (OblEnu){NAN, NAN, NAN};
    OblSolution solution = obl_meeting_locate(&work->meeting, side, corrected);
    if (side)
        pair->b = obl_meeting_bring(&work->meeting, &solution).ecef;
    else
        pair->a = solution.ecef;
    OblLocalFrame frame = obl_local_frame(&work->meeting.own[0].reference.ellipsoid,
                                          side ? work->rows[row].own[0] : solution.geodetic);
    OblEnu left = obl_enu_from_ecef(&frame, pair->b);
    if (isinf(obl_list_row(work->check, row)->comparison.tolerance[2])) {
        pair->b = obl_ecef_along(pair->b, frame.up, -left.u);
        left.u = NAN;
    }
    return left;
}
