/* What a heading says of an uncertainty: "sdn(m)", "sigma_x", "Easting RMS", "SDLAT(95%)". */
#pragma once

#include "sigma-text.h"

typedef enum {
    OBL_SPREAD_NONE,
    OBL_SPREAD_DOUBTFUL, /* of an axis, but in an unknown measure */
    OBL_SPREAD_SIGMA,
    OBL_SPREAD_SIGNED_ROOT, /* of a covariance, as RTKLIB writes it */
    OBL_SPREAD_SQUARE,      /* a variance or a covariance */
    OBL_SPREAD_CORRELATION,
} OblSpread;

typedef struct {
    OblSpread spread;
    OblAlong along;
    int index;     /* among the OBL_SIGMA_VALUES */
    double factor; /* to metres at one sigma */
    bool has_unit;
    bool names_angle; /* latitude or longitude */
} OblSigmaHeading;

OblSigmaHeading obl_read_sigma_heading(const char *text);
