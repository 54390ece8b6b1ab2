/* What programs and habits put round a position, or in place of its marks. */
#pragma once

/* The normalised text without that, for the strict reader and g_free(); NULL if there was none. */
char *obl_rewrite_for_strict(const char *text);

/* A normalised line, with the keys and values of programs as labelled values. For g_free(). */
char *obl_rewrite_line(const char *line);

/* Functions whose names give the order of their arguments. */
#define OBL_LATITUDE_FIRST_CALL                                                                    \
    "lat_?(?:lng|lon|long)|CLLocationCoordinate2DMake|GeoPoint|Q?GeoCoordinate|L\\.marker|"        \
    "geodetic2ecef|folium\\.(?:Map|Marker)|setView"
#define OBL_LONGITUDE_FIRST_CALL                                                                   \
    "(?:from_?|set)?(?:lng|lon|long)_?lat|fromDegrees|from_geodetic|ST_MakePoint|st_point(?=\\(c)" \
    "|"                                                                                            \
    "turf\\.point|ee\\.Geometry\\.Point"
