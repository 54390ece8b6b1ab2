#include "point-uncertainty.h"

#include "model-state.h"
#include "sigma-text.h"

#define KEY "point-uncertainty"

const OblUncertainty *obl_model_get_uncertainty(OblModel *self) {
    return &obl_model_get_state(self)->point.uncertainty;
}

void obl_model_set_uncertainty(OblModel *self, const OblUncertainty *uncertainty,
                               gconstpointer editor) {
    OblState next = *obl_model_get_state(self);
    next.point.uncertainty = uncertainty ? *uncertainty : (OblUncertainty){0};
    obl_model_set_state(self, &next, editor);
}

void obl_settings_load_uncertainty(GSettings *settings, OblModel *model) {
    OblUncertainty stored = {0};
    double *sigma = stored.sigmas.sigma, *correlation = stored.sigmas.correlation;
    g_autofree char *axes = NULL;
    g_settings_get(settings, KEY, "(sdddddd)", &axes, &sigma[0], &sigma[1], &sigma[2],
                   &correlation[0], &correlation[1], &correlation[2]);
    stored.is_horizontal = g_str_equal(axes, "en");
    stored.along = stored.is_horizontal || g_str_equal(axes, "enu") ? OBL_ALONG_ENU
                   : g_str_equal(axes, "ecef")                      ? OBL_ALONG_ECEF
                                                                    : OBL_ALONG_NOTHING;
    if (stored.along && obl_require_covariance(&stored, 1e-9, NULL))
        obl_model_set_uncertainty(model, &stored, NULL);
}

void obl_settings_save_uncertainty(GSettings *settings, OblModel *model) {
    static const char *const AXES[] = {"", "ecef", "enu"};
    const OblUncertainty *own = obl_model_get_uncertainty(model);
    const double *sigma = own->sigmas.sigma, *correlation = own->sigmas.correlation;
    g_settings_set(settings, KEY, "(sdddddd)", own->is_horizontal ? "en" : AXES[own->along],
                   sigma[0], sigma[1], sigma[2], correlation[0], correlation[1], correlation[2]);
}
