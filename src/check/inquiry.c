#include "inquiry.h"

#include <glib/gi18n.h>
#include <math.h>

/* A form of a mistake must beat an earlier one by this much: B is suspected before A. */
#define CLEARLY_BETTER 0.3

OblMeasured obl_suspect_scaled(const OblInquiry *inquiry, unsigned axes, double factor) {
    OblMeasured result = inquiry->suspect;
    for (int axis = 0; axis < 3; axis++) {
        if (axes & 1u << axis) {
            result.position.value[axis] = result.position.value[axis] * factor + 0.0;
            result.resolution[axis] *= fabs(factor);
        }
    }
    return result;
}

OblMeasured obl_suspect_reordered(const OblInquiry *inquiry, const int from[3]) {
    OblMeasured result = inquiry->suspect;
    for (int axis = 0; axis < 3; axis++) {
        result.position.value[axis] = inquiry->suspect.position.value[from[axis]];
        result.resolution[axis] = inquiry->suspect.resolution[from[axis]];
    }
    return result;
}

bool obl_expected_position(const OblInquiry *inquiry, const OblGrid *grid, OblPosition *expected) {
    OblReference reference = inquiry->setup->reference;
    OblSolution other;
    reference.grid = grid;
    return obl_reference_locate(&reference, inquiry->other.position, &other, NULL) &&
           obl_reference_express(&reference, &other,
                                 grid ? OBL_FRAME_GRID : inquiry->suspect.position.frame, expected,
                                 NULL);
}

bool obl_would_agree(const OblInquiry *inquiry, const OblMeasured *corrected,
                     OblComparison *comparison) {
    *comparison = obl_compare(inquiry->setup, &inquiry->other, corrected);
    return obl_agrees_with_leeway(comparison, inquiry->leeway);
}

/* The place for this mistake's cause, or NULL if a better form of it is listed. */
static OblCause *claim_place(OblDiagnosis *diagnosis, const char *id, double cost) {
    for (int i = 0; i < diagnosis->n_causes; i++)
        if (diagnosis->causes[i].id == id)
            return cost < diagnosis->causes[i].cost - CLEARLY_BETTER ? &diagnosis->causes[i] : NULL;
    return &diagnosis->causes[diagnosis->n_causes++];
}

void obl_propose(OblInquiry *inquiry, const OblMeasured *corrected, const char *format, ...) {
    OblComparison after;
    if (inquiry->proposals) {
        g_array_append_val(inquiry->proposals, corrected->position);
        return;
    }
    if (!obl_would_agree(inquiry, corrected, &after))
        return;
    /* A correction that mends little has only nudged the gap inside the tolerance. */
    const OblComparison *before = &inquiry->diagnosis->comparison;
    if (!before->out_of_range[inquiry->side] && after.judged_distance > before->judged_distance / 3)
        return;

    double unit = fmin(fmax(after.tolerance[0], after.tolerance[1]), after.tolerance[2]);
    double cost = inquiry->mistake->rarity +
                  log(fmax(after.judged_distance / unit, after.by_digits ? 1 : 1e-3));
    OblCause *cause = claim_place(inquiry->diagnosis, inquiry->mistake->id, cost);
    if (!cause)
        return;
    *cause = (OblCause){inquiry->mistake->id, "",         after.judged_distance,
                        inquiry->side,        *corrected, cost};
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *clause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *sentence = g_strdup_printf(_("%s; that leaves %s."), clause,
                                                obl_prose_gap(cause->residual, after.unit).text);
    obl_copy_sentences(cause->text, sentence, sizeof cause->text);
}

void obl_copy_sentences(char *buffer, const char *text, size_t size) {
    const char *end;
    g_strlcpy(buffer, text, size);
    g_utf8_validate(buffer, -1, &end);
    buffer[end - buffer] = '\0';
}
