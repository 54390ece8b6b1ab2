#include "uncertainty.h"

bool obl_uncertainty_equal(const OblUncertainty *first, const OblUncertainty *second) {
    bool equal = first->along == second->along && first->is_horizontal == second->is_horizontal;
    for (int i = 0; i < 3; i++)
        equal = equal && first->sigmas.sigma[i] == second->sigmas.sigma[i] &&
                first->sigmas.correlation[i] == second->sigmas.correlation[i];
    return equal;
}

OblCovariance obl_uncertainty_matrix(const OblUncertainty *uncertainty, OblGeodetic place,
                                     OblAlong wanted) {
    OblCovariance given = obl_covariance_from_sigmas(&uncertainty->sigmas);
    if (uncertainty->along == wanted || uncertainty->along == OBL_ALONG_NOTHING)
        return given;
    /* The directions of the axes do not depend on the ellipsoid. */
    OblEllipsoid any = obl_ellipsoid_wgs84();
    OblLocalFrame frame = obl_local_frame(&any, place);
    return wanted == OBL_ALONG_ENU ? obl_covariance_to_local(&frame, &given)
                                   : obl_covariance_from_local(&frame, &given);
}

OblUncertainty obl_uncertainty_along(const OblUncertainty *uncertainty, OblGeodetic place,
                                     OblAlong wanted) {
    if (uncertainty->along == wanted || uncertainty->along == OBL_ALONG_NOTHING)
        return *uncertainty;
    OblCovariance matrix = obl_uncertainty_matrix(uncertainty, place, wanted);
    return (OblUncertainty){wanted, .sigmas = obl_sigmas_of(&matrix)};
}
