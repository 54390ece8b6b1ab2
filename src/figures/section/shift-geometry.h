/* Two datums as they are drawn. Every difference between them is magnified by one factor: the
 * centres' offset, the turn of the axes, size, flattening, and the point's own move. */
#pragma once

#include "scene.h"
#include "shift.h"

/* Lengths are in units of the first semi-major axis, with y upwards. */
typedef struct {
    OblXY centre;
    double a, b, tilt; /* the tilt in degrees, anticlockwise */
    OblXY point;
    OblXY foot, crossing; /* where the point's normal meets the outline, and the major axis */
    double angle;         /* of the normal, from the major axis */
} OblDrawnDatum;

typedef struct {
    double factor;   /* 1 if nothing differs */
    bool has_centre; /* a grid of offsets has none; the offset at the point stands in */
    OblEcef centre;  /* metres: the second centre, in the first frame */
    OblDrawnDatum side[2],
        top[2]; /* in the meridian, and seen from the north with X to the right */
} OblShiftGeometry;

OblShiftGeometry obl_shift_geometry(const OblShift *shift, double flattening);

/* A place given along the datum's own axes. */
OblXY obl_drawn_datum_place(const OblDrawnDatum *datum, double along, double across);
