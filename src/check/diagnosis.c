#include "diagnosis.h"

#include "mistakes-datum.h"
#include "mistakes.h"
#include "stated-datums.h"

#include "display-numbers.h"
#include "grid-values.h"
#include "mgrs.h"

#include <math.h>

static int by_cost(gconstpointer first, gconstpointer second, gpointer data) {
    double difference = ((const OblCause *)first)->cost - ((const OblCause *)second)->cost;
    return (difference > 0) - (difference < 0);
}

static void diagnose(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                     bool tries_datums, OblDiagnosis *diagnosis) {
    OblStandpoint sides[2];
    g_autofree char *remark = NULL;
    diagnosis->is_shifted = obl_take_standpoints(setup, a, b, sides, &remark);
    obl_copy_sentences(diagnosis->remark, remark ? remark : "", sizeof diagnosis->remark);
    diagnosis->comparison = obl_compare(&sides[0].setup, &sides[0].own, &sides[0].other);
    diagnosis->significance = obl_significance(&setup->reference, &diagnosis->comparison, a, b);
    diagnosis->n_causes = 0;
    if (diagnosis->comparison.agree)
        return;
    OblInquiry inquiries[2];
    for (int side = 1; side >= 0; side--) {
        inquiries[side] = (OblInquiry){&sides[side].setup, NULL, side ? b : a,     sides[side].own,
                                       sides[side].other,  side, side ? "B" : "A", 0,
                                       diagnosis};
        for (const OblMistake *mistake = OBL_MISTAKES; mistake < OBL_MISTAKES + OBL_MAX_CAUSES;
             mistake++) {
            OblInquiry inquiry = inquiries[side];
            inquiry.mistake = mistake;
            if (mistake->undo && mistake->frames & 1u << inquiry.suspect.position.frame)
                mistake->undo(&inquiry);
        }
    }
    if (tries_datums && obl_datums_are_worth_trying(diagnosis))
        obl_undo_datums(inquiries);
    g_qsort_with_data(diagnosis->causes, diagnosis->n_causes, sizeof(OblCause), by_cost, NULL);
}

void obl_diagnose(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                  OblDiagnosis *diagnosis) {
    diagnose(setup, a, b, true, diagnosis);
}

bool obl_diagnose_at_once(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                          OblDiagnosis *diagnosis) {
    diagnose(setup, a, b, false, diagnosis);
    return !obl_datums_are_worth_trying(diagnosis);
}

char *obl_side_notes_text(const OblDiagnosis *diagnosis, const OblReading *side) {
    bool was_obeyed = diagnosis->is_shifted && obl_system_datum(side->system);
    return obl_reading_notes_text(
        side, ~(OBL_NOTE_NO_HEIGHT | (was_obeyed ? OBL_NOTE_OTHER_SYSTEM : 0u)));
}

/* A value that has only moved or changed its sign keeps its digits. */
static OblSpelling spell_corrected(const OblMeasured *corrected, int axis,
                                   const OblReading *written) {
    double value = corrected->position.value[axis], resolution = corrected->resolution[axis];
    bool is_angle = obl_kind_is_angle(obl_frame_kind(corrected->position.frame, axis));
    OblSpelling spelling = {is_angle ? OBL_UNIT_DEG : OBL_UNIT_M, false, 1, {""}};
    int decimals =
        resolution > 0 ? (int)CLAMP(floor(-log10(resolution) + 0.3), 0, 14) : 9 + 5 * is_angle;
    char digits[OBL_VALUE_SIZE];
    obl_decimal_write(digits, fabs(value), decimals);
    g_strlcpy(spelling.parts[0], digits, OBL_DIGITS_SIZE);
    for (int i = 0; i < 3; i++) {
        const OblSpelling *own = &written->spellings[i];
        bool has_symbol = own->unit != OBL_UNIT_DD_MMSS && own->unit != OBL_UNIT_DDMM_MM;
        if (obl_spells_value(written, i) && has_symbol &&
            obl_unit_is_angle(own->unit) == is_angle &&
            fabs(written->position.value[i]) == fabs(value) &&
            obl_spelling_resolution(own) == resolution)
            spelling = *own;
    }
    spelling.negative = value < 0;
    return spelling;
}

