/* The forward conversion in quad precision: the reference for the inverse's accuracy. */
#pragma once

#include "geodetic.h"

/* Metres between `point` and `result` taken forward again. */
double quad_residual(const OblEllipsoid *ellipsoid, OblEcef point, OblGeodetic result);

/* The same for angles in radians, so that no rounding to degrees counts against the result. */
double quad_residual_radians(const OblEllipsoid *ellipsoid, OblEcef point, OblGeodetic result);

/* How far `degrees` is from the direction of (x, y), in degrees. */
double quad_angle_error(double y, double x, double degrees);
