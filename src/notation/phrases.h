/* What a heading, a key or a label of several words says: "Ellipsoid Height (m)", "alt_ft",
 * "AltitudeMeters", "Lon (W)", "X坐标". The words are those of the vocabulary. */
#pragma once

#include "named-system.h"
#include "vocabulary.h"

typedef enum {
    OBL_ROLE_EXTRA,
    OBL_ROLE_NAME,
    OBL_ROLE_COORDINATE,
    OBL_ROLE_POSITION,
    OBL_ROLE_UNIT,   /* of the coordinate that `label` names; without one, of all lengths */
    OBL_ROLE_SYSTEM, /* its value names the reference system */
} OblRole;

typedef enum { OBL_ZONE_NONE, OBL_ZONE_ITSELF, OBL_ZONE_BAND, OBL_ZONE_HEMISPHERE } OblZonePart;

#define OBL_ZONE_TEXT_SIZE 12

typedef struct {
    OblRole role;
    /* Also set for an extra that names a coordinate among unknown words; but not for what is known
     * to be none, such as "Antenna height". */
    OblLabel label;
    int rank; /* of several for the same thing, the highest is used */
    bool has_unit;
    OblUnit unit;
    bool sea_level, ellipsoidal;
    bool is_understood;    /* every word of it */
    bool is_no_coordinate; /* known to be none */
    bool mixes_units;
    bool says_ecef;
    char hemisphere;         /* of a latitude or longitude: the one counted positive, or 0 */
    OblMark part;            /* of an angle, if the value is only its minutes or seconds */
    const OblSystem *system; /* as in "lat_nad27", or NULL */
    bool is_grid_axis; /* an extra that is a coordinate on a map grid only: "utm_x", "Westing" */
    OblZonePart zone_part;         /* what an extra's values say of a zone of UTM */
    char zone[OBL_ZONE_TEXT_SIZE]; /* as in "Easting (UTM 32N)", or empty */
} OblPhrase;

/* One that is only a unit, as in a row of units, is an extra with that unit. */
OblPhrase obl_read_phrase(const char *text);

/* The axis that its label names in `frame`, or -1. An elevation in degrees is no height. */
int obl_phrase_axis(const OblPhrase *phrase, OblFrame frame);

/* The known words of valid UTF-8, as OblWord, and how many others there are. */
GPtrArray *obl_phrase_words(const char *text, int *n_unknown);

/* Copies the "32N" of "UTM zone 32N" to `zone`, and blanks it in `text`. False if there is none. */
bool obl_take_zone(char *text, char zone[OBL_ZONE_TEXT_SIZE]);