/* With labels, so that it reads the same whatever order is chosen. */
static char *grid_text(const OblMeasured *measured, const OblReading *written) {
    const OblGrid *grid = measured->position.grid;
    GString *text = g_string_new(grid->code ? grid->code : "");
    if (grid->kind == OBL_GRID_ZONE) {
        char zone[OBL_ZONE_SIZE];
        obl_write_zone(zone, &measured->position, false);
        g_string_printf(text, "%s %s", grid->zone.number == OBL_UPS ? "UPS" : "UTM", zone);
    }
    for (int axis = 0; axis < 3 && isfinite(measured->resolution[axis]); axis++) {
        OblSpelling spelling = spell_corrected(measured, axis, written);
        g_autofree char *digits = obl_spelling_text(&spelling);
        g_string_append_printf(text, "%s %c=%s", axis ? ";" : "", "ENh"[axis], digits);
    }
    return g_strchug(g_string_free(text, FALSE));
}

char *obl_square_text(const OblMeasured *measured, const OblEllipsoid *ellipsoid) {
    int digits = (int)lround(OBL_MGRS_METRE_DIGITS - log10(measured->resolution[0]));
    char text[OBL_MGRS_SIZE];
    OblGeodetic place;
    bool is_square = digits <= OBL_MGRS_METRE_DIGITS &&
                     obl_grid_unproject(&measured->position, ellipsoid, &place, NULL) &&
                     obl_mgrs_write(text, ellipsoid, place, digits, true, NULL);
    return is_square ? g_strdup(text) : NULL;
}

char *obl_correction_text(const OblCause *cause, const OblReading *written,
                          const OblEllipsoid *ellipsoid) {
    char *square = obl_is_square(written) ? obl_square_text(&cause->corrected, ellipsoid) : NULL;
    return square ? square : obl_measured_text(&cause->corrected, written);
}

char *obl_measured_text(const OblMeasured *measured, const OblReading *written) {
    OblFrame frame = measured->position.frame;
    if (frame == OBL_FRAME_GRID)
        return grid_text(measured, written);
    GString *text = g_string_new(NULL);
    if (frame != OBL_FRAME_LLA)
        g_string_append_printf(text, "%s ", obl_frame_title(frame));
    for (int axis = 0; axis < 3 && isfinite(measured->resolution[axis]); axis++) {
        OblSpelling spelling = spell_corrected(measured, axis, written);
        g_autofree char *digits = obl_spelling_text(&spelling);
        g_string_append_printf(text, "%s%s%s%s", axis ? "; " : "", digits,
                               spelling.unit > OBL_UNIT_DMS ? " " : "",
                               obl_unit_symbol(spelling.unit));
    }
    return g_string_free(text, FALSE);
}

char *obl_text_with_datum(const char *values, const OblReading *side) {
    const OblDatum *datum = side->position.grid ? NULL : obl_system_datum(side->system);
    OblFrame frame = side->position.frame;
    if (!datum)
        return g_strdup(values);
    const char *stated = side->system->definition;
    GString *text = g_string_new("crs=");
    g_string_append(text, g_str_has_prefix(stated, "EPSG:") ? stated : datum->code);
    g_auto(GStrv) parts =
        g_strsplit(frame == OBL_FRAME_LLA ? values : strchr(values, ' ') + 1, "; ", 3);
    for (int axis = 0; parts[axis]; axis++)
        g_string_append_printf(text, "; %s=%s", obl_axis_key(frame, axis), parts[axis]);
    return g_string_free(text, FALSE);
}
