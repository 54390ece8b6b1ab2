/* What the files that draw the globe share. */
#pragma once

#include "globe.h"

#define OBL_GLOBE_MARGIN 14.0

typedef struct {
    OblScene *scene;
    const OblSolution *solution;
    const OblGlobeOptions *options;
    OblGlobeGeometry at;
    OblRect view; /* above the caption */
    bool small;
    OblEcef point; /* as drawn */
} OblGlobe;

static inline OblXY obl_globe_project(const OblGlobe *globe, OblEcef place) {
    return obl_project(&globe->at.projection, place);
}

/* Whether the pixel is at least `inset` inside the view. */
bool obl_globe_contains(const OblGlobe *globe, OblXY pixel, double inset);

/* Curves, in as many points as their part in view needs at this zoom. */

typedef OblGeodetic (*OblCourse)(const void *data, double share);

/* Adds the near or the far part of a course over the ground to the shape that has been begun. */
void obl_trace_course(const OblGlobe *globe, OblCourse course, const void *data, bool far_part);

/* The same for a line that is straight in latitude and longitude. */
void obl_trace_ground_line(const OblGlobe *globe, OblGeodetic from, OblGeodetic to, bool far_part);

/* These add shapes, which from orbit go on faintly where the globe hides them. The last shape is
 * the visible part. */
void obl_add_ground_line(const OblGlobe *globe, OblPen pen, OblGeodetic from, OblGeodetic to);
void obl_add_segment(const OblGlobe *globe, OblPen pen, OblEcef from, OblEcef to);

/* Adds anchors along the last shape where it is in view, and returns that length in pixels. */
double obl_anchor_along(const OblGlobe *globe, OblLabelWish *wish);

/* The parts, from the back to the front. */

/* Shades the scene and adds the legend's text, which may say why there are no colours. Returns the
 * legend's card, to be drawn over all else. */
OblRect obl_add_geoid(const OblGlobe *globe);
void obl_add_geoid_ramp(const OblGlobe *globe, OblRect card);

void obl_add_graticule(const OblGlobe *globe);
void obl_add_tangent_plane(const OblGlobe *globe);

/* The ECEF axes, the meridian plane, the angles and the components. */
void obl_add_construction(const OblGlobe *globe);

/* The origin with its axes, and the ways from it to the point. */
void obl_add_local_frame(const OblGlobe *globe);

/* A line from the place to the ground. */
void obl_add_stalk(const OblGlobe *globe, OblPen pen, OblGeodetic place);

void obl_add_globe_scale_bar(const OblGlobe *globe);
