/* The geoid along the whole ellipse of a meridian section. */
#pragma once

#include "reference.h"

#define OBL_PROFILE_SAMPLES 361

typedef struct {
    const char *name;  /* of the model */
    char trouble[256]; /* why the point has no undulation; else empty */
    double at_point;   /* metres above the ellipsoid */
    /* For each degree from −180 of the normal's direction, which is the latitude on the point's own
     * meridian. NaN where the model, or the datum's way to it, has no value. */
    double undulations[OBL_PROFILE_SAMPLES];
} OblGeoidProfile;

/* `reference` may be NULL. */
OblGeoidProfile obl_geoid_profile(const OblReference *reference, OblGeodetic point);

/* Between the samples; `direction` wraps round. */
double obl_profile_at(const OblGeoidProfile *profile, double direction);
