/* The orthographic view of a drawn ellipsoid. Places are in ECEF, in units of its a. */
#pragma once

#include "local.h"
#include "quantity.h"
#include "scene.h"

typedef struct {
    double lat, lon; /* degrees: the place looked at */
    double zoom;     /* 1 where the globe fills the view */
    double height;   /* metres, of the place looked at */
    double turn;     /* degrees by which north is turned to the right, after moves near a pole */
} OblCamera;

typedef struct {
    OblEllipsoid shape;
    OblLocalFrame view; /* east is to the right, north is up, and up is towards the viewer */
    double scale;       /* pixels to a unit */
    OblXY centre;
} OblProjection;

/* Straight down on the camera's place, with the ellipsoid's centre at `centre`. */
OblProjection obl_projection(const OblEllipsoid *shape, OblCamera camera, OblXY centre,
                             double scale);

OblXY obl_project(const OblProjection *projection, OblEcef place);

/* Whether the ellipsoid is between the place and the viewer. */
bool obl_projection_hides(const OblProjection *projection, OblEcef place);

/* The point at `height` above the surface that is drawn at `pixel`, on the near side or the far
 * one. Beyond the limb, it is a point on the limb. */
OblGeodetic obl_unproject(const OblProjection *projection, OblXY pixel, double height,
                          bool far_side);

/* The direction of the normal where the surface is drawn at `pixel`, in any length. False if that
 * is more than about `slack` pixels beyond the limb. Far quicker than obl_unproject(). */
bool obl_normal_at(const OblProjection *projection, OblXY pixel, double slack, OblEcef *normal);

/* Adds the outline, and the visible land, to the shape that the scene has begun. Land is to be
 * filled by the non-zero winding rule. */
void obl_trace_limb(OblScene *scene, const OblProjection *projection);
void obl_trace_land(OblScene *scene, const OblProjection *projection);

/* About how much of the square from pixel 0, 0 to `side`, `side` is land, from 0 to 1. */
double obl_share_of_land(const OblProjection *projection, double side);
