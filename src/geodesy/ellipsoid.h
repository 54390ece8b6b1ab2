/* Ellipsoids of revolution, named and custom. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Metres. Squares and their sums stay far from overflow below this. */
#define OBL_MAX_LENGTH 1e12
#define OBL_MIN_SEMI_MAJOR_AXIS 1e-3

typedef enum { OBL_BODY_EARTH, OBL_BODY_MOON, OBL_BODY_MARS, OBL_BODY_OTHER } OblBody;

typedef struct {
    const char *name; /* static; NULL for a custom ellipsoid */
    OblBody body;
    double a;         /* semi-major axis, metres */
    double inverse_f; /* 0 for a sphere */
    double f;
    double b;          /* semi-minor axis, metres */
    double e2;         /* first eccentricity squared */
    double ep2;        /* second eccentricity squared */
    const char *title; /* static; what EPSG calls one that has no name here; or NULL */
} OblEllipsoid;

size_t obl_ellipsoid_count(void);
OblEllipsoid obl_ellipsoid_at(size_t index);
OblEllipsoid obl_ellipsoid_wgs84(void);

/* The entry in PROJ's database that the constants come from, such as "EPSG:7030". */
const char *obl_ellipsoid_code_at(size_t index);

/* Looks a name up, ignoring letter case, spaces, hyphens and brackets. */
bool obl_ellipsoid_find(const char *name, OblEllipsoid *ellipsoid);

/* False unless `a` is within the limits above and `inverse_f` is 0 or at least 2. */
bool obl_ellipsoid_custom(double a, double inverse_f, OblEllipsoid *ellipsoid);

bool obl_ellipsoid_equal(const OblEllipsoid *first, const OblEllipsoid *second);
