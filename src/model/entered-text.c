#include "entered-text.h"

#include "diagnosis.h"
#include "read.h"

#include <math.h>

static char *units_key(const char *key) {
    return g_strconcat(key, "-units", NULL);
}

OblReadOptions obl_entered_text_options(GSettings *settings, OblModel *model, const char *key,
                                        const char *text) {
    OblReadOptions shown = obl_model_read_options(model), kept = shown;
    g_autofree char *name = units_key(key), *entered = NULL, *angles = NULL, *lengths = NULL;
    g_settings_get(settings, name, "(sss)", &entered, &angles, &lengths);
    bool is_sound = obl_unit_from_id(angles, &kept.angles) && obl_unit_is_angle(kept.angles) &&
                    obl_unit_from_id(lengths, &kept.lengths) && !obl_unit_is_angle(kept.lengths);
    if (is_sound && g_str_equal(entered, text))
        return kept;
    if (*text || *entered)
        g_settings_set(settings, name, "(sss)", text, obl_unit_id(shown.angles),
                       obl_unit_id(shown.lengths));
    return shown;
}

void obl_entered_text_renew(GSettings *settings, const char *key) {
    g_autofree char *name = units_key(key);
    g_settings_reset(settings, name);
}

/* Digits that do not spell the value as it is kept give way to a micrometre's. */
static char *position_text(OblReading reading) {
    OblMeasured measured = obl_measured(&reading);
    for (int axis = 0; axis < 3; axis++) {
        OblSpelling *own = &reading.spellings[axis];
        bool is_plain = own->unit != OBL_UNIT_DD_MMSS && own->unit != OBL_UNIT_DDMM_MM &&
                        (!reading.position.grid || own->unit == OBL_UNIT_M);
        if (isinf(measured.resolution[axis]) || (is_plain && obl_spells_value(&reading, axis)))
            continue;
        bool is_angle = obl_kind_is_angle(obl_frame_kind(reading.position.frame, axis));
        measured.resolution[axis] = is_angle ? 1e-11 : 1e-6;
    }
    g_autofree char *values = obl_measured_text(&measured, &reading);
    return obl_text_with_datum(values, &reading);
}

static char *uncertainty_text(const OblUncertainty *uncertainty) {
    const double *correlations = uncertainty->sigmas.correlation;
    if (uncertainty->along == OBL_ALONG_NOTHING)
        return g_strdup("");
    GString *text = g_string_new(uncertainty->along == OBL_ALONG_ECEF ? "ECEF" : "ENU");
    bool is_correlated = correlations[0] != 0 || correlations[1] != 0 || correlations[2] != 0;
    for (int i = 0, count = uncertainty->is_horizontal ? 2
                            : is_correlated            ? 6
                                                       : 3;
         i < count; i++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(digits, sizeof digits, "%.6g",
                        i < 3 ? uncertainty->sigmas.sigma[i] : correlations[i - 3]);
        g_string_append_printf(text, " %s", digits);
    }
    return g_string_free(text, FALSE);
}

void obl_enter_second(GSettings *settings, const OblReading *second) {
    g_autofree char *position = position_text(*second),
                    *uncertainty = uncertainty_text(&second->uncertainty);
    g_settings_set_string(settings, OBL_CHECK_UNCERTAINTY, uncertainty);
    g_settings_set_string(settings, OBL_CHECK_POSITION, position);
    g_settings_set_string(settings, OBL_CHECK_PAGE, "pair");
}

static void note_units(GSettings *settings, const char *key, OblModel *model) {
    g_autofree char *text = g_settings_get_string(settings, key);
    obl_entered_text_options(settings, model, key, text);
}

void obl_entered_text_attach(GSettings *settings, OblModel *model) {
    static const char *const KEYS[] = {OBL_CHECK_POSITION, OBL_CHECK_TOLERANCE,
                                       OBL_CHECK_HORIZONTAL, OBL_CHECK_VERTICAL};
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++) {
        g_autofree char *signal = g_strconcat("changed::", KEYS[i], NULL);
        g_signal_connect_object(settings, signal, G_CALLBACK(note_units), model, 0);
        note_units(settings, KEYS[i], model);
    }
}

bool obl_read_tolerance_of(GSettings *settings, OblModel *model, const char *key, const char *text,
                           double *metres, GError **error) {
    OblUnit unit = obl_entered_text_options(settings, model, key, text).lengths;
    OblValueReading value = {0};
    bool read = !text[strspn(text, " ")] || obl_read_tolerance_text(text, unit, &value, error);
    *metres = read ? value.value : 0;
    return read;
}

bool obl_read_check_setup(GSettings *settings, OblModel *model, OblCheckSetup *setup,
                          GError **error) {
    static const char *const KEYS[] = {OBL_CHECK_TOLERANCE, OBL_CHECK_HORIZONTAL,
                                       OBL_CHECK_VERTICAL};
    *setup = (OblCheckSetup){*obl_model_get_reference(model),
                             .unit = obl_model_get_format(model)->lengths};
    double *values[] = {&setup->tolerance, &setup->tolerance_horizontal,
                        &setup->tolerance_vertical};
    bool is_sound = true;
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++) {
        g_autofree char *text = g_settings_get_string(settings, KEYS[i]);
        is_sound &= obl_read_tolerance_of(settings, model, KEYS[i], text, values[i],
                                          is_sound ? error : NULL);
    }
    return is_sound;
}
