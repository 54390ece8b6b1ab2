/* The orthographic view of a drawn ellipsoid. Places are in ECEF, in units of its a. */
#pragma once

#include "local.h"
#include "quantity.h"
#include "scene.h"

typedef struct {
    double lat, lon; /* degrees: the direction from the centre to the viewer */
    double zoom;
} OblCamera;

typedef struct {
    OblEllipsoid shape;
    OblLocalFrame view; /* east is to the right, north is up, and up is towards the viewer */
    double scale;       /* pixels to a unit */
    OblXY centre;
} OblProjection;

OblProjection obl_projection(const OblEllipsoid *shape, OblCamera camera, OblXY centre,
                             double scale);

OblXY obl_project(const OblProjection *projection, OblEcef place);

/* Whether the ellipsoid is between the place and the viewer. */
bool obl_projection_hides(const OblProjection *projection, OblEcef place);

/* The point at `height` above the surface that is drawn at `pixel`, on the near side or the far
 * one. Beyond the limb, it is a point on the limb. */
OblGeodetic obl_unproject(const OblProjection *projection, OblXY pixel, double height,
                          bool far_side);

/* Adds the outline, and the visible land, to the shape that the scene has begun. Land is to be
 * filled by the non-zero winding rule. */
void obl_trace_limb(OblScene *scene, const OblProjection *projection);
void obl_trace_land(OblScene *scene, const OblProjection *projection);
