/* A picture as data: shapes and placed labels, in pixels with y downwards. Building one needs no
 * surface, so tests can assert its geometry. */
#pragma once

#include <pango/pango.h>
#include <stdbool.h>

/* Pixels. Figures are laid out for this text size, and scaled as a whole. */
#define OBL_FONT_SIZE 14.0

typedef struct {
    double x, y;
} OblXY;

typedef struct {
    double x, y, width, height;
} OblRect;

/* A role, to which the palette gives a colour. */
typedef enum {
    OBL_INK_TEXT,
    OBL_INK_MUTED,
    OBL_INK_GUIDE,
    OBL_INK_PAPER,
    OBL_INK_BODY,
    OBL_INK_LAND,
    OBL_INK_GEODETIC,
    OBL_INK_GEOCENTRIC,
    OBL_INK_LOCAL,
    OBL_INK_AUXILIARY,
    OBL_INK_CURVATURE,
    OBL_INK_HIGHLIGHT,
    OBL_INK_RAMP,    /* the pen's tone, on a scale of colours from low to high */
    OBL_INK_SHADING, /* the scene's shading, on that scale */
    OBL_INK_COUNT,
} OblInk;

/* What a shape or label stands for, in its maker's terms, so that it can be highlighted; or 0. */
typedef unsigned OblSubject;

typedef struct {
    OblInk ink;
    double width; /* of the line; 0 for none */
    OblSubject quantity;
    bool dashed;
    double fill; /* opacity of the inside; 0 for none */
    bool faint;  /* hidden or secondary: pale, and no obstacle to labels */
    bool specks; /* the points are not joined, but marked `width` wide */
    double fade; /* from 0 to 1, where it has gone */
    double tone; /* from 0 to 1, for OBL_INK_RAMP */
} OblPen;

typedef struct {
    OblPen pen;
    guint first, count; /* in the scene's points; a NaN point starts a new path */
    double radius;      /* if not 0, a circle about the one point */
    OblRect clip;       /* none if its width is 0 */
} OblShape;

#define OBL_MAX_ANCHORS 5

typedef struct {
    OblInk ink;
    OblSubject quantity;
    OblXY anchors[OBL_MAX_ANCHORS]; /* the best first */
    int n_anchors;                  /* 0 means 1 */
    OblXY toward;                   /* the side to prefer; zero for any */
    double gap;                     /* from the anchor, besides the usual */
    bool optional;                  /* left out where it finds no room nearby */
    bool stays_close;               /* an optional one that takes no leader line */
    OblRect home; /* which it leaves only for want of room; none if its width is 0 */
} OblLabelWish;

typedef struct {
    PangoLayout *layout;
    OblLabelWish wish;
    OblRect box;
    double scale; /* below 1 for a formula that had to shrink */
    bool placed;
    bool has_leader;
    OblXY leader_from, leader_to;
} OblFigureLabel;

/* Tones in square cells from the picture's top left, which are blended into each other. */
typedef struct {
    float *tones; /* row by row, from 0 to 1, or NaN for none; NULL without a shading */
    int columns, rows;
    double cell;
} OblShading;

typedef struct {
    double width, height;
    GArray *points, *shapes, *labels;
    GArray *reserved;        /* OblRect: cards, which placed labels keep off */
    OblRect clip;            /* given to new shapes */
    guint n_backdrop_shapes; /* the first ones, which seldom change and are never highlighted */
    OblShading shading;
} OblScene;

static inline OblXY obl_xy_along(OblXY from, OblXY direction, double distance) {
    return (OblXY){from.x + direction.x * distance, from.y + direction.y * distance};
}

static inline OblXY obl_xy_between(OblXY from, OblXY to, double share) {
    return (OblXY){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

double obl_xy_distance(OblXY first, OblXY second);

/* The unit vector from one to the other; zero if they coincide. */
OblXY obl_xy_direction(OblXY from, OblXY to);

/* The unit vector at an angle in degrees, anticlockwise on the screen from the right. */
OblXY obl_xy_at_angle(double degrees);

bool obl_rects_overlap(OblRect first, OblRect second);

OblScene *obl_scene_new(double width, double height);
void obl_scene_free(OblScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblScene, obl_scene_free)

/* Copies a finished scene in, scaled, with its top left at `at`. `scene` grows down to hold it. */
void obl_scene_insert(OblScene *scene, const OblScene *part, OblXY at, double scale);

/* A shape point by point: begin it, add points, and lift the pen between its paths. */
void obl_scene_begin(OblScene *scene, OblPen pen);
void obl_scene_add_point(OblScene *scene, OblXY point);
void obl_scene_lift(OblScene *scene);

/* Fades the shapes from number `first` on. */
void obl_scene_fade(OblScene *scene, guint first, double fade);

/* Gives the scene a shading that reaches over `area`, with its tones still to be set. */
OblShading *obl_scene_shade(OblScene *scene, OblRect area, double cell);

/* Adds a point unless it is outside the picture or on the one before. */
void obl_scene_add_speck(OblScene *scene, OblXY point);

void obl_scene_line(OblScene *scene, OblPen pen, OblXY from, OblXY to);
void obl_scene_arrow(OblScene *scene, OblPen pen, OblXY from, OblXY to);
void obl_scene_circle(OblScene *scene, OblPen pen, OblXY centre, double radius);
void obl_scene_ellipse(OblScene *scene, OblPen pen, OblXY centre, double across, double up);
void obl_scene_rect(OblScene *scene, OblPen pen, OblRect rect);

/* A filled dot with a rim of paper. */
void obl_scene_dot(OblScene *scene, OblInk ink, OblSubject quantity, OblXY centre, double radius);

/* An arc over its tinted sector, between angles as for obl_xy_at_angle(). Returns its middle. */
OblXY obl_scene_angle(OblScene *scene, OblPen pen, OblXY vertex, double radius, double from,
                      double to);

/* An opaque framed box that placed labels avoid. */
void obl_scene_card(OblScene *scene, OblRect rect);
