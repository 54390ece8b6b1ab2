/* The one table of words: of pasted text, JSON keys, headings and the parameters of links. One word
 * can have several roles: "s" is seconds or south, and its neighbours decide. */
#pragma once

#include "units.h"

typedef enum {
    OBL_LABEL_NONE,
    OBL_LABEL_X,
    OBL_LABEL_Y,
    OBL_LABEL_Z,
    OBL_LABEL_LAT,
    OBL_LABEL_LON,
    OBL_LABEL_HEIGHT,
    OBL_LABEL_EAST,
    OBL_LABEL_NORTH,
    OBL_LABEL_UP,
    OBL_LABEL_DOWN,
    OBL_LABEL_AZIMUTH,
    OBL_LABEL_ELEVATION, /* an angle beside an azimuth, else a height */
    OBL_LABEL_RANGE,
    OBL_LABEL_COUNT,
} OblLabel;

typedef enum { OBL_MARK_NONE, OBL_MARK_DEGREES, OBL_MARK_MINUTES, OBL_MARK_SECONDS } OblMark;

/* What a word adds to a heading or a key. */
typedef enum {
    OBL_SENSE_NONE,
    OBL_SENSE_FILLER,
    OBL_SENSE_ELLIPSOIDAL,
    OBL_SENSE_SEA_LEVEL,
    OBL_SENSE_NO_COORDINATE, /* an error, a distance, an antenna, another place */
    OBL_SENSE_NAME,
    OBL_SENSE_POSITION, /* all coordinates in one value */
    OBL_SENSE_UNIT,     /* the value is a unit */
    OBL_SENSE_SYSTEM,   /* the value names a reference system */
    OBL_SENSE_GRID,     /* the coordinate is one of a map grid */
    OBL_SENSE_ZONE,
    OBL_SENSE_BAND,
    OBL_SENSE_HEMISPHERE,
    OBL_SENSE_COUNT,
} OblSense;

typedef enum {
    OBL_STATISTIC_NONE,
    OBL_STATISTIC_SIGMA,
    OBL_STATISTIC_SQUARE, /* a variance or a covariance */
    OBL_STATISTIC_CORRELATION,
} OblStatistic;

typedef struct {
    const char *spellings; /* lower case, each between bars */
    OblLabel label;
    OblMark mark;
    char hemisphere; /* 'N', 'S', 'E', 'W', 'O' (east in German, west in Spanish) or 0 */
    bool is_unit;
    OblUnit unit;
    bool is_frame;
    OblFrame frame;
    OblSense sense;
    int rank;             /* among names, the higher the better */
    bool only_in_phrases; /* it cannot stand beside a value */
    OblStatistic statistic;
} OblWord;

/* The word that is exactly the first `length` bytes of `text`, in any letter case, or NULL. */
const OblWord *obl_word(const char *text, size_t length);

/* The same among the words that may stand beside the values of a position. */
const OblWord *obl_position_word(const char *text, size_t length);

/* Whether some word begins with `text`; after a number, only marks, hemispheres and units count. */
bool obl_position_word_begins(const char *text, bool after_number);

/* The axis that `label` names in `frame`, or -1. */
int obl_label_axis(OblLabel label, OblFrame frame);
