/* One continuous view from orbit down to metres: what a camera sees, and how it is moved.
 *
 * As the zoom grows, the exaggeration eases to true, and then the view leans over so that east,
 * north and up all show. It is orthographic throughout, so lengths across it keep one scale. */
#pragma once

#include "exaggeration.h"
#include "position.h"
#include "projection.h"

#define OBL_LEAST_ZOOM 0.6
#define OBL_MOST_ZOOM 4e6
#define OBL_TRUE_ZOOM 5.0 /* from which on nothing is exaggerated */

/* In units of a: how far the site reaches from the origin, along the ground and off it. */
#define OBL_SITE_REACH 0.004

/* All that the view depends on besides its camera. */
typedef struct {
    OblEllipsoid ellipsoid;
    double flattening; /* as drawn from orbit */
    OblRect area;
    double reach;         /* in units of a: the least radius that fits at zoom 1 */
    double origin_height; /* metres */
    OblEcef kept_in_view; /* as drawn from orbit, however the globe is turned */
    double gutter;        /* pixels at the sides, which that keeps out of */
} OblGlobeStage;

typedef struct {
    OblGlobeStage stage;
    OblCamera camera;
    OblExaggeration exaggeration;
    OblProjection projection;
    double stretch;      /* the share of the exaggeration that is left */
    double ground;       /* metres: the height of the surface that is drawn and pointed at */
    double reach;        /* the stage's, or more */
    OblXY point, origin; /* set by the scene; NaN without an origin */
} OblGlobeGeometry;

/* The radius that must fit at zoom 1 for the camera to see the place that is kept in view. */
double obl_globe_reach(const OblGlobeStage *stage, OblCamera camera);

/* A place that is held at a pixel while the camera moves. */
typedef struct {
    OblGeodetic place; /* its height is NaN if it lies on the ground */
    OblXY pixel;
} OblAnchor;

/* 0 up to `from` and 1 from `to` on, and smooth in the logarithm between. */
double obl_ease(double value, double from, double to);

/* The height itself if it could be that of the ground, else 0. */
double obl_ground_height(const OblEllipsoid *ellipsoid, double h);

/* Looks at the point a little from the side, so that its meridian plane and height show. */
OblCamera obl_camera_facing(OblGeodetic point);

/* Over the point: close enough for its site, with the origin in view if that is near. */
OblCamera obl_camera_visiting(const OblSolution *solution);

/* A flight, which rises as far as it needs to keep its bearings. `a` is in metres. */
OblCamera obl_camera_between(OblCamera from, OblCamera to, double a, double share);

OblGlobeGeometry obl_globe_geometry(const OblGlobeStage *stage, OblCamera camera);

/* Of a place, in units of a. A height of NaN is the ground's, here and below. */
double obl_globe_drawn_height(const OblGlobeGeometry *geometry, OblGeodetic place);
OblEcef obl_globe_place(const OblGlobeGeometry *geometry, OblGeodetic place);
OblXY obl_globe_pixel(const OblGlobeGeometry *geometry, OblGeodetic place);

/* The ground at the pixel. Off the globe it is false, and gives a place on the limb. */
bool obl_globe_pick(const OblGlobeGeometry *geometry, OblXY pixel, OblGeodetic *place);

/* Whether `place` is drawn on the far side of its surface of constant height. */
bool obl_globe_is_behind(const OblGlobeGeometry *geometry, OblGeodetic place);

/* Whether it is on the near side, and within the view. */
bool obl_globe_shows(const OblGlobeGeometry *geometry, OblGeodetic place);

OblXY obl_globe_middle(const OblGlobeGeometry *geometry);

/* The power of ten, in degrees, that a pixel can tell apart. */
double obl_globe_resolution(const OblGlobeGeometry *geometry);

/* What a zoom at `pixel` holds: the point, the origin or one of `marks` (OblGeodetic, or NULL) if
 * it is drawn there, and else the ground. Gives the geometry's camera the height to look at. */
OblAnchor obl_globe_anchor(OblGlobeGeometry *geometry, const OblSolution *solution,
                           const GArray *marks, OblXY pixel);

/* The camera at `zoom` that shows the anchor at its pixel. Where that would be at the limb or
 * beyond, it keeps its direction. North stays up, except near a pole, where that would spin the
 * view; it comes back up with later moves elsewhere. */
OblCamera obl_camera_holding(const OblGlobeGeometry *geometry, OblAnchor anchor, double zoom);

/* Whether the whole globe is in view and upright, so that it is spun about its axis. */
bool obl_camera_orbits(OblCamera camera);
