/* The ellipsoid in three dimensions, with the ECEF axes and the local frame. */
#pragma once

#include "exaggeration.h"
#include "position.h"
#include "projection.h"
#include "uncertainty.h"
#include "write.h"

typedef struct {
    double flattening; /* as drawn */
    OblFormat format;
    OblCamera camera;
    bool has_origin;
    const GArray *marks;        /* OblGeodetic: other points to show; or NULL */
    double held_scale;          /* used unless 0, so that a drag does not move the view */
    const OblGrid *grid;        /* whose area and north are shown; or NULL */
    OblUncertainty uncertainty; /* of the point, for the plan */
} OblGlobeOptions;

typedef struct {
    OblExaggeration exaggeration;
    OblProjection projection;
    OblXY point, origin;
} OblGlobeGeometry;

/* Looks at the point a little from the side, so that its meridian plane and height show. */
OblCamera obl_camera_facing(OblGeodetic point);

/* `geometry` may be NULL. */
OblScene *obl_globe_scene(const OblSolution *solution, const OblGlobeOptions *options, double width,
                          double height, OblGlobeGeometry *geometry);

/* For export: the globe with the local view to its right, if there is an origin. */
OblScene *obl_globe_page(const OblSolution *solution, const OblGlobeOptions *options, double width,
                         double height);

/* Whether `point` is drawn on the far side of its surface of constant height. */
bool obl_globe_is_behind(const OblGlobeGeometry *geometry, OblGeodetic point);

/* For screen readers and g_free(). */
char *obl_globe_description(const OblSolution *solution);
