#include "mistakes-digits.h"

#include "mgrs.h"

#include <glib/gi18n.h>
#include <math.h>

/* In tolerances. Nearer than this, some digit would fit almost any gap. */
#define LEAST_TELLING_GAP 4

static bool respell(OblMeasured *measured, int axis, const OblSpelling *spelling) {
    measured->resolution[axis] = obl_spelling_resolution(spelling);
    return obl_spelling_value(spelling, false, &measured->position.value[axis], NULL);
}

/* The decimal degrees whose digits, taken as DD.MMSS, give `degrees`. Digits beyond 60 carry over,
 * so there are four: `carries` has a bit for the minutes and one for the seconds. */
static double digits_of_dms(double degrees, unsigned carries) {
    double total = fabs(degrees) * 3600;
    double all_minutes = floor((total + 1e-7) / 60) - (carries & 1),
           seconds = total - 60 * all_minutes;
    double whole = floor(all_minutes / 60) - (carries >> 1), minutes = all_minutes - 60 * whole;
    return seconds < 100 && minutes < 100 && whole >= 0
               ? copysign(whole + minutes / 100 + seconds / 10000, degrees)
               : (double)NAN;
}

void obl_undo_packed_dms(OblInquiry *inquiry) {
    OblMeasured corrected = inquiry->suspect;
    bool readable = true;
    for (int axis = 0; axis < 2; axis++) {
        OblSpelling spelling = inquiry->written->spellings[axis];
        readable &= spelling.n_parts == 1 && spelling.unit == OBL_UNIT_DEG;
        spelling.unit = OBL_UNIT_DD_MMSS;
        readable = readable && respell(&corrected, axis, &spelling);
    }
    if (readable)
        obl_propose(inquiry, &corrected,
                    _("The angles of %s are DD.MMSS, but were taken as decimal degrees"),
                    inquiry->name);

    for (unsigned carries = 0; carries < 16; carries++) {
        for (int axis = 0; axis < 2; axis++) {
            corrected.position.value[axis] =
                digits_of_dms(inquiry->suspect.position.value[axis], carries >> 2 * axis & 3);
            corrected.resolution[axis] = inquiry->suspect.resolution[axis] * 3600 / 10000;
        }
        if (obl_position_is_valid(&corrected.position))
            obl_propose(inquiry, &corrected,
                        _("The angles of %s are decimal degrees, but were taken as DD.MMSS"),
                        inquiry->name);
    }
}

/* Those that were typed, for g_free(). MGRS has letters for the hundreds of kilometres. */
static char *typed_digits(const OblInquiry *inquiry, const OblSpelling *spelling, size_t *start) {
    if (!obl_is_square(inquiry->written))
        return obl_spelling_text(spelling);
    size_t end = strcspn(spelling->parts[0], "e"),
           count = (size_t)lround(OBL_MGRS_METRE_DIGITS - log10(obl_spelling_resolution(spelling)));
    *start = end - count;
    return g_strndup(spelling->parts[0] + *start, count);
}

static void propose_digits(OblInquiry *inquiry, int axis, const OblSpelling *spelling,
                           bool exchanged) {
    OblMeasured corrected = inquiry->suspect;
    OblComparison unused;
    if (!respell(&corrected, axis, spelling))
        return;
    if (obl_is_square(inquiry->written))
        corrected.position.value[axis] += corrected.resolution[axis] / 2;
    if (!obl_would_agree(inquiry, &corrected, &unused))
        return;
    size_t start;
    g_autofree char *wrong = typed_digits(inquiry, &inquiry->written->spellings[axis], &start),
                    *right = typed_digits(inquiry, spelling, &start);
    const char *name = obl_position_axis_title(&corrected.position, axis);
    if (exchanged)
        obl_propose(inquiry, &corrected, _("In %s, %s has two digits exchanged: %s should be %s"),
                    inquiry->name, name, wrong, right);
    else
        obl_propose(inquiry, &corrected, _("In %s, %s has one wrong digit: %s should be %s"),
                    inquiry->name, name, wrong, right);
}

static void try_digits(OblInquiry *inquiry, int axis, int part) {
    const OblSpelling *written = &inquiry->written->spellings[axis];
    const char *digits = written->parts[part];
    size_t start = 0;
    g_autofree char *typed = typed_digits(inquiry, written, &start);
    size_t end = obl_is_square(inquiry->written) ? start + strlen(typed) : strlen(digits);
    for (size_t i = start; i < end; i++) {
        if (!g_ascii_isdigit(digits[i]))
            continue;
        OblSpelling changed = *written;
        for (int digit = '0'; digit <= '9'; digit++) {
            changed.parts[part][i] = (char)digit;
            propose_digits(inquiry, axis, &changed, false);
        }
        size_t next = i + 1 + (digits[i + 1] == '.');
        if (g_ascii_isdigit(digits[next])) {
            changed.parts[part][i] = digits[next];
            changed.parts[part][next] = digits[i];
            propose_digits(inquiry, axis, &changed, true);
        }
    }
}

static bool gap_is_telling(const OblComparison *comparison, OblFrame suspect) {
    /* A digit of X moves the point along all axes, so the loosest of them must notice. */
    double loosest = fmax(fmax(comparison->tolerance[0], comparison->tolerance[1]),
                          isfinite(comparison->tolerance[2]) ? comparison->tolerance[2] : 0);
    if (suspect != OBL_FRAME_LLA && comparison->axes != suspect &&
        comparison->judged_distance <= LEAST_TELLING_GAP * loosest)
        return false;
    for (int axis = 0; axis < 3; axis++)
        if (fabs(comparison->gap[axis]) > LEAST_TELLING_GAP * comparison->tolerance[axis])
            return true;
    return comparison->out_of_range[0] || comparison->out_of_range[1];
}

void obl_undo_digit_slip(OblInquiry *inquiry) {
    if (!gap_is_telling(&inquiry->diagnosis->comparison, inquiry->suspect.position.frame))
        return;
    OblPosition expected;
    if (!obl_expected_position(inquiry, inquiry->suspect.position.grid, &expected))
        return;
    for (int axis = 0; axis < 3; axis++) {
        /* Spares the search unless this value alone is off. */
        OblMeasured mended = inquiry->suspect;
        OblComparison unused;
        mended.position.value[axis] = expected.value[axis];
        if (!obl_would_agree(inquiry, &mended, &unused))
            continue;
        for (int part = 0; part < inquiry->written->spellings[axis].n_parts; part++)
            try_digits(inquiry, axis, part);
    }
}
