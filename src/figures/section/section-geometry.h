/* Where everything in the cross-section lies, and the way back from the pointer. */
#pragma once

#include "exaggeration.h"
#include "quantity.h"
#include "scene.h"

/* Pixels for one semi-major axis, and the pixel of the centre. */
typedef struct {
    double scale;
    OblXY centre;
} OblViewport;

/* In pixels. The construction is exact for the drawn ellipse. */
typedef struct {
    OblExaggeration exaggeration;
    OblViewport viewport;
    OblXY point;
    OblXY foot;                /* where the point's normal meets the surface */
    OblXY on_equator, on_axis; /* where that normal meets the equatorial plane and the axis */
    OblXY up, north;           /* unit vectors */
    double drawn_geocentric;   /* degrees: the direction of the point from the centre */
} OblSectionGeometry;

#define OBL_MAX_CARDS 3

/* What is drawn besides the ellipse and the point, and where it must stay. */
typedef struct {
    OblRect area;
    OblRect cards[OBL_MAX_CARDS];
    int n_cards;
    bool has_circle, has_evolute;
    bool has_crossing; /* of the normal with the axis */
    double rim;        /* around the ellipse, in units of a */
    double over_point; /* pixels of the area that stay free above the point */
} OblSectionRoom;

/* The largest picture that stays in the area and off the cards. */
OblViewport obl_section_fit(const OblExaggeration *exaggeration, OblGeodetic point,
                            const OblSectionRoom *room);

OblSectionGeometry obl_section_geometry(const OblExaggeration *exaggeration, OblViewport viewport,
                                        OblGeodetic point);

/* The pixel of a place in the drawn meridian plane, in units of a. */
OblXY obl_viewport_pixel(const OblViewport *viewport, double p, double z);

/* The pixel at `height`, in units of a, along the drawn normal of that direction in degrees. */
OblXY obl_section_above(const OblSectionGeometry *geometry, double direction, double height);

/* The latitude at which a point of height `h` is drawn in the direction of `pixel`. */
double obl_section_latitude_at(const OblSectionGeometry *geometry, double h, OblXY pixel);

/* The height at which a point of latitude `lat` is drawn nearest to `pixel`. */
double obl_section_height_at(const OblSectionGeometry *geometry, double lat, OblXY pixel);
