/* Trigonometry in degrees, exact at right angles. */
#pragma once

#define OBL_PI 3.14159265358979323846
#define OBL_RADIANS_PER_DEGREE (OBL_PI / 180)
#define OBL_DEGREES_PER_RADIAN (180 / OBL_PI)

typedef struct {
    double sin, cos;
} OblSinCos;

/* Multiples of 90 degrees give exactly 0 (never -0) and ±1. */
OblSinCos obl_sincos(double degrees);

/* The direction of (x, y) in (-180, 180] degrees, and 0 for (0, 0).
 *
 * Beyond 4 degrees the error stays near half a unit in the last place: the quadrant is added
 * before the only large rounding, which atan2() followed by a multiplication cannot do. */
double obl_atan2(double y, double x);

/* The same direction in (-180, 180], without rounding. */
double obl_wrap_longitude(double degrees);

/* The same direction in [0, 360). */
double obl_wrap_azimuth(double degrees);
