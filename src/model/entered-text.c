#include "entered-text.h"

#include "read.h"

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

bool obl_read_tolerance(GSettings *settings, OblModel *model, const char *text, double *metres,
                        GError **error) {
    return obl_read_tolerance_of(settings, model, OBL_CHECK_TOLERANCE, text, metres, error);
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
