/* A map grid. Each is made once, never changes and lasts as long as the program, so pointers to
 * grids can be compared and kept. Any thread may use them. */
#pragma once

#include "operation.h"
#include "utm.h"

typedef enum {
    OBL_GRID_DEFINED,   /* by a code, a PROJ string or WKT, on a datum of its own */
    OBL_GRID_ZONE,      /* of UTM or UPS, on whatever the point is on */
    OBL_GRID_AUTOMATIC, /* the point's own zone; no position is on this one itself */
} OblGridKind;

typedef struct {
    const char *name; /* "Easting", "Westing", "Northing" or "Southing", in English */
    char letter;      /* as its definition has it: 'E', 'X'… */
    bool is_reversed; /* it counts west or south */
} OblGridAxis;

struct OblGrid {
    OblGridKind kind;
    const char *id;      /* what obl_grid_find() takes back: "EPSG:25832", "utm", "utm:32N", or a
                            definition on one line */
    const char *code;    /* "EPSG:25832", or NULL */
    const char *name;    /* in the user's language, unless it is a proper name */
    OblGridAxis axes[2]; /* as in OblPosition, whatever the definition's order */
    double unit;         /* metres */
    const char *unit_name, *unit_symbol; /* "US survey foot", as EPSG has it; "ftUS" */
    OblArea area;
    const char *area_name; /* NULL where the area is not known, and is the whole world */
    OblZone zone;          /* for OBL_GRID_ZONE */

    /* For OBL_GRID_DEFINED. */
    const char *datum_name;
    const OblDatum *datum;        /* NULL unless EPSG knows it */
    const OblOperation *to_wgs84; /* that the definition carries, or NULL */
    OblEllipsoid ellipsoid;
    double central_meridian; /* degrees, of a transverse Mercator with 500 km of false easting; else
                                NaN */
    bool has_scale_of_utm;
    struct OblProjector *projector;
};

/* By "utm", "UTM 32N", a code, an exact name, a PROJ string or WKT. A grid that PROJ cannot run, or
 * runs wrongly, is refused. */
const OblGrid *obl_grid_find(const char *text, GError **error);

/* From a .prj file. Its id is the definition, so it does not need the file again. */
const OblGrid *obl_grid_from_file(const char *path, GError **error);

/* Neither needs PROJ. */
const OblGrid *obl_grid_automatic(void);
const OblGrid *obl_grid_of_zone(OblZone zone);

/* The grid itself, or the automatic one's zone at that place. */
const OblGrid *obl_grid_at(const OblGrid *grid, OblGeodetic place);

/* "Amersfoort / RD New (m)", for g_free(). A name that ends in the unit does not get it twice. */
char *obl_grid_name_with_unit(const OblGrid *grid, const char *symbol);
