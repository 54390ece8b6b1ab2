/* The ellipsoid in three dimensions, with the ECEF axes and the local frame. */
#pragma once

#include "camera.h"
#include "geoid.h"
#include "uncertainty.h"
#include "write.h"

typedef struct {
    double flattening; /* as drawn */
    OblFormat format;
    OblCamera camera;
    bool has_origin;
    const GArray *marks;        /* OblGeodetic: other points to show; or NULL */
    double held_reach;          /* the stage's unless 0, so that a drag does not move the view */
    const OblGrid *grid;        /* whose area and north are shown; or NULL */
    OblUncertainty uncertainty; /* of the point, for the plan */
    bool shows_geoid;
    const OblGeoid *geoid;         /* NULL for EGM96 */
    bool has_sight;                /* a cross in the middle, which the keyboard points with */
    OblRect covered[2];            /* by controls, which labels keep off */
    const char *const *mark_names; /* one for each of the marks; or NULL */
} OblGlobeOptions;

OblGlobeStage obl_globe_stage(const OblSolution *solution, const OblGlobeOptions *options,
                              double width, double height);

/* `geometry` may be NULL. */
OblScene *obl_globe_scene(const OblSolution *solution, const OblGlobeOptions *options, double width,
                          double height, OblGlobeGeometry *geometry);

/* For export: the globe with the local view to its right, if there is an origin. */
OblScene *obl_globe_page(const OblSolution *solution, const OblGlobeOptions *options, double width,
                         double height);

/* For screen readers and g_free(). */
char *obl_globe_description(const OblSolution *solution);
