#include "geoid-profile.h"

#include "degrees.h"

#include <math.h>

/* Degrees from the point, beyond which an old datum's way to the geoid means nothing. */
#define DATUM_REACH 15

/* The whole profile goes the point's way, so that it has no steps. */
static double undulation_by(const OblReference *reference, const OblChange *way, OblGeodetic foot) {
    OblShift shift;
    double undulation;
    if (way->operation) {
        if (!obl_shift_point(way, obl_ecef_from_geodetic(&reference->ellipsoid, foot), &shift,
                             NULL))
            return NAN;
        foot = obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after);
    }
    if (!obl_geoid_at(reference->geoid, foot.lat, foot.lon, &undulation, NULL))
        return NAN;
    return undulation - foot.h;
}

OblGeoidProfile obl_geoid_profile(const OblReference *reference, OblGeodetic point) {
    reference = obl_reference_or_default(reference);
    OblGeoidProfile profile = {obl_geoid_name(reference->geoid)};
    OblShift way;
    g_autoptr(GError) error = NULL;
    if (!obl_reference_geoid_shift(reference, point.lat, point.lon, &way, &error) ||
        !obl_reference_undulation(reference, point.lat, point.lon, &profile.at_point, &error)) {
        const char *end;
        g_strlcpy(profile.trouble, error->message, sizeof profile.trouble);
        g_utf8_validate(profile.trouble, -1, &end);
        profile.trouble[end - profile.trouble] = '\0';
        return profile;
    }
    for (int i = 0; i < OBL_PROFILE_SAMPLES; i++) {
        double direction = i - 180;
        OblGeodetic foot = {direction, point.lon, 0};
        if (fabs(direction) > 90)
            foot = (OblGeodetic){copysign(180, direction) - direction,
                                 obl_wrap_longitude(point.lon + 180), 0};
        bool too_far = way.change.operation && fabs(direction - point.lat) > DATUM_REACH;
        profile.undulations[i] =
            too_far ? (double)NAN : undulation_by(reference, &way.change, foot);
    }
    return profile;
}

double obl_profile_at(const OblGeoidProfile *profile, double direction) {
    double place = obl_wrap_longitude(direction) + 180;
    int before = MIN((int)place, OBL_PROFILE_SAMPLES - 2);
    const double *pair = profile->undulations + before;
    return pair[0] + (pair[1] - pair[0]) * (place - before);
}
