/* What programs and habits put round a position, or in place of its marks. */
#pragma once

/* The normalised text without that, for the strict reader and g_free(); NULL if there was none. */
char *obl_rewrite_for_strict(const char *text);

/* Functions whose names give the order of their arguments. */
#define OBL_LATITUDE_FIRST_CALL                                                                    \
    "lat_?(?:lng|lon|long)|CLLocationCoordinate2DMake|GeoPoint|Q?GeoCoordinate|L\\.marker|"        \
    "geodetic2ecef"
#define OBL_LONGITUDE_FIRST_CALL                                                                   \
    "(?:from_?)?(?:lng|lon|long)_?lat|fromDegrees|from_geodetic|ST_MakePoint|st_point(?=\\(c)|"    \
    "turf\\.point|ee\\.Geometry\\.Point"
