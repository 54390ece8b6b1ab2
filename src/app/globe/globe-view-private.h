/* What the Globe view's files share. */
#pragma once

#include "figure-area.h"
#include "globe-view.h"

typedef enum { OBL_GRAB_GLOBE, OBL_GRAB_POINT, OBL_GRAB_ORIGIN } OblGrab;

struct _OblGlobeView {
    GtkBox parent_instance;

    OblFigureArea *area;
    GtkWidget *tools;
    GtkLabel *readout;
    GMenuModel *menu_model;
    GtkWidget *menu; /* NULL until it is first opened */

    OblContext context;
    OblGlobeGeometry drawn; /* its scale is 0 until the first drawing */
    OblGeodetic followed;   /* the point at the last change */

    AdwAnimation *flight, *zooming;
    OblCamera from, to;         /* of either, or of a drag or a pinch */
    OblAnchor anchor;           /* of a zoom or a drag */
    OblXY glide_from, glide_to; /* its pixel, during a zoom */

    OblGrab grab;
    bool dragging, far_side;
    OblXY grip; /* from the pointer to what it holds; for the globe, where it began */

    OblXY pointer;      /* NaN while it is elsewhere */
    bool has_sight;     /* the keyboard points, at the middle */
    bool placing;       /* the user puts the point where it is to be seen */
    OblGeodetic chosen; /* what the menu is about */
};

/* With the camera as it is now, which may not have been drawn yet. */
OblGlobeGeometry obl_globe_view_geometry(OblGlobeView *self);

/* globe-flight.c: moves of the camera. libadwaita skips animations where the system says so. */

void obl_globe_view_setup_flight(OblGlobeView *self);

void obl_globe_view_set_camera(OblGlobeView *self, OblCamera camera);

/* The user's hand overrules a move that is under way. Notes the camera in `from`. */
void obl_globe_view_take_camera(OblGlobeView *self);

/* The same, and holds what is at the pixel for obl_globe_view_zoom_to(). */
void obl_globe_view_hold(OblGlobeView *self, OblXY pixel);
void obl_globe_view_zoom_to(OblGlobeView *self, double zoom);

/* Glides in by that many notches of a wheel, or out if they are negative. What is at the
 * pixel goes the share `centring` of its way to the middle. */
void obl_globe_view_zoom_at(OblGlobeView *self, OblXY pixel, double notches, double centring);

/* Moves the view by a step of the arrow keys. */
void obl_globe_view_step(OblGlobeView *self, int up, int right);

void obl_globe_view_fly_home(OblGlobeView *self);

/* Goes after a point that has been moved out of sight. */
void obl_globe_view_follow_point(OblGlobeView *self);

/* globe-pointing.c: the place under the pointer or the sight. */

void obl_globe_view_setup_pointing(OblGlobeView *self);
void obl_globe_view_update_readout(OblGlobeView *self);
void obl_globe_view_set_sight(OblGlobeView *self, bool has_sight);

/* Moves the point or the origin there, with the digits that a pixel can mean. */
void obl_globe_view_place(OblGlobeView *self, bool is_origin, OblGeodetic place,
                          gconstpointer editor);
