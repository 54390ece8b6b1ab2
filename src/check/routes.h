/* The ways by which a position on some other datum would come to the one in use. Any thread. */
#pragma once

#include "comparison.h"

typedef struct {
    const OblDatum *far, *home; /* either may be NULL for a user's parameters */
    int n_legs;
    struct {
        const OblLeg *leg;
        bool backwards;
    } legs[OBL_MAX_LEGS]; /* from far to home */
    double accuracy;      /* metres */
    bool is_timed, has_rotation, is_users;
} OblRoute;

/* Of OblRoute, for g_array_unref(): the user's own, and EPSG's for the place. On a bare ellipsoid,
 * any datum on that ellipsoid may be home. */
GArray *obl_routes_at(const OblCheckSetup *setup, OblGeodetic place);

typedef enum { OBL_RUN_HOME = 0, OBL_RUN_AWAY = 1 << 0, OBL_RUN_OTHER_SIGN = 1 << 1 } OblRunFlags;

/* The other sign is that of the rotations in the leg at the far end. NaN beyond a grid's edge. */
OblEcef obl_route_run(const OblRoute *route, unsigned flags, double epoch, OblEcef point);

/* "EPSG:1314", for g_free(). */
char *obl_route_codes(const OblRoute *route);
