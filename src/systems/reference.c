#include "reference.h"

#include <glib.h>

OblReference obl_reference_default(void) {
    return (OblReference){.ellipsoid = obl_ellipsoid_wgs84()};
}

const OblReference *obl_reference_or_default(const OblReference *reference) {
    static OblReference fallback;
    static gsize filled;
    if (!reference && g_once_init_enter(&filled)) {
        fallback = obl_reference_default();
        g_once_init_leave(&filled, 1);
    }
    return reference ? reference : &fallback;
}

OblReference obl_reference_about(OblReference reference, OblGeodetic origin) {
    reference.has_origin = true;
    reference.origin = origin;
    return reference;
}

bool obl_reference_same_for(const OblReference *first, const OblReference *second, OblFrame frame) {
    bool same_origin = first->origin.lat == second->origin.lat &&
                       first->origin.lon == second->origin.lon &&
                       first->origin.h == second->origin.h;
    return obl_ellipsoid_equal(&first->ellipsoid, &second->ellipsoid) &&
           (same_origin || !obl_frame_is_local(frame));
}
