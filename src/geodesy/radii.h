/* The radii and auxiliary latitudes of an ellipsoid. `lat` is geodetic latitude. Angles are in
 * degrees and lengths in metres. */
#pragma once

#include "geodetic.h"

/* W = √(1 - e² sin²φ). */
double obl_radius_factor(const OblEllipsoid *ellipsoid, double lat);

/* N: the normal, from the surface to the polar axis. */
double obl_prime_vertical_radius(const OblEllipsoid *ellipsoid, double lat);

/* M: the radius of curvature of the meridian. */
double obl_meridian_radius(const OblEllipsoid *ellipsoid, double lat);

/* R0: from the centre to the surface. */
double obl_geocentric_radius(const OblEllipsoid *ellipsoid, double lat);

/* R1: the normal, from the surface to the equatorial plane. */
double obl_geodetic_distance(const OblEllipsoid *ellipsoid, double lat);

/* β, with tan β = (1 - f) tan φ. */
double obl_parametric_latitude(const OblEllipsoid *ellipsoid, double lat);

/* ψ of the surface point, with tan ψ = (1 - e²) tan φ. */
double obl_surface_geocentric_latitude(const OblEllipsoid *ellipsoid, double lat);

/* ψ of any point; 0 at the centre. */
double obl_geocentric_latitude(OblEcef point);
