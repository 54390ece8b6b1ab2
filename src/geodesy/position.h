/* A position as a user gives it, in any frame, and that position in all frames. */
#pragma once

#include "local.h"

typedef enum {
    OBL_FRAME_ECEF,
    OBL_FRAME_LLA,
    OBL_FRAME_ENU,
    OBL_FRAME_NED,
    OBL_FRAME_AER,
    OBL_FRAME_GRID, /* a map grid, which only systems/ can solve */
    OBL_FRAME_COUNT,
} OblFrame;

typedef struct OblGrid OblGrid;

/* What a coordinate measures, which fixes its unit and range. */
typedef enum {
    OBL_KIND_LENGTH,    /* metres, within ±OBL_MAX_LENGTH */
    OBL_KIND_RANGE,     /* the same, not negative */
    OBL_KIND_LATITUDE,  /* degrees, within ±90 */
    OBL_KIND_LONGITUDE, /* degrees, within ±360 */
    OBL_KIND_AZIMUTH,   /* degrees, within ±360 */
    OBL_KIND_ELEVATION, /* degrees, within ±90 */
} OblKind;

typedef enum {
    OBL_VALUE_OK,
    OBL_VALUE_NOT_FINITE,
    OBL_VALUE_TOO_LARGE,
    OBL_VALUE_NEGATIVE,
} OblValueFault;

/* Values are in the order of the frame's name: X Y Z, lat lon h, E N U, N E D, az el range. On a
 * grid they are easting (or westing), northing (or southing) and h, all in the grid's own unit,
 * which stands in for the metre wherever such a position is spelt or written. */
typedef struct {
    OblFrame frame;
    double value[3];
    const OblGrid *grid; /* for OBL_FRAME_GRID; else NULL */
} OblPosition;

typedef struct {
    OblEllipsoid ellipsoid;
    OblGeodetic origin;
    OblPosition source;
    OblEcef ecef;
    OblGeodetic geodetic;
    OblEnu enu;
} OblSolution;

/* Inline, since a file's every value passes through them. */
static inline bool obl_frame_is_local(OblFrame frame) {
    return frame >= OBL_FRAME_ENU && frame <= OBL_FRAME_AER;
}

/* Whether the third value is a height, which an input may leave out. */
static inline bool obl_frame_has_height(OblFrame frame) {
    return frame == OBL_FRAME_LLA || frame == OBL_FRAME_GRID;
}

static inline OblKind obl_frame_kind(OblFrame frame, int axis) {
    static const OblKind GEODETIC[] = {OBL_KIND_LATITUDE, OBL_KIND_LONGITUDE, OBL_KIND_LENGTH};
    static const OblKind POLAR[] = {OBL_KIND_AZIMUTH, OBL_KIND_ELEVATION, OBL_KIND_RANGE};
    if (frame == OBL_FRAME_LLA)
        return GEODETIC[axis];
    return frame == OBL_FRAME_AER ? POLAR[axis] : OBL_KIND_LENGTH;
}

static inline bool obl_kind_is_angle(OblKind kind) {
    return kind >= OBL_KIND_LATITUDE;
}

double obl_kind_limit(OblKind kind);
OblValueFault obl_value_check(OblKind kind, double value);
bool obl_position_is_valid(const OblPosition *position);
bool obl_position_equal(const OblPosition *first, const OblPosition *second);

OblPosition obl_position_from_ecef(OblEcef point);
OblPosition obl_position_from_geodetic(OblGeodetic point);

/* The position in every frame. The source's own numbers pass through untouched, except that
 * longitude and azimuth are wrapped. `origin` may be NULL unless the source is local; the local
 * values are then zero. */
OblSolution obl_solve(const OblEllipsoid *ellipsoid, const OblGeodetic *origin, OblPosition source);

/* The same without an origin, and with NaN for ECEF, which takes most of the time. */
OblSolution obl_solve_geodetic_only(const OblEllipsoid *ellipsoid, const OblPosition *geodetic);

/* In any frame but a grid. */
OblPosition obl_solution_in(const OblSolution *solution, OblFrame frame);
