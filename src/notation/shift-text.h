/* Datum shifts to and from text. No shift is hidden: whoever runs one shows these words. */
#pragma once

#include "reference.h"

/* "ITRF2020 at 2024.5", "OSGB36", or the ellipsoid's name; for g_free(). */
char *obl_datum_title(const OblDatum *datum, const OblEllipsoid *ellipsoid, double epoch);

/* "OSGB36 to WGS 84 (6) (EPSG:1314), accurate to 2 m", for g_free(). */
char *obl_operation_text(const OblOperation *operation);

/* Sentences for g_free(): from where to where, by which operation, how accurately, and how far. */
char *obl_shift_text(const OblShift *shift);

/* Sentences for g_free(), or NULL: that it shifts nothing, leaves the height, takes a frame for its
 * system, is outside its area, or lacks a better one's grid file. */
char *obl_shift_cautions(const OblShift *shift);

/* Where the shift changes the height above a user's geoid, sentences that say so; else NULL. */
char *obl_shift_geoid_caution(const OblShift *shift, const OblGeoid *geoid);

/* "TX,TY,TZ[,RX,RY,RZ,S]" in metres, arcseconds and ppm. Spaces or semicolons may separate them,
 * and then a comma is a decimal mark. */
bool obl_read_helmert(const char *text, OblHelmertValues *values, GError **error);

/* "position-vector" or "coordinate-frame". */
bool obl_convention_from_id(const char *id, OblRotationConvention *convention);

/* "VX VY VZ" in metres a year; labels such as E, N, U or "ENU" make it local, and "mm" may follow.
 */
bool obl_read_velocity(const char *text, OblMotion *motion, GError **error);
